package export

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/intake/lms"
)

// This file joins the rows of several assignments into a line for each student.

// A termLine is one student's totals over some assignments.
type termLine struct {
	// Person has no ID from Moodle, which gives a student another in each assignment.
	lms.Person
	label    string
	handedIn bool
	totals   map[string]assignments.Points
	review   bool
}

func newTermLine(a *assignments.Assignment, row gradebook.Row) *termLine {
	l := &termLine{
		lms.Person(row.Person), row.ID, row.HandedIn, map[string]assignments.Points{a.ID: row.Total}, row.NeedsReview(),
	}
	if row.Platform == string(lms.Moodle) {
		l.ID, l.label = "", cmp.Or(row.Email, row.Username, row.StudentNumber, row.Name, row.ID)
	}
	return l
}

// add prefers the id under which work came in to a roster's.
func (l *termLine) add(assignment string, other *termLine) {
	if other.handedIn && !l.handedIn && other.ID != "" {
		l.ID, l.label = other.ID, other.label
	}
	l.Complete(other.Person)
	l.totals[assignment], l.handedIn = other.totals[assignment], l.handedIn || other.handedIn
	l.review = l.review || other.review
}

// join adds one assignment's lines to the term's: by id, and else as a roster is matched.
func join(term, lines []*termLine, assignment string) []*termLine {
	byID := map[string]*termLine{}
	for _, l := range term {
		byID[l.ID] = l
	}
	lines = slices.DeleteFunc(lines, func(l *termLine) bool {
		known := byID[l.ID]
		if l.ID == "" || known == nil {
			return false
		}
		known.add(assignment, l)
		return true
	})
	free := slices.DeleteFunc(slices.Clone(term), func(l *termLine) bool { _, has := l.totals[assignment]; return has })
	people := func(lines []*termLine) (all []lms.Person) {
		for _, l := range lines {
			all = append(all, l.Person)
		}
		return all
	}
	for i, j := range lms.Match(people(lines), people(free)) {
		// Two students with work under different ids of one platform are namesakes.
		if l := lines[i]; j >= 0 && (l.ID == "" || free[j].ID == "" || l.SharesKey(free[j].Person) ||
			l.handedIn != free[j].handedIn) {
			free[j].add(assignment, l)
		} else {
			term = append(term, l)
		}
	}
	return term
}

// Term returns a row for each student and a column for each assignment. A
// student who is in no run of an assignment has an empty cell there.
func (e *Export) Term(ctx context.Context, all []gradebook.Book, d lms.Dialect) ([]byte, error) {
	var term []*termLine
	header := texts("student", "name")
	var most assignments.Points
	for _, b := range all {
		a := b.Assignment
		header, most = append(header, lms.Text(a.ID)), most+b.MaxPoints()
		var lines []*termLine
		if err := e.each(ctx, b, func(row gradebook.Row) error {
			lines = append(lines, newTermLine(a, row))
			return nil
		}); err != nil {
			return nil, err
		}
		term = join(term, lines, a.ID)
	}
	slices.SortStableFunc(term, func(x, y *termLine) int { return strings.Compare(x.label, y.label) })
	e.flagNamesakes(term, len(all))
	rows := [][]lms.Cell{append(header, texts("total", "max", "needs_review")...)}
	for _, l := range term {
		cells, sum := texts(l.label, l.Name), assignments.Points(0)
		for _, b := range all {
			var cell lms.Cell
			if total, ok := l.totals[b.Assignment.ID]; ok {
				cell, sum = lms.Number(int64(total)), sum+total
			}
			cells = append(cells, cell)
		}
		rows = append(rows,
			append(cells, lms.Number(int64(sum)), lms.Number(int64(most)), lms.Text(strconv.FormatBool(l.review))))
	}
	return encode(rows, d)
}

// flagNamesakes marks lines with gaps that have one name, and so may be one student.
func (e *Export) flagNamesakes(term []*termLine, columns int) {
	first := map[string]*termLine{}
	for _, l := range term {
		if l.Name == "" || len(l.totals) == columns {
			continue
		}
		if other := first[l.Name]; other == nil {
			first[l.Name] = l
		} else {
			l.review, other.review = true, true
			e.warnings = append(e.warnings, fmt.Sprintf("Several rows named %s may be one student's; grade with a "+
				"--roster that has their email addresses.", l.Name))
		}
	}
	e.warnings = slices.Compact(e.warnings)
}
