package export_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/render/export"
	"github.com/grader/grader/internal/testkit/class"
)

func TestCSV(t *testing.T) {
	b := class.Graded(t, map[string]string{"=1+1/q1.txt": "S -> aSb | ε", "s2/q2.txt": "?"})
	var e export.Export
	const want = "student,name,q1,q2,late_penalty,total,max,needs_review\n'=1+1,,10,0,0,10,15,false\n" +
		"s2,,0,0,0,0,15,true\n"
	if got := string(class.Must(e.CSV(t.Context(), b, lms.Dialect{}))); strings.ReplaceAll(got, "\r", "") != want {
		t.Error(got)
	}
	if w := e.Warnings(); len(w) != 2 || !strings.Contains(w[0], "1 student await") ||
		!strings.Contains(w[1], "2 students have no known time") {
		t.Error(w)
	}
}

func TestTermLeavesAGapForAStudentWhoIsInNoRun(t *testing.T) {
	first := class.Graded(t, map[string]string{"s1/q1.txt": "S -> aSb | ε", "s2/q1.txt": "S -> aSb | ε"})
	second := gradebook.Book{DB: first.DB, Assignment: class.Parse(strings.Replace(class.Spec, `"hw"`, `"hw2"`, 1))}
	class.Grade(t, second, map[string]string{"s2/q2.txt": "{A} {B}\n{S}"}, nil)
	got := strings.Fields(
		string(class.Must(new(export.Export).Term(t.Context(), []gradebook.Book{first, second}, lms.Dialect{}))))
	if !slices.Equal(got[1:], []string{"s1,,10,,10,30,false", "s2,,10,5,15,30,false"}) {
		t.Error(got)
	}
}
