package checker

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/exercise"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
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
	earned, carried, near := 0, 0, 0
	for _, part := range m.Parts {
		r.Parts = append(r.Parts, Part{part.Name, part.Right, part.Carried})
		if part.Near {
			near++
		}
		switch {
		case part.Carried:
			carried++
		case part.Right:
			earned++
		case len(r.Hints) < maxPartHints && !slices.Contains(r.Hints, part.Fault):
			r.Hints = append(r.Hints, part.Fault)
		}
	}
	if earned == len(m.Parts) {
		r.pass(Correct)
		r.Summary = "Every part is right."
	} else {
		r.Summary = fmt.Sprintf("%d of %s right.", earned, plural(len(m.Parts), "part is", "parts are"))
		reason := strings.TrimSuffix(r.Summary, ".")
		if carried > 0 {
			reason += ", and " + plural(carried, "more only follows", "more only follow") + " from an earlier slip"
		}
		if near > 0 {
			reason += ", and " + plural(near, "is", "are") + " off by one symbol"
		}
		percent := (100*(earned+carried) + 50*near) * m.Scale[0] / (len(m.Parts) * m.Scale[1])
		if m.Scale[0] < m.Scale[1] {
			reason += ", but some of the work is not there"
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
