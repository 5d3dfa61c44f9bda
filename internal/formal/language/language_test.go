package language_test

import (
	"fmt"
	"testing"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestCanonicalAndOverKeepTheLanguage(t *testing.T) {
	plain.ForAll(t, 300, plain.Object, func(o language.Object) string {
		canonical, _ := o.Canonical()
		there := o.Over(formal.Alphabet{"b", "a"})
		if used, swapped := o.Letters(), there.Letters(); used[0] != swapped[1] || used[1] != swapped[0] {
			return fmt.Sprint("letters ", used, swapped)
		}
		return plain.Differences(plain.Words(o, 4), map[string]plain.Set{
			"Canonical": plain.Words(canonical, 4), "Over": plain.Words(there.Over(o.Alphabet), 4),
		})
	})
}

func read(text string) language.Object {
	return notation.Read(text, notation.Options{Alphabet: plain.Alphabet}).Object
}

func TestKeyIgnoresNamesAndOrderAlone(t *testing.T) {
	key := func(text string) string { _, key := read(text).Canonical(); return key }
	if want := key("S -> aA | b\nA -> Sb"); key("T -> b | aU\nU -> Tb") != want || key("S -> aA | b\nA -> bS") == want {
		t.Error("the key of a grammar is wrong")
	}
	if key("start: p\naccept: q\np a -> q\nq b -> p") != key("start: y\naccept: x\nx b -> y\ny a -> x") {
		t.Error("the key of an automaton is wrong")
	}
}

func TestClassAndType(t *testing.T) {
	for text, want := range map[string]string{
		"a*": "regular regex", "S -> aS | b": "context-free grammar", "S -> aB\na B -> ab": "context-sensitive grammar",
		"S -> aB\na B -> a": "recursively enumerable grammar", "start: p\naccept: p\np a -> p": "regular dfa",
		"start: p\naccept: p\np ε -> p": "regular nfa",
	} {
		if o := read(text); o.Class().String()+" "+string(o.Type()) != want {
			t.Errorf("%q is %s %s", text, o.Class(), o.Type())
		}
	}
}
