package grammar

import (
	"slices"

	"github.com/grader/grader/internal/support/graph"
)

// Rounds is a set of nonterminals found by iteration: for each nonterminal the
// round in which it joined, counted from 1, or 0 if it never did.
type Rounds []int

// Has reports whether s is a nonterminal of the set.
func (r Rounds) Has(s Symbol) bool { return !s.IsTerminal() && r[s] > 0 }

// Members lists the set.
func (r Rounds) Members() []Symbol { return r.After(len(r) + 1) }

// After lists the set as it stood after a round.
func (r Rounds) After(round int) []Symbol {
	var members []Symbol
	for s, joined := range r {
		if 0 < joined && joined <= round {
			members = append(members, Symbol(s))
		}
	}
	return members
}

// Nullable returns the nonterminals that derive ε. O(size).
func (g *Grammar) Nullable() Rounds { return g.bottomUp(false) }

// Generating returns the nonterminals that derive some word. O(size).
func (g *Grammar) Generating() Rounds { return g.bottomUp(true) }

// bottomUp adds a rule's head once every symbol on its right is in the set.
func (g *Grammar) bottomUp(terminalsCount bool) Rounds {
	rounds := make(Rounds, len(g.Names))
	waiting := make([]int, len(g.Rules))
	uses := make([][]int, len(g.Names))
	var queue []Symbol
	join := func(s Symbol, round int) {
		if rounds[s] == 0 {
			rounds[s] = round
			queue = append(queue, s)
		}
	}
	for i, r := range g.Rules {
		for _, s := range r.Right {
			if !s.IsTerminal() {
				uses[s] = append(uses[s], i)
			}
			if !s.IsTerminal() || !terminalsCount {
				waiting[i]++
			}
		}
		if waiting[i] == 0 {
			join(r.Head(), 1)
		}
	}
	for next := 0; next < len(queue); next++ {
		for _, i := range uses[queue[next]] {
			if waiting[i]--; waiting[i] == 0 {
				join(g.Rules[i].Head(), rounds[queue[next]]+1)
			}
		}
	}
	return rounds
}

// Reachable returns the nonterminals in some form that the start symbol derives. O(size).
func (g *Grammar) Reachable() Rounds { return g.topDown(g.Start) }

// Chain returns the nonterminals that from derives by chain rules alone, itself
// included. The grammar may be of any type.
func (g *Grammar) Chain(from Symbol) Rounds { return g.filter(Rule.IsChain).topDown(from) }

func (g *Grammar) topDown(from Symbol) Rounds {
	uses := g.Uses()
	rounds := make(Rounds, len(g.Names))
	rounds[from] = 1
	for queue := []int{int(from)}; len(queue) > 0; queue = queue[1:] {
		for _, s := range uses[queue[0]] {
			if rounds[s] == 0 {
				rounds[s] = rounds[queue[0]] + 1
				queue = append(queue, s)
			}
		}
	}
	return rounds
}

// Uses links each nonterminal to those on its right sides.
func (g *Grammar) Uses() graph.Graph {
	uses := make(graph.Graph, len(g.Names))
	for _, r := range g.Rules {
		for _, s := range r.Right {
			if !s.IsTerminal() {
				uses.Add(int(r.Head()), int(s))
			}
		}
	}
	return uses
}

// Useful returns the nonterminals that take part in deriving some word.
func (g *Grammar) Useful() Rounds {
	if !g.Generating().Has(g.Start) {
		return make(Rounds, len(g.Names))
	}
	return g.WithoutNongenerating().Reachable()
}

// WithoutNongenerating drops the rules that mention a nonterminal which derives no word.
func (g *Grammar) WithoutNongenerating() *Grammar {
	generating := g.Generating()
	return g.filter(func(r Rule) bool {
		return !slices.ContainsFunc(r.Right, func(s Symbol) bool { return !s.IsTerminal() && !generating.Has(s) })
	})
}

// WithoutUnreachable drops the rules of unreachable nonterminals.
func (g *Grammar) WithoutUnreachable() *Grammar {
	reachable := g.Reachable()
	return g.filter(func(r Rule) bool { return reachable.Has(r.Head()) })
}

// Reduced drops the useless rules. The order matters: dropping nongenerating
// symbols can make others unreachable, but not the other way round.
func (g *Grammar) Reduced() *Grammar { return g.WithoutNongenerating().WithoutUnreachable() }

// SelfEmbedding returns a nonterminal A with A ⇒* αAβ, where neither α nor β is
// empty. This is the textbook's test on the rules as written; Normal.Regular
// makes the sharper one that ignores useless symbols and those that derive only ε.
func (g *Grammar) SelfEmbedding() (Symbol, bool) {
	component, count := g.Uses().Components()
	left, right := make([]bool, count), make([]bool, count)
	for _, r := range g.Rules {
		c := component[r.Head()]
		for i, s := range r.Right {
			if !s.IsTerminal() && component[s] == c {
				left[c] = left[c] || i > 0
				right[c] = right[c] || i < len(r.Right)-1
			}
		}
		if left[c] && right[c] {
			return r.Head(), true
		}
	}
	return 0, false
}
