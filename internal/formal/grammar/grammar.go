// Package grammar holds grammars of every type and the textbook's algorithms on them.
//
// A Grammar is kept as it was written. Normal is the compact form on which the
// fast algorithms run. Unless it says otherwise, a method needs a context-free grammar.
package grammar

import (
	"slices"
	"strconv"

	"github.com/grader/grader/internal/formal"
)

// A Symbol is a nonterminal (an index into Names) or, if negative, a terminal.
// Fresh symbols are fresh ids, so helper names can never collide.
type Symbol int32

// Terminal returns the symbol for a letter.
func Terminal(l formal.Letter) Symbol { return Symbol(^l) }

// IsTerminal reports whether s is a letter.
func (s Symbol) IsTerminal() bool { return s < 0 }

// Letter returns the letter of a terminal.
func (s Symbol) Letter() formal.Letter { return formal.Letter(^s) }

// A Form is a sentential form: a sequence of symbols.
type Form []Symbol

// FormOf returns w as a form.
func FormOf(w formal.Word) Form {
	f := make(Form, len(w))
	for i, l := range w {
		f[i] = Terminal(l)
	}
	return f
}

// Word returns f as a word, if it has no nonterminal.
func (f Form) Word() (formal.Word, bool) {
	if f.Nonterminals() > 0 {
		return nil, false
	}
	w := make(formal.Word, len(f))
	for i, s := range f {
		w[i] = s.Letter()
	}
	return w, true
}

// Nonterminals counts the occurrences of nonterminals.
func (f Form) Nonterminals() int {
	n := 0
	for _, s := range f {
		if !s.IsTerminal() {
			n++
		}
	}
	return n
}

// Splice returns a copy of f with f[from:to] replaced.
func (f Form) Splice(from, to int, with Form) Form { return slices.Concat(f[:from], with, f[to:]) }

// Map returns the image of f, symbol by symbol.
func (f Form) Map(image func(Symbol) Symbol) Form {
	out := make(Form, len(f))
	for i, s := range f {
		out[i] = image(s)
	}
	return out
}

// A Rule rewrites Left, which is never empty, to Right.
type Rule struct {
	Left, Right Form
	Line        int // where it was written; 0 if it was computed
}

// Head returns the left side of a context-free rule.
func (r Rule) Head() Symbol { return r.Left[0] }

// ContextFree reports whether the left side is one nonterminal.
func (r Rule) ContextFree() bool { return len(r.Left) == 1 && !r.Left[0].IsTerminal() }

// IsChain reports whether r is A → B.
func (r Rule) IsChain() bool {
	return r.ContextFree() && len(r.Right) == 1 && !r.Right[0].IsTerminal()
}

// A Grammar is a grammar of any type. Once built it is not changed, and its
// rules' forms may be shared with other grammars.
type Grammar struct {
	Names []string // of the nonterminals; empty for those that are never shown
	Start Symbol
	Rules []Rule
	// ExtendedAt is the first line on which an EBNF operator was expanded into rules, or 0.
	ExtendedAt int
}

// Nonterminal adds a nonterminal.
func (g *Grammar) Nonterminal(name string) Symbol {
	g.Names = append(g.Names, name)
	return Symbol(len(g.Names) - 1)
}

// Fresh adds a nonterminal called stem, or stem and a number if that name is taken.
func (g *Grammar) Fresh(stem string) Symbol {
	name := stem
	// Starting past the number of names keeps a long run of calls linear.
	for i := 1; slices.Contains(g.Names, name); i++ {
		if i == 20 {
			i = max(i, len(g.Names))
		}
		name = stem + strconv.Itoa(i)
	}
	return g.Nonterminal(name)
}

// Add adds the context-free rule head → right.
func (g *Grammar) Add(head Symbol, right ...Symbol) {
	g.Rules = append(g.Rules, Rule{Left: Form{head}, Right: right})
}

// WithRules returns a grammar with g's symbols and other rules. It may be extended.
func (g *Grammar) WithRules(rules []Rule) *Grammar {
	return &Grammar{Names: slices.Clip(g.Names), Start: g.Start, Rules: slices.Clip(rules)}
}

// ContextFree reports whether every rule of a grammar of any type is context-free.
func (g *Grammar) ContextFree() bool { return g.All(Rule.ContextFree) }

// Alternatives returns the right sides of each nonterminal.
func (g *Grammar) Alternatives() [][]Form {
	alternatives := make([][]Form, len(g.Names))
	for _, r := range g.Rules {
		alternatives[r.Head()] = append(alternatives[r.Head()], r.Right)
	}
	return alternatives
}

// Size counts the symbols in the rules of a grammar of any type.
func (g *Grammar) Size() int {
	size := 0
	for _, r := range g.Rules {
		size += len(r.Left) + len(r.Right)
	}
	return size
}

// OnRight reports whether s is on the right side of some rule.
func (g *Grammar) OnRight(s Symbol) bool {
	return slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Right, s) })
}

// Map returns a grammar of any type with every symbol of every rule replaced by its image.
func (g *Grammar) Map(image func(Symbol) Symbol) *Grammar {
	out := g.WithRules(make([]Rule, len(g.Rules)))
	out.Start, out.ExtendedAt = image(g.Start), g.ExtendedAt
	for i, r := range g.Rules {
		out.Rules[i] = Rule{r.Left.Map(image), r.Right.Map(image), r.Line}
	}
	return out
}

// Relabel replaces each letter l by to[l] in a grammar of any type.
func (g *Grammar) Relabel(to []formal.Letter) *Grammar {
	return g.Map(func(s Symbol) Symbol {
		if s.IsTerminal() {
			return Terminal(to[s.Letter()])
		}
		return s
	})
}

// Distinct drops repeated rules from a grammar of any type.
func (g *Grammar) Distinct() *Grammar {
	seen := map[[2]string]bool{}
	out := g.filter(func(r Rule) bool {
		key := [2]string{formal.Key(r.Left), formal.Key(r.Right)}
		repeated := seen[key]
		seen[key] = true
		return !repeated
	})
	out.ExtendedAt = g.ExtendedAt
	return out
}

// Compact drops the nonterminals that no rule mentions, and numbers the rest
// in order of appearance, the start symbol first.
func (g *Grammar) Compact() *Grammar {
	names := []string{g.Names[g.Start]}
	number := map[Symbol]Symbol{g.Start: 0}
	out := g.Map(func(s Symbol) Symbol {
		if s.IsTerminal() {
			return s
		}
		if _, ok := number[s]; !ok {
			number[s] = Symbol(len(names))
			names = append(names, g.Names[s])
		}
		return number[s]
	})
	out.Names = names
	return out
}

func (g *Grammar) filter(keep func(Rule) bool) *Grammar {
	var rules []Rule
	for _, r := range g.Rules {
		if keep(r) {
			rules = append(rules, r)
		}
	}
	return g.WithRules(rules)
}
