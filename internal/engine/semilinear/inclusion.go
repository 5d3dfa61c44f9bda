package semilinear

import (
	"slices"

	"github.com/grader/grader/internal/engine/inclusion"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/support/budget"
)

// This file decides inclusion. Written in binary with all counts side by side, the vectors of a semilinear set form
// a regular language (Büchi), so inclusion between two sets is inclusion between two automata. Both accept every
// way to write a vector, leading zeros included, so a counterexample is a vector and not just a spelling of one.

// Outside returns a vector of smaller that is not in bigger.
func Outside(smaller, bigger Set, work *budget.Budget) (v Vector, found bool, err error) {
	k := algebra{work}
	smaller = slices.DeleteFunc(slices.Clone(smaller), func(l linear) bool { return k.has(bigger, l) })
	if len(smaller) == 0 {
		return v, false, nil
	}
	small, big := smaller.binary(work), bigger.binary(work)
	if work.Spent() {
		return v, false, budget.ErrSpent
	}
	digits, found, err := inclusion.Counterexample(inclusion.Index(small), inclusion.Index(big), work)
	for _, digit := range slices.Backward(digits) {
		for i := range v {
			v[i] = 2*v[i] + int(digit>>i&1)
		}
		if v.sum() > maxCount {
			return v, false, budget.ErrSpent
		}
	}
	return v, found, err
}

// binary returns an automaton for every way to write the vectors of s in binary,
// lowest digit first; bit i of a letter is a digit of the i-th count. It guesses
// the digits of each period's multiplier, and a state is the carry.
func (s Set) binary(work *budget.Budget) *automaton.NFA {
	a := &automaton.NFA{}
	for _, l := range s {
		if !work.Spend(1 << min(len(l.periods), 40)) {
			break
		}
		sums := []Vector{{}}
		for _, p := range l.periods {
			for _, sum := range sums {
				sums = append(sums, sum.plus(p))
			}
		}
		slices.SortFunc(sums, compare)
		sums = slices.Compact(sums)
		states := map[Vector]automaton.State{}
		var queue []Vector
		state := func(carry Vector) automaton.State {
			if _, ok := states[carry]; !ok {
				states[carry] = a.AddState("")
				a.Accept[states[carry]] = carry == Vector{}
				queue = append(queue, carry)
			}
			return states[carry]
		}
		a.Start = append(a.Start, state(l.base))
		for ; len(queue) > 0 && work.Spend(3*len(sums)); queue = queue[1:] {
			from := states[queue[0]]
			for _, sum := range sums {
				carry, digit := queue[0].plus(sum), formal.Letter(0)
				for i := range carry {
					digit |= formal.Letter(carry[i]&1) << i
					carry[i] >>= 1
				}
				a.AddEdge(from, digit, state(carry))
			}
		}
	}
	return a
}
