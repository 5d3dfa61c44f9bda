package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/diag"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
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
	stepArrow = regexp.MustCompile(`\s*(?:=+>|⇒|-+>|→|⊢)(?:_\w+|\^?\{?\*\}?\s|\s*\(\d+\)\s)?\s*`)
	// A step's justification is in brackets with an arrow or the word "rule" in it, or follows a telling word.
	justification = regexp.MustCompile(`\s+[(\[][^()\[\]]*(?:->|→|(?i:rule|by |using ))[^()\[\]]*[)\]]|\s+(?:by|using|via|with|apply\w*|rule)\s[^=⇒]*`)
	stepLabel     = regexp.MustCompile(`^[^:=>→⇒]{3,}:\s*`)
	doubleArrow   = regexp.MustCompile(`=>|⇒`)
	stepEquals    = regexp.MustCompile(`\s*=\s*`)
)

// readForm reads a sentential form over the grammar's names and the alphabet.
func (s *sheet) readForm(text markup.Span, names []string) (grammar.Form, bool) {
	form := grammar.Form{}
	if !s.Alphabet.Has(".") {
		text = text.Trim(".")
	}
	if notation.IsEpsilon(text.Text, s.Alphabet) && !slices.Contains(names, text.Text) {
		return form, true
	}
	for chunk := range strings.FieldsSeq(text.Text) {
		found, ok := notation.SplitNames(chunk, slices.Concat(names, s.Alphabet, []string{"ε", "λ", "·"}))
		if !ok {
			return nil, false
		}
		for _, i := range found {
			if i < len(names) {
				form = append(form, grammar.Symbol(i))
			} else if i < len(names)+len(s.Alphabet) {
				form = append(form, grammar.Terminal(formal.Letter(i-len(names))))
			}
		}
	}
	return form, true
}

// readDerivation joins the lines. Where ⇒ is used, lines with only → are taken for the rules being quoted.
func (s *sheet) readDerivation(names []string) []grammar.Form {
	doubles := slices.ContainsFunc(s.lines, func(l markup.Line) bool { return doubleArrow.MatchString(l.Text) })
	var forms []grammar.Form
	for _, line := range s.lines {
		text := line.Drop(justification).Drop(stepLabel)
		parts := text.Split(stepArrow)
		if !s.Alphabet.Has("=") {
			parts = text.Replace(stepArrow, func([]string) string { return "=" }).Split(stepEquals)
		}
		_, readable := s.readForm(parts[len(parts)-1], names)
		quotesRule := len(parts) > 1 && (doubles && !doubleArrow.MatchString(text.Text) && stepArrow.MatchString(text.Text) || strings.Contains(text.Text, "|") && !s.Alphabet.Has("|"))
		if line.Comment || quotesRule || !readable && (len(parts) == 1 || !stepArrow.MatchString(text.Text)) || len(parts) == 1 && len(forms) == 0 && text.Text != names[s.Given[0].Grammar.Start] {
			s.skip(line)
			continue
		}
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
