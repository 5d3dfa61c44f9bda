// Package report renders results as HTML that needs no network and no script:
// a page for the class, a page for each student, and one result for the self-check page.
package report

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"html/template"
	"regexp"
	"strings"
	"time"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/render/terminal"
	"github.com/grader/grader/store"
)

//go:embed templates/*.html
var templateFiles embed.FS

// Style is the style sheet of every page.
//
//go:embed templates/style.css
var Style string

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"style": func() template.CSS { return template.CSS(Style) },
	"word":  terminal.Word,
	"count": terminal.Count,
	"when":  func(t *time.Time) string { return t.Format("2 Jan 2006, 15:04 -07:00") },
}).ParseFS(templateFiles, "templates/*.html"))

func render[T any](name string, data T) ([]byte, error) {
	var out bytes.Buffer
	err := templates.ExecuteTemplate(&out, name, data)
	return out.Bytes(), err
}

var (
	safeName     = regexp.MustCompile(`^[a-z\d][a-z\d_-]{0,60}$`)
	reservedName = regexp.MustCompile(`^(?:index|con|prn|aux|nul|com\d|lpt\d)$`)
	unsafeRun    = regexp.MustCompile(`[^a-z\d_-]+`)
)

// PageName returns the file name of a student's page. Different ids get
// different names, even on a file system that ignores case.
func PageName(id string) string {
	if safeName.MatchString(id) && !reservedName.MatchString(id) {
		return id + ".html"
	}
	stem := strings.Trim(unsafeRun.ReplaceAllString(strings.ToLower(id), "-"), "-")
	sum := sha256.Sum256([]byte(id))
	return fmt.Sprintf("%s~%x.html", stem[:min(len(stem), 40)], sum[:5])
}

type studentPage struct {
	Assignment *assignments.Assignment
	Row        gradebook.Row
	Submitted  *time.Time
	Results    []resultView
}

// Student returns one student's page. It holds nothing about other students, and only what the spec lets a student see.
func Student(a *assignments.Assignment, row gradebook.Row) ([]byte, error) {
	page := studentPage{Assignment: a, Row: row, Submitted: gradebook.Known(row.Submitted, a)}
	for _, e := range row.Entries {
		r, err := e.Result()
		if err != nil {
			return nil, err
		}
		view := newResultView(e.Problem, r.ForStudent(e.Problem))
		view.Question, view.File, view.Written = NewQuestion(e.Problem), e.Grade.File, terminal.Excerpt(e.Grade.Answer, maxShownLines)
		page.Results = append(page.Results, view)
	}
	return render("student.html", page)
}

// maxShownLines bounds an answer on a page.
const maxShownLines = 200

// Write makes every page, the class's index.html last, and hands each to save.
func Write(ctx context.Context, db *store.DB, a *assignments.Assignment, save func(name string, page []byte) error) error {
	class := newClassPage(a)
	err := gradebook.EachRow(ctx, db, a, func(row gradebook.Row) error {
		page, err := Student(a, row)
		if err == nil {
			err = save(PageName(row.ID), page)
		}
		if err != nil {
			return err
		}
		return class.add(row)
	})
	if err != nil {
		return err
	}
	class.finish()
	page, err := render("class.html", class)
	if err != nil {
		return err
	}
	return save("index.html", page)
}
