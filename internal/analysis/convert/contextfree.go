package convert

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation/printer"
)

func (c *converter) showRounds(title string, g *grammar.Grammar, rounds grammar.Rounds) {
	c.show(title, func() string {
		var text strings.Builder
		speller, last := printer.NewSpeller(g, c.Alphabet), slices.Max(rounds)
		for round := 1; round <= last && c.fits(text.Len()); round++ {
			fmt.Fprintf(&text, "round %d: %s\n", round, speller.Set(rounds.After(round)))
		}
		fmt.Fprintf(&text, "round %d: %s, no change", last+1, speller.Set(rounds.Members()))
		return text.String()
	})
}

func (c *converter) reduce(g *grammar.Grammar) *grammar.Grammar {
	c.showRounds("Generating nonterminals", g, g.Generating())
	g = c.showGrammar("Without the rules that mention any other", g.WithoutNongenerating())
	c.showRounds("Reachable nonterminals", g, g.Reachable())
	return c.showGrammar("Without the rules of any other", g.WithoutUnreachable())
}

// Rules are cut first if one has more nullable symbols than maxVariants, or if all have more variants than
// could be read back.
const (
	maxVariants    = 8
	maxAllVariants = 50_000
)

func (c *converter) removeEpsilon(g *grammar.Grammar) *grammar.Grammar {
	nullable := g.Nullable()
	c.showRounds("Nullable nonterminals", g, nullable)
	if len(nullable.Members()) == 0 {
		return g
	}
	variants, tooMany := 0, false
	for _, r := range g.Rules {
		optional := len(r.Right) - len(slices.DeleteFunc(slices.Clone(r.Right), nullable.Has))
		variants, tooMany = variants+1<<min(optional, maxVariants), tooMany || optional > maxVariants
	}
	if tooMany || variants > maxAllVariants {
		g = c.showGrammar("Long rules cut into pairs, so that their variants stay few", c.cutRules(g))
	}
	if c.failed() {
		return nothing()
	}
	out := g.WithoutEmptyWord()
	// A nonterminal that derived only ε is left without rules.
	hasRules := out.Alternatives()
	if slices.ContainsFunc(nullable.Members(), func(s grammar.Symbol) bool { return len(hasRules[s]) == 0 }) {
		out = out.WithoutNongenerating()
	}
	if nullable.Has(g.Start) {
		if out.OnRight(g.Start) {
			out.Start = c.fresh(out, "SZ")
			out.Add(out.Start, g.Start)
		}
		out.Add(out.Start)
	}
	return c.showGrammar(
		"Each rule with its nullable symbols left out in every way, and no ε-rule but the start symbol's", out)
}

func (c *converter) removeChains(g *grammar.Grammar) *grammar.Grammar {
	if g.All(func(r grammar.Rule) bool { return !r.IsChain() }) {
		return g
	}
	out, alternatives, speller := g.WithRules(nil), g.Alternatives(), printer.NewSpeller(g, c.Alphabet)
	var sets strings.Builder
	for a := range grammar.Symbol(len(g.Names)) {
		if len(alternatives[a]) == 0 || !c.work.Spend(len(g.Rules)+len(g.Names)) {
			continue
		}
		chain := g.Chain(a)
		members := chain.Members()
		slices.SortStableFunc(members, func(x, y grammar.Symbol) int { return chain[x] - chain[y] })
		if c.explain {
			fmt.Fprintf(&sets, "chain(%s): %s", speller.Symbol(a), speller.Set(chain.After(1)))
			for round := 2; round <= chain[members[len(members)-1]] && c.fits(sets.Len()); round++ {
				sets.WriteString(", then " + speller.Set(chain.After(round)))
			}
			sets.WriteString("\n")
		}
		for _, b := range members {
			for _, right := range alternatives[b] {
				if (len(right) != 1 || right[0].IsTerminal()) && c.work.Spend(20) {
					out.Add(a, right...)
				}
			}
		}
	}
	c.show("Chain sets", sets.String)
	return c.showGrammar("Each nonterminal with the other rules of its chain set", out.Distinct())
}

// proper returns a reduced grammar with no chain rule and no ε-rule but the start symbol's.
func (c *converter) proper(g *grammar.Grammar) *grammar.Grammar {
	g = c.removeChains(c.removeEpsilon(g))
	if len(g.Reduced().Rules) < len(g.Rules) {
		g = c.reduce(g)
	}
	return g
}

// liftLetters replaces the letters at the wanted places of each right side, and all on left sides, by new nonterminals.
func (c *converter) liftLetters(g *grammar.Grammar, wanted func(r grammar.Rule, at int) bool) *grammar.Grammar {
	out := g.WithRules(nil)
	lifted := map[grammar.Symbol]grammar.Symbol{}
	var added []grammar.Rule
	lift := func(x grammar.Symbol) grammar.Symbol {
		if !x.IsTerminal() {
			return x
		}
		if _, ok := lifted[x]; !ok {
			wish := strings.ToUpper(c.Alphabet[x.Letter()])
			if len(wish) != 1 || wish < "A" || wish > "Z" {
				wish = ""
			}
			lifted[x] = c.fresh(out, wish)
			added = append(added, grammar.Rule{Left: grammar.Form{lifted[x]}, Right: grammar.Form{x}})
		}
		return lifted[x]
	}
	for _, r := range g.Rules {
		right := slices.Clone(r.Right)
		for at, x := range right {
			if wanted(r, at) {
				right[at] = lift(x)
			}
		}
		out.Rules = append(out.Rules, grammar.Rule{Left: r.Left.Map(lift), Right: right})
	}
	if out.Rules = append(out.Rules, added...); len(added) > 0 {
		c.showGrammar("A new nonterminal for each letter that stands beside other symbols", out)
	}
	return out
}

// cutRules cuts the long right sides of context-free rules into pairs. Rules that end alike share their helpers.
func (c *converter) cutRules(g *grammar.Grammar) *grammar.Grammar {
	out := g.WithRules(nil)
	helpers := map[string]grammar.Symbol{}
	var added []grammar.Rule
	for _, r := range g.Rules {
		r.Right = slices.Clone(r.Right)
		for n := len(r.Right); n > 2 && r.ContextFree() && !c.failed(); n-- {
			pair := slices.Clone(r.Right[n-2:])
			key := formal.Key(pair)
			if _, ok := helpers[key]; !ok {
				helpers[key] = c.fresh(out, "XYUVW")
				added = append(added, grammar.Rule{Left: grammar.Form{helpers[key]}, Right: pair})
			}
			r.Right = append(r.Right[:n-2], helpers[key])
		}
		out.Rules = append(out.Rules, r)
	}
	out.Rules = append(out.Rules, added...)
	return out
}

func (c *converter) chomsky(g *grammar.Grammar) *grammar.Grammar {
	g = c.liftLetters(c.proper(g), func(r grammar.Rule, _ int) bool { return len(r.Right) > 1 })
	if g.All(func(r grammar.Rule) bool { return len(r.Right) <= 2 }) {
		return g
	}
	return c.showGrammar("Long rules cut into pairs", c.cutRules(g))
}

// greibach orders the nonterminals, makes each rule begin with a later one or a
// letter, and then substitutes backwards. The result can be exponentially large.
func (c *converter) greibach(g *grammar.Grammar) *grammar.Grammar {
	g = c.proper(g).Compact()
	rules, written := g.Alternatives(), grammar.Symbol(len(g.Names))
	// expand replaces a leading nonterminal by its rules, for as long as it is wanted.
	expand := func(a grammar.Symbol, wanted func(first grammar.Symbol) bool) {
		var done []grammar.Form
		seen := map[string]bool{}
		for todo := slices.Clone(rules[a]); len(todo) > 0 && c.work.Spend(50+len(todo[0])); todo = todo[1:] {
			f := todo[0]
			if key := formal.Key(f); seen[key] {
				continue
			} else if seen[key] = true; len(f) == 0 || f[0].IsTerminal() || !wanted(f[0]) {
				done = append(done, f)
				continue
			}
			for _, right := range rules[f[0]] {
				if c.work.Spend(len(f) + len(right)) {
					todo = append(todo, f.Splice(0, 1, right))
				}
			}
		}
		rules[a] = done
	}
	assemble := func() *grammar.Grammar {
		out := g.WithRules(nil)
		for a, rights := range rules {
			for _, right := range rights {
				out.Add(grammar.Symbol(a), right...)
			}
		}
		return out.WithoutUnreachable()
	}
	for a := range written {
		expand(a, func(first grammar.Symbol) bool { return first < a })
		var bases, tails []grammar.Form
		for _, f := range rules[a] {
			if len(f) > 0 && f[0] == a {
				tails = append(tails, f[1:])
			} else {
				bases = append(bases, f)
			}
		}
		if len(tails) > 0 {
			rest := c.fresh(g, "RTUVW")
			optionally := func(forms []grammar.Form) []grammar.Form {
				for _, f := range forms {
					forms = append(forms, append(slices.Clip(f), rest))
				}
				return forms
			}
			rules[a] = optionally(bases)
			rules = append(rules, optionally(tails))
		}
	}
	c.showGrammar("In the order "+strings.Join(g.Names[:written], ", ")+
		": earlier nonterminals at the front substituted, and left recursion removed", assemble())
	always := func(grammar.Symbol) bool { return true }
	for a := written - 1; a >= 0; a-- {
		expand(a, always)
	}
	for a := written; int(a) < len(rules); a++ {
		expand(a, always)
	}
	g = c.showGrammar("Substituted backwards, so that each rule begins with a letter", assemble())
	return c.liftLetters(g, func(_ grammar.Rule, at int) bool { return at > 0 })
}
