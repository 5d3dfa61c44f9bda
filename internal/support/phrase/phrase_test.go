package phrase_test

import (
	"testing"

	"github.com/grader/grader/internal/support/phrase"
)

func TestPhrases(t *testing.T) {
	for _, c := range [][2]string{
		{phrase.Count(1, "day"), "1 day"},
		{phrase.Count(0, "day"), "0 days"},
		{phrase.Few([]string{"a", "b"}, 2, "more"), "a, b"},
		{phrase.Few([]string{"a", "b", "c"}, 2, "more"), "a, b and 1 more"},
		{phrase.Words(2, "", "αβ", "αβγ"), "ε, αβ, αβ… (3 characters)"},
		{phrase.FirstLines("a\nb\nc\n", 1), "a\n… and 2 more lines"},
		{phrase.Aligned([]string{"a\tb", "ccc\t"}), "a    b\nccc\n"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
