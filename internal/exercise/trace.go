package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
)

const traceFormat = "the sets after 0, 1, 2… letters, as in {S} {A} {A,S}"

func tracedAutomaton(p *spec.Problem) (*automaton.NFA, error) {
	if err := oneGiven(p); err != nil {
		return nil, err
	}
	oneLetter := func(r grammar.Rule) bool { return r.RightLinear() && len(r.Right)-r.Right.Nonterminals() <= 1 }
	switch given := p.Given[0]; {
	case given.Automaton != nil && given.Automaton.WordLabelAt == 0:
		return given.Automaton, needsWord(p)
	case given.Grammar != nil && given.Grammar.ExtendedAt == 0 && given.Grammar.All(oneLetter):
		return given.Grammar.Automaton(), needsWord(p)
	}
	return nil, &KeyError{"given", "a trace needs a finite automaton or a right-linear grammar that reads one letter at a time"}
}

// visible drops the final state that rules such as A → a add, which has no name.
func visible(a *automaton.NFA, states []automaton.State) []int {
	return slices.DeleteFunc(indexes(states), func(q int) bool { return a.Names[q] == "" })
}

func solveTrace(p *spec.Problem) (string, error) {
	a, err := tracedAutomaton(p)
	if err != nil {
		return "", err
	}
	var sets []string
	for _, states := range a.Trace(p.Word) {
		sets = append(sets, spell(a.Names, visible(a, states)))
	}
	return strings.Join(sets, " ") + "\n", nil
}

var conclusion = regexp.MustCompile(`(?i)accept|reject|final|∈|∉`)

var betweenStates = regexp.MustCompile(`\s*(?:-+\w*-*>|→|=>|⇒|[,;])\s*|\s+`)

// readTrace takes the sets in braces; or, if there are none, the single states of a DFA's run.
func (s *sheet) readTrace(names []string) []set {
	braced := slices.ContainsFunc(s.lines, func(l markup.Line) bool { return strings.Contains(l.Text, "{") })
	var sets []set
	for _, line := range s.lines {
		texts := bracedSets(line.Span)
		if !braced {
			texts = slices.DeleteFunc(line.Split(betweenStates), func(t markup.Span) bool {
				return !slices.Contains(names, strings.ReplaceAll(t.Text, "_", "")) && t.Text != "∅"
			})
		} else if len(texts) == 2 && strings.Contains(line.Text, "δ") && len(sets) > 0 {
			texts = texts[1:] // δ({S}, a) = {A} repeats the set before
		}
		if len(texts) == 0 || line.Comment || len(sets) > len(s.Word) && conclusion.MatchString(line.Text) {
			s.skip(line)
			continue
		}
		for _, text := range texts {
			sets = append(sets, s.readSet(text, names))
		}
	}
	return sets
}

func markTrace(p *spec.Problem, answer string) Marking {
	s := newSheet(p, answer)
	a, _ := tracedAutomaton(p)
	sets := s.readTrace(a.Names)
	if len(sets) == 0 {
		return s.fail(markup.Span{}, "No sets were found.", traceFormat)
	}
	trace, steps := a.Trace(p.Word), a.Stepper()
	if len(sets) == len(trace)-1 && !sets[0].is(visible(a, trace[0])) || len(sets) > len(trace) {
		s.Doubts = append(s.Doubts, fmt.Sprintf("The answer has %d sets where %d are needed, so they may be out of step.", len(sets), len(trace)))
	}
	var shown []string
	var own []automaton.State
	for i, states := range trace {
		name := fmt.Sprintf("set %d", i)
		after := "The set after “" + p.Alphabet.Show(p.Word[:i]) + "” "
		if i >= len(sets) {
			s.add(name, false, after+"is missing.")
			continue
		}
		got, want := sets[i], visible(a, states)
		shown = append(shown, got.spell(a.Names))
		// Any one name will do for the nameless final state.
		if len(want) < len(states) && len(got.strangers) == 1 {
			got.strangers = nil
		}
		s.add(name, got.is(want), after+got.difference(want)+".")
		// The empty set follows from itself, which shows no work.
		if part := &s.Parts[i]; !part.Right && len(own) > 0 {
			part.Carried = got.is(visible(a, steps.Step(own, p.Word[i-1])))
		}
		own = nil
		for _, q := range got.members {
			own = append(own, automaton.State(q))
		}
	}
	if len(sets) > len(trace) {
		s.add("the end", false, "There are more sets than the word has letters, plus one.")
	}
	s.ReadAs = strings.Join(shown, " ") + "\n"
	return s.Marking
}
