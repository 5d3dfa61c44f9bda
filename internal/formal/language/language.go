// Package language joins the five ways to describe a language into one type.
package language

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/formal/turing"
)

// A Type is a type of description, named as in a spec.
type Type string

// The types.
const (
	Grammar Type = "grammar"
	Regex   Type = "regex"
	DFA     Type = "dfa"
	NFA     Type = "nfa"
	PDA     Type = "pda"
	Turing  Type = "turing"
)

// Types lists every Type.
var Types = []Type{Grammar, Regex, DFA, NFA, PDA, Turing}

// Noun names the type in a sentence, with its article.
func (t Type) Noun() string {
	return map[Type]string{
		Grammar: "a grammar", Regex: "a regular expression", DFA: "a DFA", NFA: "an NFA",
		PDA: "a pushdown automaton", Turing: "a Turing machine",
	}[t]
}

// An Object describes a language. Exactly one of its pointers is set.
type Object struct {
	Alphabet  formal.Alphabet
	Grammar   *grammar.Grammar
	Regex     *regex.Regex
	Automaton *automaton.NFA
	PDA       *pushdown.PDA
	Machine   *turing.Machine
}

// Type returns the type of o. An automaton is a DFA if it is deterministic.
func (o Object) Type() Type {
	switch {
	case o.Grammar != nil:
		return Grammar
	case o.Regex != nil:
		return Regex
	case o.PDA != nil:
		return PDA
	case o.Machine != nil:
		return Turing
	case o.Automaton.Deterministic():
		return DFA
	default:
		return NFA
	}
}

// ContextFree reports whether the description itself makes the language context-free.
func (o Object) ContextFree() bool {
	return o.Machine == nil && (o.Grammar == nil || o.Grammar.ContextFree())
}

// Over returns the same language over an alphabet that begins with the given one.
func (o Object) Over(alphabet formal.Alphabet) Object {
	if len(o.Alphabet) >= len(alphabet) && slices.Equal(o.Alphabet[:len(alphabet)], alphabet) {
		return o
	}
	to := make([]formal.Letter, len(o.Alphabet))
	for l, name := range o.Alphabet {
		to[l] = alphabet.Intern(name)
	}
	o = o.Relabel(to)
	o.Alphabet = alphabet
	return o
}

// Relabel replaces each letter l by to[l]. A Turing machine knows letters by name, and is left as it is.
func (o Object) Relabel(to []formal.Letter) Object {
	switch {
	case o.Grammar != nil:
		o.Grammar = o.Grammar.Relabel(to)
	case o.Regex != nil:
		o.Regex = o.Regex.Relabel(to)
	case o.Automaton != nil:
		o.Automaton = o.Automaton.Relabel(to)
	case o.PDA != nil:
		o.PDA = o.PDA.Relabel(to)
	}
	return o
}

// States returns the number of states of a machine of any type.
func (o Object) States() (count int, ok bool) {
	switch {
	case o.Automaton != nil:
		return len(o.Automaton.Names), true
	case o.PDA != nil:
		return len(o.PDA.Names), true
	case o.Machine != nil:
		return len(o.Machine.Names), true
	}
	return 0, false
}

// Letters marks the letters of the alphabet that the description mentions.
func (o Object) Letters() []bool {
	used := make([]bool, len(o.Alphabet))
	mark := func(w ...formal.Letter) {
		for _, l := range w {
			if l != automaton.Epsilon {
				used[l] = true
			}
		}
	}
	if o.Regex != nil {
		o.Automaton = o.Regex.NFA()
	}
	switch {
	case o.Grammar != nil:
		for _, r := range o.Grammar.Rules {
			for _, s := range slices.Concat(r.Left, r.Right) {
				if s.IsTerminal() {
					mark(s.Letter())
				}
			}
		}
	case o.Automaton != nil:
		for _, e := range o.Automaton.Edges {
			mark(e.Letter)
		}
	case o.PDA != nil:
		for _, m := range o.PDA.Moves {
			mark(m.Read...)
		}
	default:
		for l, name := range o.Alphabet {
			used[l] = slices.Contains(o.Machine.TapeNames, name)
		}
	}
	return used
}
