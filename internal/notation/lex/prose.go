package lex

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/diag"
)

// ForeignWord reports whether a run of letters is a word of some human language:
// two of its characters belong to no letter of the alphabet and to none of the names.
func ForeignWord(word string, alphabet formal.Alphabet, names []string) bool {
	if PlainEpsilon(word, alphabet) {
		return false
	}
	if alphabet == nil {
		return utf8.RuneCountInString(word) > 2 && strings.ContainsAny(word, "efghilmnoprstuw") &&
			!slices.Contains(names, word)
	}
	strangers := 0
	for word != "" {
		size := max(LongestPrefix(word, alphabet), LongestPrefix(word, names))
		if size == 0 {
			var c rune
			if c, size = utf8.DecodeRuneInString(word); !unicode.IsUpper(c) && c != 'ε' && c != 'λ' {
				strangers++
			}
		}
		word = word[size:]
	}
	return strangers >= 2
}

// Prose reports whether a text has a word of some human language in it.
func Prose(text string, alphabet formal.Alphabet, names []string) bool {
	return slices.ContainsFunc(WordPattern.FindAllString(text, 20), func(word string) bool {
		return ForeignWord(word, alphabet, names)
	})
}

var (
	// adding marks prose that goes on with the answer, and stating marks prose that may be the answer.
	adding = regexp.MustCompile(`(?i)^\W*(?:or|and also|plus)\b|\b(?:also|too|as well|maybe|perhaps|alternatively|` +
		`additionally|loops? on)\b|δ\(.*\)\s*=`)
	stating = regexp.MustCompile(
		`(?i)\b(?:go(?:es)? to|becomes?|produces?|derives?|rewrites?|moves? to|leads? to|accepting|final)\b|->|→|δ`)
	// symbolLike matches a nonterminal, a state, ε or a star.
	symbolLike = regexp.MustCompile(`^(?:[a-d\d]*[B-HJ-Z][A-Za-d\d']{0,4}|\pL_?\d+|ε|λ|.*\*.*)$`)
	// WordBreak matches what stands between the words of a sentence.
	WordBreak = regexp.MustCompile(`[\s,.;:(){}]+`)
)

// Bearing says how far a skipped text may bear on the answer: it may if it names
// symbols and adds to or states something, as "or ba" and "q1 goes to q2" do.
func Bearing(text string, alphabet formal.Alphabet) diag.Doubt {
	if !slices.ContainsFunc(WordBreak.Split(text, 100), func(w string) bool {
		_, isWord := SplitWord(w, alphabet)
		return symbolLike.MatchString(w) || isWord && w != "" && w != "a"
	}) {
		return diag.Sure
	}
	switch {
	case adding.MatchString(text):
		return diag.Always
	case stating.MatchString(text):
		return diag.IfWrong
	}
	return diag.Sure
}

// ExampleWord matches a word that announces an example, which is then no part of the answer.
var ExampleWord = regexp.MustCompile(
	`(?i)\b(?:examples?|e\.g|deriv\w*|tests?|testing|check\w*|verif\w*|for instance|sample)\b`)
