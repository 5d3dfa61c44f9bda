package wordset

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// A tally counts derivations up to two: the words that have one or more, and those that have two or more.
type tally struct{ once, twice Set }

func (s *Store) addTallies(sum, x, y tally) tally {
	term := s.AddProduct(Empty, x.once, y.once)
	twice := s.Union(sum.twice, s.Difference(term, s.Difference(term, sum.once)))
	twice = s.AddProduct(s.AddProduct(twice, x.twice, y.once), x.once, y.twice)
	return tally{s.Union(sum.once, term), twice}
}

// Ambiguous returns the first word with two parse trees in the rules as written.
// If it finds none it returns the length up to which there is none, which is
// maxLength unless the budget ran out.
func Ambiguous(g *grammar.Grammar, maxLength int, work *budget.Budget) (w formal.Word, found bool, clearTo int) {
	g = g.Reduced()
	s := NewStore(work)
	nothing := tally{once: Epsilon}
	symbols := make([][]tally, 0, maxLength+1)  // by length and nonterminal
	suffixes := make([][][]tally, len(g.Rules)) // by rule, position and length
	for i, r := range g.Rules {
		suffixes[i] = make([][]tally, len(r.Right)+1)
	}
	of := func(x grammar.Symbol, length int) tally {
		if !x.IsTerminal() {
			return symbols[length][x]
		} else if length == 1 {
			return tally{once: s.Letters(x.Letter())}
		}
		return tally{}
	}
	for length := range maxLength + 1 {
		symbols = append(symbols, make([]tally, len(g.Names)))
		// Rules with nullable symbols refer to the same length, so iterate. A cycle ends up counted twice.
		for changed := true; changed; {
			next := make([]tally, len(g.Names))
			for i, r := range g.Rules {
				rests := suffixes[i]
				rests[len(r.Right)] = append(rests[len(r.Right)][:length], tally{})
				rests[len(r.Right)][0] = nothing
				for at, x := range slices.Backward(r.Right) {
					var sum tally
					for k := range length + 1 {
						if rest := rests[at+1][length-k]; rest.once != Empty {
							sum = s.addTallies(sum, of(x, k), rest)
						}
					}
					rests[at] = append(rests[at][:length], sum)
				}
				next[r.Head()] = s.addTallies(next[r.Head()], rests[0][length], nothing)
				if !work.Spend(1 + len(r.Right)*(2+length/4)) {
					return nil, false, length - 1
				}
			}
			changed, symbols[length] = !slices.Equal(next, symbols[length]), next
		}
		if words := s.AppendWords(nil, symbols[length][g.Start].twice, 1); len(words) > 0 {
			return words[0], true, length - 1
		}
	}
	return nil, false, maxLength
}
