package language

import (
	"cmp"
	"slices"

	"github.com/grader/grader/internal/formal"
)

// This file orders a description without regard to its names. Each type states itself as facts about its
// symbols, and colour refinement sorts those.

// A fact is a rule, an edge or a mark on a state, as a row of numbers: those
// from 0 up are nonterminals or states, and the negative ones are constants.
type fact []int32

// refinements is how far a symbol's colour looks. It is enough to tell apart the symbols of homework.
const refinements = 12

// arrange numbers the symbols by their part in the facts, and orders the facts
// to match. Neither depends on how they were numbered and ordered before, except
// among symbols that play the same part (colour refinement).
func arrange(symbols int, facts []fact) (number []int32, order []int) {
	mix := func(h, x uint64) uint64 {
		h = (h ^ x) * 0x9e3779b97f4a7c15
		return h ^ h>>31
	}
	colour := make([]uint64, symbols)
	for range min(symbols, refinements) {
		next := slices.Clone(colour)
		for _, f := range facts {
			h := uint64(len(f))
			for _, x := range f {
				if x >= 0 {
					h = mix(h, colour[x]+1)
				} else {
					h = mix(h, uint64(x))
				}
			}
			for at, x := range f {
				if x >= 0 {
					next[x] += mix(h, uint64(at))
				}
			}
		}
		colour = next
	}
	number = make([]int32, symbols)
	for rank, s := range sortedIndexes(symbols, func(x, y int) int { return cmp.Compare(colour[x], colour[y]) }) {
		number[s] = int32(rank)
	}
	for _, f := range facts {
		for at, x := range f {
			if x >= 0 {
				f[at] = number[x]
			}
		}
	}
	return number, sortedIndexes(len(facts), func(x, y int) int { return slices.Compare(facts[x], facts[y]) })
}

func sortedIndexes(n int, compare func(x, y int) int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortStableFunc(indexes, compare)
	return indexes
}

// Constants that no letter or other constant of a fact can equal.
const (
	startMark = -1<<30 - iota
	acceptMark
	separator
)

func constants[T ~int32](f fact, values []T) fact {
	for _, v := range values {
		f = append(f, -3-int32(v))
	}
	return append(f, separator)
}

// permuted returns the items at their new numbers.
func permuted[T any](items []T, number []int32) []T {
	out := make([]T, len(items))
	for i, item := range items {
		out[number[i]] = item
	}
	return out
}

func withAccepting(facts []fact, accept []bool) []fact {
	for q, accepts := range accept {
		if accepts {
			facts = append(facts, fact{acceptMark, int32(q)})
		}
	}
	return facts
}

// reordered returns the items, which are the first facts, in the facts' new order.
func reordered[T any](items []T, order []int, rename func(T) T) []T {
	out := make([]T, 0, len(items))
	for _, i := range order {
		if i < len(items) {
			out = append(out, rename(items[i]))
		}
	}
	return out
}

func keyOf(facts []fact, order []int) string {
	var all fact
	for _, i := range order {
		all = append(append(all, facts[i]...), separator)
	}
	return formal.Key(all)
}
