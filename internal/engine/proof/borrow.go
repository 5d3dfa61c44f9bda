package proof

import (
	"slices"

	"github.com/grader/grader/internal/formal/grammar"
)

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
