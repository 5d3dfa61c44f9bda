// Package inclusion decides whether one automaton's language lies within
// another's, without determinising either.
package inclusion

import (
	"errors"
	"math"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/support/budget"
)

// Counterexample returns the first word, by length and then by the alphabet,
// that smaller accepts and bigger does not. If the budget runs out after the
// length is known, the word is a shortest one but may not be the first.
func Counterexample(smaller, bigger *Automaton, work *budget.Budget) (w formal.Word, found bool, err error) {
	r, err := eitherWay(smaller, bigger, math.MaxInt, work)
	if err != nil || !r.found || r.first {
		return r.word, r.found, err
	}
	return earliest(smaller.nfa, bigger.nfa, r.word, work), true, nil
}

// eitherWay searches forwards and on the mirror images in turn, with growing
// allowances: a pair that is exponential one way is often linear the other.
func eitherWay(smaller, bigger *Automaton, limit int, work *budget.Budget) (result, error) {
	for allowance := 20_000; ; allowance *= 8 {
		r, err := search(smaller, bigger, limit, work.Part(allowance))
		if err == nil || work.Spent() {
			return r, err
		}
		r, err = search(Index(smaller.nfa.Reverse()), Index(bigger.nfa.Reverse()), limit, work.Part(allowance))
		if err == nil || work.Spent() {
			slices.Reverse(r.word)
			r.first = false
			return r, err
		}
	}
}

// earliest improves a shortest counterexample letter by letter.
func earliest(smaller, bigger *automaton.NFA, w formal.Word, work *budget.Budget) formal.Word {
	smallSteps, bigSteps := smaller.Stepper(), bigger.Stepper()
	small, big := smallSteps.Closure(smaller.Start), bigSteps.Closure(bigger.Start)
	from := func(a *automaton.NFA, states []automaton.State) *Automaton {
		work.Spend(len(a.Edges))
		moved := *a
		moved.Start = states
		return Index(&moved)
	}
	for at := range w {
		for l := range w[at] {
			next := smallSteps.Step(small, l)
			if len(next) == 0 {
				continue
			}
			r, err := eitherWay(from(smaller, next), from(bigger, bigSteps.Step(big, l)), len(w)-at-1, work)
			if errors.Is(err, budget.ErrSpent) {
				return w
			}
			if r.found {
				w = slices.Concat(w[:at], formal.Word{l}, r.word)
				break
			}
		}
		small, big = smallSteps.Step(small, w[at]), bigSteps.Step(big, w[at])
	}
	return w
}
