// Package checker grades one answer to one problem.
//
// No answer makes it fail: an answer that cannot be read or checked gets a verdict that
// says so and is flagged for review. The same problem and bytes give the same
// [Result] on every machine.
package checker

import (
	"context"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/kinds"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/review"
)

// Check grades the bytes of an answer file, or no answer if there are none.
// The result is the instructor's; see [Result.ForStudent]. It fails only for a problem that is not
// from a loaded assignment, or when the context ends, which stops the work. It is safe for concurrent use.
func Check(ctx context.Context, problem assignments.Problem, answer []byte) (Result, error) {
	return check(ctx, spec.Open(problem), answer)
}

func check(ctx context.Context, p *spec.Problem, answer []byte) (Result, error) {
	if p == nil {
		return Result{}, spec.ErrNotLoaded
	}
	m, err := kinds.Mark(ctx, p, answer)
	if err != nil {
		return Result{}, err
	}
	// The lists that JSON always shows are empty and not nil, which would be null.
	r := Result{
		Problem: p.ID, Verdict: Verdict(m.Verdict), Summary: m.Summary, ReadAs: m.ReadAs,
		Points: assignments.Points(m.Points), MaxPoints: assignments.Points(p.Points), Credit: m.Credit,
		Unscored: m.Unscored, Method: m.Method, CheckedTo: m.CheckedTo, Samples: m.Samples,
		Missing: append([]string{}, m.Missing...), Extra: append([]string{}, m.Extra...),
		UndecidedWords: m.UndecidedWords,
		Hints:          append([]string{}, m.Hints...), Repair: m.Repair, Group: m.Group,
		Review: len(m.Flags) > 0, ReviewReasons: review.Sentences(m.Flags), Flags: m.Flags,
		Violations: []Violation{}, Diagnostics: []Diagnostic{},
	}
	for _, v := range m.Violations {
		r.Violations = append(r.Violations, Violation(v))
	}
	for _, c := range m.Counts {
		r.Counts = append(r.Counts, Count(c))
	}
	for _, part := range m.Parts {
		r.Parts = append(r.Parts, Part(part))
	}
	for _, d := range m.Diagnostics {
		r.Diagnostics = append(r.Diagnostics, Diagnostic{
			string(d.Severity), d.Code, d.Line, d.Column, d.Message, d.Mend, d.Source,
		})
	}
	return r, nil
}

// ForStudent returns what the problem's key "feedback" lets a student see.
// It never holds the reference or the repair. For a zero problem it shows the least.
func (r Result) ForStudent(problem assignments.Problem) Result {
	r.Repair, r.Group = nil, ""
	level := spec.FeedbackVerdict
	if p := spec.Open(problem); p != nil {
		level = p.Feedback
	}
	switch level {
	case spec.FeedbackVerdict:
		r.Missing, r.Extra, r.Violations, r.UndecidedWords, r.Parts = []string{}, []string{}, []Violation{}, nil, nil
		if r.Verdict == Wrong {
			r.Summary, r.Credit, r.ReviewReasons, r.Flags = "The answer is wrong.", "", nil, nil
		}
		fallthrough
	case spec.FeedbackWords:
		r.Hints, r.Counts = []string{}, nil
	case spec.FeedbackFull:
	}
	return r
}
