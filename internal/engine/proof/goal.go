package proof

import (
	"cmp"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
)

// A goal claims that every word of smaller is a word of one of the bigger forms. No form is empty.
type goal struct {
	smaller  grammar.Form
	bigger   []grammar.Form
	steps    []step // the ways to prove it, once expanded
	stage    int    // how many of the stages have been applied
	proved   bool
	hopeless bool
}

// A step is an inference. It must be sound in this sense: if the goal fails on
// a word, then a premise fails on a word that is no longer, and that is
// strictly shorter if the premise is marked so.
type step []premise

type premise struct {
	goal    *goal
	index   int // of the goal in the search
	shorter bool
}

// Goals beyond these sizes are not pursued.
const (
	maxSymbols = 16
	maxForms   = 10
)

func (g *goal) size() int {
	size := 2 * len(g.smaller)
	for _, f := range g.bigger {
		size += len(f)
	}
	return size
}

// claim returns the goal smaller ⊆ bigger, or one with fewer bigger forms.
// It reports false if short words refute it, or if it is too large.
func (s *search) claim(smaller grammar.Form, bigger ...grammar.Form) (premise, bool) {
	bigger = slices.DeleteFunc(slices.Clone(bigger), func(f grammar.Form) bool { return len(f) == 0 })
	slices.SortFunc(bigger, func(f, g grammar.Form) int { return cmp.Or(len(f)-len(g), slices.Compare(f, g)) })
	bigger = slices.CompactFunc(bigger, slices.Equal)
	ids := []formID{s.id(smaller)}
	for _, f := range bigger {
		ids = append(ids, s.id(f))
	}
	s.work.Spend(8 + len(smaller) + 4*len(bigger))
	key := formal.Key(ids)
	index, ok := s.claims[key]
	if !ok {
		index = s.newGoal(smaller, bigger, ids[0], ids[1:])
		s.claims[key] = index
	}
	if index == refuted {
		return premise{}, false
	}
	return premise{goal: s.goals[index], index: index}, true
}

// Indexes with a fixed meaning.
const (
	refuted = -1
	evident = 0 // a goal that stands for all that need no proof
)

func (s *search) newGoal(smaller grammar.Form, bigger []grammar.Form, id formID, ids []formID) int {
	switch {
	case slices.Contains(ids, id):
		return evident
	case !s.within(id, ids...):
		return refuted
	case smaller.Nonterminals() == 0:
		return evident
	case len(smaller) > maxSymbols:
		return refuted
	}
	if needed := s.needed(id, bigger, ids); len(needed) < len(bigger) {
		if p, ok := s.claim(smaller, needed...); ok {
			return p.index
		}
		return refuted
	}
	if len(bigger) > maxForms {
		return refuted
	}
	s.goals = append(s.goals, &goal{smaller: smaller, bigger: bigger})
	if len(smaller) == 1 && (len(bigger) > 1 || len(bigger[0]) > 1) &&
		len(s.translations[smaller[0]]) < maxTranslations {
		s.translations[smaller[0]] = append(s.translations[smaller[0]], len(s.goals)-1)
	}
	return len(s.goals) - 1
}

// needed drops the bigger forms that the short words can do without, long forms
// first. Small goals recur, and a proof ends only where a goal recurs.
func (s *search) needed(smaller formID, bigger []grammar.Form, ids []formID) []grammar.Form {
	if len(ids) == 1 {
		return bigger
	}
	if i := slices.IndexFunc(ids, func(id formID) bool { return s.within(smaller, id) }); i >= 0 {
		return bigger[i : i+1]
	}
	bigger = slices.Clone(bigger)
	for i := len(ids) - 1; i >= 0; i-- {
		if others := slices.Concat(ids[:i], ids[i+1:]); s.within(smaller, others...) {
			ids, bigger = others, slices.Delete(bigger, i, i+1)
		}
	}
	return bigger
}
