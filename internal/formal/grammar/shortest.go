package grammar

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/graph"
)

// Shortest holds a shortest word of each nonterminal.
type Shortest struct {
	Length []int // at most Unbounded; -1 if it derives no word
	right  []Form
}

// Shortest finds them by Knuth's generalisation of Dijkstra's algorithm. O(size log size).
func (g *Grammar) Shortest() *Shortest {
	s := &Shortest{Length: slices.Repeat([]int{-1}, len(g.Names)), right: make([]Form, len(g.Names))}
	waiting := make([]int, len(g.Rules))
	uses := make([][]int, len(g.Names))
	var ready graph.Queue
	for i, r := range g.Rules {
		for _, x := range r.Right {
			if !x.IsTerminal() {
				uses[x] = append(uses[x], i)
				waiting[i]++
			}
		}
		if waiting[i] == 0 {
			ready.Add(i, len(r.Right))
		}
	}
	for !ready.Empty() {
		i, length := ready.Take()
		head := g.Rules[i].Head()
		if s.Length[head] >= 0 {
			continue
		}
		s.Length[head], s.right[head] = length, g.Rules[i].Right
		for _, j := range uses[head] {
			if waiting[j]--; waiting[j] == 0 {
				ready.Add(j, s.Of(g.Rules[j].Right))
			}
		}
	}
	return s
}

// Of returns the length of a shortest word of f, whose symbols must be generating.
func (s *Shortest) Of(f Form) int {
	length := 0
	for _, x := range f {
		if x.IsTerminal() {
			length++
		} else {
			length = min(Unbounded, length+s.Length[x])
		}
	}
	return length
}

// Append appends that word to w. It may be exponentially long, so ask Of first.
func (s *Shortest) Append(w formal.Word, f Form) formal.Word {
	for _, x := range f {
		if x.IsTerminal() {
			w = append(w, x.Letter())
		} else if s.Length[x] > 0 {
			w = s.Append(w, s.right[x])
		}
	}
	return w
}
