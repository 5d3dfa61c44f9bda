package edit

import (
	"fmt"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/printer"
)

func (e *editor) grammarEdits(g *grammar.Grammar) {
	var nonterminals, symbols []grammar.Symbol
	for s := range grammar.Symbol(len(g.Names)) {
		nonterminals = append(nonterminals, s)
	}
	for l := range e.letters {
		symbols = append(symbols, grammar.Terminal(l))
	}
	symbols = append(symbols, nonterminals...)
	for i := 0; i < len(g.Rules) && !e.done; i++ {
		r := g.Rules[i]
		e.emitRule(g, i)
		for right := range sequences(r.Right, symbols) {
			if e.emitRule(g, i, grammar.Rule{Left: r.Left, Right: right, Line: r.Line}); e.done {
				return
			}
		}
		if len(r.Right) > 1 {
			e.emitRule(g, i, grammar.Rule{Left: r.Left, Line: r.Line})
			e.emitRule(g, i, grammar.Rule{Left: r.Left, Right: formal.Reversed(r.Right), Line: r.Line})
		}
		for left := range sequences(r.Left, symbols) {
			if len(left) == len(r.Left) && left.Nonterminals() > 0 {
				e.emitRule(g, i, grammar.Rule{Left: left, Right: r.Right, Line: r.Line})
			}
		}
	}
	for _, right := range e.newRightSides(g.Rules, symbols, nonterminals) {
		for _, head := range nonterminals {
			if e.emitRule(g, len(g.Rules), grammar.Rule{Left: grammar.Form{head}, Right: right}); e.done {
				return
			}
		}
	}
}

// maxNewRightSides bounds the right sides that an added rule may have.
const maxNewRightSides = 600

// newRightSides lists likely right sides for a forgotten rule: ε, single
// symbols, kin of the answer's own rules, the model's rules, and all short ones.
func (e *editor) newRightSides(rules []grammar.Rule, symbols, nonterminals []grammar.Symbol) []grammar.Form {
	var all []grammar.Form
	seen := map[string]bool{}
	add := func(f grammar.Form) bool {
		if key := formal.Key(f); !seen[key] && len(all) < maxNewRightSides {
			seen[key], all = true, append(all, f)
		}
		return len(all) < maxNewRightSides
	}
	add(nil)
	for _, x := range symbols {
		add(grammar.Form{x})
	}
	for _, w := range e.hints.Words {
		add(grammar.FormOf(w))
	}
	if model := e.hints.Model; model != nil {
		for _, r := range model.Rules {
			renamings(r.Right, nonterminals, add)
		}
	}
	for _, r := range rules[:min(len(rules), 50)] {
		add(r.Right)
		add(formal.Reversed(r.Right))
		for _, x := range symbols[:min(e.letters, 8)] {
			for _, y := range symbols[:min(e.letters, 8)] {
				add(exchanged(r.Right, x, y))
			}
		}
	}
	for _, x := range symbols {
		for _, y := range symbols {
			if !add(grammar.Form{x, y}) {
				return all
			}
		}
	}
	for _, r := range rules {
		for kin := range sequences(r.Right, symbols) {
			if len(kin) <= len(r.Right) && !add(kin) {
				return all
			}
		}
	}
	return all
}

func exchanged(f grammar.Form, x, y grammar.Symbol) grammar.Form {
	return f.Map(func(s grammar.Symbol) grammar.Symbol {
		switch s {
		case x:
			return y
		case y:
			return x
		}
		return s
	})
}

// renamings yields f with its nonterminals renamed to the given ones in every way, if it has at most two
// different ones.
func renamings(f grammar.Form, names []grammar.Symbol, yield func(grammar.Form) bool) {
	own := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(f))), grammar.Symbol.IsTerminal)
	if len(own) > 2 {
		return
	}
	for _, x := range names {
		for _, y := range names {
			if !yield(f.Map(func(s grammar.Symbol) grammar.Symbol {
				if s.IsTerminal() {
					return s
				} else if s == own[0] {
					return x
				}
				return y
			})) {
				return
			}
			if len(own) < 2 {
				break
			}
		}
	}
}

// emitRule yields the grammar with the rule at i replaced by none or one.
func (e *editor) emitRule(g *grammar.Grammar, i int, with ...grammar.Rule) {
	e.emit(language.Grammar{Grammar: g.WithRules(replaced(g.Rules, i, with...))}, func() (string, string) {
		s := printer.NewSpeller(g, e.Alphabet)
		if i == len(g.Rules) {
			return "add " + s.Rule(with[0]), "the rules for " + s.Form(with[0].Left)
		}
		old := g.Rules[i]
		where := "the rules for " + s.Form(old.Left)
		if old.Line > 0 {
			where += fmt.Sprintf(" on line %d", old.Line)
		}
		if len(with) == 0 {
			return "remove " + s.Rule(old), where
		}
		return fmt.Sprintf("change %s to %s", s.Rule(old), s.Rule(with[0])), where
	})
}
