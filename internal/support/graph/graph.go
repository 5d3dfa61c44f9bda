// Package graph holds the algorithms on directed graphs that grammars and automata share.
package graph

// A Graph lists the successors of each vertex.
type Graph [][]int

// Add adds an edge.
func (g Graph) Add(from, to int) { g[from] = append(g[from], to) }

// Reachable marks the vertices that some root reaches, the roots included. O(V+E).
func (g Graph) Reachable(roots ...int) []bool {
	seen := make([]bool, len(g))
	stack := append([]int(nil), roots...)
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !seen[v] {
			seen[v] = true
			stack = append(stack, g[v]...)
		}
	}
	return seen
}

// Components numbers the strongly connected components so that no edge leads
// to a higher number (Tarjan). O(V+E).
func (g Graph) Components() (component []int, count int) {
	component = make([]int, len(g))
	index := make([]int, len(g)) // 0 until visited
	var stack []int
	visited := 0
	var visit func(v int) (low int)
	visit = func(v int) int {
		visited++
		index[v], component[v] = visited, -1
		low, base := visited, len(stack)
		stack = append(stack, v)
		for _, w := range g[v] {
			if index[w] == 0 {
				low = min(low, visit(w))
			} else if component[w] < 0 {
				low = min(low, index[w])
			}
		}
		if low == index[v] {
			for _, w := range stack[base:] {
				component[w] = count
			}
			stack = stack[:base]
			count++
		}
		return low
	}
	for v := range g {
		if index[v] == 0 {
			visit(v)
		}
	}
	return component, count
}
