// Package proof tries to prove that two context-free grammars have one language.
//
// The question is undecidable, so every prover may give up. None may be wrong:
// guesses come from short words, but each is then proved for all lengths. An algorithm whose
// budget has run out returns rubbish, so each prover looks at its budget before it claims a proof.
//
// There are four, the cheapest first, and the file of each opens with its idea and why it is sound:
// [Renaming], [Bounded], [Counting] and [Induction]. The tests hold each against the word sets on random pairs.
package proof

import (
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// An Outcome is what a prover found: a proof, a word that it takes to be in only one language, or neither.
type Outcome struct {
	Proved  bool
	Refuted bool
	Word    formal.Word
}

// A Prover compares two context-free grammars over the first letters of an alphabet.
type Prover func(a, b *grammar.Grammar, letters int, work *budget.Budget) Outcome
