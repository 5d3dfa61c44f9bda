// Package regex holds regular expressions as trees, and their conversions to and from automata.
package regex

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
)

// An Op is the operator at the root of an expression.
type Op uint8

// The operators. Union and Concat have two or more parts; Star, Plus and Optional have one.
const (
	Nothing Op = iota // ∅
	Epsilon
	Literal
	Union
	Concat
	Star
	Plus
	Optional
)

// A Regex is an immutable expression. Parts may be shared, so Size can be far
// greater than the memory that it takes.
type Regex struct {
	Op     Op
	Letter formal.Letter
	Parts  []*Regex
	inner  int // the size of the parts
}

// Letter returns the expression for one letter.
func Letter(l formal.Letter) *Regex { return &Regex{Op: Literal, Letter: l} }

// New applies an operator as it stands. A union or concatenation of one part is
// that part; of none, ∅ or ε.
func New(op Op, parts ...*Regex) *Regex {
	switch {
	case (op == Union || op == Concat) && len(parts) == 1:
		return parts[0]
	case op == Union && len(parts) == 0:
		op = Nothing
	case op == Concat && len(parts) == 0:
		op = Epsilon
	}
	r := &Regex{Op: op, Parts: parts}
	for _, p := range parts {
		r.inner = min(r.inner+p.Size(), 1<<29)
	}
	return r
}

// Size counts the nodes of r written out in full, up to about 2^29.
func (r *Regex) Size() int { return 1 + r.inner }

// Equal reports whether two expressions are the same tree.
func (r *Regex) Equal(s *Regex) bool {
	return r == s || r.Op == s.Op && r.Letter == s.Letter && r.inner == s.inner &&
		slices.EqualFunc(r.Parts, s.Parts, (*Regex).Equal)
}

// Nullable reports whether r matches ε.
func (r *Regex) Nullable() bool {
	switch r.Op {
	case Epsilon, Star, Optional:
		return true
	case Union, Plus:
		return slices.ContainsFunc(r.Parts, (*Regex).Nullable)
	case Concat:
		return !slices.ContainsFunc(r.Parts, func(p *Regex) bool { return !p.Nullable() })
	default:
		return false
	}
}

// Relabel replaces each letter l by to[l].
func (r *Regex) Relabel(to []formal.Letter) *Regex {
	if r.Op == Literal {
		return Letter(to[r.Letter])
	}
	parts := make([]*Regex, len(r.Parts))
	for i, p := range r.Parts {
		parts[i] = p.Relabel(to)
	}
	return New(r.Op, parts...)
}

// NFA returns an automaton of O(Size) states and edges.
func (r *Regex) NFA() *automaton.NFA {
	size := r.Size() + 2
	a := &automaton.NFA{
		Names: make([]string, 0, size), Accept: make([]bool, 0, size), Edges: make([]automaton.Edge, 0, size),
	}
	from, to := a.AddState(""), a.AddState("")
	a.Start, a.Accept[to] = []automaton.State{from}, true
	r.connect(a, from, to)
	return a
}

// connect adds paths that spell the words of r. Unless from and to are one
// state, it adds no edge into from or out of to, so alternatives can share them.
func (r *Regex) connect(a *automaton.NFA, from, to automaton.State) {
	switch r.Op {
	case Nothing:
	case Epsilon:
		a.AddEdge(from, automaton.Epsilon, to)
	case Literal:
		a.AddEdge(from, r.Letter, to)
	case Union:
		for _, p := range r.Parts {
			p.connect(a, from, to)
		}
	case Concat:
		last := len(r.Parts) - 1
		for _, p := range r.Parts[:last] {
			mid := a.AddState("")
			p.connect(a, from, mid)
			from = mid
		}
		r.Parts[last].connect(a, from, to)
	case Star:
		loop := a.AddState("")
		a.AddEdge(from, automaton.Epsilon, loop)
		r.Parts[0].connect(a, loop, loop)
		a.AddEdge(loop, automaton.Epsilon, to)
	case Plus:
		first, last := a.AddState(""), a.AddState("")
		a.AddEdge(from, automaton.Epsilon, first)
		r.Parts[0].connect(a, first, last)
		a.AddEdge(last, automaton.Epsilon, first)
		a.AddEdge(last, automaton.Epsilon, to)
	case Optional:
		a.AddEdge(from, automaton.Epsilon, to)
		r.Parts[0].connect(a, from, to)
	}
}
