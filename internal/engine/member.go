package engine

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// A Recognizer tests words, which may hold letters beyond the language's alphabet. It belongs to one goroutine.
type Recognizer func(formal.Word, *budget.Budget) formal.Membership

// Recognizer returns the fastest test that suits the description.
func (l *Language) Recognizer() Recognizer {
	var accepts Recognizer
	switch {
	case l.Automaton != nil || l.Regex != nil:
		steps, cost := l.NFA().Stepper(), 1+len(l.NFA().Edges)/16
		accepts = func(w formal.Word, work *budget.Budget) formal.Membership {
			if !work.Spend(len(w) * cost) {
				return formal.Undecided
			}
			return formal.Decided(steps.Accepts(w))
		}
	case l.Machine != nil:
		accepts = l.Machine.Runner(l.Alphabet).Accepts
	case l.Normal() != nil:
		accepts = grammar.NewCYK(l.Normal()).Accepts
	case l.PDA != nil:
		accepts = func(w formal.Word, work *budget.Budget) formal.Membership {
			_, outcome := l.PDA.Run(w, work)
			return outcome
		}
	default:
		accepts = l.Grammar.NewSearch().Accepts
	}
	return func(w formal.Word, work *budget.Budget) formal.Membership {
		if len(w) > 0 && int(slices.Max(w)) >= len(l.Alphabet) {
			return formal.Rejected
		}
		return accepts(w, work)
	}
}

// Accepts tests one word.
func (l *Language) Accepts(w formal.Word) formal.Membership {
	return l.Recognizer()(w, l.Options.Budget(membershipSteps))
}

// recheck tests a word on the description as written, by an algorithm that
// shares nothing with the word sets or the antichains.
func (l *Language) recheck(w formal.Word, work *budget.Budget) formal.Membership {
	switch {
	case l.PDA != nil:
		if _, outcome := l.PDA.Run(w, work.Part(glanceSteps)); outcome != formal.Undecided {
			return outcome
		}
	case l.Grammar != nil && l.ContextFree():
		if chart, err := l.Grammar.Parse(w, work.Part(work.Left()/4)); err == nil {
			return formal.Decided(chart.Accepted())
		}
	}
	return l.Recognizer()(w, work)
}
