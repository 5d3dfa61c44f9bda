package graph

import (
	"cmp"
	"container/heap"
)

// A Queue yields vertices cheapest first, and the lowest number among equals.
type Queue struct{ entries entries }

// Add queues a vertex, which may be in the queue already.
func (q *Queue) Add(vertex, cost int) {
	q.entries = append(q.entries, entry{vertex, cost})
	heap.Fix(&q.entries, len(q.entries)-1)
}

// Take removes the cheapest entry.
func (q *Queue) Take() (vertex, cost int) {
	first := q.entries[0]
	heap.Pop(&q.entries)
	return first.vertex, first.cost
}

// Empty reports whether nothing is queued.
func (q *Queue) Empty() bool { return len(q.entries) == 0 }

type entry struct{ vertex, cost int }

type entries []entry

func (e entries) Len() int      { return len(e) }
func (e entries) Swap(i, j int) { e[i], e[j] = e[j], e[i] }
func (e entries) Less(i, j int) bool {
	return cmp.Or(e[i].cost-e[j].cost, e[i].vertex-e[j].vertex) < 0
}
func (e *entries) Push(x any) { *e = append(*e, x.(entry)) }

// Pop returns nothing, which saves boxing an entry that Take has already read.
func (e *entries) Pop() any {
	*e = (*e)[:len(*e)-1]
	return nil
}
