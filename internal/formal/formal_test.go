package formal_test

import (
	"strings"
	"testing"

	"github.com/grader/grader/internal/formal"
)

func TestNextCountsInOrder(t *testing.T) {
	alphabet, w := formal.Alphabet{"a", "b"}, make(formal.Word, 2)
	var all []string
	for more := true; more; more = w.Next(2) {
		all = append(all, alphabet.Spell(w))
	}
	if got := strings.Join(all, " "); got != "aa ab ba bb" {
		t.Error(got)
	}
}

func TestInternSharesNoArray(t *testing.T) {
	problem := append(make(formal.Alphabet, 0, 4), "a")
	first, second := problem, problem
	first.Intern("x")
	if second.Intern("id"); first.Show(formal.Word{0, 1}) != "ax" || second.Show(formal.Word{0, 1}) != "a id" {
		t.Error(first, second)
	}
}
