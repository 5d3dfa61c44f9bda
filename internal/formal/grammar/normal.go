package grammar

import (
	"cmp"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/graph"
)

// Unbounded stands for a length with no bound, or one too great to matter.
const Unbounded = 1 << 29

// Normal is Chomsky normal form with the chain rules left in, which keeps it
// linear in the size of the grammar (Lange and Leiß, "To CNF or not to CNF?").
//
// Invariants: every nonterminal is useful and derives no empty word; no rule is
// repeated; a chain rule leads to a lower number, so chain rules have no cycle.
// If the language has no word but ε there are no nonterminals.
type Normal struct {
	Nullable     bool // ε is in the language
	Start        Symbol
	Nonterminals []Productions
}

// Productions are the rules of one nonterminal of a Normal grammar.
type Productions struct {
	Letters  []formal.Letter // A → a, sorted
	Chains   []Symbol        // A → B
	Pairs    [][2]Symbol     // A → BC
	Min, Max int             // the lengths of its shortest and longest words, at most Unbounded
}

// Normalize returns the normal form of g. It binarises before it removes
// ε-rules, so that a rule gives at most three. O(size log size).
func (g *Grammar) Normalize() *Normal {
	flat := g.Reduced().binarised().WithoutEmptyWord().Reduced().WithoutChainCycles().Compact()
	n := &Normal{Nullable: g.Nullable().Has(g.Start)}
	if len(flat.Rules) == 0 {
		return n
	}
	number, count := flat.chainGraph().Components()
	n.Start, n.Nonterminals = Symbol(number[flat.Start]), make([]Productions, count)
	for _, r := range flat.Rules {
		p := &n.Nonterminals[number[r.Head()]]
		switch first := r.Right[0]; {
		case len(r.Right) == 2:
			p.Pairs = append(p.Pairs, [2]Symbol{Symbol(number[first]), Symbol(number[r.Right[1]])})
		case first.IsTerminal():
			p.Letters = append(p.Letters, first.Letter())
		default:
			p.Chains = append(p.Chains, Symbol(number[first]))
		}
	}
	for _, p := range n.Nonterminals {
		slices.Sort(p.Letters)
	}
	n.measure()
	return n
}

// binarised returns a grammar whose right sides are ε, one symbol or two
// nonterminals. Rules that end alike share their helpers.
func (g *Grammar) binarised() *Grammar {
	out := g.WithRules(nil)
	helpers := map[[2]Symbol]Symbol{}
	helper := func(right ...Symbol) Symbol {
		key := [2]Symbol{right[0], right[len(right)-1]}
		if _, ok := helpers[key]; !ok {
			helpers[key] = out.Nonterminal("")
			out.Add(helpers[key], right...)
		}
		return helpers[key]
	}
	lift := func(s Symbol) Symbol {
		if s.IsTerminal() {
			return helper(s)
		}
		return s
	}
	for _, r := range g.Rules {
		if len(r.Right) < 2 {
			out.Rules = append(out.Rules, r)
			continue
		}
		rest := lift(r.Right[len(r.Right)-1])
		for i := len(r.Right) - 2; i > 0; i-- {
			rest = helper(lift(r.Right[i]), rest)
		}
		out.Add(r.Head(), lift(r.Right[0]), rest)
	}
	return out
}

// WithoutEmptyWord returns a grammar with no ε-rule in which each nonterminal
// derives what it did, less ε. A rule with k nullable symbols gives up to 2^k.
func (g *Grammar) WithoutEmptyWord() *Grammar {
	nullable := g.Nullable()
	out := g.WithRules(nil)
	for _, r := range g.Rules {
		variants := []Form{r.Right}
		// Going leftwards keeps the positions of the symbols still to be dropped.
		for i, s := range slices.Backward(r.Right) {
			if nullable.Has(s) {
				for _, v := range variants {
					variants = append(variants, v.Splice(i, i+1, nil))
				}
			}
		}
		for _, v := range variants {
			if len(v) > 0 {
				out.Rules = append(out.Rules, Rule{Left: r.Left, Right: v})
			}
		}
	}
	return out.Distinct()
}

// WithoutChainCycles merges the nonterminals on each cycle of chain rules.
func (g *Grammar) WithoutChainCycles() *Grammar {
	component, count := g.chainGraph().Components()
	leader := make([]Symbol, count)
	for s, c := range slices.Backward(component) {
		leader[c] = Symbol(s)
	}
	merged := g.Map(func(s Symbol) Symbol {
		if s.IsTerminal() {
			return s
		}
		return leader[component[s]]
	})
	return merged.filter(func(r Rule) bool { return !slices.Equal(r.Left, r.Right) }).Distinct()
}

func (g *Grammar) chainGraph() graph.Graph { return g.filter(Rule.IsChain).Uses() }

// Grammar returns the rules of n, without the one for ε. Nonterminals keep their numbers.
func (n *Normal) Grammar() *Grammar {
	g := &Grammar{Names: make([]string, max(1, len(n.Nonterminals))), Start: n.Start}
	for a, p := range n.Nonterminals {
		for _, l := range p.Letters {
			g.Add(Symbol(a), Terminal(l))
		}
		for _, b := range p.Chains {
			g.Add(Symbol(a), b)
		}
		for _, pair := range p.Pairs {
			g.Add(Symbol(a), pair[0], pair[1])
		}
	}
	return g
}

// Size counts the rules.
func (n *Normal) Size() int {
	size := 0
	for _, p := range n.Nonterminals {
		size += len(p.Letters) + len(p.Chains) + len(p.Pairs)
	}
	return size
}

// Empty reports whether the language has no word.
func (n *Normal) Empty() bool { return !n.Nullable && len(n.Nonterminals) == 0 }

// Finite reports whether the language is finite. Every cycle pumps, since none is all chain rules.
func (n *Normal) Finite() bool {
	uses := n.Grammar().Uses()
	component, _ := uses.Components()
	for a, successors := range uses {
		if slices.ContainsFunc(successors, func(b int) bool { return component[a] == component[b] }) {
			return false
		}
	}
	return true
}

// Splits returns the least and greatest length of the first part when a pair derives a word of that length.
func (n *Normal) Splits(pair [2]Symbol, length int) (least, greatest int) {
	b, c := &n.Nonterminals[pair[0]], &n.Nonterminals[pair[1]]
	return max(b.Min, length-c.Max), min(b.Max, length-c.Min)
}

// measure fills in Min and Max.
func (n *Normal) measure() {
	g := n.Grammar()
	shortest := g.Shortest()
	component, _ := g.Uses().Components()
	slices.SortStableFunc(g.Rules, func(x, y Rule) int { return cmp.Compare(component[x.Head()], component[y.Head()]) })
	for _, r := range g.Rules {
		longest := 0
		for _, s := range r.Right {
			switch {
			case s.IsTerminal():
				longest++
			case component[s] == component[r.Head()]:
				longest += Unbounded
			default:
				longest += n.Nonterminals[s].Max
			}
		}
		p := &n.Nonterminals[r.Head()]
		p.Min, p.Max = shortest.Length[r.Head()], min(Unbounded, max(p.Max, longest))
	}
}
