package page_test

import (
	"strings"
	"testing"

	"github.com/grader/grader/internal/render/page"
	"github.com/grader/grader/internal/testkit/story"
)

func TestEachKindDrawsItsOwnFigures(t *testing.T) {
	const dfa = "start: p\naccept: p\np a -> p"
	for _, c := range [][3]string{
		{"reference = 'S -> aSb | ε'", "S -> aSb | ε | a", "A parse tree of a, which should have none."},
		{"reference = 'aa*'\nanswer = 'dfa'", dfa, "Marked: a run that accepts ε"},
		{"reference = 'aa*'\nanswer = 'dfa'\nfeedback = 'words'", dfa, "The answer as it was read."},
		{"kind = 'cyk'\ngiven = 'S -> SS | a'\nword = 'aa'", "{S} {S}\n{}", `title="cell 1,2" class="bad"`},
	} {
		p := story.Problem(t, c[0])
		if html, err := page.NewResult(p, story.Check(t, p, c[1])).HTML(); !strings.Contains(string(html), c[2]) {
			t.Errorf("%s: %s%v", c[0], html, err)
		}
	}
}

func TestAStatementStaysText(t *testing.T) {
	q := page.NewQuestion(story.Problem(t, "reference = 'a'\nstatement = 'Derive <S> **twice**'"))
	if !strings.Contains(string(q.Statement), "&lt;S&gt; <strong>twice</strong>") {
		t.Error(q.Statement)
	}
}
