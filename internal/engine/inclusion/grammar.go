package inclusion

import (
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// Outside returns a shortest word of a grammar that an automaton rejects. Both
// use only the first letters of the alphabet. This is decidable, by intersection
// with the complement, though the converse is not.
func Outside(
	smaller *grammar.Normal, bigger *automaton.NFA, letters int, work *budget.Budget,
) (w formal.Word, found bool, err error) {
	dfa, err := bigger.MinimalDFA(letters, work)
	if err != nil {
		return nil, false, err
	}
	return Common(smaller, dfa.Complement().NFA().Trim(), work)
}

// Common returns a shortest word of a grammar that an automaton accepts.
func Common(n *grammar.Normal, a *automaton.NFA, work *budget.Budget) (w formal.Word, found bool, err error) {
	both, err := n.Intersect(a, work)
	if err != nil {
		return nil, false, err
	}
	shortest := both.Shortest()
	if shortest.Length[both.Start] < 0 {
		return nil, false, nil
	}
	if !work.Spend(shortest.Length[both.Start]) {
		return nil, false, budget.ErrSpent
	}
	return shortest.Append(formal.Word{}, grammar.Form{both.Start}), true, nil
}
