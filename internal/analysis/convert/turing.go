package convert

import (
	"errors"
	"fmt"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/turing"
)

// simulation returns the textbook's grammar for a one-tape machine. A cell keeps
// its input letter under its tape symbol; after acceptance only the letters stay.
func (c *converter) simulation(m *turing.Machine) *grammar.Grammar {
	if m.Tapes > 1 || slices.ContainsFunc(m.Moves, func(move turing.Move) bool { return move.Fallback > 0 }) {
		c.refuse(errors.New("only a Turing machine with one tape and no building blocks can be converted"))
		return nothing()
	}
	g := nothing()
	input := m.Runner(c.Alphabet).Input()
	symbols := slices.Clone(input)
	for s := range turing.Symbol(len(m.TapeNames)) {
		symbols = append(symbols, s)
	}
	slices.Sort(symbols)
	symbols = slices.Compact(symbols)
	named := map[string]grammar.Symbol{}
	symbol := func(name string) grammar.Symbol {
		if _, ok := named[name]; !ok {
			named[name] = g.Nonterminal(name)
		}
		return named[name]
	}
	// Letter number 0 is none; a state stands to the left of the scanned cell.
	cell := func(letter int, s turing.Symbol) grammar.Symbol {
		return symbol(fmt.Sprintf("<cell %d %d>", letter, s))
	}
	add := func(left grammar.Form, right ...grammar.Symbol) {
		if c.work.Spend(200) {
			g.Rules = append(g.Rules, rule(left, right...))
		}
	}
	word, left, right, done := symbol("<word>"), symbol("<left>"), symbol("<right>"), symbol("<done>")
	blank := cell(0, turing.Blank)
	g.Add(g.Start, left, symbol(fmt.Sprintf("<state %d>", m.Start)), word)
	g.Add(word, right)
	g.Add(left, left, blank)
	g.Add(right, blank, right)
	for l, s := range input {
		g.Add(word, cell(l+1, s), word)
	}
	for letter := range len(input) + 1 {
		var kept grammar.Form
		if letter > 0 {
			kept = grammar.Form{grammar.Terminal(formal.Letter(letter - 1))}
		}
		for _, s := range symbols {
			here := cell(letter, s)
			add(grammar.Form{here, done}, done, here)
			add(grammar.Form{symbol("<sweep>"), here}, append(slices.Clip(kept), symbol("<sweep>"))...)
			for q := range m.Names {
				add(grammar.Form{here, symbol(fmt.Sprintf("<back to %d>", q))},
					symbol(fmt.Sprintf("<state %d>", q)), here)
			}
			for _, move := range m.Moves {
				a := move.Actions[0]
				if !a.Matches(s) {
					continue
				}
				from, written := grammar.Form{symbol(fmt.Sprintf("<state %d>", move.From)), here}, here
				if a.Write != turing.Any {
					written = cell(letter, a.Write)
				}
				switch a.Head {
				case turing.Right:
					add(from, written, symbol(fmt.Sprintf("<state %d>", move.To)))
				case turing.Stay:
					add(from, symbol(fmt.Sprintf("<state %d>", move.To)), written)
				case turing.Left:
					add(from, symbol(fmt.Sprintf("<back to %d>", move.To)), written)
				}
			}
		}
	}
	for q, accepts := range m.Accept {
		if accepts {
			g.Add(symbol(fmt.Sprintf("<state %d>", q)), done)
		}
	}
	add(grammar.Form{left, done}, symbol("<sweep>"))
	add(grammar.Form{symbol("<sweep>"), right})
	return g
}
