// Package notation reads grammars, regexes and machines as people write them,
// and prints them in a plain form that reads back.
//
// Text passes through stages: package document has made it Unicode; package
// markup strips markup and look-alikes; detect picks a reader; that reader
// classifies the lines and splits the symbols, helped by the problem's alphabet.
// Nothing is dropped or guessed silently: each guess leaves a diagnostic, and
// each other sensible reading is offered as an Other.
package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// Limits on what is read. Each is far above homework and the grammars of real
// programming languages, and low enough that no later stage takes long.
const (
	maxNesting    = 200
	maxRepetition = 1000
	maxRegexSize  = 50_000 // nodes, with repetitions written out
	MaxRules      = 10_000
	maxSymbols    = 100_000 // in all rules together
	maxStates     = 5_000
	maxEdges      = 50_000
	maxLetters    = 1_000
	maxLines      = 60_000
	maxLineLength = 100_000 // bytes
	maxShown      = 50      // diagnostics
)

// Plus says what + means in a regex.
type Plus string

// The meanings, named as in a spec. The zero value is PlusAuto.
const (
	PlusAuto   Plus = "auto"
	PlusUnion  Plus = "union"
	PlusRepeat Plus = "repeat"
)

// Options say what the problem lets a reader assume. The zero value assumes nothing.
type Options struct {
	Alphabet formal.Alphabet // nil if the text must show it
	// Expected lists the types asked for. It settles doubtful texts; a text that is plainly of another type is read as that.
	Expected []language.Type
	// ContextFree is set if a grammar is expected to be context-free, so that a long left side is likely a name.
	ContextFree bool
	Plus        Plus
	AcceptBy    pushdown.Acceptance // "" for the answer's own, or else by final state
	StackStart  *string             // nil for the answer's own, or else Z
	StackFirst  bool

	choices choices
}

// choices depart from the default reading.
type choices struct {
	from        int             // the first line that counts; 0 if the text must show it
	start       string          // of a grammar
	doubtful    bool            // take skipped lines that look like rules
	leftSides   bool            // read long left sides the other way: as names or as sequences
	candidate   int             // which of several regexes
	infixUnion  bool            // + is union wherever it stands between operands
	dotMatches  bool            // . in a regex is any letter
	labelChoice bool            // an edge labelled ab reads a or b
	topRight    bool            // the top of the stack is at the other end of what is pushed
	asTyped     bool            // signs in a JFLAP file mean what they would in text
	letters     formal.Alphabet // the names that the text uses for the problem's letters
}

// A Reading is what a text was taken to mean.
type Reading struct {
	// Object is set unless the diagnostics hold an error. Its alphabet begins with that of the options.
	language.Object
	Diagnostics diag.List
	Others      []Other
}

// An Other is another sensible reading of the same text.
type Other struct {
	Description string // completes "If the answer is read …"
	Options     Options
	// Rival is set if this reading is so likely that it matters even where it earns less.
	Rival bool
}

// A reader holds what the stages of one reading share.
type reader struct {
	Options
	alphabet formal.Alphabet // grows as other letters turn up
	notes    diag.List
	others   []Other
	failed   bool
	source   []string // the lines as written
	restarts []restart
}

// Read reads a description of a language. With no alphabet in the options, the letters are sorted.
func Read(text string, options Options) Reading {
	r := &reader{Options: options}
	if options.choices.letters != nil {
		r.Alphabet = options.choices.letters
	}
	r.alphabet = r.Alphabet
	object := r.read(text)
	if options.choices.from == 0 {
		if final, ok := r.finalVersion(text, options); ok {
			return final
		}
	}
	r.offerVersions()
	reading := Reading{Diagnostics: r.diagnostics(text)}
	if r.failed {
		return reading
	}
	object.Alphabet = r.alphabet
	switch {
	case options.choices.letters != nil:
		object.Alphabet = slices.Concat(options.Alphabet, r.alphabet[len(options.Alphabet):])
	case r.Alphabet == nil:
		object = object.Over(slices.Sorted(slices.Values(r.alphabet)))
	case len(r.alphabet) > len(options.Alphabet) && options.Alphabet != nil:
		r.offerOtherLetters(object)
	}
	reading.Object, reading.Others = object, r.others
	return reading
}

func (r *reader) known() bool { return r.Alphabet != nil }

func (r *reader) expects(types ...language.Type) bool {
	return slices.ContainsFunc(types, func(t language.Type) bool { return slices.Contains(r.Expected, t) })
}

// letter returns the letter of that name, with a warning if the problem has none such.
func (r *reader) letter(name string, at markup.Span) formal.Letter {
	if l, ok := r.alphabet.Find(name); ok {
		return l
	}
	if len(r.alphabet) >= max(maxLetters, len(r.Alphabet)+1) {
		r.limit(at, "different letters", maxLetters)
		return 0
	}
	if r.known() {
		r.warn(at, diag.IfWrong, "foreign-letter", fmt.Sprintf("%s is not in the alphabet {%s}.", quote(name), listed(r.Alphabet)))
	}
	return r.alphabet.Intern(name)
}

// offerOtherLetters offers to read the foreign letters as the problem's letters that the text never uses.
func (r *reader) offerOtherLetters(o language.Object) {
	foreign := slices.Sorted(slices.Values(r.alphabet[len(r.Alphabet):]))
	var unused []int
	for l, used := range o.Letters()[:len(r.Alphabet)] {
		if !used {
			unused = append(unused, l)
		}
	}
	if len(unused) != len(foreign) {
		return
	}
	orders := [][]string{foreign}
	if len(foreign) == 2 {
		orders = append(orders, formal.Reversed(foreign))
	}
	for _, order := range orders {
		names := slices.Clone(r.Alphabet)
		var pairs []string
		for i, l := range unused {
			names[l], pairs = order[i], append(pairs, order[i]+" for "+r.Alphabet[l])
		}
		r.offer("with "+strings.Join(pairs, " and "), func(o *Options) { o.choices.letters = names })
	}
}

// offer records another reading, once, and returns it.
func (r *reader) offer(description string, change func(*Options)) *Other {
	if i := slices.IndexFunc(r.others, func(o Other) bool { return o.Description == description }); i >= 0 {
		return &r.others[i]
	}
	r.others = append(r.others, Other{Description: description, Options: r.Options})
	other := &r.others[len(r.others)-1]
	change(&other.Options)
	return other
}

func (r *reader) report(d diag.Diagnostic, at markup.Span) {
	r.failed = r.failed || d.Severity == diag.Error
	if at.Line > 0 {
		d.Line, d.Column = at.Line, at.Column(0)
	}
	r.notes = append(r.notes, d)
}

func (r *reader) fail(at markup.Span, code, message, mend string) {
	r.report(diag.Diagnostic{Severity: diag.Error, Code: code, Message: message, Mend: mend}, at)
}

func (r *reader) warn(at markup.Span, doubt diag.Doubt, code, message string) {
	r.report(diag.Diagnostic{Severity: diag.Warning, Code: code, Message: message, Doubt: doubt}, at)
}

// warnOnce is warn for a habit, which is reported where it first shows.
func (r *reader) warnOnce(at markup.Span, doubt diag.Doubt, code, message string) {
	if !slices.ContainsFunc(r.notes, func(d diag.Diagnostic) bool { return d.Message == message }) {
		r.warn(at, doubt, code, message)
	}
}

func (r *reader) limit(at markup.Span, what string, limit int) {
	message := fmt.Sprintf("The answer is past the limit of %d %s.", limit, what)
	if !slices.ContainsFunc(r.notes, func(d diag.Diagnostic) bool { return d.Message == message }) {
		r.fail(at, "limit", message, "")
	}
}

// skip records that a line plays no part in the answer.
func (r *reader) skip(at markup.Span, doubt diag.Doubt, as string) {
	doubt = max(doubt, Bearing(at.Text, r.Alphabet))
	r.report(diag.Diagnostic{Severity: diag.Note, Code: "skipped-line", Message: "Skipped as " + as + ".", Doubt: doubt}, at)
}

// diagnostics returns the gravest diagnostics in the order of the text, each with its line.
func (r *reader) diagnostics(text string) diag.List {
	if len(r.notes) == 0 {
		return nil
	}
	notes := r.notes
	if len(notes) > maxShown {
		rank := map[diag.Severity]int{diag.Error: 0, diag.Warning: 1, diag.Note: 2}
		slices.SortStableFunc(notes, func(a, b diag.Diagnostic) int {
			return cmp.Or(min(1, rank[a.Severity])-min(1, rank[b.Severity]), int(b.Doubt-a.Doubt), rank[a.Severity]-rank[b.Severity])
		})
		notes = notes[:maxShown]
	}
	slices.SortStableFunc(notes, func(a, b diag.Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	notes = slices.CompactFunc(notes, func(a, b diag.Diagnostic) bool {
		return a.Line == b.Line && a.Column == b.Column && a.Message == b.Message
	})
	lines := strings.Split(text, "\n")
	for i, d := range notes {
		// A line of a program's output can be the whole file, and shows nothing.
		if 0 < d.Line && d.Line <= len(lines) && len(lines[d.Line-1]) <= 1000 {
			notes[i].Source = lines[d.Line-1]
		}
	}
	if more := len(r.notes) - maxShown; more > 0 {
		notes = append(notes, diag.Diagnostic{Severity: diag.Note, Code: "more", Message: fmt.Sprintf("%d more remarks are not shown.", more)})
	}
	return notes
}

func quote(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		text = string(runes[:40]) + "…"
	}
	return "“" + text + "”"
}

func listed(names []string) string {
	if len(names) > 12 {
		return strings.Join(names[:12], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}
