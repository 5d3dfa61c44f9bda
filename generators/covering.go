package generators

import (
	"math/rand"
	"slices"

	"github.com/leanovate/gopter"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/graph"
)

// maxCovering bounds a covering word. The shortest word of a small grammar can be astronomically long.
const maxCovering = 2000

// Covering returns generators of short words that between them use every rule of
// the grammar's normal form, however deep it lies. The words may be longer than
// maxLength; a rule that no word of 2,000 letters uses is left out.
func (l *Language) Covering() []gopter.Gen {
	if l == nil || l.normal == nil {
		return nil
	}
	g := l.normal.Grammar()
	c := coverer{l, g.Shortest(), make([]*context, len(g.Names))}
	alternatives := g.Alternatives()
	contexts := []*context{{symbol: g.Start}}
	var gens []gopter.Gen
	var queue graph.Queue
	for queue.Add(0, 0); !queue.Empty(); {
		index, outside := queue.Take()
		outer := contexts[index]
		if c.best[outer.symbol] != nil {
			continue
		}
		c.best[outer.symbol] = outer
		for _, right := range alternatives[outer.symbol] {
			length := outside + c.shortest.Of(right)
			if length > maxCovering {
				continue
			}
			gens = append(gens, func(p *gopter.GenParameters) *gopter.GenResult {
				return generated(c.word(outer, right, p.Rng))
			})
			for at, x := range right {
				if !x.IsTerminal() {
					queue.Add(len(contexts), length-c.shortest.Length[x])
					contexts = append(contexts, outer.inner(right, at))
				}
			}
		}
	}
	return gens
}

// A context is a way from the start symbol down to a symbol.
type context struct {
	symbol        grammar.Symbol
	outer         *context
	before, after grammar.Form
}

// inner leads on to right[at]. A chain rule adds no link, so a context has no more links than letters.
func (c *context) inner(right grammar.Form, at int) *context {
	if len(right) == 1 {
		return &context{right[at], c.outer, c.before, c.after}
	}
	return &context{right[at], c, right[:at], right[at+1:]}
}

type coverer struct {
	*Language
	shortest *grammar.Shortest
	best     []*context // the one with the fewest letters around each nonterminal
}

func (c coverer) word(at *context, right grammar.Form, rng *rand.Rand) []string {
	var before, after grammar.Form // before is built backwards
	for ; at != nil; at = at.outer {
		before, after = append(before, formal.Reversed(at.before)...), append(after, at.after...)
	}
	form := slices.Concat(formal.Reversed(before), right, after)
	var word formal.Word
	slack := 1 + rng.Intn(3)*3
	for i, x := range form {
		length := c.shortest.Of(form[i:i+1]) + rng.Intn(slack)
		if !x.IsTerminal() && length < len(c.counts) && c.counts[length][x] > 0 {
			word = c.draw(word, x, length, true, rng)
		} else {
			word = c.shortest.Append(word, form[i:i+1])
		}
	}
	return c.alphabet.Names(word)
}
