// Package samples tests a reader on the texts in its testdata.
package samples

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/support/diag"
)

// A Sample is a text, with the type asked for and the alphabet in its name: "grammar a b: what it shows".
// A name of "=" holds how the samples after it must be read, and "!" the diagnostics of the one before it.
type Sample struct {
	Text                    string
	name, want, diagnostics string
	options                 notation.Options
}

// Load reads the archives that match a pattern.
func Load(t testing.TB, pattern string) []Sample {
	t.Helper()
	var all []Sample
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatal("no samples match ", pattern)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want := ""
		for _, f := range txtar.Parse(data).Files {
			switch head, _, _ := strings.Cut(f.Name, ": "); head {
			case "=":
				want = string(f.Data)
			case "!":
				all[len(all)-1].diagnostics = string(f.Data)
			default:
				s, words := Sample{name: f.Name, Text: string(f.Data), want: want}, strings.Fields(head)
				if len(words) > 1 {
					s.options = notation.Options{
						Alphabet: words[1:], Expected: []language.Type{language.Type(words[0])},
					}
				}
				all = append(all, s)
			}
		}
	}
	return all
}

// Test reads the samples in the package's testdata. Each that is read must be read by one of the named readers.
func Test(t *testing.T, readers ...string) {
	for _, s := range Load(t, "testdata/*.txtar") {
		r := notation.Read(s.Text, s.options)
		got, remarks, doubted := "", "", false
		if !r.Diagnostics.Failed() {
			if got = printer.Print(r.Object); !slices.Contains(readers, r.Notation) {
				t.Errorf("%s was read as %s", s.name, r.Notation)
			}
		}
		for _, d := range r.Diagnostics {
			remarks += strings.TrimSpace(
				fmt.Sprintf("%d:%d: %s: %s %s", d.Line, d.Column, d.Severity, d.Message, d.Mend)) + "\n"
			doubted = doubted || d.Doubt == diag.Always
		}
		if got != s.want || s.diagnostics != "" && remarks != s.diagnostics || s.diagnostics == "" && doubted {
			t.Errorf("%s\n%s%s", s.name, cmp.Diff(s.want, got), remarks)
		}
	}
}
