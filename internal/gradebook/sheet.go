package gradebook

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/intake/lms"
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

// EachRow calls f for each student who is not dropped, in order of id. It holds one row at a time.
func EachRow(ctx context.Context, db *store.DB, a *assignments.Assignment, f func(Row) error) error {
	ids, err := db.Students(ctx, a.ID)
	if err == nil && len(ids) == 0 {
		err = fmt.Errorf("the database has no grades for %s; run “grader grade” first", a.ID)
	}
	for i := 0; i < len(ids) && err == nil; i++ {
		var row Row
		if row, err = ReadRow(ctx, db, a, ids[i]); err == nil && !row.Dropped {
			err = f(row)
		}
	}
	return err
}

// ReadStudent is store.DB.Student with the platform's times in the spec's zone, and an error for the instructor.
func ReadStudent(ctx context.Context, db *store.DB, a *assignments.Assignment, id string) (*store.Student, error) {
	s, err := db.Student(ctx, a.ID, id)
	if errors.Is(err, store.ErrNotFound) {
		return nil, fmt.Errorf("%s has no student %q; “grader export” lists the ids", a.ID, id)
	} else if err != nil {
		return nil, err
	}
	for i, attempt := range s.Attempts {
		s.Attempts[i].Submitted = lms.Platform(s.Platform).Moment(attempt.Submitted, spec.Open(a).Zone)
	}
	return s, nil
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
	}
	// Points without files were given by hand, as for work on paper.
	row.HandedIn = attempt.Digest != noAttempt.Digest || row.Earned > 0
	row.applyDeadline(spec.Open(a), attempt)
	row.Total = row.Earned - row.Penalty
	row.checkHistory(a, attempt)
	row.Reasons = slices.DeleteFunc(row.Reasons, func(reason string) bool {
		return slices.ContainsFunc(attempt.Settled, func(s store.Settlement) bool { return s.Reason == reason })
	})
	return row, nil
}

const wentBack = "These files are those of an earlier attempt, and count again in place of a later one. If the download is an old one, grade the newest."

// checkHistory flags work, the student's or the instructor's, that no longer counts.
func (r *Row) checkHistory(a *assignments.Assignment, attempt *store.Attempt) {
	earlier := slices.DeleteFunc(slices.Clone(r.Attempts), func(other store.Attempt) bool { return other.ID >= attempt.ID })
	// In a plain folder it is the instructor who puts the files back.
	if r.Platform != string(lms.Folder) && hasAttempt(earlier, *attempt) {
		r.Reasons = append(r.Reasons, wentBack)
	}
	for i, o := range r.Overrides {
		if _, exists := a.Problem(o.Problem); !exists && standing(r.Overrides, o.Problem) == &r.Overrides[i] {
			r.Reasons = append(r.Reasons, fmt.Sprintf("%s points were set by hand for %s, which the spec no longer has.", o.Points, o.Problem))
		}
	}
}

// standing returns the override that holds for a problem, or nil.
func standing(overrides []store.Override, problem string) (last *store.Override) {
	for i, o := range overrides {
		if strings.EqualFold(o.Problem, problem) {
			last = &overrides[i]
		}
	}
	if last != nil && last.Cleared {
		return nil
	}
	return last
}

func newEntry(p assignments.Problem, g *store.Grade, overrides []store.Override) Entry {
	e := Entry{Problem: p, Grade: g, Override: standing(overrides, p.ID), Points: g.Points, Stale: g.ProblemHash != spec.Open(p).Hash}
	if e.Stale {
		e.Reasons = append(e.Reasons, "The problem has changed since this was graded; run “grader grade” again.")
	}
	if o := e.Override; o != nil {
		if e.Points = o.Points; o.Answer != AnswerID(g.Answer) {
			e.Reasons = append(e.Reasons, fmt.Sprintf("The answer has changed since its points were set to %s by hand. The checker now gives %s.", o.Points, g.Points))
		} else if o.MaxPoints != p.Points {
			e.Reasons = append(e.Reasons, fmt.Sprintf("The points were set by hand when the problem was worth %s.", o.MaxPoints))
		} else if g.Points > max(o.Points, o.Automatic) {
			e.Reasons = append(e.Reasons, fmt.Sprintf("The points were set to %s by hand when the checker gave %s. It now gives %s.", o.Points, o.Automatic, g.Points))
		}
	}
	return e
}
