// Package assignments loads and validates an assignment's spec, a TOML file,
// and makes the copy of it that students get. docs/spec.md lists the keys.
package assignments

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/spec/keys"
)

// Local names keep the embedded fields unexported.
type (
	assignmentHandle = spec.Handle[spec.Assignment]
	problemHandle    = spec.Handle[spec.Problem]
)

// An Assignment is a valid spec or published file. It comes from [Load] or
// [Parse], and is safe for concurrent use. Changing its fields changes no grade.
type Assignment struct {
	ID       string
	Title    string
	Problems []Problem
	// Warnings are about things that are allowed but are probably not meant.
	Warnings []string

	assignmentHandle
}

// A Problem is one problem of an assignment.
type Problem struct {
	ID        string
	Points    Points
	Statement string // Markdown

	problemHandle
}

// Problem returns the problem with an id, in any case.
func (a *Assignment) Problem(id string) (Problem, bool) {
	if a == nil {
		return Problem{}, false
	}
	i := slices.IndexFunc(a.Problems, func(p Problem) bool { return strings.EqualFold(p.ID, id) })
	if i < 0 {
		return Problem{}, false
	}
	return a.Problems[i], true
}

// An Error is one mistake in a spec. [Load] and [Parse] join all that they find with [errors.Join].
type Error struct {
	File    string
	Line    int // counted from 1; 0 if the mistake has no place
	Message string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

// Load reads a spec or a published file.
func Load(path string) (*Assignment, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

// Parse is [Load] for a file that has been read. The path names it in errors,
// and reference files are looked for beside it.
func Parse(path string, data []byte) (*Assignment, error) {
	loaded := &spec.Assignment{Source: data, Files: map[string][]byte{}}
	text, guess := spec.Decode(data)
	root := keys.Parse(text)
	if guess != "" {
		root.WarnAt(0, guess)
	}
	if root.Mistakes == nil {
		load(root, spec.Source{Assignment: loaded, Path: path, GuessedEncoding: guess != ""})
	}
	if root.Mistakes != nil {
		slices.SortStableFunc(root.Mistakes, func(x, y keys.Remark) int { return x.Line - y.Line })
		if guess != "" {
			root.FailAt(0, guess) // it may be the cause of the others
		}
		var all []error
		for _, m := range root.Mistakes {
			all = append(all, &Error{path, m.Line, m.Message})
		}
		return nil, errors.Join(all...)
	}
	a := &Assignment{ID: loaded.ID, Title: loaded.Title, assignmentHandle: spec.Seal(loaded)}
	for _, w := range root.Warnings {
		a.Warnings = append(a.Warnings, (&Error{path, w.Line, w.Message}).Error())
	}
	for _, p := range loaded.Problems {
		a.Problems = append(a.Problems, Problem{p.ID, Points(p.Points), p.Statement, spec.Seal(p)})
	}
	return a, nil
}
