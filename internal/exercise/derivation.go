package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

const (
	derivationFormat = "every step, as in S => aSb => ab"
	derivationSteps  = 10_000_000
	maxDerivation    = 1000
)

func solveDerivation(p *spec.Problem) (string, error) {
	forms, err := derive(p)
	if err != nil {
		return "", err
	}
	return notation.NewSpeller(p.Given[0].Grammar, p.Alphabet).Derivation(forms) + "\n", nil
}

func derive(p *spec.Problem) ([]grammar.Form, error) {
	if err := oneGrammar(p, true); err != nil {
		return nil, err
	}
	if err := needsWord(p); err != nil {
		return nil, err
	}
	g, w, work := p.Given[0].Grammar, p.Word, p.Options.Budget(derivationSteps)
	none := &KeyError{"word", "no derivation of the word was found"}
	if !g.ContextFree() {
		if p.Order != "any" {
			return nil, &KeyError{"order", "only a context-free grammar has leftmost and rightmost derivations"}
		}
		search := g.NewSearch()
		if search.Accepts(w, work) != formal.Accepted {
			return nil, none
		}
		return search.Derivation(w), nil
	}
	if p.Order == "rightmost" {
		g, w = g.Reverse(), formal.Reversed(w)
	}
	chart, err := g.Parse(w, work)
	if err != nil || !chart.Accepted() {
		return nil, none
	}
	forms, ok := chart.Trees()[0].Derivation(maxDerivation)
	if !ok {
		return nil, &KeyError{"word", fmt.Sprintf("its derivation takes more than %d steps", maxDerivation)}
	}
	for _, f := range forms {
		if p.Order == "rightmost" {
			slices.Reverse(f)
		}
	}
	return forms, nil
}

var (
	stepArrow = regexp.MustCompile(`\s*(?:=+>|⇒|-+\(?\d+\)?-+>|-+>|→|⊢)(?:_\w+|[lr]md?\s|\^?\{?\*\}?\s|\s*\(\d+\)\s)?\s*`)
	// A step's justification is in brackets with an arrow or the word "rule" in it, or follows a telling word.
	justification = regexp.MustCompile(`\s+[(\[][^()\[\]]*(?:->|→|(?i:rule|by |using ))[^()\[\]]*[)\]]|,?\s+(?:by|using|via|with|apply\w*|rule)\s[^=⇒]*`)
	ruleNumber    = regexp.MustCompile(`\s+\(\d+\)$`)
	stepLabel     = regexp.MustCompile(`^(?:[^:=>→⇒]{3,}|\d+):\s*|^[^:=>→⇒]*(?i:derivation is|we (?:have|get))\s+`)
	closing       = regexp.MustCompile(`\s*(?:[✓✔∎■]|\bQED|∈ ?L(?:\(\w\))?)\.?$`)
	summary       = regexp.MustCompile(`^[^=⇒]*(?:=+>|⇒)\^?\{?[*+]\}?\s[^=⇒]*$`)
	doubleArrow   = regexp.MustCompile(`=>|⇒`)
	stepEquals    = regexp.MustCompile(`\s*=\s*`)
)

// highlights are the signs that set off a symbol in a form, where they are no letters.
var highlights = strings.Split(`()[]<>"`, "")

// readForm reads a sentential form over the grammar's names and the alphabet.
func (s *sheet) readForm(text markup.Span, names []string) (grammar.Form, bool) {
	form := grammar.Form{}
	if !s.Alphabet.Has(".") {
		text = text.Trim(".")
	}
	if notation.IsEpsilon(text.Text, s.Alphabet) && !slices.Contains(names, text.Text) {
		return form, true
	}
	symbols := slices.Concat(names, s.Alphabet, []string{"ε", "λ", "·"})
	highlighted := false
	for chunk := range strings.FieldsSeq(notation.WithoutPowers(text.Text, symbols)) {
		found, ok := notation.SplitNames(chunk, slices.Concat(symbols, highlights))
		if !ok {
			return nil, false
		}
		for _, i := range found {
			if highlighted = highlighted || i >= len(symbols); i < len(names) {
				form = append(form, grammar.Symbol(i))
			} else if i < len(names)+len(s.Alphabet) {
				form = append(form, grammar.Terminal(formal.Letter(i-len(names))))
			}
		}
	}
	if highlighted {
		s.warn(text, diag.IfWrong, "Brackets and quotes that are no letters were left out.")
	}
	return form, true
}

// stepTexts returns the lines without labels and reasons. Of a table it keeps the column that begins with the start symbol.
func (s *sheet) stepTexts(start string) []markup.Span {
	texts, column := make([]markup.Span, len(s.lines)), -1
	for i, line := range s.lines {
		cells := s.tableCells(line)
		if column < 0 && strings.HasPrefix(line.Text, "|") {
			column = slices.IndexFunc(cells, func(c markup.Span) bool { return c.Text == start })
		}
		if column >= 0 && column < len(cells) {
			line.Span = cells[column]
		}
		if texts[i] = line.Drop(justification).Drop(stepLabel).Drop(closing); !s.Alphabet.Has("(") {
			texts[i] = texts[i].Drop(ruleNumber)
		}
	}
	return texts
}

func (s *sheet) splitSteps(text markup.Span) []markup.Span {
	switch {
	case !s.Alphabet.Has(",") && !s.Alphabet.Has(";") && !stepArrow.MatchString(text.Text) && len(s.lines) == 1:
		return text.Split(commas)
	case s.Alphabet.Has("="):
		return text.Split(stepArrow)
	}
	return text.Replace(stepArrow, func([]string) string { return "=" }).Split(stepEquals)
}

// readDerivation joins the lines. Where ⇒ is used, lines with only → are taken for the rules being quoted.
func (s *sheet) readDerivation(names []string) []grammar.Form {
	doubles := slices.ContainsFunc(s.lines, func(l markup.Line) bool { return doubleArrow.MatchString(l.Text) })
	start := names[s.Given[0].Grammar.Start]
	var forms []grammar.Form
	for i, text := range s.stepTexts(start) {
		line, parts := s.lines[i], s.splitSteps(text)
		last, readable := s.probe().readForm(parts[len(parts)-1], names)
		arrived := len(forms) > 0 && slices.Equal(forms[len(forms)-1], grammar.FormOf(s.Word))
		quotesRule := len(parts) > 1 && (doubles && !doubleArrow.MatchString(text.Text) && stepArrow.MatchString(text.Text) || strings.Contains(text.Text, "|") && !s.Alphabet.Has("|"))
		sumsUp := summary.MatchString(text.Text) && (!readable || slices.Equal(last, grammar.FormOf(s.Word))) && (arrived || len(forms) == 0 && i+1 < len(s.lines))
		switch {
		case line.Comment || quotesRule || sumsUp:
		case !readable && (len(parts) == 1 || !stepArrow.MatchString(text.Text)):
			if len(forms) > 0 && !arrived && s.proseWords(text.Text, names) == 0 && strings.ContainsFunc(text.Text, unicode.IsLetter) {
				s.warn(text, diag.Always, "“"+text.Text+"” is not made of the grammar's symbols, and was left out.")
				continue
			}
		case len(parts) > 1 || len(forms) > 0 || text.Text == start:
			forms = s.appendForms(forms, parts, names)
			continue
		}
		s.skip(line)
	}
	return forms
}

func (s *sheet) appendForms(forms []grammar.Form, parts []markup.Span, names []string) []grammar.Form {
	for _, part := range parts {
		form, ok := s.readForm(part, names)
		if !ok {
			s.fail(part, "“"+part.Text+"” is not made of the grammar's symbols.", derivationFormat)
		}
		// A line may begin with the form on which the last one ended, and "aεb = ab" is no step.
		if part.Text != "" && (len(forms) == 0 || !slices.Equal(form, forms[len(forms)-1])) {
			forms = append(forms, form)
		}
	}
	return forms
}

func markDerivation(p *spec.Problem, answer string) Marking {
	s, g := newSheet(p, answer), p.Given[0].Grammar
	forms := s.readDerivation(g.Names)
	switch {
	case s.Diagnostics.Failed():
		return Marking{Diagnostics: s.Diagnostics}
	case len(forms) < 2:
		return s.fail(markup.Span{}, "No derivation was found.", derivationFormat)
	case len(forms) > maxDerivation || slices.ContainsFunc(forms, func(f grammar.Form) bool { return len(f) > maxDerivation }):
		return Marking{Diagnostics: diag.Failure("limit", fmt.Sprintf("The derivation is past the limit of %d steps or symbols.", maxDerivation), "")}
	}
	speller := notation.NewSpeller(g, p.Alphabet)
	s.ReadAs = speller.Derivation(forms) + "\n"
	if !slices.Equal(forms[0], grammar.Form{g.Start}) {
		s.add("the start", false, "The derivation does not begin with the start symbol.")
	}
	right := 0
	for i, to := range forms[1:] {
		fault := s.stepFault(forms[i], to)
		if s.add(fmt.Sprint("step ", i+1), fault == "", fmt.Sprintf("Step %d, %s, %s.", i+1, speller.Derivation(forms[i:i+2]), fault)); fault == "" {
			right++
		}
	}
	// An answer earns no more than its share of the work, and half of that if it arrives at another word.
	model, _ := derive(p)
	if len(forms) < len(model) && right < len(s.Parts) {
		s.Scale = [2]int{len(forms), len(model)}
	}
	if last := forms[len(forms)-1]; !slices.Equal(last, grammar.FormOf(p.Word)) {
		s.add("the end", false, fmt.Sprintf("The derivation ends in %s, not in %s.", speller.Form(last), p.Alphabet.Show(p.Word)))
		if s.Scale = [2]int{min(len(forms), len(model)), len(model)}; last.Nonterminals() == 0 {
			s.Scale[1] *= 2
		}
	}
	return s.Marking
}

func (s *sheet) stepFault(from, to grammar.Form) string {
	steps := s.Given[0].Grammar.Steps(from, to)
	inOrder := func(step grammar.Step) bool {
		passed := map[string]grammar.Form{"leftmost": from[:step.At], "rightmost": from[step.At+1:]}[s.Order]
		return passed.Nonterminals() == 0
	}
	switch {
	case len(steps) == 0:
		return "does not follow by one use of one rule"
	case !slices.ContainsFunc(steps, inOrder):
		return "does not rewrite the " + s.Order + " nonterminal"
	}
	return ""
}
