package gradebook

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/store"
)

// An Export reads grades for a file, and counts what the reader should be warned of.
type Export struct {
	DB *store.DB
	// Platform is where the last row that was read came from.
	Platform                lms.Platform
	review, stale, timeless int
	warnings                []string
}

func (e *Export) each(ctx context.Context, a *assignments.Assignment, f func(Row) error) error {
	stray, err := e.DB.StrayExtensions(ctx, a.ID)
	if err != nil {
		return err
	}
	if stray != nil {
		e.warnings = append(e.warnings, fmt.Sprintf("An extension for %s stands under a name that is no student's: %s.", a.ID, few(stray)))
	}
	return EachRow(ctx, e.DB, a, func(row Row) error {
		e.Platform = lms.Platform(row.Platform)
		if row.NeedsReview() {
			e.review++
		}
		if slices.ContainsFunc(row.Entries, func(e Entry) bool { return e.Stale }) {
			e.stale++
		}
		if spec.Open(a).Late != nil && row.HandedIn && row.Submitted.IsZero() {
			e.timeless++
		}
		return f(row)
	})
}

// Warnings returns what should be known about the rows read so far.
func (e *Export) Warnings() []string {
	warnings := slices.Clip(e.warnings)
	for _, w := range []struct {
		count int
		text  string
	}{
		{e.stale, "were graded under an earlier version of the spec; run “grader grade” again."},
		{e.review, "await review; “grader review” lists them."},
		{e.timeless, "have no known time of submission, and so no late penalty; give times with “grade --times”."},
	} {
		if w.count > 0 {
			warnings = append(warnings, fmt.Sprintf("The grades of %d student%s %s", w.count, map[bool]string{true: "s"}[w.count > 1], w.text))
		}
	}
	return warnings
}

func texts(names ...string) (cells []lms.Cell) {
	for _, name := range names {
		cells = append(cells, lms.Text(name))
	}
	return cells
}

// encode puts a byte-order mark, which Excel needs and other readers dislike, only before a file that is not ASCII.
func encode(rows [][]lms.Cell, d lms.Dialect) ([]byte, error) {
	var out bytes.Buffer
	err := lms.WriteCSV(&out, rows, d, false)
	if utf8.RuneCount(out.Bytes()) < out.Len() {
		return append([]byte("\ufeff"), out.Bytes()...), err
	}
	return out.Bytes(), err
}

// CSV returns a row for each student and a column for each problem.
func (e *Export) CSV(ctx context.Context, a *assignments.Assignment, d lms.Dialect) ([]byte, error) {
	header := texts("student", "name")
	for _, p := range a.Problems {
		header = append(header, lms.Text(p.ID))
	}
	rows := [][]lms.Cell{append(header, texts("late_penalty", "total", "max", "needs_review")...)}
	err := e.each(ctx, a, func(row Row) error {
		cells := texts(row.ID, row.Name)
		for _, entry := range row.Entries {
			cells = append(cells, lms.Number(int64(entry.Points)))
		}
		rows = append(rows, append(cells, lms.Number(int64(row.Penalty)), lms.Number(int64(row.Total)), lms.Number(int64(row.Max)), lms.Text(strconv.FormatBool(row.NeedsReview()))))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return encode(rows, d)
}

// MaxPoints adds up the points of an assignment.
func MaxPoints(a *assignments.Assignment) (sum assignments.Points) {
	for _, p := range a.Problems {
		sum += p.Points
	}
	return sum
}

// Gradebook returns each student's total, with a comment that the student may see.
func (e *Export) Gradebook(ctx context.Context, a *assignments.Assignment) (grades []lms.Grade, err error) {
	err = e.each(ctx, a, func(row Row) error {
		var lines []string
		for _, entry := range row.Entries {
			r, err := entry.Result()
			if err != nil {
				return err
			}
			line := fmt.Sprintf("%s: %s of %s. %s", r.Problem, r.Points, r.MaxPoints, r.ForStudent(entry.Problem).Summary)
			if entry.Override != nil {
				line += " " + r.Credit
			}
			lines = append(lines, line)
		}
		if row.Penalty > 0 {
			lines = append(lines, fmt.Sprintf("Late penalty: %s.", row.Penalty))
		}
		grades = append(grades, lms.Grade{Person: lms.Person(row.Person), Hundredths: int64(row.Total), Absent: !row.HandedIn && len(row.Overrides) == 0, Comment: strings.Join(lines, "\n")})
		return nil
	})
	return grades, err
}

// AssignmentJSON is what "export --format json" prints.
type AssignmentJSON struct {
	Assignment string        `json:"assignment"`
	Students   []StudentJSON `json:"students"`
}

// StudentJSON is one student in it. The points of the results are those that count.
type StudentJSON struct {
	Student       string             `json:"student"`
	Name          string             `json:"name"`
	Submitted     *time.Time         `json:"submitted"` // null if unknown
	LatePenalty   assignments.Points `json:"late_penalty"`
	Total         assignments.Points `json:"total"`
	Max           assignments.Points `json:"max"`
	NeedsReview   bool               `json:"needs_review"`
	ReviewReasons []string           `json:"review_reasons,omitempty"`
	Results       []checker.Result   `json:"results"`
}

// Known returns nil for an unknown time, and else the time in the assignment's zone.
func Known(t time.Time, a *assignments.Assignment) *time.Time {
	if t.IsZero() {
		return nil
	}
	return new(t.In(spec.Open(a).Zone))
}

// JSON returns every result.
func (e *Export) JSON(ctx context.Context, a *assignments.Assignment) (AssignmentJSON, error) {
	out := AssignmentJSON{Assignment: a.ID}
	err := e.each(ctx, a, func(row Row) error {
		s := StudentJSON{row.ID, row.Name, Known(row.Submitted, a), row.Penalty, row.Total, row.Max, row.NeedsReview(), row.Reasons, nil}
		for _, entry := range row.Entries {
			r, err := entry.Result()
			if err != nil {
				return err
			}
			s.Results = append(s.Results, r)
		}
		out.Students = append(out.Students, s)
		return nil
	})
	return out, err
}
