package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// readJFLAP reads the files of JFLAP 4 to 7, with the meaning that JFLAP gives them.
func (r *reader) readJFLAP(text string) language.Object {
	root := r.parseXML(text)
	if root == nil {
		return language.Object{}
	}
	kind := root.find("type")
	if kind == nil {
		if root.attributes["type"] != "" || root.find("structure") != nil {
			r.fail(root.text, "jflap-8", "This file is from JFLAP 8, whose format the grader does not read.", "Build the answer in JFLAP 7, or type it as text.")
		} else {
			r.fail(root.text, "broken-file", "The JFLAP file does not say what it holds.", "Save it again from JFLAP.")
		}
		return language.Object{}
	}
	switch name := kind.text.Trim("").Text; name {
	case "fa":
		return r.jflapMachine(root, language.NFA)
	case "pda":
		return r.jflapMachine(root, language.PDA)
	case "turing", "turingbb":
		return r.jflapMachine(root, language.Turing)
	case "grammar":
		return r.jflapGrammar(root)
	case "re":
		return r.jflapRegex(root)
	default:
		what := cmp.Or(map[string]string{"mealy": "a Mealy machine", "moore": "a Moore machine", "lsystem": "an L-system"}[name], "an exercise of the type "+quote(name))
		r.fail(kind.text, "jflap-type", "This JFLAP file holds "+what+", which does not describe a language.", "Hand in an automaton, grammar or regular expression.")
		return language.Object{}
	}
}

// typedLambda reports whether a character is a λ or ε that was typed where JFLAP wants an empty field.
func (r *reader) typedLambda(c string, at markup.Span) bool {
	if !slices.Contains([]string{"λ", "ε", "ϵ"}, c) || r.Alphabet.Has(c) {
		return false
	}
	r.warnOnce(at, diag.Sure, "typed-lambda", "A typed "+c+" was read as the empty word, though in JFLAP it is an ordinary letter.")
	return true
}

// meansOtherwise reports whether a character that JFLAP takes for a letter is to be read as a sign, and else offers that.
func (r *reader) meansOtherwise(c, signs string) bool {
	if !strings.Contains(signs, c) || r.Alphabet.Has(c) {
		return false
	}
	if !r.choices.asTyped {
		r.offer("with "+quote(c)+" as in typed text, not as the letter that JFLAP takes it for", func(o *Options) { o.choices.asTyped = true })
	}
	return r.choices.asTyped
}

func (r *reader) jflapRegex(root *element) language.Object {
	expression := root.field("expression")
	if expression.Text == "" {
		r.fail(expression, "empty", "The regular expression is empty.", "")
		return language.Object{}
	}
	var plain strings.Builder
	for _, c := range characters(expression.Text) {
		switch {
		case c == "!" || c == "λ" || r.typedLambda(c, expression):
			plain.WriteString("()")
		case strings.Contains("()+*", c) || r.meansOtherwise(c, "|?∅ ∪U"):
			plain.WriteString(c)
		default:
			plain.WriteString(`"` + c + `"`)
		}
	}
	r.Plus = PlusUnion
	others, notes := len(r.others), len(r.notes)
	e := r.parseRegex(markup.At(expression.Line, "("+plain.String()+")"), nil)
	r.others = r.others[:others]
	for i := range r.notes[notes:] {
		r.notes[notes+i].Column = 0
	}
	return language.Object{Regex: e}
}

func (r *reader) jflapGrammar(root *element) language.Object {
	g := r.newGrammarReader()
	forms := func(text markup.Span) []grammar.Form {
		all := []grammar.Form{{}}
		for _, c := range characters(text.Text) {
			last := &all[len(all)-1]
			switch {
			case r.typedLambda(c, text):
			case unicode.IsUpper([]rune(c)[0]):
				*last = append(*last, g.nonterminal(c, text))
			case !r.meansOtherwise(c, "| "):
				*last = append(*last, grammar.Terminal(r.letter(c, text)))
			case c == "|":
				all = append(all, grammar.Form{})
			}
		}
		return all
	}
	for _, p := range root.all("production") {
		if left := forms(p.field("left"))[0]; len(left) > 0 {
			for _, right := range forms(p.field("right")) {
				g.add(grammar.Rule{Left: left, Right: right, Line: p.text.Line}, p.text)
			}
		} else if p.field("right").Text != "" {
			r.skip(p.text, diag.IfWrong, "it has no left side")
		}
	}
	if len(g.grammar.Rules) == 0 || !g.grammar.Rules[0].ContextFree() {
		r.fail(root.text, "no-start", "The grammar has no first rule with a single variable on its left, so it has no start symbol.", "")
		return language.Object{}
	}
	g.setStart(g.grammar.Rules[0].Head(), g.heads())
	return g.finish()
}
