package graph_test

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/grader/grader/internal/support/graph"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestComponentsAgreeWithReachability(t *testing.T) {
	plain.ForAll(t, 300, func(rng *rand.Rand) graph.Graph {
		g := make(graph.Graph, 6)
		for range rng.Intn(12) {
			g.Add(rng.Intn(6), rng.Intn(6))
		}
		return g
	}, func(g graph.Graph) string {
		component, _ := g.Components()
		for u := range g {
			for v := range g {
				forth, back := g.Reachable(u)[v], g.Reachable(v)[u]
				if (forth && back) != (component[u] == component[v]) || forth && component[v] > component[u] {
					return fmt.Sprint(g, component)
				}
			}
		}
		return ""
	})
}

func TestQueueTakesTheCheapestFirst(t *testing.T) {
	var q graph.Queue
	for vertex, cost := range []int{5, 1, 3} {
		q.Add(vertex, cost)
	}
	for _, want := range []int{1, 2, 0} {
		if got, _ := q.Take(); got != want {
			t.Error(got, want)
		}
	}
}
