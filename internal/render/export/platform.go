package export

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/render/report"
)

// grades returns each student's total, with a comment that the student may see.
func (e *Export) grades(ctx context.Context, b gradebook.Book) (grades []lms.Grade, err error) {
	err = e.each(ctx, b, func(row gradebook.Row) error {
		var lines []string
		for _, entry := range row.Entries {
			r, err := entry.Result()
			if err != nil {
				return err
			}
			line := fmt.Sprintf("%s: %s of %s. %s", r.Problem, r.Points, r.MaxPoints,
				r.ForStudent(entry.Problem).Summary)
			if entry.Override != nil {
				line += " " + r.Credit
			}
			lines = append(lines, line)
		}
		if row.Penalty > 0 {
			lines = append(lines, fmt.Sprintf("Late penalty: %s.", row.Penalty))
		}
		grades = append(grades, lms.Grade{Person: lms.Person(row.Person), Hundredths: int64(
			row.Total), Absent: !row.HandedIn && len(row.Overrides) == 0, Comment: strings.Join(lines, "\n")})
		return nil
	})
	return grades, err
}

// An Upload says which file to make for a platform.
type Upload struct {
	Platform lms.Platform // may be "" where Into shows it
	Column   string       // the name of the gradebook's column; "" for the assignment's title
	Dialect  lms.Dialect
	// Into is the path of the instructor's own export of the gradebook, which Read reads; "" for a new file.
	Into string
	Read func(path string) ([]byte, error)
}

// Gradebook returns a file for a platform to import, and warnings about it.
func (e *Export) Gradebook(
	ctx context.Context, b gradebook.Book, u Upload,
) (data []byte, warnings []string, err error) {
	grades, err := e.grades(ctx, b)
	if err != nil {
		return nil, nil, err
	}
	column := lms.Column{Title: b.Assignment.Title, MaxHundredths: int64(b.MaxPoints()), Choice: u.Column}
	if u.Into != "" {
		own, err := u.Read(u.Into)
		if err != nil {
			return nil, nil, err
		}
		return lms.Fill(u.Into, own, u.Platform, column, grades)
	}
	// These two import by an id that only their own archives carry.
	if (u.Platform == lms.Canvas || u.Platform == lms.Moodle) && e.platform != u.Platform {
		warnings = []string{fmt.Sprintf("The submissions did not come from %s, so their ids may be other "+
			"students' there. "+
			"--into matches by your own export.", u.Platform)}
	}
	var out bytes.Buffer
	more, err := lms.WriteGradebook(&out, u.Platform, column, grades, u.Dialect)
	return out.Bytes(), append(warnings, more...), err
}

// FeedbackZip returns each student's page in a zip of feedback files for Moodle.
func FeedbackZip(ctx context.Context, b gradebook.Book) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	err := b.EachRow(ctx, func(row gradebook.Row) error {
		if row.Platform != string(lms.Moodle) {
			return errors.New("--feedback-zip needs Moodle's ids, so the submissions must come from Moodle's zip")
		}
		if !row.HandedIn {
			return nil
		}
		page, err := report.Student(b, row)
		if err != nil {
			return err
		}
		w, err := archive.Create(lms.MoodleFeedbackPath(lms.Person(row.Person), "feedback.html"))
		if err == nil {
			_, err = w.Write(page)
		}
		return err
	})
	err = cmp.Or(err, archive.Close())
	return out.Bytes(), err
}
