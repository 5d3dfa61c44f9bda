// Package page renders a question and a result as HTML that needs no network and no script. The students' server
// and the reports are both made of these parts, so it knows no database.
package page

import (
	"bytes"
	"embed"
	"html/template"
	"io/fs"
	"sync"
	"time"

	"github.com/grader/grader/internal/render/terminal"
	"github.com/grader/grader/internal/support/phrase"
)

//go:embed templates/parts.html
var partFiles embed.FS

// Style is the style sheet of every page.
//
//go:embed templates/style.css
var Style string

var parts = Extend(nil)

// Extend returns the parts together with the files templates/*.html of more, which may be nil. They are parsed on
// first use, since most commands show no page.
func Extend(more fs.FS) func() *template.Template {
	return sync.OnceValue(func() *template.Template {
		t := template.Must(template.New("").Funcs(template.FuncMap{
			"style": func() template.CSS { return template.CSS(Style) },
			"word":  phrase.Word,
			"count": terminal.Count,
			"caret": terminal.Caret,
			"when":  func(t *time.Time) string { return t.Format("2 Jan 2006, 15:04 -07:00") },
		}).ParseFS(partFiles, "templates/*.html"))
		if more == nil {
			return t
		}
		return template.Must(t.ParseFS(more, "templates/*.html"))
	})
}

// Render executes one template.
func Render[T any](t *template.Template, name string, data T) ([]byte, error) {
	var out bytes.Buffer
	err := t.ExecuteTemplate(&out, name, data)
	return out.Bytes(), err
}
