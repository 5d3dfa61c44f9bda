package reading

import (
	"fmt"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// A Context is one reading of one text: what the reader may assume, and what it has found so far.
// Once Failed is set, the description that the reader returns means nothing.
type Context struct {
	Options
	// Written is the answer as it was written, in Unicode with \n for each line end.
	Written string
	// Letters begins with the problem's alphabet, and grows as other letters turn up.
	Letters  formal.Alphabet
	Notes    diag.List
	Others   []Other
	Failed   bool
	Restarts []Restart
	// Leftover holds the number of each line that is in whole or in part no part of what was read.
	Leftover []int

	// Lines sets these.
	source []string
	lines  []markup.Line
}

// New begins a reading.
func New(text string, options Options) *Context {
	if options.Choices.Letters != nil {
		options.Alphabet = options.Choices.Letters
	}
	return &Context{Options: options, Written: text, Letters: options.Alphabet}
}

// Known reports whether the alphabet is given, by the problem or by a declaration in the text.
func (r *Context) Known() bool { return r.Alphabet != nil }

// Expects reports whether the problem asks for one of the types.
func (r *Context) Expects(types ...language.Type) bool {
	return slices.ContainsFunc(types, func(t language.Type) bool { return slices.Contains(r.Expected, t) })
}

// Letter returns the letter of that name, with a warning if the problem has none such.
func (r *Context) Letter(name string, at markup.Span) formal.Letter {
	if l, ok := r.Letters.Find(name); ok {
		return l
	}
	if len(r.Letters) >= max(MaxLetters, len(r.Alphabet)+1) {
		r.Limit(at, "different letters", MaxLetters)
		return 0
	}
	if r.Known() {
		r.Warn(at, diag.IfWrong, "foreign-letter",
			fmt.Sprintf("%s is not in the alphabet {%s}.", Quote(name), listed(r.Alphabet)))
	}
	return r.Letters.Intern(name)
}

// DeclareAlphabet takes the answer's own alphabet where the problem gives none.
func (r *Context) DeclareAlphabet(value markup.Span) {
	if r.Known() || len(r.Letters) > 0 {
		return
	}
	for _, m := range lex.Members(value) {
		if name, isQuoted := lex.Unquote(m.Text); name != "" && (isQuoted || !r.IsEpsilon(name)) {
			r.Letter(name, m)
		}
	}
	r.Alphabet = r.Letters
}

// IsEpsilon is [lex.PlainEpsilon] over the problem's alphabet.
func (r *Context) IsEpsilon(text string) bool { return lex.PlainEpsilon(text, r.Alphabet) }

// IsOddEpsilon is [lex.OddEpsilon] over the problem's alphabet.
func (r *Context) IsOddEpsilon(text string) bool { return lex.OddEpsilon(text, r.Alphabet) }

// Prose is [lex.Prose] over the problem's alphabet.
func (r *Context) Prose(text string, names []string) bool { return lex.Prose(text, r.Alphabet, names) }

// TypedLambda reports whether a character is a λ or ε that was typed where JFLAP wants an empty field.
func (r *Context) TypedLambda(c string, at markup.Span) bool {
	if !slices.Contains([]string{"λ", "ε", "ϵ"}, c) || r.Alphabet.Has(c) {
		return false
	}
	r.WarnOnce(at, diag.Sure, "typed-lambda",
		"A typed "+c+" was read as the empty word, though in JFLAP it is an ordinary letter.")
	return true
}
