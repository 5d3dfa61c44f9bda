package grammars

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/notation/reading"
	"github.com/grader/grader/internal/support/diag"
)

// A rightSide parses the tokens of a right side, expanding EBNF into helper nonterminals.
type rightSide struct {
	*grammarReader
	rest  []token
	depth int
}

func (g *grammarReader) alternatives(text markup.Span) []grammar.Form {
	p := rightSide{grammarReader: g, rest: g.tokens(g.withoutRemark(text))}
	forms := p.choice()
	for len(p.rest) > 0 {
		p.Fail(p.rest[0].at, "bracket", "This "+reading.Quote(p.rest[0].text)+" closes nothing.",
			"Remove it, or add its opening bracket.")
		p.rest = p.rest[1:]
		p.choice()
	}
	return forms
}

func (p *rightSide) at(signs string) bool {
	return len(p.rest) > 0 && p.rest[0].kind == signToken && strings.Contains(signs, p.rest[0].text)
}

func (p *rightSide) choice() []grammar.Form {
	forms := []grammar.Form{p.sequence()}
	for p.at("|") {
		if strings.HasPrefix(p.rest[0].at.Text, "||") && len(p.rest) > 2 {
			p.WarnOnce(p.rest[0].at, diag.IfWrong, "bar", "“||” was read as one “|”, not as an empty alternative.")
			p.rest = p.rest[1:]
		}
		p.rest = p.rest[1:]
		forms = append(forms, p.sequence())
	}
	return forms
}

func (p *rightSide) sequence() grammar.Form {
	form := grammar.Form{}
	for len(p.rest) > 0 && !p.at("|)]}") {
		item := p.item()
		for len(p.rest) > 0 && p.rest[0].kind == signToken && !p.at("|()[]{}") {
			item = p.repeat(item, p.rest[0])
			p.rest = p.rest[1:]
		}
		if form = append(form, item...); len(form) > reading.MaxSymbols {
			p.Limit(markup.Span{}, "symbols in all rules", reading.MaxSymbols)
			p.rest = nil
		}
	}
	return form
}

func (p *rightSide) item() grammar.Form {
	t := p.rest[0]
	p.rest = p.rest[1:]
	closer, opens := lex.Closers[t.text]
	switch {
	case t.kind == epsilonToken:
		return nil
	case t.kind != signToken:
		return grammar.Form{p.symbol(t)}
	case !opens:
		p.Fail(t.at, "operator", "This "+reading.Quote(t.text)+" follows nothing that it could repeat.",
			"If it is a letter, put it in quotes.")
		return nil
	case p.depth == reading.MaxNesting:
		p.Limit(t.at, "nested brackets", reading.MaxNesting)
		p.rest = nil
		return nil
	}
	p.depth++
	forms := p.choice()
	p.depth--
	if !p.at(closer) {
		p.Fail(t.at, "bracket", "This "+reading.Quote(t.text)+" is never closed.", "Add "+reading.Quote(closer)+".")
		return nil
	}
	p.rest = p.rest[1:]
	if len(p.quotes) == 0 && !p.at("*+?") {
		p.WarnOnce(t.at, diag.IfWrong, "ebnf",
			reading.Quote(t.text+" "+closer)+" is not in the alphabet, and was read as EBNF.")
	}
	group := forms[0]
	if len(forms) > 1 {
		group = p.helper(t, func(grammar.Symbol) []grammar.Form { return forms })
	}
	t.text = map[string]string{"(": "1", "[": "?", "{": "*"}[t.text]
	return p.repeat(group, t)
}

func (p *rightSide) repeat(item grammar.Form, operator token) grammar.Form {
	if count, err := strconv.Atoi(operator.text); err == nil || len(operator.text) > 1 {
		if err != nil || count > reading.MaxRepetition || count*len(item) > reading.MaxSymbols {
			p.Limit(operator.at, "repetitions", reading.MaxRepetition)
			return nil
		}
		return slices.Repeat(item, count)
	}
	return p.helper(operator, func(self grammar.Symbol) []grammar.Form {
		again := append(slices.Clip(item), self)
		return map[string][]grammar.Form{"*": {again, nil}, "+": {again, item}, "?": {item, nil}}[operator.text]
	})
}

// helper adds a nonterminal that stands for a group or an operator.
func (p *rightSide) helper(t token, rules func(self grammar.Symbol) []grammar.Form) grammar.Form {
	s := p.Grammar.Nonterminal("")
	p.seenAt = append(p.seenAt, t.at)
	if p.Grammar.ExtendedAt == 0 {
		p.Grammar.ExtendedAt = t.at.Line
	}
	for _, right := range rules(s) {
		if p.size += len(right); p.size > reading.MaxSymbols {
			p.Limit(t.at, "symbols in all rules", reading.MaxSymbols)
			break
		}
		p.helpers = append(p.helpers, grammar.Rule{Left: grammar.Form{s}, Right: right, Line: t.at.Line})
	}
	return grammar.Form{s}
}
