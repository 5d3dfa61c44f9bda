package proof

import (
	"slices"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/support/graph"
)

// A system holds the nonterminals of both grammars, and helpers made along the way.
//
// Invariants: no rule is empty, so every symbol stands for at least one letter;
// chain rules have no cycle; the rules of a nonterminal never change.
type system struct {
	starts    [2]grammar.Symbol
	rules     [][]grammar.Form
	shortest  []int
	written   int // the nonterminals below this come from the grammars
	work      *budget.Budget
	loops     map[sided]*loop
	quotients map[[2]sided][]grammar.Form
}

// newSystem reports false if the budget runs out, or if ε or emptiness tells the grammars apart.
func newSystem(
	a, b *grammar.Grammar, clean func(*grammar.Grammar, *budget.Budget) *grammar.Grammar, work *budget.Budget,
) (*system, bool) {
	if !work.Spend(20*(a.Size()+b.Size())) || a.Nullable().Has(a.Start) != b.Nullable().Has(b.Start) {
		return nil, false
	}
	a, b = clean(a, work), clean(b, work)
	if (len(a.Rules) == 0) != (len(b.Rules) == 0) {
		return nil, false
	}
	clear(a.Names)
	clear(b.Names)
	both := &grammar.Grammar{}
	first, second := both.Include(a), both.Include(b)
	image := alike(both, work)
	return systemOf(both.Map(image).Distinct(), [2]grammar.Symbol{image(first), image(second)}, work), !work.Spent()
}

func systemOf(g *grammar.Grammar, starts [2]grammar.Symbol, work *budget.Budget) *system {
	return &system{
		starts: starts, rules: g.Alternatives(), shortest: g.Shortest().Length, written: len(g.Names), work: work,
		loops: map[sided]*loop{}, quotients: map[[2]sided][]grammar.Form{},
	}
}

// asWritten returns the rules that come from the grammars.
func (s *system) asWritten() *grammar.Grammar {
	g := &grammar.Grammar{Names: make([]string, s.written)}
	for a, rules := range s.rules[:s.written] {
		for _, rule := range rules {
			g.Add(grammar.Symbol(a), rule...)
		}
	}
	return g
}

func (s *system) minLength(f grammar.Form) int {
	length := 0
	for _, x := range f {
		if x.IsTerminal() {
			length++
		} else {
			length += s.shortest[x]
		}
	}
	return length
}

// grammar returns a grammar for the union of the forms.
func (s *system) grammar(forms ...grammar.Form) *grammar.Grammar {
	g := &grammar.Grammar{Names: make([]string, len(s.rules)+1), Start: grammar.Symbol(len(s.rules))}
	seen := make([]bool, len(s.rules))
	var add func(head grammar.Symbol, rights []grammar.Form)
	add = func(head grammar.Symbol, rights []grammar.Form) {
		for _, right := range rights {
			g.Add(head, right...)
			for _, x := range right {
				if !x.IsTerminal() && !seen[x] {
					seen[x] = true
					add(x, s.rules[x])
				}
			}
		}
	}
	add(g.Start, forms)
	s.work.Spend(200 + 20*g.Size())
	return g.Compact()
}

// A side is the end of a form from which it is read. What follows is written
// for the left; on the right everything is mirrored.
type side bool

const (
	left  side = false
	right side = true
)

func (d side) split(f grammar.Form) (first grammar.Symbol, rest grammar.Form) {
	if d == left {
		return f[0], f[1:]
	}
	return f[len(f)-1], f[:len(f)-1]
}

func (d side) join(first, rest grammar.Form) grammar.Form {
	if d == left {
		return slices.Concat(first, rest)
	}
	return slices.Concat(rest, first)
}

type sided struct {
	symbol grammar.Symbol
	side   side
}

// A loop describes the left recursion of a nonterminal A (the left-corner transform).
type loop struct {
	// tails gives, for each B that is mutually left-recursive with A, forms that
	// together derive exactly the γ with A ⇒* Bγ. One of them may be empty.
	tails map[grammar.Symbol][]grammar.Form
	// rules derive exactly the words of A, and none is left-recursive.
	rules []grammar.Form
}

func (s *system) loop(a grammar.Symbol, d side) *loop {
	if l, ok := s.loops[sided{a, d}]; ok {
		return l
	}
	l := &loop{rules: s.rules[a]}
	s.loops[sided{a, d}] = l
	members, chained := s.leftRecursive(a, d)
	if len(members) == 0 {
		return l
	}
	l.rules, l.tails = nil, map[grammar.Symbol][]grammar.Form{}
	for _, b := range members {
		l.tails[b] = []grammar.Form{{grammar.Symbol(len(s.rules))}}
		s.rules, s.shortest = append(s.rules, nil), append(s.shortest, grammar.Unbounded)
		if chained[b] {
			l.tails[b] = append(l.tails[b], nil)
		}
	}
	for _, b := range members {
		for _, rule := range s.rules[b] {
			first, rest := d.split(rule)
			for _, tail := range l.tails[b] {
				if inner, recurs := l.tails[first]; !recurs {
					l.rules = append(l.rules, d.join(rule, tail))
				} else if len(rest)+len(tail) > 0 {
					s.rules[inner[0][0]] = append(s.rules[inner[0][0]], d.join(rest, tail))
				}
			}
		}
	}
	for range members {
		for helper := len(s.rules) - len(members); helper < len(s.rules); helper++ {
			for _, rule := range s.rules[helper] {
				s.shortest[helper] = min(s.shortest[helper], s.minLength(rule))
			}
			s.work.Spend(len(s.rules[helper]))
		}
	}
	return l
}

// leftRecursive lists the nonterminals that are mutually left-recursive with a,
// and marks those that a derives by chain rules.
func (s *system) leftRecursive(a grammar.Symbol, d side) (members []grammar.Symbol, chained []bool) {
	corners, chains := make(graph.Graph, len(s.rules)), make(graph.Graph, len(s.rules))
	for b, rules := range s.rules {
		s.work.Spend(1 + len(rules))
		for _, rule := range rules {
			if first, rest := d.split(rule); !first.IsTerminal() {
				if corners.Add(b, int(first)); len(rest) == 0 {
					chains.Add(b, int(first))
				}
			}
		}
	}
	if !corners.Reachable(corners[a]...)[a] {
		return nil, nil
	}
	component, _ := corners.Components()
	for b, c := range component {
		if c == component[a] {
			members = append(members, grammar.Symbol(b))
		}
	}
	return members, chains.Reachable(int(a))
}

// maxQuotient bounds the forms of a quotient. Leaving some out is sound.
const maxQuotient = 64

// quotient returns forms γ, perhaps empty, such that one of the given forms derives xγ.
func (s *system) quotient(x grammar.Symbol, forms []grammar.Form, d side) []grammar.Form {
	var out []grammar.Form
	for _, f := range forms {
		first, rest := d.split(f)
		for _, q := range s.symbolQuotient(x, first, d) {
			if len(out) < maxQuotient && s.work.Spend(2) {
				out = append(out, d.join(q, rest))
			}
		}
	}
	return out
}

func (s *system) symbolQuotient(x, a grammar.Symbol, d side) []grammar.Form {
	if a.IsTerminal() {
		if a == x {
			return []grammar.Form{nil}
		}
		return nil
	}
	key := [2]sided{{x, d}, {a, d}}
	out, ok := s.quotients[key]
	if !ok {
		l := s.loop(a, d)
		if tails, recurs := l.tails[x]; recurs {
			out = tails
		} else if a == x {
			out = []grammar.Form{nil}
		} else {
			out = s.quotient(x, l.rules, d)
		}
		s.quotients[key] = out
	}
	return out
}
