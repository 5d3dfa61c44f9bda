package turing

import (
	"iter"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
)

// A Moment is a configuration spelled out: the names in the cells of each tape, and the cell under each head.
type Moment struct {
	State automaton.State
	Tapes [][]string
	Heads []int
}

// Trace yields at most limit moments of the run on w that takes the first move wherever there is a choice.
func (r *Runner) Trace(w formal.Word, limit int) iter.Seq[Moment] {
	return func(yield func(Moment) bool) {
		c := r.initial(w)
		for range limit {
			moves := r.applicable(c, nil)
			if !yield(r.moment(c)) || len(moves) == 0 || r.Accept[c.state] {
				return
			}
			c.apply(moves[0])
		}
	}
}

func (r *Runner) moment(c configuration) Moment {
	m := Moment{State: c.state}
	for _, t := range c.tapes {
		var cells []string
		ahead := formal.Reversed(t.right[:max(0, len(t.right)-1)])
		for _, s := range slices.Concat(t.left, []Symbol{t.scanned()}, ahead) {
			cells = append(cells, r.names[s])
		}
		m.Tapes, m.Heads = append(m.Tapes, cells), append(m.Heads, len(t.left))
	}
	return m
}
