package draw

import "slices"

// A graph is the bare shape of a figure: no labels, no loops.
type graph struct {
	size       int
	next       [][]int // successors
	neighbours [][]int // successors and predecessors, each once
	links      [][2]int
	start      int
	depth      []int  // arrows from a start state
	trap       []bool // a rejecting dead end with several ways in, best kept out of the way
}

func newGraph(f *figure) *graph {
	n := len(f.states)
	g := &graph{size: n, next: make([][]int, n), neighbours: make([][]int, n), trap: make([]bool, n)}
	for _, a := range f.arrows {
		if a.kind != between {
			continue
		}
		g.next[a.from] = append(g.next[a.from], a.to)
		if !a.opposed || a.from < a.to {
			g.links = append(g.links, [2]int{a.from, a.to})
			g.neighbours[a.from] = append(g.neighbours[a.from], a.to)
			g.neighbours[a.to] = append(g.neighbours[a.to], a.from)
		}
	}
	for i, s := range f.states {
		g.trap[i] = !s.Start && !s.Accept && len(g.next[i]) == 0 && len(g.neighbours[i]) > 1
	}
	g.start = max(0, slices.IndexFunc(f.states, func(s State) bool { return s.Start }))
	g.measure(f.states)
	return g
}

// measure fills in depth. An unreachable part is measured from its first state.
func (g *graph) measure(states []State) {
	g.depth = slices.Repeat([]int{-1}, g.size)
	var queue []int
	for i, s := range states {
		if s.Start {
			g.depth[i], queue = 0, append(queue, i)
		}
	}
	for {
		for ; len(queue) > 0; queue = queue[1:] {
			for _, j := range g.next[queue[0]] {
				if g.depth[j] < 0 {
					g.depth[j], queue = g.depth[queue[0]]+1, append(queue, j)
				}
			}
		}
		i := slices.Index(g.depth, -1)
		if i < 0 {
			return
		}
		g.depth[i], queue = 0, append(queue, i)
	}
}

// tour looks briefly for a path from the start through all states but the traps.
// If closed, the path must have an arrow back to the start. It returns nil if it finds none.
func (g *graph) tour(closed bool) []int {
	want := 0
	for _, trap := range g.trap {
		if !trap {
			want++
		}
	}
	seen, tries := slices.Clone(g.trap), 2000
	path := make([]int, 0, want)
	var extend func(i int) bool
	extend = func(i int) bool {
		if tries--; tries < 0 || seen[i] {
			return false
		}
		seen[i], path = true, append(path, i)
		if len(path) == want && (!closed || slices.Contains(g.next[i], g.start)) ||
			slices.ContainsFunc(g.next[i], extend) {
			return true
		}
		seen[i], path = false, path[:len(path)-1]
		return false
	}
	if !extend(g.start) {
		return nil
	}
	return path
}

// ranks numbers the states so that every arrow goes up in rank unless it closes a cycle.
// Unlike depth, it lets an arrow skip ahead, as in the NFA of a starred expression.
func (g *graph) ranks() []int {
	finished, seen := make([]int, 0, g.size), make([]bool, g.size)
	var visit func(i int)
	visit = func(i int) {
		if seen[i] {
			return
		}
		seen[i] = true
		for _, j := range g.next[i] {
			visit(j)
		}
		finished = append(finished, i)
	}
	visit(g.start)
	for i := range g.size {
		visit(i)
	}
	rank := make([]int, g.size)
	for k, i := range slices.Backward(finished) {
		for _, j := range g.next[i] {
			if slices.Contains(finished[:k], j) {
				rank[j] = max(rank[j], rank[i]+1)
			}
		}
	}
	return rank
}
