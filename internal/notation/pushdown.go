package notation

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

var (
	stackSymbol = regexp.MustCompile(`^(?:\pL_[\pL\d]|.)'*`)
	// A popped field like this is one symbol, such as Z0 or bottom.
	longStackSymbol = regexp.MustCompile(`^(?:[Zz]0|\pL[1-9]|\p{Ll}*[e-v]\p{Ll}{2,})$`)
	// A field with these in it was more likely cut at the wrong place.
	oddStackField = regexp.MustCompile(`[;:/=>→()\[\]{}]|^(?i:push|pop|none|nothing|nop|skip|any)`)
	// bottomMarks are the usual names for the symbol on which a stack starts.
	bottomMarks = []string{"Z0", "z0", "z", "⊥", "$", "#"}
)

type stackReader struct {
	*sketch
	pda *pushdown.PDA
}

func (m *sketch) pushdown() *pushdown.PDA {
	s := stackReader{m, &pushdown.PDA{}}
	var moves []transition
	for _, t := range m.transitions {
		if len(t.in) == 3 && len(t.out) == 0 {
			t.in, t.out = t.in[:2], t.in[2:]
		}
		if isEmptySet(t.to.Text) && len(t.out) == 0 {
			continue
		}
		if len(t.in) < 2 || len(t.out) == 0 {
			m.fail(t.from, "transition", "This move of a pushdown automaton lacks a part.", m.transitionMend())
			continue
		}
		if moves = append(moves, s.stateFirst(t)); !m.verbatim {
			s.learn(moves[len(moves)-1].in[1].Text)
		}
	}
	if m.stackStart != nil && !m.verbatim {
		s.learn(*m.stackStart)
	}
	if m.StackStart != nil && !m.verbatim {
		s.learn(*m.StackStart)
	}
	for _, t := range moves {
		move := pushdown.Move{From: m.state(t.from), To: m.state(t.to), Pop: s.stack(t.in[1:]...), Push: s.stack(t.out...), Line: t.from.Line}
		if (m.StackFirst && !m.verbatim && t.bracketed) != m.choices.topRight {
			slices.Reverse(move.Pop)
			slices.Reverse(move.Push)
		}
		for _, w := range m.choice(t.in[0]) {
			move.Read = w
			s.pda.Moves = append(s.pda.Moves, move)
		}
	}
	s.chooseAcceptance()
	s.chooseStackStart()
	if !m.verbatim && slices.ContainsFunc(s.pda.Moves, func(move pushdown.Move) bool { return len(move.Push) > 1 }) {
		m.offer("with the top of the stack at the other end of what is pushed", func(o *Options) { o.choices.topRight = true })
	}
	start, accept := m.ends(s.pda.AcceptBy != pushdown.ByEmptyStack && slices.ContainsFunc(usualAccepting, func(name string) bool { return slices.Contains(m.names, name) }))
	s.pda.Start, s.pda.Accept, s.pda.Names, s.pda.Layout = m.onlyStart(start), accept, m.names, m.layout()
	return s.pda
}

// stateFirst turns δ(Z, q, a) = (γ, p) into δ(q, a, Z) = (p, γ) if that is the
// problem's notation. The plain form, without brackets, is always state-first.
func (s stackReader) stateFirst(t transition) transition {
	if !t.bracketed || len(t.in) != 2 {
		return t
	}
	if !s.StackFirst {
		s.offer("as δ(Z, q, a) = (γ, p), with the top of the stack on the right", func(o *Options) { o.StackFirst = true })
		return t
	}
	s.offer("as δ(q, a, Z) = (p, γ), with the top of the stack on the left", func(o *Options) { o.StackFirst = false })
	right := append([]markup.Span{t.to}, t.out...)
	return transition{from: t.in[0], in: []markup.Span{t.in[1], t.from}, to: right[len(right)-1], out: right[:len(right)-1], bracketed: true}
}

// learn notes a field that names one stack symbol with several characters.
func (s stackReader) learn(field string) {
	if name := canonical(field); longStackSymbol.MatchString(name) && !s.isEpsilon(name) || s.Alphabet.Has(name) {
		s.stackSymbols = append(s.stackSymbols, name)
	}
}

func (s stackReader) stack(parts ...markup.Span) pushdown.Stack {
	stack := pushdown.Stack{}
	add := func(name string) {
		if !slices.Contains(s.pda.StackNames, name) {
			if len(s.pda.StackNames) >= maxLetters {
				s.limit(parts[0], "stack symbols", maxLetters)
				return
			}
			s.pda.StackNames = append(s.pda.StackNames, name)
		}
		stack = append(stack, pushdown.Symbol(slices.Index(s.pda.StackNames, name)))
	}
	for _, part := range parts {
		text := part.Text
		if name, ok := unquote(text); ok && name != "" && !s.verbatim {
			add(name)
			continue
		}
		// $ and # mark the bottom of a stack far more often than they mean ε.
		if !slices.Contains(s.stackSymbols, text) && (text == "" || !strings.Contains("$#E&", text)) && s.isEmpty(part) {
			continue
		}
		if oddStackField.MatchString(text) && !s.verbatim && !slices.ContainsFunc(s.Alphabet, func(l string) bool { return strings.Contains(text, l) && oddStackField.MatchString(l) }) {
			s.warnOnce(part, diag.IfWrong, "stack-symbol", quote(text)+" was read as symbols on the stack.")
		}
		for text != "" {
			size := len(characters(text[:min(len(text), 4)])[0])
			if !s.verbatim {
				size = len(stackSymbol.FindString(text))
			}
			size = max(1, size, longestPrefix(text, s.stackSymbols))
			add(canonical(text[:size]))
			text = text[size:]
		}
	}
	return stack
}

func (s stackReader) chooseAcceptance() {
	s.pda.AcceptBy = cmp.Or(s.AcceptBy, s.acceptBy, pushdown.ByFinalState)
	for _, other := range []struct {
		by          pushdown.Acceptance
		description string
	}{
		{pushdown.ByFinalState, "as accepting by final state"},
		{pushdown.ByEmptyStack, "as accepting by empty stack"},
		{pushdown.ByBoth, "as accepting by final state with an empty stack"},
	} {
		if other.by != s.pda.AcceptBy {
			s.offer(other.description, func(o *Options) { o.AcceptBy = other.by })
		}
	}
}

// chooseStackStart takes the problem's symbol, else the answer's, else Z. A
// typed answer that never mentions Z starts on the mark that it pops but never brings.
func (s stackReader) chooseStackStart() {
	own := "Z"
	mark, unexplained := s.unexplainedMark()
	switch {
	case s.stackStart != nil:
		own = *s.stackStart
	case unexplained && !s.verbatim && !slices.Contains(s.pda.StackNames, "Z"):
		if own = mark; s.StackStart == nil {
			s.warn(markup.Span{}, diag.IfWrong, "stack-start", "The stack was taken to start with "+mark+".")
		}
	}
	chosen := own
	if s.StackStart != nil {
		chosen = *s.StackStart
	}
	for _, other := range []string{own, mark, ""} {
		if other != chosen {
			s.offer("with "+cmp.Or(other, "nothing")+" on the stack at the start", func(o *Options) { o.StackStart = &other })
		}
	}
	if chosen == "none" {
		chosen = ""
	}
	s.pda.Initial = s.stack(fields(markup.At(0, chosen), " ")...)
}

func (s stackReader) unexplainedMark() (string, bool) {
	for _, name := range bottomMarks {
		x := pushdown.Symbol(slices.Index(s.pda.StackNames, name))
		brought := slices.ContainsFunc(s.pda.Moves, func(m pushdown.Move) bool { return slices.Contains(m.Push, x) && !slices.Contains(m.Pop, x) })
		if x >= 0 && !brought {
			return name, true
		}
	}
	return "", false
}
