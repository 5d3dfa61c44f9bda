package inclusion

import (
	"math/bits"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
)

// A stateSet is a bitset of states.
type stateSet []uint64

func (s stateSet) add(q automaton.State)      { s[q>>6] |= 1 << (q & 63) }
func (s stateSet) remove(q automaton.State)   { s[q>>6] &^= 1 << (q & 63) }
func (s stateSet) has(q automaton.State) bool { return s[q>>6]>>(q&63)&1 == 1 }

// all yields the members. The one being visited may be removed.
func (s stateSet) all(yield func(automaton.State) bool) {
	for i, block := range s {
		for ; block != 0; block &= block - 1 {
			if !yield(automaton.State(i*64 + bits.TrailingZeros64(block))) {
				return
			}
		}
	}
}

func (s stateSet) within(t stateSet) bool {
	for i, block := range s {
		if block&^t[i] != 0 {
			return false
		}
	}
	return true
}

func (s stateSet) meets(t stateSet) bool {
	for i, block := range s {
		if block&t[i] != 0 {
			return true
		}
	}
	return false
}

// An Automaton is an NFA indexed for the search. It is immutable.
type Automaton struct {
	nfa      *automaton.NFA
	outgoing [][]automaton.Edge
	accept   stateSet
	// telling states accept or read a letter. The others are dropped from a
	// closed set, so that more sets are comparable.
	telling stateSet
}

// Index prepares a. O(edges log edges).
func Index(a *automaton.NFA) *Automaton {
	width := len(a.Names)/64 + 1
	sets := make(stateSet, 2*width)
	m := &Automaton{a, a.Outgoing(), sets[:width], sets[width:]}
	for q, edges := range m.outgoing {
		if a.Accept[q] {
			m.accept.add(automaton.State(q))
		}
		if a.Accept[q] || len(edges) > 0 && edges[len(edges)-1].Letter != automaton.Epsilon {
			m.telling.add(automaton.State(q))
		}
	}
	return m
}

// enter adds q and its ε-closure to s, and returns the number of edges followed.
func (m *Automaton) enter(s stateSet, q automaton.State) (steps int) {
	if s.has(q) {
		return 1
	}
	s.add(q)
	for _, e := range m.outgoing[q] {
		if e.Letter != automaton.Epsilon {
			break
		}
		steps += m.enter(s, e.To)
	}
	return steps + 1
}

func (m *Automaton) initial(s stateSet) {
	for _, q := range m.nfa.Start {
		m.enter(s, q)
	}
	m.keepTelling(s)
}

// step fills the empty set to with the successors of from, and returns the number of edges seen.
func (m *Automaton) step(from stateSet, l formal.Letter, to stateSet) (steps int) {
	for q := range from.all {
		for _, e := range m.outgoing[q] {
			if steps++; e.Letter == l {
				steps += m.enter(to, e.To)
			} else if e.Letter > l {
				break
			}
		}
	}
	m.keepTelling(to)
	return steps
}

func (m *Automaton) keepTelling(s stateSet) {
	for i := range s {
		s[i] &= m.telling[i]
	}
}

// letterAfter returns the first letter beyond l that some state of s reads.
func (m *Automaton) letterAfter(s stateSet, l formal.Letter) (next formal.Letter, ok bool) {
	for q := range s.all {
		for _, e := range m.outgoing[q] {
			if e.Letter > l {
				if !ok || e.Letter < next {
					next, ok = e.Letter, true
				}
				break
			}
		}
	}
	return next, ok
}
