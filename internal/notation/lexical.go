package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// This file holds what the readers of all types share: names, ε, prose and lists.

const (
	// suffix is what may follow the letter of a short name: a subscript, digits, primes.
	suffix = `(?:_\{[^{}]*\}|_[\pL\d]|\d|')*`
	name   = `(?:<[^<>|]+>|\[[\pL\d][^\[\]|]*\]|[\pL_](?:_\{[^{}]*\}|[\pL\d_']|-\pL)*)`
)

var (
	namePattern        = regexp.MustCompile(`^` + name + `$`)
	nonterminalPattern = regexp.MustCompile(`^(?:<[^<>|]+>|\p{Lu}` + suffix + `)$`)
	wordPattern        = regexp.MustCompile(`\pL{2,}`)
)

var subscriptMarks = strings.NewReplacer("_", "", "{", "", "}", "")

// canonical gives X_1, X_{1} and X1 one spelling. Longer words keep their underscores.
func canonical(name string) string {
	_, size := utf8.DecodeRuneInString(name)
	if len(name) > size+1 && name[size] == '_' {
		return name[:size] + subscriptMarks.Replace(name[size:])
	}
	if strings.Contains(name, "_{") {
		return subscriptMarks.Replace(name)
	}
	return name
}

// plainEpsilons mean ε wherever they are not symbols of the answer.
var plainEpsilons = []string{
	"ε", "λ", "Λ", "∈", "€", "eps", "epsilon", "lambda", "null", "nil", "empty", "%empty", "_", `""`, "''", "()", "<>",
	"empty string", "empty word", "the empty string", "(empty)", "<empty>", "<epsilon>", "<eps>", "<lambda>", "<ε>", "(epsilon)", `\e`,
}

// oddEpsilons mean ε only where the alphabet shows that they are not letters.
// The question marks are what is left of an ε that was saved in a code page without it.
var oddEpsilons = []string{"e", "E", "^", "&", "#", "$", "~", "!", "?", "\ufffd", "ξ", "£"}

func (r *reader) isEpsilon(text string) bool {
	return len(text) < 20 && !r.Alphabet.Has(text) && (slices.Contains(plainEpsilons, text) || len(text) > 2 && slices.Contains(plainEpsilons, strings.ToLower(text)))
}

func (r *reader) isOddEpsilon(text string) bool {
	return r.known() && !r.Alphabet.Has(text) && slices.Contains(oddEpsilons, text)
}

// foreignWord reports whether a run of letters is a word of some human language:
// two of its characters belong to no letter of the alphabet and to none of the names.
func (r *reader) foreignWord(word string, names []string) bool {
	if r.isEpsilon(word) {
		return false
	}
	if !r.known() {
		return utf8.RuneCountInString(word) > 2 && strings.ContainsAny(word, "efghilmnoprstuw") && !slices.Contains(names, word)
	}
	strangers := 0
	for word != "" {
		size := max(longestPrefix(word, r.Alphabet), longestPrefix(word, names))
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

// prose reports whether a text has a word of some human language in it.
func (r *reader) prose(text string, names []string) bool {
	return slices.ContainsFunc(wordPattern.FindAllString(text, 20), func(word string) bool { return r.foreignWord(word, names) })
}

var (
	// adding marks prose that goes on with the answer, and stating marks prose that may be the answer.
	adding  = regexp.MustCompile(`(?i)^\W*(?:or|and also|plus)\b|\b(?:also|too|as well|maybe|perhaps|alternatively|additionally|loops? on)\b|δ\(.*\)\s*=`)
	stating = regexp.MustCompile(`(?i)\b(?:go(?:es)? to|becomes?|produces?|derives?|rewrites?|moves? to|leads? to|accepting|final)\b|->|→|δ`)
	// symbolLike matches a nonterminal, a state, ε or a star.
	symbolLike = regexp.MustCompile(`^(?:[a-d\d]*[B-HJ-Z][A-Za-d\d']{0,4}|\pL_?\d+|ε|λ|.*\*.*)$`)
	wordBreak  = regexp.MustCompile(`[\s,.;:(){}]+`)
)

// Bearing says how far a skipped text may bear on the answer: it may if it names
// symbols and adds to or states something, as "or ba" and "q1 goes to q2" do.
func Bearing(text string, alphabet formal.Alphabet) diag.Doubt {
	if !slices.ContainsFunc(wordBreak.Split(text, 100), func(w string) bool {
		_, isWord := splitWord(w, alphabet)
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

// longestPrefix returns the length of the longest name with which text begins, or 0.
func longestPrefix(text string, names []string) int {
	size := 0
	for _, name := range names {
		if len(name) > size && strings.HasPrefix(text, name) {
			size = len(name)
		}
	}
	return size
}

// quoted returns the length of the quoted terminal with which text begins, or 0.
func quoted(text string) int {
	if len(text) < 2 || text[0] != '"' && text[0] != '\'' {
		return 0
	}
	if strings.HasPrefix(text, "'''") {
		return 3
	}
	end := strings.IndexByte(text[1:], text[0])
	if end < 0 || text[0] == '\'' && end > 1 && strings.Contains(text[1:1+end], " ") {
		return 0
	}
	return end + 2
}

// fields cuts a span at any of the separators, and at spaces if " " is one, but
// not within brackets or quotes. Empty fields are kept only between separators other than spaces.
func fields(s markup.Span, separators string) []markup.Span {
	s = s.Trim("").Indexed()
	if s.Text == "" {
		return nil
	}
	var out []markup.Span
	from, expectField := 0, true
	for i := 0; i < len(s.Text); {
		c := s.Text[i]
		if c == '\t' && strings.Contains(separators, " ") {
			c = ' '
		}
		if strings.IndexByte(separators, c) < 0 {
			i += max(1, enclosed(s.Text[i:], i == from))
			continue
		}
		if part := s.Slice(from, i).Trim(""); part.Text != "" {
			out, expectField = append(out, part), c != ' '
		} else if c != ' ' {
			if expectField {
				out = append(out, part)
			}
			expectField = true
		}
		i++
		from = i
	}
	if part := s.From(from).Trim(""); part.Text != "" || expectField {
		out = append(out, part)
	}
	return out
}

// maxEnclosed bounds the search for a closing bracket, which keeps fields linear.
const maxEnclosed = 4000

// enclosed returns the length of the bracketed part with which text begins, or 0.
// A bracket that stands alone is a letter, as in "q ( -> p". Quotes count only at the start of a field.
func enclosed(text string, first bool) int {
	at := strings.IndexByte("({[", text[0])
	if at < 0 {
		if first {
			return quoted(text)
		}
		return 0
	}
	if len(text) > 1 && text[1] == ',' {
		return 0
	}
	depth := 0
	for i := range min(len(text), maxEnclosed) {
		switch text[i] {
		case text[0]:
			depth++
		case ")}]"[at]:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// unwrap removes one pair of the given opening brackets from around a whole span.
func unwrap(s markup.Span, brackets string) (markup.Span, bool) {
	s = s.Trim("")
	if len(s.Text) >= 2 && strings.IndexByte(brackets, s.Text[0]) >= 0 {
		if n := enclosed(s.Text, false); n == len(s.Text) {
			return s.Slice(1, n-1).Trim(""), true
		}
	}
	return s, false
}

func unquote(text string) (string, bool) {
	if n := quoted(text); n > 0 && n == len(text) {
		return text[1 : n-1], true
	}
	return text, false
}

func isEmptySet(text string) bool {
	return slices.Contains([]string{"", "∅", "{}", "{ }", "-", "--", "φ", "Φ", "ø", "none", "phi"}, text)
}

// members lists the elements of a set, written with or without braces.
func members(s markup.Span) []markup.Span {
	if isEmptySet(s.Trim("").Text) {
		return nil
	}
	s, _ = unwrap(s, "{[")
	return slices.DeleteFunc(fields(s, ", "), func(f markup.Span) bool { return f.Text == "" || f.Text == "and" })
}

func characters(text string) []string { return strings.Split(text, "") }
