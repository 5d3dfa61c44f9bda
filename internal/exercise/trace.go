package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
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

var (
	conclusion  = regexp.MustCompile(`(?i)accept|reject|final|∈|∉`)
	declaration = regexp.MustCompile(`^(?:[FQΣ]|(?i:(?:final|accepting) states?))\s*[=:]`)
	traceArrow  = regexp.MustCompile(`\s*(?:-+\w*-*>|→|=>|⇒|⊢)\s*`)
	traceLabel  = regexp.MustCompile(`^[^:]*:\s*`)
	deltaStep   = regexp.MustCompile(`^δ\((.+),[^,]*\)\s*=\s*(.*)$`)
	finalNote   = regexp.MustCompile(`\s*[∈∉].*`)
	stateLike   = regexp.MustCompile(`^(?:\p{Lu}|\pL?_?\d+)$`)
	dashLabel   = regexp.MustCompile(`^\|\s*-\s*\|`)
	bracketed   = regexp.MustCompile(`\[[^\[\]]*\]`)
	parentheses = regexp.MustCompile(`[()]`)
)

// bareSets cuts a line that has no braces. Alone it is a run, with a state for each letter; among others it is one set.
func (s *sheet) bareSets(line markup.Line, names []string, alone bool) []markup.Span {
	text := s.withoutRemarks(line.Span, names).Drop(traceLabel).Drop(finalNote)
	texts, cells := []markup.Span{text}, s.tableCells(line)
	if cells != nil {
		texts = cells
	} else if m := text.Match(deltaStep); m != nil {
		texts = m[1:]
	} else if at := bracketed.FindAllStringIndex(text.Text, -1); at != nil {
		texts = nil
		for _, at := range at {
			texts = append(texts, text.Slice(at[0], at[1]))
		}
	} else if traceArrow.MatchString(text.Text) && !strings.Contains(text.Text, "(") {
		texts = text.Split(traceArrow)
	} else if alone || strings.Contains(text.Text, "(") {
		texts = text.Replace(traceArrow, func([]string) string { return " " }).Drop(parentheses).Split(listSeparator)
	}
	return slices.DeleteFunc(texts, func(t markup.Span) bool {
		// A letter or a step number may look like a short name for a state.
		named := slices.Contains(names, t.Text)
		if _, isWord := notation.SplitNames(t.Text, s.Alphabet); t.Text == "" || !named && isWord {
			return true
		}
		drop := !named && strings.Trim(t.Text, "0123456789") == "" || len(s.probe().readSet(t, names).strangers) > 0
		if drop && cells == nil && stateLike.MatchString(t.Text) && s.proseWords(text.Text, names) == 0 {
			s.warn(t, diag.Always, "“"+t.Text+"” is no state of the problem, and was left out.")
		}
		return drop
	})
}

// traceRows returns the sets of each line: those in braces or, if there are none, the lists of states.
func (s *sheet) traceRows(names []string) (rows [][]set) {
	var lines []markup.Line
	for _, line := range s.lines {
		if line.Comment || declaration.MatchString(line.Text) && !slices.Contains(names, line.Text[:1]) {
			s.skip(line)
		} else {
			lines = append(lines, line)
		}
	}
	braced := slices.ContainsFunc(lines, func(l markup.Line) bool { return strings.Contains(l.Text, "{") })
	withStates := 0
	for _, line := range lines {
		withStates += min(1, len(s.probe().bareSets(line, names, false)))
	}
	count := 0
	for _, line := range lines {
		line.Span = line.Replace(dashLabel, func([]string) string { return "| |" })
		texts := bracedSets(line.Span)
		if !braced {
			texts = s.bareSets(line, names, withStates < 2)
		}
		if len(texts) == 0 || count > len(s.Word) && conclusion.MatchString(line.Text) {
			s.skip(line)
			continue
		}
		var row []set
		for _, text := range texts {
			row = append(row, s.readSet(text, names))
		}
		rows, count = append(rows, row), count+len(row)
	}
	if !braced && count != len(s.Word)+1 {
		s.warn(markup.Span{}, diag.IfWrong, "Without braces it is not clear where each set ends.")
	}
	return rows
}

// readTrace joins the lines. Where each is one step, as δ({S}, a) = {A} is, it repeats the set before.
func (s *sheet) readTrace(names []string) []set {
	rows := s.traceRows(names)
	var sets []set
	stepwise := len(rows) > 1 && !slices.ContainsFunc(rows[1:], func(row []set) bool { return len(row) != 2 }) && len(slices.Concat(rows...)) != len(s.Word)+1
	for i, row := range rows {
		if stepwise && i > 0 {
			if !row[0].is(sets[len(sets)-1].members) {
				s.warn(markup.Span{}, diag.Always, fmt.Sprintf("Step %d does not begin with the set on which the one before it ended.", len(sets)))
			}
			row = row[1:]
		}
		sets = append(sets, row...)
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
	// Once no state is left, the rest goes without saying.
	for n := len(sets); n > 1 && len(sets) < len(trace) && len(trace[n-1]) == 0 && sets[n-1].is(nil); {
		sets = append(sets, set{})
	}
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
