package inclusion_test

import (
	"fmt"
	"testing"

	"github.com/grader/grader/internal/engine/inclusion"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestCounterexamplesAgreeWithEnumeration(t *testing.T) {
	const longest = 6
	plain.ForAll(t, 400, plain.Pair(plain.Automaton, plain.Automaton), func(pair [2]language.Object) string {
		smaller, bigger := pair[0].Description.(language.Automaton).NFA, pair[1].Description.(language.Automaton).NFA
		want := plain.Words(pair[0], longest).Minus(plain.Words(pair[1], longest))
		first, found, _ := inclusion.Counterexample(inclusion.Index(smaller), inclusion.Index(bigger), plain.Ample())
		shortest, outside, _ := inclusion.Outside(grammar.FromNFA(smaller).Normalize(), bigger, 2, plain.Ample())
		switch {
		case found != outside || len(first) != len(shortest):
			return fmt.Sprint("the two searches find ", first, shortest)
		case len(want) == 0 && found && len(first) <= longest, len(want) > 0 &&
			(!found || plain.Text(first...) != want[0]):
			return fmt.Sprint("got ", first, found, ", want the first of ", want)
		}
		return ""
	})
}
