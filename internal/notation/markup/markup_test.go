package markup_test

import (
	"strings"
	"testing"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/markup"
)

func TestClean(t *testing.T) {
	for text, want := range map[string]string{
		`$S \to aSb \mid \varepsilon$`: "S → aSb | ε",
		"- **S** ⟶ a∣b":                "S → a|b",
		"S<sub>1</sub> -&gt; a":        "S_{1} -> a",
		"a*b* // any order":            "a*b*",
		"S -> ~~a~~b":                  "S -> b",
	} {
		lines := markup.Clean(text, formal.Alphabet{"a", "b"})
		if len(lines) != 1 || strings.Join(strings.Fields(lines[0].Text), " ") != want {
			t.Errorf("%q: %+v", text, lines)
		}
	}
}

func TestALetterIsNeverMarkup(t *testing.T) {
	if got := markup.Clean("S -> а", formal.Alphabet{"а"})[0].Text; got != "S -> а" {
		t.Errorf("the Cyrillic letter became %q", got)
	}
}

func TestPlacesSurviveCleaning(t *testing.T) {
	line := markup.Clean("\n- **S** ⟶ ax", nil)[0]
	if column := line.Column(strings.Index(line.Text, "x")); line.Line != 2 || column != 12 || line.Prefix != "- " {
		t.Errorf("x is at %d:%d, after %q", line.Line, column, line.Prefix)
	}
}
