package checker_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/support/review"
	"github.com/grader/grader/internal/testkit/story"
)

const nested = "reference = 'S -> aSb | ε'\n"

func TestStudentsSeeWhatTheSpecAllows(t *testing.T) {
	for level, want := range map[string][2]bool{
		"full": {true, true}, "words": {true, false}, "verdict": {false, false},
	} {
		p := story.Problem(t, nested+"feedback = '"+level+"'\n")
		r := story.Check(t, p, "S -> aSbb | ε").ForStudent(p)
		text, _ := json.Marshal(r)
		if got := [2]bool{strings.Contains(string(text), "aabbbb") ||
			strings.Contains(r.Summary, "ab"), len(r.Hints) > 0}; got != want || r.Repair != nil {
			t.Errorf("%s: %s", level, text)
		}
	}
}

func TestCancellingLeavesTheReferenceSound(t *testing.T) {
	p := story.Problem(t, "reference = 'S -> aSa | bSb | ε'")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := checker.Check(ctx, p, []byte("S -> aSa | bSb | ε | aa")); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if r := story.Check(t, p, "S -> aSa | bSb | aa | bb"); r.CheckedTo < 12 || !slices.Equal(r.Missing, []string{""}) {
		t.Error(r)
	}
}

func TestZeroValuesAreRefused(t *testing.T) {
	if _, err := checker.Check(t.Context(), assignments.Problem{ID: "q1"}, []byte("a")); err == nil {
		t.Error("a problem that was never loaded was checked")
	}
	r := story.Check(t, story.Problem(t, nested), "S -> aSb | ab").ForStudent(assignments.Problem{})
	if len(r.Missing)+len(r.Hints)+len(r.Repair) > 0 {
		t.Errorf("a zero problem shows too much: %+v", r)
	}
}

func TestCompareRefusesWhatTheCommandRefuses(t *testing.T) {
	for want, options := range map[string]checker.CompareOptions{
		"MaxLength must be from 1 to 1000": {MaxLength: -1},
		"MaxLength must be":                {MaxLength: 1001},
		"Effort must be from 0.01 to 100":  {Effort: 101},
		"Effort must be":                   {Effort: math.NaN()},
		"letter twice":                     {Alphabet: []string{"a", "a"}},
		"empty letter":                     {Alphabet: []string{"a", ""}},
	} {
		_, err := checker.Compare(t.Context(), []byte("a*"), []byte("a*"), options)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

func TestEachReasonHasItsCode(t *testing.T) {
	r := story.Check(t, story.Problem(t, nested), "S -> (")
	if len(r.Flags) < 2 || r.Flags[0].Code != "unreadable" ||
		!slices.Equal(r.ReviewReasons, review.Sentences(r.Flags)) {
		t.Errorf("%#v\n%q", r.Flags, r.ReviewReasons)
	}
}
