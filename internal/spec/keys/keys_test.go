package keys_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/spec/keys"
)

func TestEveryMistakeHasItsLine(t *testing.T) {
	root := keys.Parse("titel = '''\n[[p]]\n'''\n[[p]]\nn = 1\n[[p]]\nn = 7\nmode = 'fsat'\nworth = 1.234")
	root.Allow("title", "p")
	for _, p := range root.Children("p", "[[p]]") {
		p.Require("mode")
		p.Integer("n", 0, 0, 5)
		p.Choice("mode", "", "slow", "fast")
		p.Hundredths("worth", 0, 250)
	}
	want := []keys.Remark{
		{Line: 1, Message: `unknown key "titel"; the nearest known key is "title"`},
		{Line: 4, Message: `the key "mode" is missing`},
		{Line: 7, Message: `"n" must be from 0 to 5`},
		{Line: 8, Message: `"mode" cannot be "fsat"; the nearest choice is "fast" (all: slow, fast)`},
		{Line: 9, Message: `"worth" must be from 0 to 2.5, with at most two decimal places`},
	}
	if !slices.Equal(root.Mistakes, want) {
		t.Error(root.Mistakes)
	}
}

func TestSyntaxErrorsSayTheMend(t *testing.T) {
	for text, want := range map[string]string{"\na = “x”": "straight quotes", "\na = \"\\xi\"": "single quotes"} {
		if m := keys.Parse(text).Mistakes; len(m) != 1 || m[0].Line != 2 || !strings.Contains(m[0].Message, want) {
			t.Errorf("%q: %v", text, m)
		}
	}
}
