package proof

import (
	"slices"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// A folder undoes what leads to Greibach normal form: substituting for the first
// symbol of a rule, and turning left recursion into right recursion.
//
// With no ε-rule and no cycle of chain rules, the rules read as equations have
// just one solution. So a nonterminal's rules may give way to any other equation
// that its words satisfy, and every equation that it ever had stays true.
type folder struct {
	grammar   *grammar.Grammar
	rules     [][]grammar.Form
	equations []equation // the longest first
	work      *budget.Budget
}

type equation struct {
	symbol grammar.Symbol
	forms  []grammar.Form
}

// folded is cleanUp with folding, for as long as a part of the budget lasts.
func folded(g *grammar.Grammar, work *budget.Budget) *grammar.Grammar {
	g = cleanUp(g, work)
	f := &folder{grammar: g, rules: make([][]grammar.Form, len(g.Names)), work: work.Part(work.Left() / 8)}
	for a, forms := range g.Alternatives() {
		f.define(grammar.Symbol(a), forms)
	}
	// The recursion shows only once the substitutions are undone.
	for changed := true; changed; {
		changed = f.each(f.unsubstitute) || f.each(f.recurLeft)
	}
	return cleanUp(f.assemble(), work)
}

func (f *folder) assemble() *grammar.Grammar {
	out := f.grammar.WithRules(nil)
	for a, forms := range f.rules {
		f.work.Spend(1 + len(forms))
		for _, form := range forms {
			out.Add(grammar.Symbol(a), form...)
		}
	}
	return out
}

func (f *folder) define(a grammar.Symbol, forms []grammar.Form) {
	at, _ := slices.BinarySearchFunc(f.equations, len(forms)-1, func(e equation, count int) int {
		return count - len(e.forms)
	})
	f.rules[a], f.equations = forms, slices.Insert(f.equations, at, equation{a, forms})
}

// each rewrites the rules of every nonterminal, and reports whether any changed.
func (f *folder) each(rewrite func(grammar.Symbol) []grammar.Form) (changed bool) {
	for a := range grammar.Symbol(len(f.rules)) {
		if f.work.Spent() {
			return false
		}
		if forms := rewrite(a); forms != nil {
			f.define(a, forms)
			changed = true
		}
	}
	return changed
}

func (f *folder) index(forms []grammar.Form, form grammar.Form) int {
	f.work.Spend(2 + len(forms)/8)
	return slices.IndexFunc(forms, func(other grammar.Form) bool { return slices.Equal(form, other) })
}

// unsubstitute puts Xγ for β1γ | … | βnγ where X = β1 | … | βn. It returns nil if that saves no rule.
func (f *folder) unsubstitute(a grammar.Symbol) []grammar.Form {
	var out []grammar.Form
	rules := f.rules[a]
	covered := make([]bool, len(rules))
	for _, e := range f.equations {
		if len(e.forms) < 2 || !f.work.Spend(1+len(rules)/4) {
			break
		}
		for _, rule := range rules {
			if len(rule) < len(e.forms[0]) || !slices.Equal(rule[:len(e.forms[0])], e.forms[0]) || f.work.Spent() {
				continue
			}
			rest := rule[len(e.forms[0]):]
			var found []int
			for _, form := range e.forms {
				if found = append(found, f.index(rules, slices.Concat(form, rest))); found[len(found)-1] < 0 {
					found = nil
					break
				}
			}
			found = slices.DeleteFunc(found, func(i int) bool { return covered[i] })
			if len(found) < 2 || len(rest) == 0 && f.assemble().Chain(e.symbol).Has(a) {
				continue
			}
			for _, i := range found {
				covered[i] = true
			}
			out = append(out, slices.Concat(grammar.Form{e.symbol}, rest))
		}
	}
	for i, rule := range rules {
		if out != nil && !covered[i] && f.index(out, rule) < 0 {
			out = append(out, rule)
		}
	}
	return out
}

// recurLeft turns A = β | βR with R = α | αR into A = β | Aα, or returns nil.
func (f *folder) recurLeft(a grammar.Symbol) []grammar.Form {
	for _, rule := range f.rules[a] {
		r, _ := right.split(rule)
		if r.IsTerminal() || r == a || f.work.Spent() {
			continue
		}
		if bases, tails := f.beforeOptional(a, r), f.beforeOptional(r, r); bases != nil && tails != nil {
			for _, tail := range tails {
				bases = append(bases, slices.Concat(grammar.Form{a}, tail))
			}
			return bases
		}
	}
	return nil
}

// beforeOptional returns the forms β if the rules of a are β | βR, or else nil.
func (f *folder) beforeOptional(a, r grammar.Symbol) []grammar.Form {
	var forms []grammar.Form
	for _, rule := range f.rules[a] {
		if f.index(f.rules[a], slices.Concat(rule, grammar.Form{r})) >= 0 {
			forms = append(forms, rule)
		} else if last, rest := right.split(rule); last != r || f.index(f.rules[a], rest) < 0 {
			return nil
		}
	}
	return forms
}
