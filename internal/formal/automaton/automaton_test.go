package automaton_test

import (
	"fmt"
	"testing"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/testkit/plain"
)

func words(a *automaton.NFA) plain.Set {
	return plain.Words(language.New(plain.Alphabet, language.Automaton{NFA: a}), 6)
}

func TestConstructionsKeepTheLanguage(t *testing.T) {
	plain.ForAll(t, 300, plain.Automaton, func(o language.Object) string {
		a := o.Description.(language.Automaton).NFA
		subsets, _ := a.Determinize(2, plain.Ample())
		minimal, _ := a.MinimalDFA(2, plain.Ample())
		free, _ := a.WithoutEpsilon(plain.Ample())
		opposite := minimal.Complement().NFA()
		return plain.Differences(words(a), map[string]plain.Set{
			"Accepts": plain.Accepted(6, a.Accepts), "Determinize": words(subsets.NFA()),
			"MinimalDFA":     words(minimal.NFA()),
			"WithoutEpsilon": words(free), "MergeAlike": words(free.MergeAlike(plain.Ample())),
			"Trim": words(a.Trim()), "OneStart": words(a.OneStart()),
			"Complement": plain.Accepted(6, func(w formal.Word) bool { return !opposite.Accepts(w) }),
			"Reverse": plain.Accepted(6, func(w formal.Word) bool {
				return a.Reverse().Accepts(formal.Reversed(w))
			}),
			"Run": plain.Accepted(6, func(w formal.Word) bool { _, accepted := a.Run(w); return accepted }),
		})
	})
}

// Determinising the mirror image twice also gives the minimal DFA (Brzozowski).
func TestMinimalDFAIsMinimal(t *testing.T) {
	plain.ForAll(t, 300, plain.Automaton, func(o language.Object) string {
		a := o.Description.(language.Automaton).NFA
		minimal, _ := a.MinimalDFA(2, plain.Ample())
		once, _ := a.Reverse().Determinize(2, plain.Ample())
		twice, _ := once.NFA().Reverse().Determinize(2, plain.Ample())
		if len(minimal.Next) != len(twice.Next) {
			return fmt.Sprint(len(minimal.Next), " states, not ", len(twice.Next))
		}
		return ""
	})
}
