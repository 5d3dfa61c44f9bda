package grammar_test

import (
	"fmt"
	"maps"
	"math/rand"
	"slices"
	"testing"

	"github.com/grader/grader/internal/engine/wordset"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestRecognisersAgreeWithEnumeration(t *testing.T) {
	plain.ForAll(t, 300, plain.Grammar, func(o language.Object) string {
		words, cyk := plain.Words(o, 6), grammar.NewCYK(plain.Rules(o).Normalize())
		for _, w := range plain.AllWords(2, 6) {
			chart, _ := plain.Rules(o).Parse(w, plain.Ample())
			if want := words[plain.Text(w...)]; cyk.Accepts(w, plain.Ample()) != formal.Decided(want) ||
				chart.Accepted() != want {
				return fmt.Sprintf("%q in\n%s", plain.Text(w...), printer.Print(o))
			}
			for _, tree := range chart.Trees() {
				forms, _ := tree.Derivation(1000)
				for i := 1; i < len(forms); i++ {
					if len(plain.Rules(o).Steps(forms[i-1], forms[i])) == 0 ||
						!slices.Equal(forms[len(forms)-1], grammar.FormOf(w)) {
						return fmt.Sprintf("a false tree for %q in\n%s", plain.Text(w...), printer.Print(o))
					}
				}
			}
		}
		return ""
	})
}

// Words beyond 64 letters, and grammars beyond 64 nonterminals, take more than one block of each bitset.
func TestCYKAcrossBlocks(t *testing.T) {
	g := &grammar.Grammar{Names: make([]string, 70)}
	for s := range grammar.Symbol(70) {
		g.Add(s, grammar.Terminal(0), (s+1)%70, grammar.Terminal(1))
	}
	g.Add(0)
	cyk := grammar.NewCYK(g.Normalize())
	for n := 60; n < 150; n += 5 {
		w := slices.Concat(slices.Repeat(formal.Word{0}, n), slices.Repeat(formal.Word{1}, n))
		if got := cyk.Accepts(w, plain.Ample()); got != formal.Decided(n%70 == 0) {
			t.Errorf("a^%d b^%d: %v", n, n, got)
		}
	}
}

func TestNormalFormKeepsTheLanguage(t *testing.T) {
	plain.ForAll(t, 400, plain.Grammar, func(o language.Object) string {
		n, want := plain.Rules(o).Normalize(), plain.Words(o, 7)
		got := plain.Words(language.New(plain.Alphabet, language.Grammar{Grammar: n.Grammar()}), 7)
		if n.Nullable {
			got[""] = true
		}
		if !maps.Equal(got, want) || n.Empty() && len(want) > 0 {
			return printer.Print(o)
		}
		for a, p := range n.Nonterminals {
			if slices.ContainsFunc(p.Chains, func(b grammar.Symbol) bool { return int(b) >= a }) {
				return "a chain rule leads upwards in\n" + printer.Print(o)
			}
		}
		if a, err := n.NFA(plain.Ample()); n.Regular() && (err != nil ||
			!maps.Equal(plain.Words(language.New(plain.Alphabet, language.Automaton{NFA: a}), 7), want)) {
			return "the automaton of\n" + printer.Print(o)
		}
		return ""
	})
}

func TestNormalFormOfNullableRuleStaysSmall(t *testing.T) {
	g := &grammar.Grammar{Names: []string{"S", "A"}}
	g.Add(0, slices.Repeat(grammar.Form{1}, 500)...)
	g.Add(1)
	g.Add(1, grammar.Terminal(0))
	if size := g.Normalize().Size(); size > 3*500 {
		t.Errorf("%d rules", size)
	}
}

func TestSearchAgreesWithRewriting(t *testing.T) {
	plain.ForAll(t, 300, func(rng *rand.Rand) language.Object {
		return plain.Rewriting(rng, rng.Intn(2) == 0)
	}, func(o language.Object) string {
		found, search := plain.Rewritten(plain.Rules(o), 4, 7), plain.Rules(o).NewSearch()
		for _, w := range plain.AllWords(2, 4) {
			got, want := search.Accepts(w, budget.New(3000)), found[plain.Text(w...)]
			if want && got == formal.Rejected || plain.Rules(o).Noncontracting() && got == formal.Accepted && !want {
				return fmt.Sprintf("%v for %q in\n%s", got, plain.Text(w...), printer.Print(o))
			}
		}
		return ""
	})
}

func TestAmbiguityAgreesWithParsing(t *testing.T) {
	plain.ForAll(t, 400, plain.Grammar, func(o language.Object) string {
		words := plain.AllWords(2, 6)
		first := slices.IndexFunc(words, func(w formal.Word) bool {
			chart, _ := plain.Rules(o).Parse(w, plain.Ample())
			return len(chart.Trees()) == 2
		})
		w, found, _ := wordset.Ambiguous(plain.Rules(o), 6, plain.Ample())
		conflict, _ := plain.Rules(o).Reduced().LL1Conflict(plain.Ample())
		switch {
		case found != (first >= 0) || found && !slices.Equal(w, words[first]):
			return fmt.Sprintf("got %q, %v in\n%s", plain.Text(w...), found, printer.Print(o))
		case found && (conflict == nil || plain.Rules(o).LR1(plain.Ample())):
			return "ambiguous, yet taken for LL(1) or LR(1):\n" + printer.Print(o)
		case conflict == nil && !plain.Rules(o).LR1(plain.Ample()):
			return "LL(1) but not LR(1):\n" + printer.Print(o)
		}
		return ""
	})
}
