package convert

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/phrase"
)

// This file names the nonterminals that a construction adds.

// readable returns a name that is not taken: the first of the wishes, else a capital, else X and the next number.
func (c *converter) readable(wishes string, taken func(string) bool) string {
	for _, name := range strings.Split(wishes+"ABCDFGHJKLMNPQRTUVWXYZ", "") {
		if !taken(name) && !c.Alphabet.Has(name) {
			return name
		}
	}
	for {
		c.numbered++
		if name := fmt.Sprint("X", c.numbered); !taken(name) {
			return name
		}
	}
}

// fresh adds a nonterminal with a readable name.
func (c *converter) fresh(g *grammar.Grammar, wishes string) grammar.Symbol {
	c.work.Spend(1 + len(g.Names)/4)
	return g.Nonterminal(c.readable(wishes, func(name string) bool { return slices.Contains(g.Names, name) }))
}

// named gives every nonterminal a readable name.
func (c *converter) named(g *grammar.Grammar) *grammar.Grammar {
	out, taken := g.WithRules(g.Rules), map[string]bool{}
	out.Names = slices.Clone(g.Names)
	for _, name := range g.Names {
		taken[name] = true
	}
	for s, name := range out.Names {
		if name == "" {
			wish := ""
			if grammar.Symbol(s) == g.Start {
				wish = "S"
			}
			name = c.readable(wish, func(name string) bool { return taken[name] })
			out.Names[s], taken[name] = name, true
		}
	}
	return out
}

// renamed takes a grammar whose names say what the nonterminals stand for,
// gives readable ones to those that are not to keep theirs, and shows which is which.
func (c *converter) renamed(title string, g *grammar.Grammar, keep func(name string) bool) *grammar.Grammar {
	out := g.WithRules(g.Rules)
	out.Names = make([]string, len(g.Names))
	for s, name := range g.Names {
		if keep(name) && !slices.Contains(out.Names, name) {
			out.Names[s] = name
		}
	}
	if out = c.named(out); !slices.Equal(out.Names, g.Names) {
		c.show(title, func() string {
			lines := make([]string, len(g.Names))
			for s, meaning := range g.Names {
				lines[s] = out.Names[s] + "\tfor " + meaning
			}
			return phrase.Aligned(lines)
		})
	}
	return out
}
