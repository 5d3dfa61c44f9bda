package convert

import (
	"errors"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
)

func rule(left grammar.Form, right ...grammar.Symbol) grammar.Rule {
	return grammar.Rule{Left: left, Right: right}
}

func (c *converter) noncontracting() *grammar.Grammar {
	g := c.anyGrammar()
	if !g.Noncontracting() {
		c.refuse(errors.New("some rule shortens the form, so the language need not be context-sensitive, and whether " +
			"it is cannot be decided"))
		return nothing()
	}
	return g
}

func (c *converter) contextSensitive() *grammar.Grammar {
	if c.ContextFree() {
		return c.removeEpsilon(c.contextFree())
	}
	g := c.noncontracting()
	if g.All(func(r grammar.Rule) bool { return len(r.Right) == 0 || r.ContextSensitive() }) {
		return g
	}
	return c.oneSided(c.liftAll(g), grammar.Rule.ContextSensitive)
}

func (c *converter) liftAll(g *grammar.Grammar) *grammar.Grammar {
	onLeft := map[grammar.Symbol]bool{}
	for _, r := range g.Rules {
		for _, x := range r.Left {
			onLeft[x] = true
		}
	}
	// A letter that some rule rewrites must be made as its nonterminal everywhere.
	return c.liftLetters(g, func(r grammar.Rule, at int) bool {
		return len(r.Right) > 1 || len(r.Left) > 1 || onLeft[r.Right[at]]
	})
}

// oneSided replaces each noncontracting rule with a long left side, unless it may stay, by rules that change
// one symbol.
func (c *converter) oneSided(g *grammar.Grammar, stays func(grammar.Rule) bool) *grammar.Grammar {
	pairs := g.WithRules(nil)
	for _, r := range g.Rules {
		for len(r.Left) > 1 && !stays(r) && len(r.Right) > 2 && !c.failed() {
			rest := c.fresh(pairs, "UVW")
			pairs.Rules = append(pairs.Rules, rule(r.Left[:2], r.Right[0], rest))
			r = rule(r.Left.Splice(0, 2, grammar.Form{rest}), r.Right[1:]...)
		}
		pairs.Rules = append(pairs.Rules, r)
	}
	if len(pairs.Rules) > len(g.Rules) {
		c.showGrammar("Long rules with context done two symbols at a time", pairs)
	}
	out := pairs.WithRules(nil)
	for _, r := range pairs.Rules {
		if len(r.Left) == 1 || stays(r) || r.Left[0] == r.Right[0] || r.Left[1] == r.Right[1] || c.failed() {
			out.Rules = append(out.Rules, r)
			continue
		}
		// It takes two markers: with one, a symbol of the result could take part in the same rule again too early.
		y, z := c.fresh(out, "YZ"), c.fresh(out, "Z")
		stages := []grammar.Form{r.Left, {y, r.Left[1]}, {y, z}, {r.Right[0], z}, r.Right}
		for i, stage := range stages[1:] {
			out.Rules = append(out.Rules, rule(stages[i], stage...))
		}
	}
	return c.showGrammar("Each AB -> CD done one symbol at a time, with two new markers", out)
}

func isPair(r grammar.Rule) bool {
	return len(r.Left) == 2 && len(r.Right) <= 2 && (r.Left[0] == r.Right[0] && len(r.Right) == 2 ||
		r.Left[1] == r.Right[len(r.Right)-1])
}

func (c *converter) kuroda() *grammar.Grammar {
	if c.ContextFree() {
		return c.chomsky(c.contextFree())
	}
	g := c.showGrammar("Long context-free rules cut into pairs",
		c.cutRules(c.oneSided(c.liftAll(c.noncontracting()), isPair)))
	if g.All(func(r grammar.Rule) bool { return !r.IsChain() }) {
		return g
	}
	// A chain rule applies beside some neighbour, or else to the whole form, which only the start can be.
	out := g.WithRules(nil)
	out.Start = c.fresh(out, "SZ")
	first := g.Chain(g.Start)
	for _, r := range g.Rules {
		if r.ContextFree() && !r.IsChain() && first.Has(r.Head()) {
			out.Add(out.Start, r.Right...)
		}
	}
	for _, r := range g.Rules {
		if r.IsChain() {
			out.Rules = append(out.Rules, c.besideAny(len(g.Names), r)...)
		} else if len(r.Right) > 0 {
			out.Rules = append(out.Rules, r)
		}
	}
	return c.showGrammar("Each chain rule applied beside any nonterminal, and from a new start symbol", out.Distinct())
}

// besideAny returns a rule with each of the first nonterminals as its context on the left and on the right.
func (c *converter) besideAny(nonterminals int, r grammar.Rule) []grammar.Rule {
	var rules []grammar.Rule
	for x := range grammar.Symbol(nonterminals) {
		if context := (grammar.Form{x}); c.work.Spend(100 + len(r.Left)) {
			rules = append(rules, rule(slices.Concat(r.Left, context), slices.Concat(r.Right, context)...),
				rule(slices.Concat(context, r.Left), slices.Concat(context, r.Right)...))
		}
	}
	return rules
}

// typeZeroNormal pads each shortening rule with a filler, which AB → B then erases.
func (c *converter) typeZeroNormal() *grammar.Grammar {
	if c.ContextFree() {
		return c.chomsky(c.contextFree())
	}
	g := c.anyGrammar()
	if g.Noncontracting() {
		return c.cutRules(c.oneSided(c.liftAll(g), isPair))
	}
	empty := c.Accepts(nil)
	if empty == formal.Undecided {
		c.refuse(errors.New("the form needs to know whether ε is in the language, which is undecidable, and the " +
			"search did not settle it"))
	}
	g = c.liftLetters(g, func(grammar.Rule, int) bool { return true })
	out, written := g.WithRules(nil), len(g.Names)
	filler := c.fresh(out, "E")
	if empty == formal.Accepted {
		out.Start = c.fresh(out, "SZ")
		out.Add(out.Start, g.Start)
		out.Add(out.Start)
	}
	for _, r := range g.Rules {
		rules := []grammar.Rule{r}
		if len(r.Right) == 0 {
			rules = c.besideAny(written, r)
		}
		for _, r := range rules {
			if short := len(r.Left) - len(r.Right); short > 0 && !isPair(r) {
				out.Rules = append(out.Rules, rule(grammar.Form{filler, r.Right[0]}, r.Right[0]))
				r.Right = append(slices.Repeat(grammar.Form{filler}, short), r.Right...)
			}
			out.Rules = append(out.Rules, r)
		}
	}
	out = c.showGrammar("Each shortening rule padded with a filler that the next symbol erases", out.Distinct())
	return c.cutRules(c.oneSided(out, isPair))
}
