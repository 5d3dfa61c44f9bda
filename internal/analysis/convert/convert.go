// Package convert turns a description of a language into an equivalent one of
// another form, by the textbook's constructions, and can show the working.
package convert

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/support/budget"
)

// A Step is one stage of the working.
type Step struct{ Title, Body string }

// A converter holds one conversion. After its first error its results mean nothing.
type converter struct {
	*engine.Language
	target   string
	work     *budget.Budget
	explain  bool
	steps    []Step
	numbered int // the last number in a new name
	shown    int // bytes of working
	err      error
}

const conversionSteps = 10_000_000

var errTooLarge = errors.New("the result would be too large to read back")

var targets = []struct {
	name    string
	convert func(*converter) string
}{
	{"reduced", toGrammar(func(c *converter) *grammar.Grammar { return c.reduce(c.contextFree()) })},
	{"epsilon-free", toGrammar(func(c *converter) *grammar.Grammar { return c.removeEpsilon(c.contextFree()) })},
	{"chain-free", toGrammar(func(c *converter) *grammar.Grammar { return c.removeChains(c.contextFree()) })},
	{"cnf", toGrammar(func(c *converter) *grammar.Grammar { return c.chomsky(c.contextFree()) })},
	{"gnf", toGrammar(func(c *converter) *grammar.Grammar { return c.greibach(c.contextFree()) })},
	{"regular-nf", toGrammar((*converter).regularNormal)},
	{"right-linear", toGrammar((*converter).rightLinear)},
	{"left-linear", toGrammar((*converter).leftLinear)},
	{"context-sensitive", toGrammar((*converter).contextSensitive)},
	{"kuroda", toGrammar((*converter).kuroda)},
	{"type0-nf", toGrammar((*converter).typeZeroNormal)},
	{"nfa", toAutomaton((*converter).automaton)},
	{"dfa", toAutomaton(func(c *converter) *automaton.NFA { return c.subsets(c.automaton()).NFA() })},
	{"minimal-dfa", toAutomaton((*converter).minimal)},
	{"regex", func(c *converter) string { return c.print(language.Object{Regex: c.regex()}) }},
	{"grammar", toGrammar((*converter).anyGrammar)},
	{"pda", (*converter).pushdown},
	{"dot", (*converter).dot},
	{"jff", (*converter).jflap},
}

// Targets lists the forms that To knows.
func Targets() []string {
	names := make([]string, len(targets))
	for i, t := range targets {
		names[i] = t.name
	}
	return names
}

// To returns the text of an equivalent description, and the working if explain is set.
func To(target string, l *engine.Language, explain bool) (text string, steps []Step, err error) {
	i := slices.Index(Targets(), target)
	if i < 0 {
		return "", nil, fmt.Errorf("there is no form %q; the forms are %s", target, strings.Join(Targets(), ", "))
	}
	c := &converter{Language: l, target: target, work: l.Options.Budget(conversionSteps), explain: explain}
	text = targets[i].convert(c)
	if c.err == nil && (c.work.Spent() || notation.Read(text, notation.Options{Alphabet: l.Alphabet}).Diagnostics.Failed()) {
		c.err = errTooLarge
	}
	if c.err != nil {
		return "", nil, c.err
	}
	return text, c.steps, nil
}

// Chomsky returns a context-free language's grammar in Chomsky normal form.
func Chomsky(l *engine.Language) (*grammar.Grammar, error) {
	c := &converter{Language: l, work: l.Options.Budget(conversionSteps)}
	g := c.chomsky(c.contextFree())
	if c.err == nil && c.work.Spent() {
		c.err = errTooLarge
	}
	return g, c.err
}

func toGrammar(convert func(*converter) *grammar.Grammar) func(*converter) string {
	return func(c *converter) string {
		g := convert(c)
		if len(g.Rules) > notation.MaxRules {
			c.refuse(errTooLarge)
		}
		// A text needs a rule, so the empty language gets one that has the form and derives nothing.
		for _, right := range []grammar.Form{{0}, {0, 0}, {grammar.Terminal(0), 0}}[:2+min(1, len(c.Alphabet))] {
			barren := nothing()
			if barren.Add(0, right...); len(g.Rules) == 0 && forms.Holds(c.target, engine.Prepare(language.Object{Alphabet: c.Alphabet, Grammar: barren}, c.Options)) {
				g = barren
			}
		}
		return c.print(language.Object{Grammar: g})
	}
}

func toAutomaton(convert func(*converter) *automaton.NFA) func(*converter) string {
	return func(c *converter) string { return c.print(language.Object{Automaton: convert(c)}) }
}

func (c *converter) failed() bool { return c.err != nil || c.work.Spent() }

func (c *converter) refuse(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *converter) print(o language.Object) string {
	if c.failed() {
		return ""
	}
	o.Alphabet = c.Alphabet
	return notation.Print(o)
}

// show records a step. The body is computed only if the working is wanted.
func (c *converter) show(title string, body func() string) {
	if !c.explain || c.failed() {
		return
	}
	if text := body(); c.fits(len(text)) {
		c.steps, c.shown = append(c.steps, Step{title, strings.TrimRight(text, "\n")}), c.shown+len(text)
	}
}

// maxWorking is more bytes than anyone reads. Rounds of sets can grow with the cube of a grammar's size.
const maxWorking = 500_000

// fits reports whether a step of that many bytes is still to be shown. If it is too long, the working ends there.
func (c *converter) fits(size int) bool {
	if c.explain && c.shown+size > maxWorking {
		c.steps, c.explain = append(c.steps, Step{Title: "The rest of the working is too long to show"}), false
	}
	return c.explain
}

func (c *converter) showGrammar(title string, g *grammar.Grammar) *grammar.Grammar {
	// A large grammar takes long to print, and each rule takes some bytes beyond its symbols.
	c.fits(g.Size() + 10*len(g.Rules))
	c.show(title, func() string {
		if len(g.Rules) == 0 {
			return "No rule is left: the language is empty."
		}
		return c.print(language.Object{Grammar: g})
	})
	return g
}

func (c *converter) showAutomaton(title string, a *automaton.NFA) *automaton.NFA {
	c.show(title, func() string { return c.print(language.Object{Automaton: a}) })
	return a
}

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

func nothing() *grammar.Grammar { return &grammar.Grammar{Names: []string{"S"}} }

// anyGrammar returns the description as a grammar of whatever type it takes.
func (c *converter) anyGrammar() *grammar.Grammar {
	switch {
	case c.Grammar != nil:
		return c.named(c.Grammar)
	case c.Machine != nil:
		return c.showGrammar("A grammar that guesses a word and simulates the machine on a copy", c.simulation())
	case c.PDA == nil:
		return c.showGrammar("A rule for each edge, and an ε-rule for each accepting state", c.rightLinear())
	case c.CFG() == nil:
		c.refuse(errTooLarge)
		return nothing()
	}
	return c.showGrammar("A rule for each move, and for each way to share several pops among the states between", c.triples())
}

// triples is the grammar of a PDA.
func (c *converter) triples() *grammar.Grammar {
	g, triples, err := c.PDA.Triples(c.work)
	if err != nil {
		return nothing()
	}
	states, symbols := append(slices.Clip(notation.Diagram(c.Object).Names), "(accepted)"), append(slices.Clip(c.PDA.StackNames), "⊥")
	state := func(q automaton.State) string {
		if int(q) >= len(states) {
			return fmt.Sprintf("(mid-move %d)", int(q)-len(states)+1)
		}
		return states[q]
	}
	g.Names[g.Start] = "the whole input"
	for i, t := range triples[1:] {
		popped := make([]string, len(t.Popped))
		for at, x := range t.Popped {
			popped[at] = symbols[x]
		}
		g.Names[i+1] = fmt.Sprintf("[%s, %s, %s]", state(t.From), strings.Join(popped, " "), state(t.To))
	}
	title := "A nonterminal for each useful [p, X, q], which is what can be read from state p to state q while X is popped; ⊥ is a new bottom of the stack"
	return c.renamed(title, g.Compact(), func(string) bool { return false })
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
			return Aligned(lines)
		})
	}
	return out
}

func (c *converter) contextFree() *grammar.Grammar {
	if !c.ContextFree() {
		c.refuse(errors.New("this is not context-free as it is written, and whether its language is context-free is undecidable"))
		return nothing()
	}
	return c.anyGrammar()
}

func (c *converter) pushdown() string {
	if c.PDA != nil {
		return c.print(c.Object)
	}
	g := c.contextFree()
	c.show("The machine expands the nonterminal on top of the stack by a rule, and matches a letter on top with the input", func() string { return "" })
	return c.print(language.Object{PDA: pushdown.FromGrammar(g, c.Alphabet)})
}

// Machine returns a description as a machine that can be drawn: itself, a finite automaton if it is regular, or else a PDA.
func Machine(l *engine.Language) (language.Object, error) {
	c := &converter{Language: l, work: l.Options.Budget(conversionSteps)}
	o := c.machine()
	return o, c.err
}

func (c *converter) machine() language.Object {
	if _, isMachine := c.States(); isMachine {
		return c.Object
	}
	if c.NFA() != nil {
		return language.Object{Alphabet: c.Alphabet, Automaton: c.automaton()}
	}
	return language.Object{Alphabet: c.Alphabet, PDA: pushdown.FromGrammar(c.contextFree(), c.Alphabet)}
}

func (c *converter) dot() string {
	o := c.machine()
	if o.PDA != nil {
		o.PDA = o.PDA.ByFinalStateFromZ()
	}
	return notation.Diagram(o).DOT()
}

func (c *converter) jflap() string {
	o := c.Object
	if o.PDA != nil {
		o.PDA = o.PDA.ByFinalStateFromZ()
	}
	text, err := notation.PrintJFLAP(o)
	if err != nil {
		c.refuse(err)
	}
	return text
}
