// Package proof tries to prove that two context-free grammars have one language.
//
// The question is undecidable, so every prover may give up. None may be wrong:
// guesses come from short words, but each is then proved for all lengths.
package proof

import (
	"github.com/grader/grader/internal/budget"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
)

// An Outcome is what a prover found: a proof, a word that it takes to be in only one language, or neither.
type Outcome struct {
	Proved  bool
	Refuted bool
	Word    formal.Word
}

// A Prover compares two context-free grammars over the first letters of an alphabet.
type Prover func(a, b *grammar.Grammar, letters int, work *budget.Budget) Outcome

// Renaming proves that the grammars have the same rules, once both are cleaned
// up and nonterminals with like rules are merged.
func Renaming(a, b *grammar.Grammar, _ int, work *budget.Budget) Outcome {
	s, ok := newSystem(a, b, work)
	return Outcome{Proved: ok && s.starts[0] == s.starts[1]}
}

// Induction proves inclusion both ways, by induction on the length of words.
func Induction(a, b *grammar.Grammar, letters int, work *budget.Budget) Outcome {
	s, ok := newSystem(a, b, work)
	if !ok {
		return Outcome{}
	}
	if s.starts[0] == s.starts[1] {
		return Outcome{Proved: true}
	}
	return Outcome{Proved: newSearch(s, letters).prove(s.starts[0], s.starts[1])}
}
