package assignments

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

// This file reads the texts of a problem that describe languages.

// describe reads one text. What would be a warning in an answer is an error here
// if it may change the language, since every grade rests on it.
func (t table) describe(key, text string, notes diag.List, options notation.Options) (language.Object, bool) {
	reading := notation.Reading{Diagnostics: notes}
	if !notes.Failed() {
		reading = notation.Read(text, options)
		reading.Diagnostics = append(notes, reading.Diagnostics...)
	}
	before, at := len(t.mistakes), t.place(key)
	for _, d := range reading.Diagnostics {
		line, message := at.line, t.label+key
		if d.Line > 0 && at.first > 0 {
			line = at.first + d.Line - 1
		} else if d.Line > 1 || d.Line > 0 && key == "reference_file" {
			message += fmt.Sprintf(", line %d", d.Line)
		}
		if d.Column > 0 {
			message += fmt.Sprintf(", column %d", d.Column)
		}
		message = strings.TrimSpace(message + ": " + d.Message + " " + d.Mend)
		if d.Severity == diag.Error || d.Doubt == diag.Always || d.Code == "foreign-letter" {
			t.failAt(line, message)
		} else {
			t.warnAt(line, message)
		}
	}
	for _, other := range reading.Others {
		if other.Rival {
			t.fail(key, key+" can also be read "+other.Description+"; leave in it only what is meant")
		}
	}
	if len(t.mistakes) > before {
		return language.Object{}, false
	}
	got := reading.Type()
	if len(options.Expected) == 1 && options.Expected[0] != got && (got != language.DFA || options.Expected[0] != language.NFA) {
		t.fail(key, fmt.Sprintf("%s is declared to be %s, but reads as %s", key, options.Expected[0].Noun(), got.Noun()))
	}
	if got == language.Turing && options.Alphabet == nil {
		t.fail(key, `a Turing machine does not show which symbols are input; give the key "alphabet"`)
	}
	return reading.Object, len(t.mistakes) == before
}

// declared returns the reading options with the type that a key declares, if it does.
func (t table) declared(key string, options notation.Options) notation.Options {
	options.Expected, options.ContextFree = nil, false
	if name := t.choice(key, "", typeNames()...); name != "" {
		options.Expected = []language.Type{language.Type(name)}
	}
	return options
}

func (t table) reference(options notation.Options) (language.Object, bool) {
	if t.has("reference") {
		if t.has("reference_file") {
			t.fail("reference_file", `give either "reference" or "reference_file"`)
		}
		text, ok := typed[string](t, "reference", "text in quotes")
		if !ok {
			return language.Object{}, false
		}
		return t.describe("reference", text, nil, options)
	}
	name := t.text("reference_file")
	data, err := t.read(name)
	if err != nil {
		t.fail("reference_file", err.Error())
		return language.Object{}, false
	}
	t.assignment.Files[name] = data
	text, notes := document.Text(data)
	return t.describe("reference_file", text, notes, options)
}

// languages reads the givens and the reference, settles the alphabet, and finds the target.
func (t table) languages(p *spec.Problem) {
	before := len(t.mistakes)
	p.Reading.Alphabet, p.GivenText = t.alphabet(), t.texts("given")
	p.Secret = t.has("reference") || t.has("reference_file")
	p.Operation = t.choice("operation", "", engine.Operations...)
	var objects []language.Object // the givens, then the reference
	first := t.declared("given_type", p.Reading)
	for _, text := range p.GivenText {
		o, _ := t.describe("given", text, nil, first)
		objects = append(objects, o)
	}
	if p.Secret {
		first = t.declared("reference_type", p.Reading)
		o, _ := t.reference(first)
		objects = append(objects, o)
	}
	if len(t.mistakes) > before {
		return
	}
	t.settleAlphabet(p, objects)
	var all []*engine.Language
	for _, o := range objects {
		all = append(all, engine.Prepare(o.Over(p.Alphabet), p.Options))
	}
	p.Given = all[:len(p.GivenText)]
	if p.Kind != spec.LanguageKind {
		if len(all) > 0 {
			t.checkWords(all[0], "the given")
		}
		return
	}
	if t.has("digest") {
		t.digest(p)
		return
	}
	if p.Target = t.target(p, all); p.Target == nil {
		return
	}
	model := p.Target
	if !p.Secret {
		model = all[0]
	}
	p.Reading.Expected, p.Reading.ContextFree = first.Expected, p.Target.ContextFree()
	if first.Expected == nil {
		p.Reading.Expected = []language.Type{model.Type()}
	}
	t.checkWords(p.Target, "the reference")
	t.expectedMistakes(p)
}

var loneQuestionMark = regexp.MustCompile(`[\s|,>]\?(?:$|[\s|,])`)

func (t table) settleAlphabet(p *spec.Problem, objects []language.Object) {
	if p.Alphabet = p.Reading.Alphabet; p.Alphabet == nil {
		p.Alphabet = formal.Alphabet{}
		for _, o := range objects {
			p.Alphabet = append(p.Alphabet, o.Alphabet...)
		}
		slices.Sort(p.Alphabet)
		p.Alphabet = slices.Compact(p.Alphabet)
		// An ε that was saved in a code page without it is a question mark, and one read in the wrong page is rubbish.
		written, _ := t.values["reference"].(string)
		lone := !p.Alphabet.Spaced() && loneQuestionMark.MatchString(strings.Join(p.GivenText, "\n")+"\n"+written)
		if i := slices.IndexFunc(p.Alphabet, func(name string) bool {
			return name == "?" && lone || name == "\ufffd" || t.guessedEncoding && name[0] >= utf8.RuneSelf
		}); i >= 0 {
			t.fail("", fmt.Sprintf("the letter %q may be a damaged ε; write ε as eps, or give the key \"alphabet\" if it is a letter", p.Alphabet[i]))
		}
	}
	if t.has("word") {
		size := len(p.Alphabet)
		if p.Word = notation.ReadWord(t.text("word"), &p.Alphabet); len(p.Alphabet) > size && t.has("alphabet") {
			t.fail("word", fmt.Sprintf("the word has the letter %q, which is not in the alphabet", p.Alphabet[size]))
		}
	}
	p.Reading.Alphabet = p.Alphabet
}

func (t table) target(p *spec.Problem, all []*engine.Language) *engine.Language {
	switch {
	case p.Secret && p.Operation != "":
		t.fail("operation", `"operation" makes the target from "given", so there can be no reference too`)
	case p.Operation != "":
		result, err := engine.Apply(p.Operation, p.Given)
		if err == nil {
			return engine.Prepare(result, p.Options)
		}
		t.fail("operation", err.Error())
	case p.Secret || len(all) == 1:
		return all[len(all)-1]
	case len(all) == 0:
		t.fail("", `there is no "reference", "reference_file" or "given"`)
	default:
		t.fail("given", `with several givens there must be an "operation" or a "reference"`)
	}
	return nil
}

// checkWords runs the instructor's own sanity check.
func (t table) checkWords(l *engine.Language, what string) {
	for _, want := range []formal.Membership{formal.Accepted, formal.Rejected} {
		key := want.String() + "s"
		for _, text := range t.texts(key) {
			alphabet := l.Alphabet
			w := notation.ReadWord(text, &alphabet)
			switch got := l.Accepts(w); {
			case got == formal.Undecided:
				t.warn(key, fmt.Sprintf("whether %s %s %q could not be decided", what, key, text))
			case got != want:
				t.fail(key, fmt.Sprintf("%s must %s %q, but does not", what, want, alphabet.Show(w)))
			}
		}
	}
}

func (t table) expectedMistakes(p *spec.Problem) {
	for _, m := range t.children("mistake", "[[problem.mistake]]") {
		m.allow("language", "type", "message", "points")
		m.require("language", "message")
		mistake := spec.Mistake{Message: m.text("message"), Points: int64(m.hundredths("points", -1, Points(p.Points*spec.MaxWrongPercent/100)))}
		if !m.has("language") {
			continue
		}
		o, ok := m.describe("language", m.text("language"), nil, m.declared("type", p.Reading))
		if !ok {
			continue
		}
		if mistake.Language = engine.Prepare(o, p.Options); engine.Differs(p.Target, mistake.Language).Outcome != engine.Differ {
			m.fail("language", "no word was found on which this mistake differs from the right language")
		}
		p.Mistakes = append(p.Mistakes, mistake)
	}
}
