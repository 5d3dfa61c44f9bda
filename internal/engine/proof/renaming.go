package proof

import (
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// This file is the prover by renaming, and the clean-up with which the other provers begin too.
//
// The idea: most right answers are the reference with other names, a helper more or less, or another place for ε.
// Clean-up removes those differences. The two grammars then go into one, whose nonterminals are partitioned as the
// states of a DFA are when it is minimised, and the start symbols either fall into one class or do not.
//
// Why it is sound: each step of the clean-up is a textbook transformation that keeps the nonempty words, and ε is
// compared by itself. Nonterminals of one class have the same rules up to classes, so by induction on the height of
// a parse tree they derive the same words. Nothing is guessed. If the budget runs out, nothing is merged.

// Renaming proves that the grammars have the same rules, once both are cleaned
// up and nonterminals with like rules are merged.
func Renaming(a, b *grammar.Grammar, _ int, work *budget.Budget) Outcome {
	s, ok := newSystem(a, b, cleanUp, work)
	return Outcome{Proved: ok && s.starts[0] == s.starts[1]}
}

// cleanUp returns a grammar for the same nonempty words with no ε-rule, no cycle
// of chain rules, no useless symbol and few helpers. Unlike the normal form it
// keeps long rules, since they show the author's idea.
func cleanUp(g *grammar.Grammar, work *budget.Budget) *grammar.Grammar {
	g = inline(mergeAlike(g.Reduced().Distinct(), work), work)
	g = splitNullable(g).WithoutEmptyWord().Reduced().WithoutChainCycles()
	return inline(mergeAlike(g, work), work).Compact()
}

// maxNullable bounds the nullable symbols in a rule, and so its variants at 32.
const maxNullable = 5

func splitNullable(g *grammar.Grammar) *grammar.Grammar {
	nullable := g.Nullable()
	out := g.WithRules(nil)
	for _, r := range g.Rules {
		head, from, count := r.Head(), 0, 0
		for i, s := range r.Right {
			if !nullable.Has(s) {
				continue
			}
			if count++; count == maxNullable && i < len(r.Right)-1 {
				rest := out.Nonterminal("")
				out.Add(head, append(slices.Clip(r.Right[from:i]), rest)...)
				head, from, count = rest, i, 1
			}
		}
		out.Add(head, r.Right[from:]...)
	}
	return out
}

// maxInlined bounds the right side that is copied to several places.
const maxInlined = 6

// inline substitutes the nonterminals that do not call themselves and either
// have one short rule or are used once. Neither makes the rules more numerous.
func inline(g *grammar.Grammar, work *budget.Budget) *grammar.Grammar {
	for a := range grammar.Symbol(len(g.Names)) {
		if a == g.Start || !work.Spend(len(g.Rules)/4) {
			continue
		}
		var own []grammar.Form
		uses, recursive := 0, false
		for _, r := range g.Rules {
			if r.Head() == a {
				own, recursive = append(own, r.Right), recursive || slices.Contains(r.Right, a)
			}
			for _, s := range r.Right {
				if s == a {
					uses++
				}
			}
		}
		if recursive || len(own) == 0 || uses != 1 && (len(own) > 1 || len(own[0]) > maxInlined) {
			continue
		}
		out := g.WithRules(nil)
		for _, r := range g.Rules {
			if !slices.Contains(r.Right, a) {
				if r.Head() != a {
					out.Rules = append(out.Rules, r)
				}
				continue
			}
			for _, right := range own {
				out.Add(r.Head(), substitute(r.Right, a, right)...)
				work.Spend(len(r.Right) + len(right))
			}
		}
		g = out
	}
	return g.WithoutChainCycles()
}

func substitute(f grammar.Form, a grammar.Symbol, with grammar.Form) grammar.Form {
	var out grammar.Form
	for _, s := range f {
		if s == a {
			out = append(out, with...)
		} else {
			out = append(out, s)
		}
	}
	return out
}

func mergeAlike(g *grammar.Grammar, work *budget.Budget) *grammar.Grammar {
	return g.Map(alike(g, work)).Distinct()
}

// alike maps each nonterminal to the first of its class in the coarsest
// partition under which the members of a class have the same rules. By
// induction on derivations they then have the same words.
func alike(g *grammar.Grammar, work *budget.Budget) func(grammar.Symbol) grammar.Symbol {
	alternatives := g.Alternatives()
	leader := make([]grammar.Symbol, len(g.Names))
	image := func(s grammar.Symbol) grammar.Symbol {
		if s.IsTerminal() {
			return s
		}
		return leader[s]
	}
	for work.Spend(2 * g.Size()) {
		type signature struct {
			class grammar.Symbol
			rules string
		}
		first := map[signature]grammar.Symbol{}
		refined := make([]grammar.Symbol, len(leader))
		for a, rights := range alternatives {
			keys := make([]string, len(rights))
			for i, right := range rights {
				keys[i] = formKey(right.Map(image))
			}
			slices.Sort(keys)
			key := signature{leader[a], strings.Join(slices.Compact(keys), "")}
			if _, ok := first[key]; !ok {
				first[key] = grammar.Symbol(a)
			}
			refined[a] = first[key]
		}
		if slices.Equal(refined, leader) {
			return image
		}
		leader = refined
	}
	return func(s grammar.Symbol) grammar.Symbol { return s }
}

// formKey starts with the length, so that keys can be joined without ambiguity.
func formKey(f grammar.Form) string {
	return formal.Key(append(grammar.Form{grammar.Symbol(len(f))}, f...))
}
