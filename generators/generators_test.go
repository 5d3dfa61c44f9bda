package generators_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter"

	"github.com/grader/grader/generators"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/testkit/plain"
)

func Example() {
	nested := generators.NewLanguage([]generators.Rule{{Left: "S", Right: []string{"a", "S", "b"}}, {Left: "S"}}, 8)
	word, _ := nested.Members(6)(generators.Seeded([]byte("any input"))).Retrieve()
	fmt.Println(nested.Lengths(), word)
	// Output: [0 2 4 6 8] [a a a b b b]
}

func draw(gen gopter.Gen, p *gopter.GenParameters) (string, bool) {
	value, ok := gen(p).Retrieve()
	word, _ := value.([]string)
	return strings.Join(word, ""), ok
}

func rulesOf(o language.Object) (rules []generators.Rule) {
	speller := printer.NewSpeller(plain.Rules(o), o.Alphabet)
	for _, r := range plain.Rules(o).Rules {
		rule := generators.Rule{Left: speller.Form(r.Left)}
		for _, s := range r.Right {
			rule.Right = append(rule.Right, speller.Symbol(s))
		}
		rules = append(rules, rule)
	}
	return rules
}

func TestMembersAreMembers(t *testing.T) {
	p := generators.Seeded(nil)
	plain.ForAll(t, 300, plain.Grammar, func(o language.Object) string {
		words, l := plain.Words(o, 7), generators.NewLanguage(rulesOf(o), 7)
		for length := range 8 {
			w, ok := draw(l.Members(length), p)
			exists := slices.ContainsFunc(words.Minus(nil), func(w string) bool { return len(w) == length })
			if ok != exists || ok && (!words[w] || len(w) != length) {
				return fmt.Sprintf("%q at length %d in\n%s", w, length, printer.Print(o))
			}
		}
		for _, gen := range l.Covering() {
			if w, _ := draw(gen, p); len(w) <= 7 && !words[w] {
				return fmt.Sprintf("covering %q in\n%s", w, printer.Print(o))
			}
		}
		return ""
	})
}

func TestRareWordsAppear(t *testing.T) {
	l := generators.NewLanguage(
		rulesOf(notation.Read("S -> A | C\nA -> aA | bA | ε\nC -> cC | ε", notation.Options{}).Object), 60)
	p, seen := generators.Seeded(nil), map[string]bool{}
	for range 40 {
		w, _ := draw(l.Members(60), p)
		seen[w] = true
	}
	if !seen[strings.Repeat("c", 60)] || len(seen) < 20 {
		t.Errorf("the one word in 2^60 is not among %d drawn", len(seen))
	}
}

func TestNearMissesAreNear(t *testing.T) {
	p, lengths := generators.Seeded(nil), map[int]bool{}
	for range 100 {
		w, _ := draw(generators.NearMisses(generators.Words([]string{"a"}, 5), []string{"b"}), p)
		if lengths[len(w)] = true; strings.Count(w, "b") > 1 {
			t.Error(w)
		}
	}
	if len(lengths) != 3 {
		t.Error(lengths)
	}
}

func TestShrinkPumpsDown(t *testing.T) {
	if got := fmt.Sprint(
		generators.Shrink(strings.Split("axb", "")).All()); got != "[[] [b] [a] [x b] [a b] [a x] [x]]" {
		t.Error(got)
	}
}

func TestZeroLanguageHasNoWord(t *testing.T) {
	var l generators.Language
	if _, ok := l.Members(0)(generators.Seeded(nil)).Retrieve(); ok || len(l.Lengths())+len(l.Covering()) > 0 {
		t.Error("it has")
	}
}
