package checker

import (
	"math/big"
	"slices"

	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/support/graph"
)

// This file recognises the answers that ignore the question. Nothing in it may depend on names or on the order of rules.

// trivialLanguage names the answer's language if it has no word, only ε, or every word.
func (g *grading) trivialLanguage() string {
	if n := g.answer.Normal(); n != nil && len(n.Nonterminals) == 0 {
		if n.Nullable {
			return "only the empty word"
		}
		return "no word at all"
	}
	counts := g.comparison.Counts
	none, all := len(counts) > trustedSearch && g.answer.Normal() == nil, len(counts) > trustedSearch
	for _, c := range counts {
		words := new(big.Int).Add(c.Reference, c.Extra)
		words.Sub(words, c.Missing)
		none = none && words.Sign() == 0
		all = all && words.Cmp(new(big.Int).Exp(big.NewInt(int64(len(g.answer.Alphabet))), big.NewInt(int64(c.Length)), nil)) == 0
	}
	switch {
	case none:
		return "no word at all"
	case all:
		return "every word"
	}
	return ""
}

// effortless reports that an answer with a trivial language is no larger than
// that language needs, so that it is no attempt with a slip in it.
func (g *grading) effortless() bool {
	o, letters := g.answer.Object, len(g.problem.Alphabet)
	if !slices.Contains(o.Letters(), true) {
		return true
	}
	if states, ok := o.States(); ok {
		return states == 1
	}
	switch {
	case g.trivialLanguage() != "every word":
		return false
	case o.Regex != nil:
		return o.Regex.Size() <= 2*letters+3
	}
	return len(o.Grammar.Rules) <= letters+2 && o.Grammar.Size() <= 3*letters+4
}

func (g *grading) onlyFinite() bool {
	own, target := g.answer.Normal(), g.problem.Target.Normal()
	return own != nil && own.Finite() && (target == nil || !target.Finite())
}

// hasLoop reports whether the answer has recursion or a cycle as written, and so is no list of words even if it is finite.
func (g *grading) hasLoop() bool {
	var links graph.Graph
	switch o := g.answer; {
	case o.Grammar != nil:
		links = o.Grammar.Uses()
	case o.Automaton != nil:
		// A dead state loops too, so the cycle must be one that leaves its state.
		links = make(graph.Graph, len(o.Automaton.Names))
		for _, e := range o.Automaton.Edges {
			if e.From != e.To {
				links.Add(int(e.From), int(e.To))
			}
		}
	}
	component, _ := links.Components()
	for from, targets := range links {
		if slices.ContainsFunc(targets, func(to int) bool { return component[from] == component[to] }) {
			return true
		}
	}
	return false
}

// listsWords reports whether the answer spells out three or more words, with no nonterminal or star.
func (g *grading) listsWords() bool {
	if o := g.answer.Grammar; o != nil {
		return len(o.Rules) >= 3 && len(o.Uses()[o.Start]) == 0
	}
	r := g.answer.Regex
	return r != nil && r.Op == regex.Union && len(r.Parts) >= 3
}

// handedBack reports whether the answer is one of the givens, or keeps one whole with all its faults.
func (g *grading) handedBack() bool {
	return slices.ContainsFunc(g.problem.Given, func(given *engine.Language) bool {
		if _, key := given.Canonical(); key == g.key {
			return true
		}
		if g.problem.Operation != "" {
			return g.comparison.Outcome == engine.Differ && engine.Differs(given, g.answer).Same()
		}
		own := grading{Result: newResult(g.problem), problem: g.problem, written: given}
		own.checkRequirements()
		rule := func(v Violation) string { return v.Rule }
		if len(own.Violations) == 0 || !includes(g.Violations, own.Violations, rule) || (given.Grammar == nil) != (g.written.Grammar == nil) {
			return false
		}
		if own.Violations[0].Rule == "answer" && given.Type() == g.written.Type() && !slices.Contains(g.problem.Types(), given.Type()) {
			return true
		}
		if given.Grammar != nil {
			return includes(ordinaryRules(g.written.Grammar), ordinaryRules(given.Grammar), shape)
		}
		before, _ := given.States()
		after, _ := g.written.States()
		return before == after
	})
}

// includes reports whether the keys of one list are among those of another, each at least as often.
func includes[T any](bigger, smaller []T, key func(T) string) bool {
	spare := map[string]int{}
	for _, x := range bigger {
		spare[key(x)]++
	}
	return !slices.ContainsFunc(smaller, func(x T) bool {
		spare[key(x)]--
		return spare[key(x)] < 0
	})
}

// ordinaryRules leaves out the ε-rule that removing ε-rules gives to a new start symbol.
func ordinaryRules(g *grammar.Grammar) []grammar.Rule {
	recurs := g.OnRight(g.Start)
	return slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return !recurs && len(r.Right) == 0 && r.Left[0] == g.Start })
}

// shape is a rule with all its nonterminals alike, but for the first.
func shape(r grammar.Rule) string {
	blur := func(s grammar.Symbol) grammar.Symbol {
		if s == r.Left[0] && !s.IsTerminal() {
			return 2
		}
		return min(s, 0)
	}
	return formal.Key(slices.Concat(r.Left.Map(blur), grammar.Form{1}, r.Right.Map(blur)))
}
