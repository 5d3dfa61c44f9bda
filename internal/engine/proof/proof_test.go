package proof_test

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/analysis/convert"
	"github.com/grader/grader/internal/analysis/edit"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/engine/proof"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/testkit/bank"
	"github.com/grader/grader/internal/testkit/plain"
)

var provers = map[string]proof.Prover{
	"renaming": proof.Renaming, "bounded": proof.Bounded, "counting": proof.Counting, "induction": proof.Induction,
}

func TestProofs(t *testing.T) {
	for _, test := range [][3]string{
		{"renaming", "S -> aSa | bSb | ε", "Z -> aA | bB | ε | U\nA -> Za\nB -> Zb\nU -> aU"},
		{"bounded", "S -> aSb | aSbb | ε", "S -> aSb | T\nT -> aTbb | ε"},
		{"bounded", "S -> aaS | ε", "S -> SS | aSa | ε"},
		{"bounded", "S -> abSb | ε", "S -> aTbb | ε\nT -> baTb | ε"},
		{"induction", "S -> aSbS | bSaS | ε", "S -> SS | aSb | bSa | ε"},
		{"induction", "S -> aSbS | bSaS | ε", "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB"},
		{"induction", "S -> aSa | bSb | a | b | ε", "S -> E | O\nE -> aEa | bEb | ε\nO -> aOa | bOb | a | b"},
		{"induction", "S -> AA | a\nA -> SS | b", "S -> aSA | bA | aSRA | bRA | a\nA -> aS | b | aSR | bR\nR -> aSS |" +
			" bS | aSRS | bRS | aSSR | bSR | aSRSR | bRSR"},
		{"induction", "S -> BS | aB\nA -> BAA | aS\nB -> ASA | b", `S -> aB | bS | aSSAS | bAASAS | aSRSAS | bAARSAS
B -> b | aSSA | bAASA | aSRSA | bAARSA
A -> aS | bAA | aSR | bAAR
R -> aBAAA | bSAAA | aSSASAAA | bAASASAAA | aSRSASAAA | bAARSASAAA
			R -> aBAAAR | bSAAAR | aSSASAAAR | bAASASAAAR | aSRSASAAAR | bAARSASAAAR`},
		{"counting", "S -> SS | aSaSb | aSbSa | bSaSa | ε", "S -> SaSaSbS | SaSbSaS | SbSaSaS | ε"},
		{"counting", "S -> aS | aSbS | ε", "S -> B | BaS\nB -> aBbB | ε"},
		{"counting", "S -> Sb | SaSb | ε", "S -> DbS | D\nD -> aDbD | ε"},
		{"counting", "S -> A | B\nA -> EaA | EaE\nB -> EbB | EbE\nE -> aEbE | bEaE | ε", "S -> TaT | WbW\nT -> TT |" +
			" aTb | bTa | a | ε\nW -> WW | aWb | bWa | b | ε"},
	} {
		options := notation.Options{Alphabet: plain.Alphabet}
		if !provers[test[0]](plain.Rules(notation.Read(test[1], options).Object),
			plain.Rules(notation.Read(test[2], options).Object), 2, budget.New(3_000_000)).Proved {
			t.Errorf("no proof: %q", test)
		}
	}
}

// Each answer is right on every word that the prover's guesses rest on.
func TestNoProofFromShortWords(t *testing.T) {
	const equal, balanced = "S -> aSbS | bSaS | ε", "S -> aSbS | ε"
	long := func(letter string, count int) string { return strings.Repeat(letter, count) }
	for _, test := range [][2]string{
		{equal, equal + " | " + long("a", 30) + long("b", 29)},
		{equal, equal + " | " + long("a", 30) + "S" + long("b", 31)},
		{balanced, balanced + " | " + long("ab", 20) + "ba"},
		{balanced, balanced + " | " + long("a", 20) + long("b", 21) + "a"},
		{"S -> SS | aSaSb | aSbSa | bSaSa | ε", "S -> aSaSb | aSbSa | bSaSa | aabS | abaS | baaS | Saab |" +
			" Saba | Sbaa | ε"},
		{"S -> aSA | b\nA -> bA | aS", "S -> aSA | b\nA -> bA | aS | " + long("a", 30)},
	} {
		options := notation.Options{Alphabet: plain.Alphabet}
		a, b := plain.Rules(notation.Read(test[0], options).Object), plain.Rules(notation.Read(test[1], options).Object)
		for name, prove := range provers {
			if prove(a, b, 2, budget.New(1_000_000)).Proved || prove(b, a, 2, budget.New(1_000_000)).Proved {
				t.Errorf("%s proves %q", name, test)
			}
		}
	}
}

// unrolled returns a grammar in which one rule can be used only some number of
// times along a path. It differs from g, if at all, only on words longer than the prover's oracle sees.
func unrolled(g *grammar.Grammar, rule, times int) *grammar.Grammar {
	count := grammar.Symbol(len(g.Names))
	out := &grammar.Grammar{Names: make([]string, int(count)*(times+1)), Start: g.Start}
	for level := range grammar.Symbol(times + 1) {
		for i, r := range g.Rules {
			next := level
			if i == rule {
				next++
			}
			if int(next) <= times {
				out.Add(r.Head()+level*count, r.Right.Map(func(s grammar.Symbol) grammar.Symbol {
					if s.IsTerminal() {
						return s
					}
					return s + next*count
				})...)
			}
		}
	}
	return out
}

// mutate changes a grammar in a way that short words may well not show.
func mutate(rng *rand.Rand, o language.Object) language.Object {
	g := plain.Rules(o)
	switch rng.Intn(4) {
	case 0:
		o.Description = language.Grammar{Grammar: unrolled(g, rng.Intn(len(g.Rules)), 2+rng.Intn(5))}
	case 1:
		// A long derived form, with a slip in it half of the time, becomes a rule.
		form := grammar.Form{g.Rules[rng.Intn(len(g.Rules))].Head()}
		head := form[0]
		for range 40 {
			at, r := rng.Intn(len(form)), g.Rules[rng.Intn(len(g.Rules))]
			if form[at] == r.Head() && len(form) < 12 && len(r.Right) > 0 {
				form = form.Splice(at, at+1, r.Right)
			}
		}
		if i, j := rng.Intn(len(form)), rng.Intn(len(form)); rng.Intn(2) == 0 {
			form[i], form[j] = form[j], form[i]
		}
		g = g.WithRules(g.Rules)
		g.Add(head, form...)
		o.Description = language.Grammar{Grammar: g}
	default:
		edits := slices.Collect(edit.All(o, len(o.Alphabet), edit.Hints{}))
		o = edits[rng.Intn(len(edits))].Result
	}
	return o
}

// Each prover is called directly, with no earlier rung to shield it.
func TestNoFalseProof(t *testing.T) {
	problems := bank.Load(t)
	proved, refuted, different := map[string]int{}, 0, 0
	plain.ForAll(t, 400, func(rng *rand.Rand) [2]language.Object {
		if rng.Intn(3) == 0 {
			o := plain.Grammar(rng)
			if text, _, err := convert.To("gnf", engine.Prepare(o, engine.Defaults), false); err == nil &&
				len(text) < 400 && rng.Intn(2) == 0 {
				return [2]language.Object{
					o, mutate(rng, notation.Read(text, notation.Options{Alphabet: o.Alphabet}).Object),
				}
			}
			return [2]language.Object{o, mutate(rng, o)}
		}
		all := problems[rng.Intn(len(problems))].Grammars()
		return [2]language.Object{all[rng.Intn(len(all))], mutate(rng, all[rng.Intn(len(all))])}
	}, func(pair [2]language.Object) string {
		options := engine.Options{MaxLength: 40, Effort: 0.1, Samples: 30}
		a, b := engine.Prepare(pair[0], options), engine.Prepare(pair[1], options)
		differ := engine.Differs(a, b).Outcome == engine.Differ
		if differ {
			different++
		}
		for name, prove := range provers {
			outcome := prove(a.CFG(), b.CFG(), len(a.Alphabet), budget.New(300_000))
			if outcome.Proved && differ || outcome.Refuted && a.Accepts(outcome.Word) == b.Accepts(outcome.Word) {
				return fmt.Sprintf("%s says %+v of\n%s\n%s", name, outcome, printer.Print(pair[0]),
					printer.Print(pair[1]))
			}
			if outcome.Proved {
				proved[name]++
			} else if outcome.Refuted {
				refuted++
			}
		}
		return ""
	})
	t.Logf("%d pairs differ; proofs of others: %v; refutations: %d", different, proved, refuted)
	if len(proved) < len(provers) || refuted == 0 {
		t.Error("some prover was never put to the test")
	}
}

// Rules that keep a count make grammars that have most of its words, and often all.
func TestNoFalseProofByCounting(t *testing.T) {
	references := []struct {
		text  string
		b     int // the weight of b, where a weighs 1
		slack bool
	}{
		{"S -> aSbS | bSaS | ε", -1, false},
		{"S -> aSbS | ε", -1, false},
		{"S -> aS | aSbS | bSaS | ε", -1, true},
		{"S -> aS | aSbS | ε", -1, true},
		{"S -> SS | aSaSb | aSbSa | bSaSa | ε", -2, false},
	}
	options := engine.Options{MaxLength: 36, Effort: 0.2}
	read := func(text string) *engine.Language {
		return engine.Prepare(notation.Read(text, notation.Options{Alphabet: plain.Alphabet}).Object, options)
	}
	proved := 0
	plain.ForAll(t, 400, func(rng *rand.Rand) [2]string {
		reference, text := references[rng.Intn(len(references))], "S -> ε"
		for rules := 2 + rng.Intn(14); rules > 0; {
			rule, height, floor := "", 0, 0
			for range 1 + rng.Intn(6) {
				i := rng.Intn(3)
				rule, height = rule+"abS"[i:i+1], height+[]int{1, reference.b, 0}[i]
				floor = min(floor, height)
			}
			if (height == 0 || reference.slack && height > 0) &&
				(floor == 0 || strings.Contains(reference.text, "| b")) {
				text, rules = text+" | "+rule, rules-1
			}
		}
		return [2]string{reference.text, text}
	}, func(pair [2]string) string {
		a, b := read(pair[0]), read(pair[1])
		if proof.Counting(a.CFG(), b.CFG(), 2, budget.New(300_000)).Proved {
			if proved++; engine.Differs(a, b).Outcome == engine.Differ {
				return fmt.Sprintf("a false proof: %q", pair)
			}
		}
		return ""
	})
	if t.Logf("%d proofs", proved); proved < 20 {
		t.Error("the prover was hardly put to the test")
	}
}
