package notation

import (
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// This file makes the states of any machine, and the edges of a finite automaton.

func (m *sketch) build() language.Object {
	if len(m.transitions) > maxEdges {
		m.limit(m.transitions[maxEdges].from, "transitions", maxEdges)
	}
	if m.failed {
		return language.Object{}
	}
	if m.kind == "" {
		m.findTargets()
		m.kind = m.inferKind()
		if m.kind == language.NFA && !m.expects(language.DFA, language.NFA) && m.expects(language.PDA, language.Turing) &&
			slices.ContainsFunc(m.transitions, func(t transition) bool { return len(t.in)+len(t.out) > 1 }) {
			m.warn(markup.Span{}, diag.IfWrong, "no-memory", "No use of a stack or tape was made out, so the machine was read as a finite automaton.")
		}
	}
	m.setNames = slices.ContainsFunc(m.transitions, func(t transition) bool { return strings.HasPrefix(t.from.Text, "{") })
	for _, s := range m.declared {
		m.state(s)
	}
	switch m.kind {
	case language.PDA:
		return language.Object{PDA: m.pushdown()}
	case language.Turing:
		return language.Object{Machine: m.turing()}
	default:
		return language.Object{Automaton: m.finite()}
	}
}

// findTargets takes the last field of each move for its new state, if it is mostly a state and the first mostly none.
func (m *sketch) findTargets() {
	states := map[string]bool{}
	for _, t := range m.transitions {
		states[canonical(t.from.Text)] = true
	}
	first, last := 0, 0
	for _, t := range m.transitions {
		if states[canonical(t.to.Text)] {
			first++
		}
		if n := len(t.out); n > 0 && len(t.in)+n > 2 && states[canonical(t.out[n-1].Text)] && (!t.bracketed || !m.StackFirst) {
			last++
		}
	}
	if last <= 2*first || 2*last < len(m.transitions) {
		return
	}
	m.warn(markup.Span{}, diag.IfWrong, "state-last", "The last part of each move was read as the new state.")
	for i, t := range m.transitions {
		if n := len(t.out) - 1; n >= 0 {
			m.transitions[i].to, m.transitions[i].out = t.out[n], append([]markup.Span{t.to}, t.out[:n]...)
		}
	}
}

// inferKind goes by the shape that most transitions have.
func (m *sketch) inferKind() language.Type {
	states := map[string]bool{}
	for _, t := range m.transitions {
		states[t.from.Text], states[t.to.Text] = true, true
	}
	for _, s := range m.accepts {
		for _, member := range members(s) {
			states[member.Text] = true
		}
	}
	tape, stack, total := 0, 0, 0
	stackSeen := m.expects(language.PDA) || m.stackStart != nil || m.acceptBy != ""
	for _, t := range m.transitions {
		if !isEmptySet(t.to.Text) {
			total++
		}
		last := len(t.out) - 1
		switch {
		case last >= 0 && isDirection(t.out[last].Text) && !states[t.out[last].Text] && (len(t.out) == 2*len(t.in) || len(t.in) == 1):
			tape++
		case len(t.in) == 3 && last < 0 && m.expects(language.Turing) && isDirection(t.in[2].Text):
			tape++
		case len(t.in) == 2 && last >= 0:
			stack++
			stackSeen = stackSeen || !states[t.out[0].Text]
		case len(t.in) == 3 && last < 0 && m.expects(language.PDA):
			stack++
		}
	}
	switch {
	case 2*tape > total:
		return language.Turing
	case 2*stack > total && stackSeen, total == 0 && (m.stackStart != nil || m.acceptBy != ""):
		return language.PDA
	case total == 0 && m.blank != "":
		return language.Turing
	}
	return language.NFA
}

// stateKey is the spelling under which a state is known.
func (m *sketch) stateKey(s markup.Span) string {
	if m.verbatim {
		return s.Text
	}
	if inner, ok := unwrap(s, "{[("); ok {
		var names []string
		for _, member := range fields(inner, ", ") {
			names = append(names, canonical(member.Text))
		}
		if s.Text[0] == '{' {
			slices.Sort(names)
		}
		if len(names) == 0 {
			return "∅"
		}
		return s.Text[:1] + strings.Join(names, ",") + s.Text[len(s.Text)-1:]
	}
	return canonical(s.Text)
}

func (m *sketch) state(s markup.Span) automaton.State {
	key := m.stateKey(s)
	q, ok := m.index[key]
	if !ok {
		if len(m.names) >= maxStates {
			m.limit(s, "states", maxStates)
			return 0
		}
		q = automaton.State(len(m.names))
		m.index[key], m.names = q, append(m.names, key)
	}
	return q
}

// states reads a state, or a set of them.
func (m *sketch) states(s markup.Span) []automaton.State {
	if q, ok := m.index[m.stateKey(s)]; ok {
		return []automaton.State{q}
	}
	if m.verbatim || m.setNames && strings.Count(s.Text, "{") == 1 && len(fields(s, ", ")) == 1 && !isEmptySet(s.Text) {
		return []automaton.State{m.state(s)}
	}
	list := members(s)
	if len(list) == 1 && list[0].Text == s.Text {
		return []automaton.State{m.state(s)}
	}
	var out []automaton.State
	for _, member := range list {
		out = append(out, m.states(member)...)
	}
	return out
}

var usualAccepting = []string{"accept", "qaccept", "qacc", "qf", "qF", "halt-accept", "halt_accept", "final"}

// ends returns the start states and marks the accepting ones. It comes after the
// transitions, so that it can warn of a state that they never mention.
func (m *sketch) ends(needsAccepting bool) (start []automaton.State, accept []bool) {
	known := len(m.names)
	resolve := func(spans []markup.Span) []automaton.State {
		var all []automaton.State
		for _, s := range spans {
			for _, q := range m.states(m.withoutRemark(s)) {
				if all = append(all, q); int(q) >= known && len(m.transitions) > 0 {
					m.warn(s, diag.IfWrong, "unknown-state", "The state "+m.names[q]+" is in no transition.")
				}
			}
		}
		slices.Sort(all)
		return slices.Compact(all)
	}
	if _, exists := m.index[m.stateKey(m.tupleStart)]; exists && len(m.starts) == 0 {
		m.starts = []markup.Span{m.tupleStart}
	}
	start = resolve(m.starts)
	if q, ok := m.index["q0"]; len(start) == 0 && ok && !m.verbatim {
		m.warn(markup.Span{}, diag.IfWrong, "no-start", "No start state is given, so q0 was taken.")
		start = append(start, q)
	}
	if len(start) == 0 && known == 1 && !m.verbatim {
		start = append(start, 0)
	}
	if len(start) == 0 {
		m.fail(markup.Span{}, "no-start", "The machine has no start state.", m.mend("Add a line such as “start: q0”.", "Mark a state as initial."))
		start = append(start, 0)
	}
	accepting := resolve(m.accepts)
	if !m.acceptsGiven && needsAccepting {
		for _, name := range usualAccepting {
			if q, ok := m.index[name]; ok {
				m.warn(markup.Span{}, diag.IfWrong, "no-accept", "No accepting state is given, so "+name+" was taken.")
				accepting = append(accepting, q)
			}
		}
		if len(accepting) == 0 {
			m.fail(markup.Span{}, "no-accept", "The machine does not say which states accept.", "Add a line such as “accept: q1”, or mark them with * in a table.")
		}
	}
	accept = make([]bool, len(m.names))
	for _, q := range accepting {
		accept[q] = true
	}
	return start, accept
}

func (m *sketch) withoutRemark(state markup.Span) markup.Span {
	if m.verbatim {
		return state
	}
	if at := stateRemark.FindStringIndex(state.Text); at != nil {
		m.skip(state.From(at[0]).Trim(""), diag.Sure, "a remark")
		return state.Slice(0, at[0])
	}
	return state
}

func (m *sketch) mend(inText, inEditor string) string {
	if m.verbatim {
		return inEditor
	}
	return inText
}

// onlyStart is for the machines that cannot have several start states.
func (m *sketch) onlyStart(start []automaton.State) automaton.State {
	if len(start) > 1 {
		m.fail(m.starts[0], "start", "This type of machine has only one start state.", "")
	}
	return start[0]
}

func (m *sketch) layout() []formal.Point {
	var points []formal.Point
	for _, name := range m.names {
		p, ok := m.positions[name]
		if !ok {
			return nil
		}
		points = append(points, p)
	}
	return points
}

// isEmpty reports whether a field stands for ε.
func (m *sketch) isEmpty(field markup.Span) bool {
	text := field.Text
	if !m.verbatim || m.choices.asTyped {
		return text == "" || m.isEpsilon(text) || m.isOddEpsilon(text) || text == "-" && !m.Alphabet.Has(text)
	}
	return text == "" || m.typedLambda(text, field)
}

// choice reads a field in which a program's user may have listed several words with commas.
func (m *sketch) choice(field markup.Span) []formal.Word {
	if letters := m.union(field); letters != nil {
		return letters
	}
	if !m.verbatim || field.Text == "," || !strings.Contains(field.Text, ",") || m.Alphabet.Has(",") {
		return m.words(field)
	}
	m.warnOnce(field, diag.Sure, "comma-label", "A label with commas was read as a choice of letters, though JFLAP reads the comma as a letter.")
	var words []formal.Word
	for part := range strings.SplitSeq(field.Text, ",") {
		if part = strings.TrimSpace(part); part != "" {
			words = append(words, m.words(markup.At(field.Line, part))...)
		}
	}
	return words
}

// union reads a label such as a+b or a|b where that sign is no letter, or returns nil.
func (m *sketch) union(field markup.Span) (words []formal.Word) {
	for _, sign := range []string{"+", "|", "∪"} {
		if !strings.Contains(field.Text, sign) || m.Alphabet.Has(sign) {
			continue
		}
		parts := strings.Split(strings.ReplaceAll(field.Text, " ", ""), sign)
		if slices.ContainsFunc(parts, func(part string) bool { return !m.Alphabet.Has(part) && part != "ε" && part != "λ" }) {
			continue
		}
		m.warnOnce(field, diag.Sure, "union-label", "A label with "+quote(sign)+m.mend(" was read as a choice of letters.", " was read as a choice of letters, though JFLAP reads that sign as a letter."))
		for _, part := range parts {
			words = append(words, m.words(markup.At(field.Line, part))...)
		}
	}
	return words
}

// words reads what a transition may consume: mostly one letter or ε.
func (m *sketch) words(field markup.Span) []formal.Word {
	if m.choices.asTyped {
		field = field.Trim("")
	}
	text, isQuoted := field.Text, false
	if !m.verbatim {
		text, isQuoted = unquote(text)
	}
	var names []string
	choice := m.choices.labelChoice
	switch {
	case m.Alphabet.Has(text) || isQuoted && text != "":
		names = []string{text}
	case m.isEmpty(field):
		return []formal.Word{{}}
	case text == "Σ" && m.known():
		names, choice = m.Alphabet, true
	case m.verbatim && !m.Alphabet.Spaced():
		names = characters(text)
	default:
		names, _ = splitWord(text, m.Alphabet)
	}
	if m.verbatim && slices.ContainsFunc(names, func(name string) bool { return !m.Alphabet.Has(name) }) && m.known() {
		m.offer("with spaces ignored and other spellings of ε allowed", func(o *Options) { o.choices.asTyped = true })
	}
	if len(names) > 1 && !choice {
		m.offer("with a label of several letters as a choice among them", func(o *Options) { o.choices.labelChoice = true })
	}
	var w formal.Word
	var words []formal.Word
	for _, name := range names {
		if !choice {
			w = append(w, m.letter(name, field))
		} else if m.Alphabet.Has(name) || !strings.Contains("+|/; {}", name) {
			words = append(words, formal.Word{m.letter(name, field)})
		}
	}
	if !choice {
		return []formal.Word{w}
	}
	return words
}

func (m *sketch) finite() *automaton.NFA {
	type path struct {
		from, to automaton.State
		word     formal.Word
		line     int
	}
	var paths []path
	for _, t := range m.transitions {
		m.state(t.from)
	}
	for _, t := range m.transitions {
		var targets []automaton.State
		for _, s := range append([]markup.Span{t.to}, t.out...) {
			if s.Text != "|" && s.Text != "or" {
				targets = append(targets, m.states(s)...)
			}
		}
		for _, field := range t.in {
			if (field.Text == "|" || field.Text == "+" && len(t.in) > 2) && !m.Alphabet.Has(field.Text) && !m.verbatim {
				continue
			}
			for _, w := range m.choice(field) {
				for _, to := range targets {
					paths = append(paths, path{m.state(t.from), to, w, t.from.Line})
				}
			}
			if len(paths) > maxEdges {
				m.limit(t.from, "transitions", maxEdges)
				return nil
			}
		}
	}
	a := &automaton.NFA{}
	a.Start, a.Accept = m.ends(true)
	a.Names = m.names
	for _, p := range paths {
		if len(p.word) == 0 {
			p.word = formal.Word{automaton.Epsilon}
		}
		for i, l := range p.word {
			to := p.to
			if i < len(p.word)-1 {
				if to = a.AddState(""); a.WordLabelAt == 0 {
					a.WordLabelAt = max(1, p.line)
				}
			}
			a.Edges, p.from = append(a.Edges, automaton.Edge{From: p.from, Letter: l, To: to, Line: int32(p.line)}), to
		}
		if len(a.Names) > maxStates {
			m.limit(markup.At(p.line, ""), "states", maxStates)
			return nil
		}
	}
	if len(a.Names) == len(m.names) {
		a.Layout = m.layout()
	}
	return a
}
