// Package proof tries to prove that two context-free grammars have one language.
//
// The question is undecidable, so every prover may give up. None may be wrong:
// guesses come from short words, but each is then proved for all lengths.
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

// Renaming proves that the grammars have the same rules, once both are cleaned
// up and nonterminals with like rules are merged.
func Renaming(a, b *grammar.Grammar, _ int, work *budget.Budget) Outcome {
	s, ok := newSystem(a, b, cleanUp, work)
	return Outcome{Proved: ok && s.starts[0] == s.starts[1]}
}

// Induction proves inclusion both ways, by induction on the length of words.
// Each grammar in turn lends its nonterminals to the other, since a proof is
// often far shorter one way round. Guesses that are false mostly fail early,
// which leaves the budget to a search without them.
func Induction(a, b *grammar.Grammar, letters int, work *budget.Budget) Outcome {
	borrowing := func(lender, borrower *grammar.Grammar, work *budget.Budget) bool {
		s, ok := newSystem(lender, borrower, folded, work)
		if !ok || s.starts[0] == s.starts[1] {
			return ok
		}
		s, pairs := s.borrow()
		return newSearch(s, letters).prove(pairs...)
	}
	if borrowing(a, b, work.Part(work.Left()/2)) || borrowing(b, a, work) {
		return Outcome{Proved: true}
	}
	s, ok := newSystem(a, b, cleanUp, work)
	return Outcome{Proved: ok && newSearch(s, letters).prove(s.starts)}
}
