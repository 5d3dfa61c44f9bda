package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// A grammarReader turns sorted rules into a grammar.
type grammarReader struct {
	*reader
	*vocabulary
	grammar *grammar.Grammar
	symbols map[string]grammar.Symbol
	seenAt  []markup.Span // where each nonterminal first stands
	helpers []grammar.Rule
	size    int
}

func (r *reader) newGrammarReader() *grammarReader {
	return &grammarReader{reader: r, grammar: &grammar.Grammar{}, symbols: map[string]grammar.Symbol{}}
}

func (r *reader) readGrammar(lines []markup.Line) language.Object {
	sorter := ruleSorter{reader: r}
	sorter.sort(lines)
	if len(sorter.rules) > MaxRules {
		r.limit(sorter.rules[MaxRules].left, "rules", MaxRules)
		return language.Object{}
	}
	rules := sorter.taken()
	if len(rules) == 0 {
		r.fail(lines[0].Span, "no-rules", "No rule was found.", "Write each rule on a line, as in S -> aSb | ε.")
		return language.Object{}
	}
	r.findGrammarRestarts(rules)
	g := r.newGrammarReader()
	g.vocabulary = r.newVocabulary(rules)
	for _, rule := range rules {
		left := g.left(rule.left)
		for _, right := range rule.rights {
			for _, alternative := range g.alternatives(right) {
				g.add(grammar.Rule{Left: left, Right: alternative, Line: right.Line}, right)
			}
		}
	}
	if r.failed {
		return language.Object{}
	}
	g.grammar.Rules = append(g.grammar.Rules, g.helpers...)
	g.chooseStart(sorter.starts)
	if line := g.grammar.ExtendedAt; line > 0 && len(g.names) == 1 && !g.grammar.OnRight(g.grammar.Start) && !r.expects(language.Regex) && len(r.Expected) > 0 {
		r.warn(markup.At(line, ""), diag.Always, "regex-as-grammar", "The grammar is one rule that holds a regular expression.")
	}
	return g.finish()
}

func (g *grammarReader) add(rule grammar.Rule, at markup.Span) {
	g.size += len(rule.Left) + len(rule.Right)
	switch {
	case len(g.grammar.Rules)+len(g.helpers) >= MaxRules:
		g.limit(at, "rules", MaxRules)
	case g.size > maxSymbols:
		g.limit(at, "symbols in all rules", maxSymbols)
	default:
		g.grammar.Rules = append(g.grammar.Rules, rule)
	}
}

func (g *grammarReader) nonterminal(name string, at markup.Span) grammar.Symbol {
	s, ok := g.symbols[name]
	if !ok {
		s = g.grammar.Nonterminal(name)
		g.symbols[name], g.seenAt = s, append(g.seenAt, at)
	}
	return s
}

func (g *grammarReader) left(text markup.Span) grammar.Form {
	if key := nameKey(text.Text); g.names[key] {
		return grammar.Form{g.nonterminal(key, text)}
	}
	var left grammar.Form
	for _, t := range g.tokens(text) {
		if t.kind != nonterminalToken && t.kind != terminalToken {
			g.fail(t.at, "left-side", quote(t.text)+" cannot stand on the left of a rule.", "Put one nonterminal before the arrow.")
			return nil
		}
		left = append(left, g.symbol(t))
	}
	if left.Nonterminals() == 0 && (len(left) < 2 || g.ContextFree) {
		g.fail(text, "left-side", "The left side of this rule has no nonterminal.", "Put one nonterminal before the arrow, such as S.")
	}
	return left
}

func (g *grammarReader) symbol(t token) grammar.Symbol {
	if t.kind == nonterminalToken {
		return g.nonterminal(t.text, t.at)
	}
	return grammar.Terminal(g.letter(t.text, t.at))
}

// maxOtherStarts bounds the other start symbols that are tried.
const maxOtherStarts = 4

// chooseStart takes the declared symbol; else the first rule's left side; but S
// where S has rules and the first rule's left side cannot reach it.
func (g *grammarReader) chooseStart(declared []markup.Span) {
	rules := g.grammar.Rules
	heads := g.heads()
	if len(heads) == 0 {
		g.fail(markup.At(rules[0].Line, ""), "no-start", "No rule has a single nonterminal on its left, so there is no start symbol.", "")
		return
	}
	start := heads[0]
	s, hasS := g.symbols["S"]
	if hasS && slices.Contains(heads, s) && !g.reaches(start)[s] {
		start = s
	}
	var named []grammar.Symbol
	for _, d := range declared {
		if symbol, ok := g.symbols[nameKey(d.Text)]; ok {
			named = append(named, symbol)
		}
	}
	switch {
	case hasS && slices.Contains(named, s):
		start = s
	case len(named) > 0:
		start = named[len(named)-1]
	case len(declared) == 1:
		g.offer("with "+g.grammar.Names[start]+" as the start symbol", func(o *Options) { o.choices.start = g.grammar.Names[start] })
		start = g.nonterminal(nameKey(declared[0].Text), declared[0])
	}
	g.setStart(start, heads)
}

// setStart also offers the other likely start symbols: S, the first, and those that the start does not reach.
func (g *grammarReader) setStart(start grammar.Symbol, heads []grammar.Symbol) {
	if chosen, ok := g.symbols[g.choices.start]; ok {
		start = chosen
	}
	g.grammar.Start = start
	reached, offered := g.reaches(start), 0
	for i, s := range heads {
		name := g.grammar.Names[s]
		if s != start && name != "" && offered < maxOtherStarts && (i == 0 || name == "S" || !reached[s] && (g.reaches(s)[start] || i < 20)) {
			g.offer("with "+name+" as the start symbol", func(o *Options) { o.choices.start = name })
			offered++
		}
		if i > 100 {
			break
		}
	}
}

// heads lists the nonterminals that are a whole left side, in order.
func (g *grammarReader) heads() []grammar.Symbol {
	var heads []grammar.Symbol
	seen := make([]bool, len(g.grammar.Names))
	for _, rule := range g.grammar.Rules {
		if rule.ContextFree() && !seen[rule.Head()] {
			heads, seen[rule.Head()] = append(heads, rule.Head()), true
		}
	}
	return heads
}

// reaches marks what a nonterminal may lead to, in a grammar of any type.
func (g *grammarReader) reaches(from grammar.Symbol) []bool {
	loose := g.grammar.WithRules(nil)
	for _, rule := range g.grammar.Rules {
		for _, s := range rule.Left {
			if !s.IsTerminal() {
				loose.Add(s, rule.Right...)
			}
		}
	}
	return loose.Uses().Reachable(int(from))
}

// finish warns of nonterminals that have no rule.
func (g *grammarReader) finish() language.Object {
	defined := make([]bool, len(g.grammar.Names))
	for _, rule := range g.grammar.Rules {
		for _, s := range rule.Left {
			if !s.IsTerminal() {
				defined[s] = true
			}
		}
	}
	for s, name := range g.grammar.Names {
		if defined[s] {
			continue
		}
		d := diag.Diagnostic{Severity: diag.Warning, Code: "undefined-nonterminal", Message: fmt.Sprintf("%s has no rule, so it derives nothing.", name)}
		if lower := strings.ToLower(name); g.Alphabet.Has(lower) || len(name) > 1 {
			d.Doubt = diag.IfWrong
		}
		g.report(d, g.seenAt[s])
	}
	return language.Object{Grammar: g.grammar.Distinct()}
}
