package grammar

import (
	"errors"
	"fmt"

	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/support/budget"
)

// recursion describes the sets of mutually recursive nonterminals of a Normal grammar.
type recursion struct {
	component   []int
	members     [][]Symbol
	left, right []bool // some rule of the component recurs in its first, its second symbol
}

func (n *Normal) recursion() recursion {
	component, count := n.Grammar().Uses().Components()
	r := recursion{component, make([][]Symbol, count), make([]bool, count), make([]bool, count)}
	for a, p := range n.Nonterminals {
		c := component[a]
		r.members[c] = append(r.members[c], Symbol(a))
		for _, pair := range p.Pairs {
			r.left[c] = r.left[c] || component[pair[0]] == c
			r.right[c] = r.right[c] || component[pair[1]] == c
		}
	}
	return r
}

// Regular reports whether n is not self-embedding, which makes its language regular.
func (n *Normal) Regular() bool { return !n.recursion().selfEmbedding() }

func (r recursion) selfEmbedding() bool {
	for c := range r.members {
		if r.left[c] && r.right[c] {
			return true
		}
	}
	return false
}

// NFA returns an automaton for a grammar that is Regular (Nederhof, "Practical
// experiments with regular approximation"). It can be exponentially large.
func (n *Normal) NFA(work *budget.Budget) (*automaton.NFA, error) {
	b := nfaBuilder{Normal: n, recursion: n.recursion(), nfa: &automaton.NFA{}, work: work,
		copies: map[[2]int]map[Symbol]automaton.State{}}
	if b.selfEmbedding() {
		return nil, errors.New("the grammar is self-embedding")
	}
	from, to := b.nfa.AddState(""), b.nfa.AddState("")
	b.nfa.Start, b.nfa.Accept[from], b.nfa.Accept[to] = []automaton.State{from}, n.Nullable, true
	if len(n.Nonterminals) > 0 {
		b.path(from, n.Start, to)
	}
	if work.Spent() {
		return nil, budget.ErrSpent
	}
	return b.nfa, nil
}

type nfaBuilder struct {
	*Normal
	recursion
	nfa  *automaton.NFA
	work *budget.Budget
	// copies holds the states of a component by the state at which it ends
	// (or begins, if it is left-recursive). Uses that end alike share them.
	copies map[[2]int]map[Symbol]automaton.State
}

// path adds paths that spell the words of a. It adds no edge into from or out of to.
func (b *nfaBuilder) path(from automaton.State, a Symbol, to automaton.State) {
	if !b.work.Spend(8) {
		return
	}
	p, c := &b.Nonterminals[a], b.component[a]
	switch {
	case len(p.Chains)+len(p.Pairs) == 0:
		for _, l := range p.Letters {
			b.nfa.AddEdge(from, l, to)
		}
		b.work.Spend(len(p.Letters))
	case b.left[c]:
		b.nfa.AddEdge(b.copyOf(c, from)[a], automaton.Epsilon, to)
	default:
		b.nfa.AddEdge(from, automaton.Epsilon, b.copyOf(c, to)[a])
	}
}

// copyOf returns a state for each member of a component, from which (or, if
// the component is left-recursive, at which) the member's words lead to anchor.
func (b *nfaBuilder) copyOf(c int, anchor automaton.State) map[Symbol]automaton.State {
	key := [2]int{c, int(anchor)}
	if states, ok := b.copies[key]; ok {
		return states
	}
	states := map[Symbol]automaton.State{}
	b.copies[key] = states
	for _, a := range b.members[c] {
		states[a] = b.nfa.AddState("")
	}
	for _, a := range b.members[c] {
		p := &b.Nonterminals[a]
		if !b.work.Spend(8 + len(p.Letters)) {
			break
		}
		from, to := states[a], anchor
		if b.left[c] {
			from, to = anchor, states[a]
		}
		for _, l := range p.Letters {
			b.nfa.AddEdge(from, l, to)
		}
		for _, x := range p.Chains {
			switch inner, recurs := states[x]; {
			case !recurs:
				b.path(from, x, to)
			case b.left[c]:
				b.nfa.AddEdge(inner, automaton.Epsilon, to)
			default:
				b.nfa.AddEdge(from, automaton.Epsilon, inner)
			}
		}
		for _, pair := range p.Pairs {
			if inner, recurs := states[pair[0]]; recurs {
				b.path(inner, pair[1], to)
			} else if inner, recurs := states[pair[1]]; recurs {
				b.path(from, pair[0], inner)
			} else {
				mid := b.nfa.AddState("")
				b.path(from, pair[0], mid)
				b.path(mid, pair[1], to)
			}
		}
	}
	return states
}

// FromNFA returns the right-linear grammar with a nonterminal for each state, in the same order.
func FromNFA(a *automaton.NFA) *Grammar {
	g := &Grammar{}
	for q := range a.Names {
		g.Nonterminal(fmt.Sprint("Q", q))
	}
	if len(a.Start) == 1 {
		g.Start = Symbol(a.Start[0])
	} else {
		g.Start = g.Nonterminal("S")
		for _, q := range a.Start {
			g.Add(g.Start, Symbol(q))
		}
	}
	for _, e := range a.Edges {
		if e.Letter == automaton.Epsilon {
			g.Add(Symbol(e.From), Symbol(e.To))
		} else {
			g.Add(Symbol(e.From), Terminal(e.Letter), Symbol(e.To))
		}
	}
	for q, accepts := range a.Accept {
		if accepts {
			g.Add(Symbol(q))
		}
	}
	return g
}
