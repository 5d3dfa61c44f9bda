package grammar

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/support/budget"
)

// Include adds the rules of h under fresh names and returns its start symbol.
func (g *Grammar) Include(h *Grammar) Symbol {
	offset := Symbol(len(g.Names))
	for _, name := range h.Names {
		if name == "" {
			g.Nonterminal("")
		} else {
			g.Fresh(name)
		}
	}
	shifted := h.Map(func(s Symbol) Symbol {
		if s.IsTerminal() {
			return s
		}
		return s + offset
	})
	g.Rules = append(g.Rules, shifted.Rules...)
	return shifted.Start
}

func started() *Grammar { return &Grammar{Names: []string{"S"}} }

// Union returns a grammar for the words of either.
func Union(g, h *Grammar) *Grammar {
	out := started()
	out.Add(out.Start, out.Include(g))
	out.Add(out.Start, out.Include(h))
	return out
}

// Concat returns a grammar for a word of g followed by one of h.
func Concat(g, h *Grammar) *Grammar {
	out := started()
	out.Add(out.Start, out.Include(g), out.Include(h))
	return out
}

// Repeat returns a grammar for the star of g, or for its plus if once is set.
func Repeat(g *Grammar, once bool) *Grammar {
	out := started()
	inner := out.Include(g)
	out.Add(out.Start, inner, out.Start)
	if once {
		out.Add(out.Start, inner)
	} else {
		out.Add(out.Start)
	}
	return out
}

// Reverse returns a grammar, of the same type, for the reversed words.
func (g *Grammar) Reverse() *Grammar {
	out := g.WithRules(nil)
	for _, r := range g.Rules {
		out.Rules = append(out.Rules, Rule{formal.Reversed(r.Left), formal.Reversed(r.Right), r.Line})
	}
	return out
}

// Intersect returns a grammar for the words of n that a accepts.
func (n *Normal) Intersect(a *automaton.NFA, work *budget.Budget) (*Grammar, error) {
	a, err := a.WithoutEpsilon(work)
	if err != nil {
		return nil, err
	}
	return n.Transduce(a, func(e automaton.Edge) Form { return Form{Terminal(e.Letter)} }, work)
}

// Transduce returns a grammar for what the accepting runs of a on words of n
// put out, edge by edge. a has no ε-edge. This is Bar-Hillel's construction,
// bottom-up so that only generating triples are made. O(size·states³).
func (n *Normal) Transduce(a *automaton.NFA, output func(automaton.Edge) Form, work *budget.Budget) (*Grammar, error) {
	type triple struct {
		from   automaton.State
		symbol Symbol
		to     automaton.State
	}
	type anchor struct {
		symbol Symbol
		state  automaton.State
	}
	out := started()
	ids := map[triple]Symbol{}
	var queue []triple
	add := func(t triple, right ...Symbol) {
		work.Spend(8)
		if _, ok := ids[t]; !ok {
			ids[t] = out.Nonterminal("")
			queue = append(queue, t)
		}
		out.Add(ids[t], right...)
	}
	index := NewCYK(n)
	asSecond := make([][][2]Symbol, len(n.Nonterminals)) // head and first symbol
	for first, rules := range index.pairsOf {
		for _, r := range rules {
			asSecond[r.second] = append(asSecond[r.second], [2]Symbol{r.head, Symbol(first)})
		}
	}
	for _, e := range a.Edges {
		for _, head := range index.byLetter[e.Letter] {
			add(triple{e.From, head, e.To}, output(e)...)
		}
		if work.Spent() {
			return nil, budget.ErrSpent
		}
	}
	starting, ending := map[anchor][]triple{}, map[anchor][]triple{}
	for ; len(queue) > 0 && work.Spend(4); queue = queue[1:] {
		t := queue[0]
		for _, head := range index.chainsTo[t.symbol] {
			add(triple{t.from, head, t.to}, ids[t])
		}
		// t is filed between the two loops, so that it meets itself exactly once.
		for _, r := range asSecond[t.symbol] {
			for _, u := range ending[anchor{r[1], t.from}] {
				add(triple{u.from, r[0], t.to}, ids[u], ids[t])
			}
		}
		starting[anchor{t.symbol, t.from}] = append(starting[anchor{t.symbol, t.from}], t)
		ending[anchor{t.symbol, t.to}] = append(ending[anchor{t.symbol, t.to}], t)
		for _, r := range index.pairsOf[t.symbol] {
			for _, u := range starting[anchor{r.second, t.to}] {
				add(triple{t.from, r.head, u.to}, ids[t], ids[u])
			}
		}
		work.Spend(len(asSecond[t.symbol]) + len(index.pairsOf[t.symbol]))
		if t.symbol == n.Start && a.Accept[t.to] && slices.Contains(a.Start, t.from) {
			out.Add(out.Start, ids[t])
		}
	}
	if work.Spent() {
		return nil, budget.ErrSpent
	}
	if n.Nullable && a.Accepts(nil) {
		out.Add(out.Start)
	}
	return out.Reduced().Compact(), nil
}
