package language

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
)

// A Grammar is of any type, from regular to unrestricted.
type Grammar struct{ *grammar.Grammar }

func (Grammar) Type() Type { return GrammarType }

// Class does not look for a regular form, which takes more than one pass over the rules to see in general.
func (g Grammar) Class() Class {
	switch {
	case g.ContextFree():
		return ContextFree
	case g.Noncontracting():
		return ContextSensitive
	}
	return RecursivelyEnumerable
}

func (Grammar) States() (int, bool) { return 0, false }

func (g Grammar) letters(_ formal.Alphabet, mark func(formal.Letter)) {
	for _, r := range g.Rules {
		for _, s := range slices.Concat(r.Left, r.Right) {
			if s.IsTerminal() {
				mark(s.Letter())
			}
		}
	}
}

func (g Grammar) relabel(to []formal.Letter) Description { return Grammar{g.Relabel(to)} }

func (g Grammar) canonical() (Description, string) {
	var facts []fact
	for _, r := range g.Rules {
		var f fact
		for _, s := range slices.Concat(r.Left, grammar.Form{separator}, r.Right) {
			f = append(f, int32(s))
		}
		facts = append(facts, f)
	}
	facts = append(facts, fact{startMark, int32(g.Start)})
	number, order := arrange(len(g.Names), facts)
	renamed := g.Map(func(s grammar.Symbol) grammar.Symbol {
		if s.IsTerminal() {
			return s
		}
		return grammar.Symbol(number[s])
	})
	out := &grammar.Grammar{Names: permuted(g.Names, number), Start: renamed.Start, ExtendedAt: g.ExtendedAt}
	out.Rules = reordered(renamed.Rules, order, func(r grammar.Rule) grammar.Rule { return r })
	return Grammar{out}, keyOf(facts, order)
}
