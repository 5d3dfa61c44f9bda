// Package automaton holds finite automata and the textbook's algorithms on them.
package automaton

import (
	"cmp"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/support/graph"
)

// A State is an index into Names and Accept.
type State int32

// Epsilon labels an edge that reads nothing. It sorts before every letter.
const Epsilon formal.Letter = -1

// An Edge is one transition.
type Edge struct {
	From   State
	Letter formal.Letter
	To     State
	Line   int32 // where it was written; 0 if it was computed
}

// An NFA is a finite automaton, deterministic or not. A missing edge rejects.
// Once built it is not changed.
type NFA struct {
	Names  []string // empty for states that are never shown
	Start  []State
	Accept []bool
	Edges  []Edge
	Layout []formal.Point // of each state, if the author drew them
	// WordLabelAt is the first line on which a label of several letters was split into edges, or 0.
	WordLabelAt int
}

// AddState adds a state that does not accept.
func (a *NFA) AddState(name string) State {
	a.Names, a.Accept = append(a.Names, name), append(a.Accept, false)
	return State(len(a.Names) - 1)
}

// AddEdge adds an edge.
func (a *NFA) AddEdge(from State, l formal.Letter, to State) {
	a.Edges = append(a.Edges, Edge{From: from, Letter: l, To: to})
}

// Clone returns a copy that may be changed.
func (a *NFA) Clone() *NFA {
	out := *a
	out.Names, out.Start = slices.Clone(a.Names), slices.Clone(a.Start)
	out.Accept, out.Edges = slices.Clone(a.Accept), slices.Clone(a.Edges)
	return &out
}

// Relabel replaces each letter l by to[l].
func (a *NFA) Relabel(to []formal.Letter) *NFA {
	out := a.Clone()
	for i, e := range out.Edges {
		if e.Letter != Epsilon {
			out.Edges[i].Letter = to[e.Letter]
		}
	}
	return out
}

// Reverse returns an automaton for the reversed words, on the same states.
func (a *NFA) Reverse() *NFA {
	out := &NFA{Names: a.Names, Accept: make([]bool, len(a.Names)), Start: a.Accepting(), Edges: slices.Clone(a.Edges)}
	for _, q := range a.Start {
		out.Accept[q] = true
	}
	for i, e := range a.Edges {
		out.Edges[i].From, out.Edges[i].To = e.To, e.From
	}
	return out
}

// Accepting lists the accepting states.
func (a *NFA) Accepting() []State {
	var states []State
	for q, accepts := range a.Accept {
		if accepts {
			states = append(states, State(q))
		}
	}
	return states
}

// Reachable marks the states that some start state reaches.
func (a *NFA) Reachable() []bool {
	g := make(graph.Graph, len(a.Names))
	for _, e := range a.Edges {
		g.Add(int(e.From), int(e.To))
	}
	roots := make([]int, len(a.Start))
	for i, q := range a.Start {
		roots[i] = int(q)
	}
	return g.Reachable(roots...)
}

// Trim drops the states that are on no accepting path, except start states.
func (a *NFA) Trim() *NFA {
	reachable, live := a.Reachable(), a.Reverse().Reachable()
	out := &NFA{}
	number := slices.Repeat([]State{-1}, len(a.Names))
	for q, name := range a.Names {
		if reachable[q] && (live[q] || slices.Contains(a.Start, State(q))) {
			number[q] = out.AddState(name)
			out.Accept[number[q]] = a.Accept[q]
		}
	}
	for _, q := range a.Start {
		out.Start = append(out.Start, number[q])
	}
	for _, e := range a.Edges {
		if reachable[e.From] && live[e.To] {
			out.AddEdge(number[e.From], e.Letter, number[e.To])
		}
	}
	return out
}

// Outgoing lists each state's edges, sorted by letter and target.
func (a *NFA) Outgoing() [][]Edge {
	out := make([][]Edge, len(a.Names))
	degree := make([]int32, len(a.Names))
	for _, e := range a.Edges {
		degree[e.From]++
	}
	all := make([]Edge, len(a.Edges))
	for q, d := range degree {
		out[q], all = all[:0:d], all[d:]
	}
	for _, e := range a.Edges {
		out[e.From] = append(out[e.From], e)
	}
	for _, edges := range out {
		slices.SortFunc(edges, func(x, y Edge) int {
			return int(cmp.Or(int32(x.Letter-y.Letter), int32(x.To-y.To), x.Line-y.Line))
		})
	}
	return out
}

// WithoutEpsilon returns an automaton on the same states with no ε-edge. O(states·edges).
func (a *NFA) WithoutEpsilon(work *budget.Budget) (*NFA, error) {
	s := a.Stepper()
	out := &NFA{Names: a.Names, Start: a.Start, Accept: make([]bool, len(a.Names))}
	for q := range State(len(a.Names)) {
		closure := s.Closure([]State{q})
		out.Accept[q] = s.Accepting(closure)
		for _, p := range closure {
			for _, e := range s.outgoing[p] {
				if e.Letter != Epsilon {
					out.AddEdge(q, e.Letter, e.To)
				}
			}
			if !work.Spend(1 + len(s.outgoing[p])) {
				return nil, budget.ErrSpent
			}
		}
	}
	return out, nil
}

// Choice returns an ε-edge, or the second of two edges that leave one state on one letter.
func (a *NFA) Choice() (Edge, bool) {
	for _, edges := range a.Outgoing() {
		for i, e := range edges {
			if e.Letter == Epsilon || i > 0 && edges[i-1].Letter == e.Letter && edges[i-1].To != e.To {
				return e, true
			}
		}
	}
	return Edge{}, false
}

// Deterministic reports whether a is a DFA as written, complete or not.
func (a *NFA) Deterministic() bool {
	_, choice := a.Choice()
	return !choice && len(a.Start) == 1 && a.WordLabelAt == 0
}

// OneStart returns an equivalent automaton with exactly one start state.
func (a *NFA) OneStart() *NFA {
	if len(a.Start) == 1 {
		return a
	}
	out := a.Clone()
	out.Start, out.Layout = []State{out.AddState("")}, nil
	for _, q := range a.Start {
		out.AddEdge(out.Start[0], Epsilon, q)
	}
	return out
}
