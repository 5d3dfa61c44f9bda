package lex_test

import (
	"strings"
	"testing"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

var ab = formal.Alphabet{"a", "b"}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"a b": "ab", "ε": "ε", "eps": "ε", "a^3b": "aaab", "(ab)^{2}": "abab", "ax": "ax", "_": "_",
	} {
		alphabet := ab
		if w := lex.ReadWord(text, &alphabet); alphabet.Show(w) != want {
			t.Errorf("%q is %q", text, alphabet.Show(w))
		}
	}
}

func TestALetterIsNeverEpsilon(t *testing.T) {
	if !lex.EmptyWord("e", ab) || lex.EmptyWord("e", nil) || lex.EmptyWord("e", formal.Alphabet{"e"}) {
		t.Error("e is ε just where it is known to be no letter")
	}
}

func TestFields(t *testing.T) {
	for text, want := range map[string]string{
		"q0, a b": "q0|a|b", "{p, q}, a": "{p, q}|a", `",", x`: `","|x`, "a,,b": "a||b", "q (, p": "q|(|p",
	} {
		var got []string
		for _, f := range lex.Fields(markup.At(1, text), ", ") {
			got = append(got, f.Text)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q has the fields %q", text, got)
		}
	}
}

func TestArrows(t *testing.T) {
	for text, want := range map[string]lex.Rank{
		"S -> a": lex.SingleArrow, "S ::= a": lex.SingleArrow, "S => a": lex.DoubleArrow, "S = a": lex.Equals,
		"S: a": lex.Colon,
	} {
		if a, ok := lex.FindArrow(markup.At(1, text)); !ok || a.Rank != want || a.Left.Text != "S" ||
			a.Right.Text != "a" {
			t.Errorf("%q: %+v", text, a)
		}
	}
}

func TestHeaders(t *testing.T) {
	for text, want := range map[string]lex.Key{
		"start: p": lex.KeyStart, "p is the start state": lex.KeyStart, "F = p": lex.KeyAccept,
		"blank: p": lex.KeyBlank,
	} {
		if h, ok := lex.ReadHeader(markup.At(1, text), true); !ok || h.Key != want || h.Value.Text != "p" {
			t.Errorf("%q: %+v", text, h)
		}
	}
}

func TestBearing(t *testing.T) {
	for text, want := range map[string]diag.Doubt{
		"this was a hard one": diag.Sure, "q1 goes to q2": diag.IfWrong, "or ba": diag.Always,
	} {
		if got := lex.Bearing(text, ab); got != want {
			t.Errorf("%q: %v", text, got)
		}
	}
}
