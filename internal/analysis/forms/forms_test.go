package forms_test

import (
	"testing"

	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/notation"
)

func TestLL1JudgesEBNFAsWritten(t *testing.T) {
	for text, want := range map[string]bool{
		`<s> ::= "a"+ "b"`:             true,
		`<s> ::= ("a" | "c" "d")+ "b"`: true,
		`<s> ::= { "a" } [ "b" ] "c"`:  true,
		`<s> ::= "a"+ "a"`:             false,
		`<s> ::= ("a" | "a" "d")+ "b"`: false,
		"S -> aS | a":                  false,
	} {
		if forms.Holds("ll1", engine.Prepare(notation.Read(text, notation.Options{}).Object, engine.Defaults)) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
