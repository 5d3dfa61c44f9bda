package worked_test

import (
	"testing"

	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/kinds/worked"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/testkit/story"
)

func sheet(t *testing.T, answer string) *worked.Sheet {
	p := story.Problem(t, "kind = 'sets'\nask = 'nullable'\ngiven = 'S -> aSb | ε'")
	return worked.NewSheet(spec.Open(p), document.Plain(answer))
}

func TestCredit(t *testing.T) {
	parts := map[rune]worked.Part{
		'r': {Part: spec.Part{Right: true}}, 'c': {Part: spec.Part{Carried: true}}, 'n': {Near: true}, 'w': {},
	}
	for kinds, want := range map[string]int64{"rr": 1000, "rw": 500, "wcrr": 750, "rn": 750, "rc": 900, "ww": 0} {
		s := sheet(t, "x")
		for _, k := range kinds {
			s.Parts = append(s.Parts, parts[k])
		}
		if m := s.Finish(); m.Points != want {
			t.Errorf("%s: %s", kinds, m.Credit)
		}
	}
}

func TestReadSet(t *testing.T) {
	names := []string{"S", "A1", "B"}
	for text, want := range map[string]string{
		"{B, S}": "{S,B}", "A_1B": "{A1,B}", "∅": "{}", "x": "{}", "{S, X}": "{S,X}",
	} {
		if got := sheet(t, text).ReadSet(markup.At(1, text), names).Spell(names); got != want {
			t.Errorf("%q is %s", text, got)
		}
	}
}
