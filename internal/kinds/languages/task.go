package languages

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/analysis/explain"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/phrase"
)

// This file says what a problem asks: to the student, and back to the instructor.

// Wanted names the types of answer that the problem takes, for use in a sentence.
func (p problem) Wanted() string {
	if len(p.Types()) == len(language.Types) {
		return "any description of the language"
	}
	var nouns []string
	for _, t := range p.Types() {
		if t == language.GrammarType && p.Reading.ContextFree {
			nouns = append(nouns, "a context-free grammar")
		} else if t != language.DFAType || !slices.Contains(p.Types(), language.NFAType) {
			nouns = append(nouns, t.Noun())
		}
	}
	return strings.Join(nouns, " or ")
}

func (t *task) Instruction(shared *spec.Problem) string {
	p := problem{shared, t}
	parts := []string{fmt.Sprintf("%s over {%s}", p.Wanted(), strings.Join(p.Alphabet, ", "))}
	for _, f := range p.Require {
		parts = append(parts, "required: "+f.Name)
	}
	if p.MaxStates > 0 {
		parts = append(parts, fmt.Sprintf("at most %d states", p.MaxStates))
	}
	if p.MaxRules > 0 {
		parts = append(parts, fmt.Sprintf("at most %d rules", p.MaxRules))
	}
	text := "Hand in " + strings.Join(parts, "; ") + "."
	if p.Operation != "" {
		text += " Operation on the given: " + p.Operation + "."
	}
	return text
}

// Sample has the right language. It need not be of the type or in the form that is asked for.
func (t *task) Sample(*spec.Problem) string {
	if t.Target == nil {
		return ""
	}
	return printer.Print(t.Target.Object)
}

func (t *task) Describe(p *spec.Problem) (facts []spec.Fact, warnings []string) {
	if t.Target == nil {
		return nil, nil
	}
	if t.Operation == "" {
		facts = []spec.Fact{{Name: "read as", Text: phrase.FirstLines(t.Sample(p), 20) + "\n"}}
	}
	words := explain.ShortestWords(t.Target)
	if len(words) == 0 {
		warnings = append(warnings, "no word of the language was found")
	}
	for _, given := range p.GivenText {
		if t.Mark(p, document.Read([]byte(given))).Verdict.Passes() {
			warnings = append(warnings, "the given is itself a right answer")
		}
	}
	return append(facts,
		spec.Fact{Name: "class", Text: explain.Class(t.Target)},
		spec.Fact{Name: "shortest", Text: cmp.Or(phrase.Word(words...), "no word was found")},
		spec.Fact{Name: "depth", Text: problem{p, t}.depth()},
	), warnings
}

// depth says how far answers will be checked.
func (p problem) depth() string {
	l := p.Target
	irregular := func(t language.Type) bool { return !t.Regular() }
	if l.NFA() != nil && !slices.ContainsFunc(p.Types(), irregular) {
		return "answers are decided, for words of every length"
	}
	depth := l.Layers(true).Depth()
	text := fmt.Sprintf("every word up to length %d", depth)
	if reach := len(l.Fingerprints(nil)) - 1; reach > depth {
		text += fmt.Sprintf(", and up to %d for an answer with as many parse trees", reach)
	}
	if l.ContextFree() {
		text += "; then samples, then a proof is tried"
	}
	if !p.Reading.ContextFree || slices.Contains(p.Types(), language.TuringType) {
		text += "; less for an answer that takes a longer search"
	}
	return text
}
