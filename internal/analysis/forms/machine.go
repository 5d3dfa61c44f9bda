package forms

import (
	"fmt"
	"slices"

	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/notation"
)

func deterministic(l *engine.Language) Finding {
	d := notation.Diagram(l.Object)
	both := func(first, second, line int) Finding {
		return fault(line, fmt.Sprintf("The moves “%s” and “%s” can both apply.", d.Line(d.Arrows[first]), d.Line(d.Arrows[second])))
	}
	switch {
	case l.PDA != nil:
		if first, second, found := l.PDA.Conflict(); found {
			return both(first, second, l.PDA.Moves[second].Line)
		}
		return Finding{}
	case l.Machine != nil:
		if first, second, found := l.Machine.Conflict(); found {
			return both(first, second, l.Machine.Moves[second].Line)
		}
		return Finding{}
	}
	a := l.Automaton
	switch e, found := a.Choice(); {
	case len(a.Start) > 1:
		return fault(0, "There is more than one start state: "+d.List(a.Start)+".")
	case a.WordLabelAt > 0:
		return fault(a.WordLabelAt, "An edge reads several letters in a row; a DFA reads one at a time.")
	case found && e.Letter == automaton.Epsilon:
		return fault(int(e.Line), fmt.Sprintf("There is an ε-edge from %s to %s.", d.Names[e.From], d.Names[e.To]))
	case found:
		return fault(int(e.Line), fmt.Sprintf("The state %s has more than one edge for %s.", d.Names[e.From], l.Alphabet[e.Letter]))
	}
	return Finding{}
}

func stateLine(a *automaton.NFA, q automaton.State) int {
	if i := slices.IndexFunc(a.Edges, func(e automaton.Edge) bool { return e.From == q }); i >= 0 {
		return int(a.Edges[i].Line)
	}
	return 0
}

// maxFaults keeps the list of faults in proportion to the answer.
const maxFaults = 1000

func complete(l *engine.Language) Finding {
	var f Finding
	names := notation.Diagram(l.Object).Names
	for q, edges := range l.Automaton.Outgoing() {
		for letter, name := range l.Alphabet {
			if len(f.Faults) < maxFaults && !slices.ContainsFunc(edges, func(e automaton.Edge) bool { return e.Letter == formal.Letter(letter) }) {
				f.Faults = append(f.Faults, Fault{stateLine(l.Automaton, automaton.State(q)), fmt.Sprintf("The state %s has no edge for %s.", names[q], name)})
			}
		}
	}
	return f
}

// minimal accepts the minimal DFA with its dead state or without it.
func minimal(l *engine.Language) Finding {
	a := l.Automaton
	if !a.Deterministic() {
		f := deterministic(l)
		f.Faults[0].Message = "Only a DFA can be minimal. " + f.Faults[0].Message
		return f
	}
	var f Finding
	d := notation.Diagram(l.Object)
	for q, reachable := range a.Reachable() {
		if !reachable {
			f.Faults = append(f.Faults, Fault{stateLine(a, automaton.State(q)), "The state " + d.Names[q] + " cannot be reached."})
		}
	}
	work := l.Options.Budget(10 * checkSteps)
	unchecked := Finding{Unproved: "The automaton is too large to minimise.", Doubt: "Minimality could not be checked."}
	subsets, err := a.Determinize(len(l.Alphabet), work)
	if err != nil {
		return unchecked
	}
	merged, err := subsets.Minimize(work)
	if err != nil {
		return unchecked
	}
	for _, class := range merged.Sources {
		var states []automaton.State
		for _, subset := range class {
			states = append(states, subsets.Sources[subset]...)
		}
		if slices.Sort(states); len(states) > 1 {
			f.Faults = append(f.Faults, Fault{stateLine(a, states[1]), "The states " + d.List(states) + " accept the same words, and can be merged."})
		}
	}
	return f
}
