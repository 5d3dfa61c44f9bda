package grammar

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
)

// RightLinear reports whether r is A → uB or A → u.
func (r Rule) RightLinear() bool {
	return r.ContextFree() && r.Right[:max(0, len(r.Right)-1)].Nonterminals() == 0
}

// LeftLinear reports whether r is A → Bu or A → u.
func (r Rule) LeftLinear() bool {
	return r.ContextFree() && r.Right[min(1, len(r.Right)):].Nonterminals() == 0
}

// ContextSensitive reports whether r is αAβ → αγβ with γ not empty.
func (r Rule) ContextSensitive() bool {
	for i, x := range r.Left {
		after := len(r.Left) - i - 1
		if !x.IsTerminal() && len(r.Right) >= len(r.Left) && slices.Equal(r.Left[:i], r.Right[:i]) &&
			slices.Equal(r.Left[i+1:], r.Right[len(r.Right)-after:]) {
			return true
		}
	}
	return false
}

// All reports whether every rule of a grammar of any type passes a test.
func (g *Grammar) All(test func(Rule) bool) bool {
	return !slices.ContainsFunc(g.Rules, func(r Rule) bool { return !test(r) })
}

// Automaton returns the textbook's automaton for a right-linear grammar. Its
// first states are the nonterminals; those that it adds have no name.
func (g *Grammar) Automaton() *automaton.NFA {
	a := &automaton.NFA{
		Names: slices.Clone(g.Names), Accept: make([]bool, len(g.Names)),
		Start: []automaton.State{automaton.State(g.Start)},
	}
	final := automaton.State(-1)
	for _, r := range g.Rules {
		from, n := automaton.State(r.Head()), len(r.Right)
		if n == 0 {
			a.Accept[from] = true
			continue
		}
		word, to := r.Right[:n-1], automaton.State(r.Right[n-1])
		if r.Right[n-1].IsTerminal() {
			if final < 0 {
				final = a.AddState("")
				a.Accept[final] = true
			}
			word, to = r.Right, final
		}
		letters, _ := word.Word()
		if len(letters) == 0 {
			letters = formal.Word{automaton.Epsilon}
		}
		for _, l := range letters[:len(letters)-1] {
			inner := a.AddState("")
			a.AddEdge(from, l, inner)
			from = inner
		}
		a.AddEdge(from, letters[len(letters)-1], to)
	}
	return a
}

// Table returns the CYK table of a grammar in Chomsky normal form, as the
// textbook fills it: table[length-1][start] lists the nonterminals for that factor.
func (g *Grammar) Table(w formal.Word) [][][]Symbol {
	table := make([][][]Symbol, len(w))
	for row := range table {
		table[row] = make([][]Symbol, len(w)-row)
		for start := range table[row] {
			table[row][start] = g.Cell(w, table, row, start)
		}
	}
	return table
}

// Cell computes one cell of a CYK table from the rows before it, whatever they hold.
func (g *Grammar) Cell(w formal.Word, table [][][]Symbol, row, start int) []Symbol {
	var cell []Symbol
	for _, r := range g.Rules {
		derives := row == 0 && len(r.Right) == 1 && r.Right[0] == Terminal(w[start])
		for first := 0; first < row && len(r.Right) == 2 && !derives; first++ {
			derives = slices.Contains(table[first][start], r.Right[0]) &&
				slices.Contains(table[row-first-1][start+first+1], r.Right[1])
		}
		if derives {
			cell = append(cell, r.Head())
		}
	}
	slices.Sort(cell)
	return slices.Compact(cell)
}
