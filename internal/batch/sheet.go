package batch

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/store"
)

// A Row is one student's grades as they stand.
type Row struct {
	*store.Student
	Entries []Entry // one for each problem
	// Submitted is zero if the time is unknown or nothing was handed in.
	Submitted, Due              time.Time
	HandedIn                    bool
	DaysLate                    int
	Earned, Penalty, Total, Max assignments.Points
	// Reasons are the reasons for review that concern no single answer.
	Reasons []string
}

// An Entry is one student's grade for one problem.
type Entry struct {
	Problem  assignments.Problem
	Grade    *store.Grade
	Override *store.Override // nil if there is none
	Points   assignments.Points
	Stale    bool // the problem has changed since
	// Reasons are the reasons for review beyond those in the result.
	Reasons []string
}

// NeedsReview reports whether a person still has to look at the answer. An override settles what the checker flagged.
func (e Entry) NeedsReview() bool { return len(e.Reasons) > 0 || e.Grade.Review && e.Override == nil }

// Result returns the checker's result with the points and the need for review as they stand.
func (e Entry) Result() (checker.Result, error) {
	r, err := e.Grade.Result()
	if e.Override != nil {
		r.Credit = fmt.Sprintf("Set by the instructor, in place of %s: %s", r.Points, e.Override.Reason)
		r.ReviewReasons = nil
	}
	r.Points, r.Review, r.ReviewReasons = e.Points, e.NeedsReview(), append(r.ReviewReasons, e.Reasons...)
	return r, err
}

// NeedsReview reports whether anything of the student's awaits a person.
func (r Row) NeedsReview() bool {
	return len(r.Reasons) > 0 || slices.ContainsFunc(r.Entries, Entry.NeedsReview)
}

// AnswerID identifies an answer for an override. Blank lines around it play no part, as they change when another section of its file does.
func AnswerID(answer []byte) string {
	sum := sha256.Sum256(bytes.TrimSpace(answer))
	return hex.EncodeToString(sum[:16])
}

// EachRow calls f for each student in order of id. It holds one row at a time.
func EachRow(ctx context.Context, db *store.DB, a *assignments.Assignment, f func(Row) error) error {
	ids, err := db.Students(ctx, a.ID)
	if err == nil && len(ids) == 0 {
		err = fmt.Errorf("the database has no grades for %s; run “grader grade” first", a.ID)
	}
	for i := 0; i < len(ids) && err == nil; i++ {
		var row Row
		if row, err = ReadRow(ctx, db, a, ids[i]); err == nil {
			err = f(row)
		}
	}
	return err
}

// ReadStudent is store.DB.Student with an error for the instructor.
func ReadStudent(ctx context.Context, db *store.DB, a *assignments.Assignment, id string) (*store.Student, error) {
	s, err := db.Student(ctx, a.ID, id)
	if errors.Is(err, store.ErrNotFound) {
		err = fmt.Errorf("%s has no student %q; “grader export” lists the ids", a.ID, id)
	}
	return s, err
}

// ReadRow returns one student's grades.
func ReadRow(ctx context.Context, db *store.DB, a *assignments.Assignment, id string) (Row, error) {
	s, err := ReadStudent(ctx, db, a, id)
	if err != nil {
		return Row{}, err
	}
	row := Row{Student: s, Reasons: slices.Clone(s.Doubts)}
	attempt := s.Current()
	for _, p := range a.Problems {
		if attempt == nil || attempt.Grade(p.ID) == nil {
			return Row{}, fmt.Errorf("problem %s of %s has not been graded for %s; run “grader grade” again", p.ID, a.ID, id)
		}
		e := newEntry(p, attempt.Grade(p.ID), s.Overrides)
		row.Entries, row.Earned, row.Max = append(row.Entries, e), row.Earned+e.Points, row.Max+p.Points
		row.HandedIn = row.HandedIn || e.Grade.File != ""
	}
	row.applyDeadline(spec.Open(a), attempt)
	row.Total = row.Earned - row.Penalty
	return row, nil
}

func newEntry(p assignments.Problem, g *store.Grade, overrides []store.Override) Entry {
	e := Entry{Problem: p, Grade: g, Points: g.Points, Stale: g.ProblemHash != spec.Open(p).Hash}
	for i, o := range overrides {
		if o.Problem == p.ID {
			e.Override = &overrides[i]
		}
	}
	if e.Override != nil && e.Override.Cleared {
		e.Override = nil
	}
	if e.Stale {
		e.Reasons = append(e.Reasons, "The problem has changed since this was graded; run “grader grade” again.")
	}
	if o := e.Override; o != nil {
		if e.Points = o.Points; o.Answer != AnswerID(g.Answer) {
			e.Reasons = append(e.Reasons, fmt.Sprintf("The answer has changed since its points were set to %s by hand. The checker now gives %s.", o.Points, g.Points))
		} else if o.MaxPoints != p.Points {
			e.Reasons = append(e.Reasons, fmt.Sprintf("The points were set by hand when the problem was worth %s.", o.MaxPoints))
		}
	}
	return e
}

// daysLate counts started periods of 24 hours, so daylight saving plays no part. The grace forgives or it does not; it moves nothing.
func daysLate(submitted, due time.Time, grace time.Duration) int {
	const day = 24 * time.Hour
	late := submitted.Sub(due)
	if submitted.IsZero() || late <= grace {
		return 0
	}
	return int((late-1)/day) + 1
}

func (r *Row) applyDeadline(a *spec.Assignment, attempt *store.Attempt) {
	r.Submitted, r.Due = attempt.Submitted, a.Due
	extended := len(r.Extensions) > 0 && !r.Extensions[len(r.Extensions)-1].Until.IsZero()
	if extended {
		r.Due = r.Extensions[len(r.Extensions)-1].Until
	}
	if attempt.MarkedLate && r.Submitted.IsZero() && !extended {
		r.Reasons = append(r.Reasons, "The platform marks this as late but does not say how late. Give the time with “grade --times”, or excuse it with “extend”.")
	}
	if r.Due.IsZero() || !r.HandedIn {
		return
	}
	late := a.Late
	if late == nil {
		late = &spec.Late{MaxDays: -1}
	}
	r.DaysLate = daysLate(r.Submitted, r.Due, late.Grace)
	const whole = 100 * 100
	r.Penalty = r.Earned * assignments.Points(min(whole, late.PercentPerDay*int64(r.DaysLate))) / whole
	if late.MaxDays >= 0 && r.DaysLate > late.MaxDays {
		r.Penalty = r.Earned
	}
	onTime := func(other store.Attempt) bool {
		return !other.Submitted.IsZero() && daysLate(other.Submitted, r.Due, late.Grace) == 0
	}
	if r.Penalty > 0 && !extended && slices.ContainsFunc(r.Attempts, onTime) && !slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Override != nil }) {
		r.Reasons = append(r.Reasons, "The last attempt is late and counts, but an earlier one was on time. “extend” or any override settles this.")
	}
}
