package convert

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/notation/printer"
)

// An equation gives the coefficient of each unknown, and under constant the rest.
type equation map[grammar.Symbol]*regex.Regex

const constant = grammar.Symbol(1 << 30)

// maxCoefficient is past what can be read back.
const maxCoefficient = 50_000

func (c *converter) addTerm(e equation, x grammar.Symbol, coefficient *regex.Regex) {
	if old, ok := e[x]; ok && c.work.Spend(old.Size()*coefficient.Size()/16) {
		coefficient = regex.Or(old, coefficient)
	}
	if e[x] = coefficient; !c.work.Spend(coefficient.Size()) || coefficient.Size() > maxCoefficient {
		c.refuse(errTooLarge)
	}
}

// regex reads a right-linear grammar as equations and solves them with Arden's rule: X = αX | β gives X = α*β.
func (c *converter) regex() *regex.Regex {
	if r, ok := c.Description.(language.Regex); ok {
		return r.Regex
	}
	g := c.rightLinear().Reduced().Compact()
	speller := printer.NewSpeller(g, c.Alphabet)
	system := map[grammar.Symbol]equation{g.Start: {}}
	for _, r := range g.Rules {
		x, coefficient := constant, regex.New(regex.Epsilon)
		for _, s := range r.Right {
			if s.IsTerminal() {
				coefficient = regex.Then(coefficient, regex.Letter(s.Letter()))
			} else {
				x = s
			}
		}
		if system[r.Head()] == nil {
			system[r.Head()] = equation{}
		}
		c.addTerm(system[r.Head()], x, coefficient)
	}
	showAll := func() string {
		var lines []string
		for _, x := range slices.Sorted(maps.Keys(system)) {
			lines = append(lines, c.spell(x, system[x], speller))
		}
		return strings.Join(lines, "\n")
	}
	c.show("An equation for each nonterminal", showAll)
	for !c.failed() {
		x := cheapest(system, g.Start)
		c.work.Spend(4 * len(system))
		solved := system[x]
		if loop, recursive := solved[x]; recursive {
			delete(solved, x)
			for y, coefficient := range solved {
				solved[y] = regex.Then(regex.Repeated(loop), coefficient)
			}
			c.show("Arden's rule for "+speller.Symbol(x), func() string { return c.spell(x, solved, speller) })
		}
		if x == g.Start {
			break
		}
		delete(system, x)
		c.substitute(system, x, solved)
		c.show(speller.Symbol(x)+" substituted", showAll)
	}
	if answer, ok := system[g.Start][constant]; ok {
		return answer
	}
	return regex.New(regex.Nothing)
}

func (c *converter) substitute(system map[grammar.Symbol]equation, x grammar.Symbol, solved equation) {
	for _, head := range slices.Sorted(maps.Keys(system)) {
		factor, uses := system[head][x]
		delete(system[head], x)
		for _, y := range slices.Sorted(maps.Keys(solved)) {
			if uses && !c.failed() {
				c.addTerm(system[head], y, regex.Then(factor, solved[y]))
			}
		}
	}
}

// cheapest picks the unknown whose substitution makes the fewest terms, and the start symbol last.
func cheapest(system map[grammar.Symbol]equation, start grammar.Symbol) grammar.Symbol {
	uses := map[grammar.Symbol]int{}
	for head, e := range system {
		for x := range e {
			if x != head {
				uses[x]++
			}
		}
	}
	best, least := start, grammar.Unbounded
	for x, e := range system {
		if cost := uses[x] * len(e); x != start && (cost < least || cost == least && x > best) {
			best, least = x, cost
		}
	}
	return best
}

func (c *converter) spell(head grammar.Symbol, e equation, speller printer.Speller) string {
	var terms []string
	for _, x := range slices.Sorted(maps.Keys(e)) {
		coefficient := printer.Regex(e[x], c.Alphabet)
		switch {
		case x == constant:
			terms = append(terms, coefficient)
		case e[x].Op == regex.Epsilon:
			terms = append(terms, speller.Symbol(x))
		case e[x].Op == regex.Union:
			terms = append(terms, "("+coefficient+") "+speller.Symbol(x))
		default:
			terms = append(terms, coefficient+" "+speller.Symbol(x))
		}
	}
	if terms == nil {
		terms = []string{"∅"}
	}
	return fmt.Sprintf("%s = %s", speller.Symbol(head), strings.Join(terms, " | "))
}
