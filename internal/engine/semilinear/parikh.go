package semilinear

import (
	"slices"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// Parikh returns the letter counts of the words of g, whose letters must be below Dimensions.
func Parikh(g *grammar.Grammar, work *budget.Budget) (Set, error) {
	component, count := g.Uses().Components()
	members := make([][]grammar.Symbol, count)
	for a, c := range component {
		members[c] = append(members[c], grammar.Symbol(a))
	}
	e := equations{algebra{work}, g.Alternatives(), make([]Set, len(g.Names))}
	for _, unknowns := range members {
		if e.solve(unknowns); work.Spent() {
			return nil, budget.ErrSpent
		}
	}
	return e.value[g.Start], nil
}

// equations reads a grammar as a system X = f(X), with the solution so far.
type equations struct {
	algebra
	rules [][]grammar.Form
	value []Set
}

// solve finds the least solution for mutually recursive unknowns by Newton's
// method, X ← f'(X)*·f(X). In a commutative Kleene algebra it takes at most one
// round for each unknown (Esparza, Kiefer and Luttenberger).
func (e equations) solve(unknowns []grammar.Symbol) {
	n := len(unknowns)
	for round := 0; round <= n && e.work.Spend(n*n); round++ {
		constant, matrix := make([]Set, n), make([][]Set, n)
		grown, linearSystem := false, true
		for i, a := range unknowns {
			matrix[i] = make([]Set, n)
			for _, right := range e.rules[a] {
				constant[i] = e.union(constant[i], e.evaluate(right))
				recursive := 0
				for at, s := range right {
					if j := slices.Index(unknowns, s); j >= 0 {
						matrix[i][j] = e.union(matrix[i][j], e.evaluate(right.Splice(at, at+1, nil)))
						recursive++
					}
				}
				linearSystem = linearSystem && recursive <= 1
			}
			grown = grown || slices.ContainsFunc(constant[i], func(l linear) bool { return !e.has(e.value[a], l) })
		}
		if !grown {
			return
		}
		for i, s := range e.eliminate(matrix, constant) {
			e.value[unknowns[i]] = s
		}
		if linearSystem {
			return
		}
	}
}

func (e equations) evaluate(f grammar.Form) Set {
	var letters Vector
	out := one
	for _, s := range f {
		if s.IsTerminal() {
			letters[s.Letter()]++
		} else {
			out = e.product(out, e.value[s])
		}
	}
	return e.product(out, Set{{base: letters}})
}

// eliminate solves X = matrix·X + constant by Gauss–Jordan elimination with Arden's rule.
func (e equations) eliminate(matrix [][]Set, constant []Set) []Set {
	for k, pivot := range matrix {
		if !e.work.Spend(len(matrix)) {
			break
		}
		loop := e.star(pivot[k])
		pivot[k], constant[k] = nil, e.product(loop, constant[k])
		for j := range pivot {
			pivot[j] = e.product(loop, pivot[j])
		}
		for i, row := range matrix {
			factor := row[k]
			if len(factor) == 0 || !e.work.Spend(len(row)) {
				continue
			}
			row[k], constant[i] = nil, e.union(constant[i], e.product(factor, constant[k]))
			for j := range row {
				row[j] = e.union(row[j], e.product(factor, pivot[j]))
			}
		}
	}
	return constant
}
