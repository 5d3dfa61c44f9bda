package reading_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/notation/reading"
	"github.com/grader/grader/internal/support/diag"
)

func TestAnErrorOutlivesManyNotes(t *testing.T) {
	r := reading.New(strings.Repeat("x\n", 100), reading.Options{})
	for line := range 99 {
		r.Skip(markup.At(line+1, "x"), diag.Sure, "prose")
	}
	r.Fail(markup.At(100, "x"), "last", "It is broken.", "")
	all := r.Diagnostics()
	if last := all[len(all)-2]; len(all) != reading.MaxShown+1 || last.Code != "last" || last.Source != "x" {
		t.Errorf("%d diagnostics end in %+v", len(all), last)
	}
	if len(r.Leftover) != 99 {
		t.Errorf("%d lines are left over", len(r.Leftover))
	}
}

func TestAForeignLetterIsReportedOnce(t *testing.T) {
	r := reading.New("", reading.Options{Alphabet: formal.Alphabet{"a"}})
	got := []formal.Letter{r.Letter("a", markup.Span{}), r.Letter("x", markup.Span{}), r.Letter("x", markup.Span{})}
	if !slices.Equal(got, []formal.Letter{0, 1, 1}) || len(r.Notes) != 1 || len(r.Alphabet) != 1 {
		t.Error(got, r.Notes, r.Alphabet)
	}
}

func TestAnOfferChangesOnlyTheOtherReading(t *testing.T) {
	r := reading.New("", reading.Options{})
	for range 2 {
		r.Offer("the other way", func(o *reading.Options) { o.StackFirst = true })
	}
	if len(r.Others) != 1 || !r.Others[0].Options.StackFirst || r.StackFirst {
		t.Error(r.Others)
	}
}
