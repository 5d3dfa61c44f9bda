package explain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/analysis/explain"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation"
)

func read(text string) *engine.Language {
	return engine.Prepare(notation.Read(text, notation.Options{}).Object, engine.Defaults)
}

func TestRejectionsAreExplained(t *testing.T) {
	for _, test := range []struct {
		text string
		word formal.Word
		want string
	}{
		{"S -> AaA\nA -> b | ε", nil, "derive ε: {A}"},
		{"S -> aSb", formal.Word{0, 1}, "derives no word"},
		{"S -> abc | aSBc\ncB -> Bc\nbB -> bb", formal.Word{0, 1}, "not among them"},
	} {
		if got := explain.Membership(read(test.text), test.word); !strings.Contains(got, test.want) {
			t.Errorf("%s: %s", test.text, got)
		}
	}
}

func TestShortestWordBeyondMaxLength(t *testing.T) {
	word := strings.Repeat("c", 45)
	if got := explain.ShortestWords(read("S -> aSb | " + word)); !slices.Equal(got, []string{word}) {
		t.Error(got)
	}
}
