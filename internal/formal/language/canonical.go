package language

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/formal/turing"
)

// A fact is a rule, an edge or a mark on a state, as a row of numbers: those
// from 0 up are nonterminals or states, and the negative ones are constants.
type fact []int32

// refinements is how far a symbol's colour looks. It is enough to tell apart the symbols of homework.
const refinements = 12

// arrange numbers the symbols by their part in the facts, and orders the facts
// to match. Neither depends on how they were numbered and ordered before, except
// among symbols that play the same part (colour refinement).
func arrange(symbols int, facts []fact) (number []int32, order []int) {
	mix := func(h, x uint64) uint64 {
		h = (h ^ x) * 0x9e3779b97f4a7c15
		return h ^ h>>31
	}
	colour := make([]uint64, symbols)
	for range min(symbols, refinements) {
		next := slices.Clone(colour)
		for _, f := range facts {
			h := uint64(len(f))
			for _, x := range f {
				if x >= 0 {
					h = mix(h, colour[x]+1)
				} else {
					h = mix(h, uint64(x))
				}
			}
			for at, x := range f {
				if x >= 0 {
					next[x] += mix(h, uint64(at))
				}
			}
		}
		colour = next
	}
	number = make([]int32, symbols)
	for rank, s := range sortedIndexes(symbols, func(x, y int) int { return cmp.Compare(colour[x], colour[y]) }) {
		number[s] = int32(rank)
	}
	for _, f := range facts {
		for at, x := range f {
			if x >= 0 {
				f[at] = number[x]
			}
		}
	}
	return number, sortedIndexes(len(facts), func(x, y int) int { return slices.Compare(facts[x], facts[y]) })
}

func sortedIndexes(n int, compare func(x, y int) int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortStableFunc(indexes, compare)
	return indexes
}

// Constants that no letter or other constant of a fact can equal.
const (
	startMark = -1<<30 - iota
	acceptMark
	separator
)

func constants[T ~int32](f fact, values []T) fact {
	for _, v := range values {
		f = append(f, -3-int32(v))
	}
	return append(f, separator)
}

// permuted returns the items at their new numbers.
func permuted[T any](items []T, number []int32) []T {
	out := make([]T, len(items))
	for i, item := range items {
		out[number[i]] = item
	}
	return out
}

// Canonical returns the same description with its symbols and rules in an order
// that does not depend on their names or on how they were ordered, so that no
// budget does either. Two descriptions with the same key are the same up to renaming.
func (o Object) Canonical() (canonical Object, key string) {
	switch {
	case o.Grammar != nil:
		o.Grammar, key = canonicalGrammar(o.Grammar)
	case o.Regex != nil:
		_, key = canonicalNFA(o.Regex.NFA())
	case o.Automaton != nil:
		o.Automaton, key = canonicalNFA(o.Automaton)
	case o.PDA != nil:
		o.PDA, key = canonicalPDA(o.PDA)
	default:
		o.Machine, key = canonicalMachine(o.Machine)
	}
	return o, string(o.Type()) + key
}

func withAccepting(facts []fact, accept []bool) []fact {
	for q, accepts := range accept {
		if accepts {
			facts = append(facts, fact{acceptMark, int32(q)})
		}
	}
	return facts
}

// reordered returns the items, which are the first facts, in the facts' new order.
func reordered[T any](items []T, order []int, rename func(T) T) []T {
	out := make([]T, 0, len(items))
	for _, i := range order {
		if i < len(items) {
			out = append(out, rename(items[i]))
		}
	}
	return out
}

func canonicalNFA(a *automaton.NFA) (*automaton.NFA, string) {
	var facts []fact
	for _, e := range a.Edges {
		facts = append(facts, fact{int32(e.From), -3 - int32(e.Letter), int32(e.To)})
	}
	for _, q := range a.Start {
		facts = append(facts, fact{startMark, int32(q)})
	}
	facts = withAccepting(facts, a.Accept)
	number, order := arrange(len(a.Names), facts)
	out := &automaton.NFA{Names: permuted(a.Names, number), Accept: permuted(a.Accept, number), WordLabelAt: a.WordLabelAt}
	for _, q := range a.Start {
		out.Start = append(out.Start, automaton.State(number[q]))
	}
	out.Edges = reordered(a.Edges, order, func(e automaton.Edge) automaton.Edge {
		e.From, e.To = automaton.State(number[e.From]), automaton.State(number[e.To])
		return e
	})
	return out, keyOf(facts, order)
}

// canonicalMachine keeps the names of tape symbols, some of which are letters.
func canonicalMachine(m *turing.Machine) (*turing.Machine, string) {
	names := slices.Concat(m.TapeNames[:1], slices.Sorted(slices.Values(m.TapeNames[1:])))
	symbol := func(s turing.Symbol) turing.Symbol {
		if s > turing.Blank {
			return turing.Symbol(1 + slices.Index(names[1:], m.TapeNames[s]))
		}
		return s
	}
	moves := slices.Clone(m.Moves)
	var facts []fact
	for i, move := range moves {
		moves[i].Actions = nil
		f := fact{int32(move.From), int32(move.To), -1 - int32(move.Fallback)}
		for _, a := range move.Actions {
			a.Read, a.Write = symbol(a.Read), symbol(a.Write)
			moves[i].Actions = append(moves[i].Actions, a)
			f = constants(f, []turing.Symbol{a.Read, a.Write, turing.Symbol(a.Head), map[bool]turing.Symbol{true: 1}[a.Except]})
		}
		facts = append(facts, f)
	}
	facts = withAccepting(append(facts, fact{startMark, int32(m.Start)}), m.Accept)
	number, order := arrange(len(m.Names), facts)
	out := &turing.Machine{Names: permuted(m.Names, number), Accept: permuted(m.Accept, number), Start: automaton.State(number[m.Start]), Tapes: m.Tapes, TapeNames: names}
	out.Moves = reordered(moves, order, func(move turing.Move) turing.Move {
		move.From, move.To = automaton.State(number[move.From]), automaton.State(number[move.To])
		return move
	})
	return out, strings.Join(names, " ") + keyOf(facts, order)
}

func keyOf(facts []fact, order []int) string {
	var all fact
	for _, i := range order {
		all = append(append(all, facts[i]...), separator)
	}
	return formal.Key(all)
}

func canonicalGrammar(g *grammar.Grammar) (*grammar.Grammar, string) {
	var facts []fact
	for _, r := range g.Rules {
		var f fact
		for _, s := range slices.Concat(r.Left, grammar.Form{separator}, r.Right) {
			f = append(f, int32(s))
		}
		facts = append(facts, f)
	}
	facts = append(facts, fact{startMark, int32(g.Start)})
	number, order := arrange(len(g.Names), facts)
	renamed := g.Map(func(s grammar.Symbol) grammar.Symbol {
		if s.IsTerminal() {
			return s
		}
		return grammar.Symbol(number[s])
	})
	out := &grammar.Grammar{Names: permuted(g.Names, number), Start: renamed.Start, ExtendedAt: g.ExtendedAt}
	out.Rules = reordered(renamed.Rules, order, func(r grammar.Rule) grammar.Rule { return r })
	return out, keyOf(facts, order)
}

// canonicalPDA arranges states and stack symbols together, the latter numbered after the former.
func canonicalPDA(p *pushdown.PDA) (*pushdown.PDA, string) {
	states := int32(len(p.Names))
	withStack := func(f fact, stack pushdown.Stack) fact {
		for _, x := range stack {
			f = append(f, states+int32(x))
		}
		return append(f, separator)
	}
	var facts []fact
	for _, m := range p.Moves {
		facts = append(facts, withStack(withStack(constants(fact{int32(m.From), int32(m.To)}, m.Read), m.Pop), m.Push))
	}
	facts = withAccepting(append(facts, withStack(fact{startMark, int32(p.Start)}, p.Initial)), p.Accept)
	joint, order := arrange(len(p.Names)+len(p.StackNames), facts)
	ranks := func(numbers []int32) []int32 {
		out := make([]int32, len(numbers))
		for rank, i := range sortedIndexes(len(numbers), func(x, y int) int { return int(numbers[x] - numbers[y]) }) {
			out[i] = int32(rank)
		}
		return out
	}
	state, symbol := ranks(joint[:states]), ranks(joint[states:])
	stack := func(s pushdown.Stack) pushdown.Stack {
		out := make(pushdown.Stack, len(s))
		for i, x := range s {
			out[i] = pushdown.Symbol(symbol[x])
		}
		return out
	}
	out := &pushdown.PDA{
		Names: permuted(p.Names, state), Accept: permuted(p.Accept, state), Start: automaton.State(state[p.Start]),
		StackNames: permuted(p.StackNames, symbol), Initial: stack(p.Initial), AcceptBy: p.AcceptBy,
	}
	out.Moves = reordered(p.Moves, order, func(m pushdown.Move) pushdown.Move {
		m.From, m.To, m.Pop, m.Push = automaton.State(state[m.From]), automaton.State(state[m.To]), stack(m.Pop), stack(m.Push)
		return m
	})
	return out, string(p.AcceptBy) + keyOf(facts, order)
}
