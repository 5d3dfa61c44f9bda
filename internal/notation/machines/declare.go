package machines

import (
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/notation/markup"
)

// This file takes in the declarations of a typed machine.

// twoHeaders reads "q0 is the start state and q1 is accepting", or returns nil.
func twoHeaders(s markup.Span) []lex.Header {
	for _, at := range betweenHeaders.FindAllStringIndex(s.Text, 20) {
		if left, right := s.Slice(0, at[0]), s.From(at[1]); lex.HeaderBehind.MatchString(left.Text) &&
			lex.HeaderBehind.MatchString(right.Text) {
			first, ok := lex.ReadHeader(left, true)
			if second, okToo := lex.ReadHeader(right, true); ok && okToo {
				return []lex.Header{first, second}
			}
		}
	}
	return nil
}

// declareFirstOfTwo handles a line with two declarations, and returns the second.
func (m typed) declareFirstOfTwo(h lex.Header) lex.Header {
	for _, at := range betweenHeaders.FindAllStringIndex(h.Value.Text, 20) {
		if next, ok := lex.ReadHeader(h.Value.From(at[1]), true); ok && next.Value.Text != "" &&
			!strings.Contains(h.Value.Text[at[1]:], "}") == !strings.Contains(h.Value.Text[at[1]:], "{") {
			m.declare(lex.Header{Key: h.Key, Value: h.Value.Slice(0, at[0])})
			return m.declareFirstOfTwo(next)
		}
	}
	return h
}

func (m typed) declare(h lex.Header) {
	value := lex.FlatSubscripts(h.Value).Trim("")
	switch h.Key {
	case lex.KeyStart:
		m.Starts = append(m.Starts, value)
	case lex.KeyAccept:
		m.Accepts, m.AcceptsGiven = append(m.Accepts, value), true
	case lex.KeyStates:
		m.Declared = append(m.Declared, lex.Members(value)...)
	case lex.KeyAlphabet:
		m.DeclareAlphabet(value)
	case lex.KeyStackAlphabet:
		for _, s := range lex.Members(value) {
			name, _ := lex.Unquote(s.Text)
			m.StackSymbols = append(m.StackSymbols, lex.Canonical(name))
		}
	case lex.KeyStackStart:
		m.Bottom = &value.Text
	case lex.KeyAcceptBy:
		final := strings.Contains(strings.ToLower(value.Text), "final")
		empty := strings.Contains(strings.ToLower(value.Text), "empty")
		if m.Acceptance = pushdown.ByFinalState; final && empty || value.Text == "both" {
			m.Acceptance = pushdown.ByBoth
		} else if empty {
			m.Acceptance = pushdown.ByEmptyStack
		}
	case lex.KeyBlank:
		m.Blank, _ = lex.Unquote(value.Text)
	case lex.KeyTuple:
		m.declareTuple(lex.Fields(value, ","))
	case lex.KeyVariables, lex.KeyOther:
	}
}

// declareTuple takes the start and accepting states from (Q, Σ, …, δ, q0, …, F) where they are written out.
func (m typed) declareTuple(parts []markup.Span) {
	delta := slices.IndexFunc(parts, func(p markup.Span) bool {
		return slices.Contains([]string{"δ", "Δ", "delta", "d"}, p.Text)
	})
	if delta < 0 || delta+2 >= len(parts) {
		return
	}
	m.tupleStart = parts[delta+1]
	if last := parts[len(parts)-1]; strings.HasPrefix(last.Text, "{") || last.Text == "∅" {
		m.Accepts, m.AcceptsGiven = append(m.Accepts, last), true
	}
	if delta+4 == len(parts) && m.Bottom == nil {
		m.Bottom = &parts[delta+2].Text
	}
}
