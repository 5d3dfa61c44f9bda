// Package checker grades one answer to one problem.
//
// No answer makes it fail: an answer that cannot be read or checked gets a verdict that
// says so and is flagged for review. The same problem and bytes give the same
// [Result] on every machine.
package checker

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/exercise"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

// Check grades the bytes of an answer file, or no answer if there are none.
// The result is the instructor's; see [Result.ForStudent]. The only error is
// that of the context, which stops the work. It is safe for concurrent use.
func Check(ctx context.Context, problem assignments.Problem, answer []byte) (Result, error) {
	return checkUntilDone(ctx, spec.Open(problem), answer)
}

func checkUntilDone(ctx context.Context, shared *spec.Problem, answer []byte) (Result, error) {
	p := *shared
	p.Options.Stop = new(atomic.Bool)
	defer context.AfterFunc(ctx, func() { p.Options.Stop.Store(true) })()
	result := check(&p, answer)
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return result, nil
}

func check(p *spec.Problem, answer []byte) (result Result) {
	defer func() {
		if fault := recover(); fault != nil {
			result = newResult(p)
			result.unchecked(Undecided, "The grader failed on this answer, which is its own fault.")
			result.flag(fmt.Sprint("The failure: ", fault))
		}
	}()
	text, notes := document.Text(answer)
	kind, isExercise := exercise.Named(p.Kind)
	switch {
	case notes.Failed(), strings.TrimSpace(text) == "" && len(notes) > 0:
		result = newResult(p)
		result.invalid(notes)
	case strings.TrimSpace(text) == "":
		result = newResult(p)
		result.Verdict, result.Summary, result.Credit = Missing, "There is no answer.", "No points, since there is no answer."
		if answer != nil {
			result.Summary = "The file is empty."
		}
	case isExercise:
		result = checkExercise(p, kind.Mark(p, text), notes)
	default:
		result = checkLanguage(p, text, notes)
	}
	return result
}

// newResult has empty lists where JSON would otherwise show null.
func newResult(p *spec.Problem) Result {
	return Result{
		Problem: p.ID, MaxPoints: assignments.Points(p.Points), CheckedTo: -1,
		Missing: []string{}, Extra: []string{}, Violations: []Violation{}, Diagnostics: []Diagnostic{}, Hints: []string{},
	}
}

func (r *Result) flag(reason string) {
	if r.Review = true; !slices.Contains(r.ReviewReasons, reason) {
		r.ReviewReasons = append(r.ReviewReasons, reason)
	}
}

func (r *Result) unchecked(verdict Verdict, summary string) {
	r.Verdict, r.Points, r.Summary, r.Credit = verdict, 0, summary, "No points until a person has looked at it."
	r.flag(summary)
}

func (r *Result) invalid(notes diag.List) {
	r.unchecked(Invalid, "The answer could not be read.")
	r.note(notes)
}

func (r *Result) pass(verdict Verdict) {
	r.Verdict, r.Points, r.Credit = verdict, r.MaxPoints, "Full points, since no fault was found."
}

// award gives a wrong answer a share of the points, rounded down. The reason completes "…, since".
func (r *Result) award(p *spec.Problem, percent int, reason string) {
	r.Verdict, r.Points = Wrong, r.MaxPoints*assignments.Points(percent)/100
	r.Credit = fmt.Sprintf("%d%% of the points, since %s.", percent, reason)
	if p.AllOrNothing {
		r.Points, r.Credit = 0, "No points, since this problem is all or nothing."
	}
}

// note adds the diagnostics, and flags the guesses that may have mattered. It comes after the verdict.
func (r *Result) note(notes diag.List) {
	// Where there are errors, they are the reason.
	mattered := r.Verdict == Wrong || r.Verdict == Invalid && !notes.Failed()
	for _, d := range notes {
		r.Diagnostics = append(r.Diagnostics, Diagnostic{string(d.Severity), d.Code, d.Line, d.Column, d.Message, d.Mend, d.Source})
		if d.Severity == diag.Error || d.Doubt == diag.Always || d.Doubt == diag.IfWrong && mattered {
			if d.Line > 0 {
				d.Message = fmt.Sprintf("Line %d: %s", d.Line, d.Message)
			}
			r.flag(d.Message)
		}
	}
}

// ForStudent returns what the problem's key "feedback" lets a student see.
// It never holds the reference or the repair.
func (r Result) ForStudent(problem assignments.Problem) Result {
	r.Repair, r.Group = nil, ""
	switch spec.Open(problem).Feedback {
	case spec.FeedbackVerdict:
		r.Missing, r.Extra, r.Violations, r.UndecidedWords, r.Parts = []string{}, []string{}, []Violation{}, nil, nil
		if r.Verdict == Wrong {
			r.Summary, r.Credit, r.ReviewReasons = "The answer is wrong.", "", nil
		}
		fallthrough
	case spec.FeedbackWords:
		r.Hints, r.Counts = []string{}, nil
	case spec.FeedbackFull:
	}
	return r
}
