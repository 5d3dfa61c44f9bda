package proof

import (
	"slices"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/graph"
)

// A search looks for a cyclic proof: a set of goals, each with a step whose
// premises are in the set, in which every cycle passes a premise about shorter
// words. If a goal of such a set were false, following false premises would give
// ever shorter counterexamples, so all are true.
type search struct {
	*oracle
	letters      int
	goals        []*goal
	claims       map[string]int // goal indexes, or refuted
	translations map[grammar.Symbol][]int
	supersets    map[formID][]grammar.Symbol
	embedding    map[grammar.Symbol]bool
}

func newSearch(s *system, letters int) *search {
	return &search{
		oracle: newOracle(s), letters: letters, goals: []*goal{evident: {proved: true, stage: stages}},
		claims: map[string]int{}, translations: map[grammar.Symbol][]int{},
		supersets: map[formID][]grammar.Symbol{}, embedding: map[grammar.Symbol]bool{},
	}
}

// prove expands the most promising goals, in growing batches, until it is settled whether each pair is equal.
func (s *search) prove(pairs ...[2]grammar.Symbol) bool {
	root := &goal{stage: stages}
	s.goals = append(s.goals, root)
	index := len(s.goals) - 1
	d := s.draft()
	for _, pair := range pairs {
		a, b := grammar.Form{pair[0]}, grammar.Form{pair[1]}
		d.need(false, a, b).need(false, b, a)
	}
	d.offer(root)
	for expanded := 0; !root.proved && !root.hopeless; {
		batch := s.promising(index, 2+expanded/6)
		for _, g := range batch {
			s.expand(g)
		}
		// With the budget spent the oracle's answers mean nothing, and so do the last steps.
		if s.work.Spent() || len(batch) == 0 {
			return false
		}
		expanded += len(batch)
		for i, holds := range s.sustained(false) {
			s.goals[i].proved = holds
		}
		for i, may := range s.sustained(true) {
			s.goals[i].hopeless = !may
		}
	}
	return root.proved
}

// sustained marks the goals that have a cyclic proof; if hopeful, taking those
// not fully expanded for true. It is a greatest fixed point over the premises
// about shorter words, around a least fixed point over the others.
func (s *search) sustained(hopeful bool) []bool {
	assumed := make([]bool, len(s.goals))
	var open []int
	for i, g := range s.goals {
		assumed[i] = g.proved || !g.hopeless && (g.stage > 0 || hopeful)
		if assumed[i] && !g.proved && (!hopeful || g.stage == stages) {
			open = append(open, i)
		}
	}
	slices.Reverse(open) // premises are mostly younger than their goals
	for {
		derived := slices.Clone(assumed)
		for _, i := range open {
			derived[i] = false
		}
		unmet := func(p premise) bool { return !derived[p.index] && (!p.shorter || !assumed[p.index]) }
		for changed := true; changed; {
			changed = false
			for _, i := range open {
				if derived[i] || !assumed[i] {
					continue
				}
				s.work.Spend(1 + len(s.goals[i].steps)/4)
				if slices.ContainsFunc(s.goals[i].steps, func(st step) bool {
					return !slices.ContainsFunc(st, unmet)
				}) {
					derived[i], changed = true, true
				}
			}
		}
		if slices.Equal(derived, assumed) {
			return derived
		}
		assumed = derived
	}
}

// promising returns up to count goals to expand, nearest to the root first.
// A step is the farther the more it leaves to do, compared with its goal's best step.
func (s *search) promising(root, count int) []*goal {
	var batch []*goal
	var queue graph.Queue
	seen := make([]bool, len(s.goals))
	for queue.Add(root, 0); !queue.Empty() && len(batch) < count; {
		index, distance := queue.Take()
		// An entry past the goals stands for a goal's later stage.
		if index >= len(s.goals) {
			batch = append(batch, s.goals[index-len(s.goals)])
			continue
		} else if seen[index] {
			continue
		}
		seen[index] = true
		g := s.goals[index]
		if g.stage == 0 {
			batch = append(batch, g)
			continue
		}
		g.steps = slices.DeleteFunc(g.steps, func(st step) bool {
			return slices.ContainsFunc(st, func(p premise) bool { return p.goal.hopeless || p.goal == g && !p.shorter })
		})
		if g.stage < stages {
			queue.Add(len(s.goals)+index, distance+min(len(g.steps), 2)*g.size())
		}
		best := grammar.Unbounded
		for _, st := range g.steps {
			best = min(best, st.effort())
		}
		for _, st := range g.steps {
			s.work.Spend(len(st))
			regret := st.effort() - best
			for _, p := range st {
				if !p.goal.proved && !seen[p.index] {
					queue.Add(p.index, distance+p.goal.size()+regret/2)
				}
			}
		}
	}
	return batch
}

// effort estimates what is left to prove. Goals already under way count less, since reusing one closes a cycle.
func (st step) effort() int {
	effort := 0
	for _, p := range st {
		switch {
		case p.goal.proved:
		case p.goal.stage > 0:
			effort += p.goal.size() / 2
		default:
			effort += p.goal.size()
		}
	}
	return effort
}
