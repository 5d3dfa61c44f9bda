package checker

import (
	"fmt"
	"slices"

	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/formal/language"
)

// maxViolations bounds the places that are listed for one requirement.
const maxViolations = 10

func (g *grading) violate(rule string, faults ...forms.Fault) {
	for i, f := range faults[:min(len(faults), maxViolations)] {
		if more := len(faults) - maxViolations; more > 0 && i == maxViolations-1 {
			f.Message += fmt.Sprintf(" There are %d more such faults.", more)
		}
		g.Violations = append(g.Violations, Violation{rule, f.Message, f.Line})
	}
}

func (g *grading) requires(name string) bool {
	return slices.ContainsFunc(g.problem.Require, func(f forms.Form) bool { return f.Name == name })
}

func (g *grading) checkRequirements() {
	p, l := g.problem, g.written
	g.checkType()
	for _, form := range p.Require {
		finding := form.Check(l)
		g.violate(form.Name, finding.Faults...)
		if finding.Unproved != "" {
			g.unproved = append(g.unproved, finding.Unproved)
		}
		if finding.Doubt != "" {
			g.flag(finding.Doubt)
		}
	}
	if states, ok := l.States(); ok && p.MaxStates > 0 && states > p.MaxStates {
		g.violate("max_states", forms.Fault{Message: fmt.Sprintf("There are %d states, and at most %d are allowed.", states, p.MaxStates)})
	}
	if l.Grammar != nil && p.MaxRules > 0 && len(l.Grammar.Rules) > p.MaxRules {
		g.violate("max_rules", forms.Fault{
			Line:    l.Grammar.Rules[p.MaxRules].Line,
			Message: fmt.Sprintf("There are %d rules, counting each alternative, and at most %d are allowed.", len(l.Grammar.Rules), p.MaxRules),
		})
	}
}

func (g *grading) checkType() {
	p, got := g.problem, g.written.Type()
	takes := func(t language.Type) bool { return slices.Contains(p.Types(), t) }
	implied := func(rule, name string) {
		if form, _ := forms.Named(name); !g.requires(name) {
			g.violate(rule, form.Check(g.written).Faults...)
		}
	}
	switch {
	case got == language.Grammar && takes(got) && p.Reading.ContextFree:
		implied("answer", "context-free")
	case takes(got), got == language.DFA && takes(language.NFA):
	case got == language.NFA && takes(language.DFA):
		implied("deterministic", "deterministic")
	default:
		g.violate("answer", forms.Fault{Message: fmt.Sprintf("The answer is %s, and the problem asks for %s.", got.Noun(), p.Wanted())})
	}
}
