package inclusion

import (
	"slices"
	"sync"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/support/budget"
)

type result struct {
	word  formal.Word // a shortest counterexample
	found bool
	first bool // it is also the first in the alphabet's order
}

// A node is a word, with the states that it reaches in both automata.
type node struct {
	parent int32
	letter formal.Letter
}

// antichains is the breadth-first search of De Wulf, Doyen, Henzinger and Raskin.
// A state p of the smaller automaton, reached together with the set S of the
// bigger, need not be followed if p was reached no later with a subset of S.
type antichains struct {
	smallWidth, width int
	nodes             []node
	sets              []uint64  // for each node, the smaller's states and then the bigger's
	chains            [][]int32 // for each state of the smaller, the nodes with minimal sets
	level             int       // the first node of the length being built
	// eager lets a word displace earlier words of its length. That can turn
	// exponential into linear, but loses the alphabetical order.
	eager, displaced bool
}

// eagerFrom is the number of words of one length at which the search turns eager.
const eagerFrom = 12

// spare keeps the tables between searches, which for homework take microseconds.
var spare = sync.Pool{New: func() any { return new(antichains) }}

func (s *antichains) small(n int) stateSet { return s.sets[n*s.width:][:s.smallWidth] }
func (s *antichains) big(n int) stateSet   { return s.sets[n*s.width+s.smallWidth : (n+1)*s.width] }

// search looks for a counterexample of at most limit letters.
func search(smaller, bigger *Automaton, limit int, work *budget.Budget) (result, error) {
	s := spare.Get().(*antichains)
	defer spare.Put(s)
	s.reset(smaller, bigger)
	s.push(node{parent: -1})
	smaller.initial(s.small(0))
	bigger.initial(s.big(0))
	if s.small(0).meets(smaller.accept) && !s.big(0).meets(bigger.accept) {
		return result{formal.Word{}, true, true}, nil
	}
	s.keepNew(0)
	for from, length := 0, 0; from < len(s.nodes) && length < limit; length++ {
		for s.level = len(s.nodes); from < s.level; from++ {
			l, ok := smaller.letterAfter(s.small(from), automaton.Epsilon)
			for ; ok; l, ok = smaller.letterAfter(s.small(from), l) {
				n := s.push(node{int32(from), l})
				steps := smaller.step(s.small(from), l, s.small(n)) + bigger.step(s.big(from), l, s.big(n))
				if s.small(n).meets(smaller.accept) && !s.big(n).meets(bigger.accept) {
					return result{s.word(n), true, !s.displaced}, nil
				}
				s.eager = s.eager || n-s.level >= eagerFrom
				if !work.Spend(1 + s.width/4 + (steps+s.keepNew(n))/8) {
					return result{}, budget.ErrSpent
				}
			}
		}
	}
	return result{}, nil
}

func (s *antichains) reset(smaller, bigger *Automaton) {
	states := len(smaller.outgoing)
	*s = antichains{
		smallWidth: len(smaller.accept), width: len(smaller.accept) + len(bigger.accept),
		nodes: s.nodes[:0], sets: s.sets[:0], chains: slices.Grow(s.chains[:0], states)[:states],
	}
	for p := range s.chains {
		s.chains[p] = s.chains[p][:0]
	}
}

func (s *antichains) push(n node) int {
	s.nodes, s.sets = append(s.nodes, n), append(s.sets, make([]uint64, s.width)...)
	return len(s.nodes) - 1
}

// keepNew drops the states of the last node that an earlier node subsumes, and
// the node itself if none is left. It returns the number of blocks compared.
func (s *antichains) keepNew(n int) (steps int) {
	big, kept := s.big(n), false
	for p := range s.small(n).all {
		steps += len(s.chains[p]) * len(big)
		if slices.ContainsFunc(s.chains[p], func(old int32) bool { return s.big(int(old)).within(big) }) {
			s.small(n).remove(p)
			continue
		}
		chain := s.chains[p][:0]
		for _, old := range s.chains[p] {
			if !big.within(s.big(int(old))) {
				chain = append(chain, old)
			} else if s.eager && int(old) >= s.level {
				s.small(int(old)).remove(p)
				s.displaced = true
			}
		}
		s.chains[p], kept = append(chain, int32(n)), true
	}
	if !kept {
		s.nodes, s.sets = s.nodes[:n], s.sets[:n*s.width]
	}
	return steps
}

func (s *antichains) word(n int) formal.Word {
	var w formal.Word
	for ; n > 0; n = int(s.nodes[n].parent) {
		w = append(w, s.nodes[n].letter)
	}
	slices.Reverse(w)
	return w
}
