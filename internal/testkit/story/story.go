// Package story tests a kind of exercise as a user meets it: a problem's keys, an answer, and what comes of it.
package story

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/support/phrase"
)

// Problem makes a problem of 10 points from its other keys.
func Problem(t testing.TB, keys string) assignments.Problem {
	t.Helper()
	a, err := assignments.Parse("test.toml", []byte("id = 't'\n[[problem]]\nid = 'q'\npoints = 10\n"+keys))
	if err != nil {
		t.Fatal(err)
	}
	return a.Problems[0]
}

// Check grades an answer, which must not make the grader fail.
func Check(t testing.TB, p assignments.Problem, answer string) checker.Result {
	t.Helper()
	r, err := checker.Check(t.Context(), p, []byte(answer))
	if err != nil || strings.Contains(r.Summary, "grader failed") {
		t.Fatal(err, r.ReviewReasons, "\n", answer)
	}
	return r
}

// A Case is an answer with its verdict and points, "review" if it is flagged, and then pieces of its result's JSON.
type Case []string

// Tell grades the answers to a problem.
func Tell(t *testing.T, keys string, stories ...Case) {
	t.Helper()
	p := Problem(t, keys)
	for _, s := range stories {
		r := Check(t, p, s[0])
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(r); err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(r.Verdict, " ", r.Points, phrase.If(r.Review, " review", ""))
		if got != s[1] ||
			slices.ContainsFunc(s[2:], func(piece string) bool { return !strings.Contains(text.String(), piece) }) {
			t.Errorf("%q\nwant %q\ngot  %s\n%s", s[0], s[1:], got, &text)
		}
	}
}
