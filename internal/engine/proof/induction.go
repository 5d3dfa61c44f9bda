package proof

import (
	"slices"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// This file is the general prover. search.go, goal.go and infer.go do its work.
//
// The idea: prove goals of the shape "every word of this form is a word of one of those forms", as one would on
// paper: split into cases by a nonterminal's rules, take a common symbol off both sides, and use a goal that is
// already under way as the induction hypothesis. Short words (oracle.go) say which goals are worth trying.
//
// Why it is sound: in a system (system.go) every symbol stands for at least one letter. Each inference is such that
// if its goal fails on a word, then a premise fails on a word that is no longer, and strictly shorter where the
// premise is marked so. A proof is accepted only if each of its cycles passes a marked premise. A counterexample
// would then lead to ever shorter ones, and so there is none. The oracle only prunes: it settles a goal by itself
// just where the smaller form is a single word, for which it is exact.

// Induction proves inclusion both ways, by induction on the length of words.
// Each grammar in turn lends its nonterminals to the other, since a proof is
// often far shorter one way round. Guesses that are false mostly fail early,
// which leaves the budget to a search without them.
func Induction(a, b *grammar.Grammar, letters int, work *budget.Budget) Outcome {
	borrowing := func(lender, borrower *grammar.Grammar, work *budget.Budget) bool {
		s, ok := newSystem(lender, borrower, folded, work)
		if !ok || s.starts[0] == s.starts[1] {
			return ok
		}
		s, pairs := s.borrow()
		return newSearch(s, letters).prove(pairs...)
	}
	if borrowing(a, b, work.Part(work.Left()/2)) || borrowing(b, a, work) {
		return Outcome{Proved: true}
	}
	s, ok := newSystem(a, b, cleanUp, work)
	return Outcome{Proved: ok && newSearch(s, letters).prove(s.starts)}
}

// borrow guesses which nonterminals of the second grammar equal one of the
// first, and returns those pairs with a system in which the second's rules call
// on the first's nonterminals instead. Goals then need no translation at every turn.
//
// If each pair is equal in the new system, its words solve the equations of the
// old one. Those have just one solution, so the pairs are equal there too.
func (s *system) borrow() (*system, [][2]grammar.Symbol) {
	g := s.asWritten()
	var sides [2]grammar.Rounds
	for i, start := range s.starts {
		g.Start = start
		sides[i] = g.Reachable()
	}
	o, lenders := newOracle(s), sides[0].Members()
	pairs, lender := [][2]grammar.Symbol{s.starts}, map[grammar.Symbol]grammar.Symbol{s.starts[1]: s.starts[0]}
	for _, y := range sides[1].Members() {
		if sides[0].Has(y) || y == s.starts[1] || s.work.Spent() {
			continue
		}
		if i := slices.IndexFunc(lenders, func(x grammar.Symbol) bool { return o.seemEqual(x, y) }); i >= 0 {
			pairs, lender[y] = append(pairs, [2]grammar.Symbol{lenders[i], y}), lenders[i]
		}
	}
	for i, r := range g.Rules {
		if !sides[0].Has(r.Head()) {
			g.Rules[i].Right = r.Right.Map(func(y grammar.Symbol) grammar.Symbol {
				if x, ok := lender[y]; ok {
					return x
				}
				return y
			})
		}
	}
	return systemOf(g.Distinct(), s.starts, s.work), pairs
}

func (o *oracle) seemEqual(x, y grammar.Symbol) bool {
	u, v := o.prepend(x, emptyForm), o.prepend(y, emptyForm)
	return o.within(u, v) && o.within(v, u)
}
