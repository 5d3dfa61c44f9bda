package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/language"
)

// Wanted names the types of answer that the problem takes, for use in a sentence.
func (p *Problem) Wanted() string {
	if len(p.Types()) == len(language.Types) {
		return "any description of the language"
	}
	var nouns []string
	for _, t := range p.Types() {
		if t == language.Grammar && p.Reading.ContextFree {
			nouns = append(nouns, "a context-free grammar")
		} else if t != language.DFA || !slices.Contains(p.Types(), language.NFA) {
			nouns = append(nouns, t.Noun())
		}
	}
	return strings.Join(nouns, " or ")
}

// Requirements says in one line what a student must hand in for a problem of the language kind.
func (p *Problem) Requirements() string {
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
	return strings.Join(parts, "; ")
}
