package checker

import (
	"fmt"

	"github.com/grader/grader/internal/diag"
	"github.com/grader/grader/internal/exercise"
	"github.com/grader/grader/internal/spec"
)

func checkExercise(p *spec.Problem, m exercise.Marking, notes diag.List) Result {
	r := newResult(p)
	notes = append(notes, m.Diagnostics...)
	if notes.Failed() {
		r.invalid(notes)
		return r
	}
	if p.FormatOnly {
		r.Verdict, r.Method, r.Unscored = Undecided, "format", true
		r.Summary, r.Credit = "The answer can be read. Whether it is right is not checked here, since that would give it away.", "Not scored here."
		r.note(notes)
		return r
	}
	r.Method, r.ReadAs = "computed", m.ReadAs
	earned, carried := 0, 0
	for _, part := range m.Parts {
		r.Parts = append(r.Parts, Part{part.Name, part.Right, part.Carried})
		switch {
		case part.Carried:
			carried++
		case part.Right:
			earned++
		case len(r.Hints) < maxPartHints:
			r.Hints = append(r.Hints, part.Fault)
		}
	}
	if earned == len(m.Parts) {
		r.pass(Correct)
		r.Summary = "Every part is right."
	} else {
		r.Summary = fmt.Sprintf("%d of %s right.", earned, plural(len(m.Parts), "part is", "parts are"))
		reason := fmt.Sprintf("%d of %s right", earned+carried, plural(len(m.Parts), "part is", "parts are"))
		if carried > 0 {
			reason += " or follow from an earlier slip"
		}
		percent := 100 * (earned + carried) * m.Scale[0] / (len(m.Parts) * m.Scale[1])
		if m.Scale[0] < m.Scale[1] {
			reason += ", but much of the work is not there"
		} else if percent > spec.MaxWrongPercent {
			reason += ", and that is the most for a wrong answer"
		}
		r.award(p, min(percent, spec.MaxWrongPercent), reason)
	}
	for _, doubt := range m.Doubts {
		r.flag(doubt)
	}
	r.note(notes)
	return r
}

const maxPartHints = 3

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
