package automaton

import (
	"slices"

	"github.com/grader/grader/internal/formal"
)

// A Stepper runs an automaton on sorted sets of states. It belongs to one goroutine.
type Stepper struct {
	nfa      *NFA
	outgoing [][]Edge
	marked   []bool // all false between calls
}

// Stepper indexes the edges of a.
func (a *NFA) Stepper() *Stepper { return &Stepper{a, a.Outgoing(), make([]bool, len(a.Names))} }

// Closure returns the states that the given ones reach by ε-edges.
func (s *Stepper) Closure(states []State) []State {
	var closure []State
	add := func(q State) {
		if !s.marked[q] {
			s.marked[q] = true
			closure = append(closure, q)
		}
	}
	for _, q := range states {
		add(q)
	}
	for i := 0; i < len(closure); i++ {
		for _, e := range s.outgoing[closure[i]] {
			if e.Letter != Epsilon {
				break
			}
			add(e.To)
		}
	}
	for _, q := range closure {
		s.marked[q] = false
	}
	slices.Sort(closure)
	return closure
}

// Step returns the closed set of states after reading one letter.
func (s *Stepper) Step(states []State, l formal.Letter) []State {
	var next []State
	for _, q := range states {
		for _, e := range s.outgoing[q] {
			if e.Letter == l {
				next = append(next, e.To)
			}
		}
	}
	return s.Closure(next)
}

// Accepting reports whether one of the states accepts.
func (s *Stepper) Accepting(states []State) bool {
	return slices.ContainsFunc(states, func(q State) bool { return s.nfa.Accept[q] })
}

// Accepts simulates the automaton on w. O(edges·n).
func (s *Stepper) Accepts(w formal.Word) bool {
	states := s.Closure(s.nfa.Start)
	for _, l := range w {
		states = s.Step(states, l)
	}
	return s.Accepting(states)
}

// Accepts simulates a on one word.
func (a *NFA) Accepts(w formal.Word) bool { return a.Stepper().Accepts(w) }

// Trace returns the set of states after 0, 1, 2… letters of w.
func (a *NFA) Trace(w formal.Word) [][]State {
	s := a.Stepper()
	trace := [][]State{s.Closure(a.Start)}
	for i, l := range w {
		trace = append(trace, s.Step(trace[i], l))
	}
	return trace
}

// A Run is a path from a start state.
type Run struct {
	Start State
	Edges []Edge
}

// Run returns a shortest accepting run on w. If there is none, it returns a run that reads as much as any.
func (a *NFA) Run(w formal.Word) (run Run, accepted bool) {
	type configuration struct {
		state State
		read  int
	}
	type node struct {
		configuration
		parent int
		edge   Edge
	}
	outgoing := a.Outgoing()
	seen := map[configuration]bool{}
	var nodes []node
	visit := func(n node) {
		if !seen[n.configuration] {
			seen[n.configuration] = true
			nodes = append(nodes, n)
		}
	}
	for _, q := range a.Start {
		visit(node{configuration: configuration{q, 0}, parent: -1})
	}
	best := 0
	for i := 0; i < len(nodes) && !accepted; i++ {
		at := nodes[i].configuration
		accepted = at.read == len(w) && a.Accept[at.state]
		if accepted || at.read > nodes[best].read {
			best = i
		}
		for _, e := range outgoing[at.state] {
			if e.Letter == Epsilon {
				visit(node{configuration{e.To, at.read}, i, e})
			} else if at.read < len(w) && e.Letter == w[at.read] {
				visit(node{configuration{e.To, at.read + 1}, i, e})
			}
		}
	}
	for ; nodes[best].parent >= 0; best = nodes[best].parent {
		run.Edges = append(run.Edges, nodes[best].edge)
	}
	run.Start = nodes[best].state
	slices.Reverse(run.Edges)
	return run, accepted
}
