package convert_test

import (
	"fmt"
	"maps"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/analysis/convert"
	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/testkit/plain"
)

var (
	regularTargets = []string{"regular-nf", "right-linear", "left-linear", "nfa", "dfa", "minimal-dfa", "regex"}
	// shows names the form that a target's output must have, where that is not the target's own name.
	shows = map[string]string{"dfa": "deterministic", "minimal-dfa": "minimal"}
)

// converted returns the output as it reads back with no alphabet, or what is wrong with it.
func converted(target string, o language.Object) (*engine.Language, string) {
	text, steps, err := convert.To(target, engine.Prepare(o, engine.Defaults), true)
	if err != nil {
		return nil, err.Error()
	}
	back := notation.Read(text, notation.Options{})
	if back.Diagnostics.Failed() || slices.ContainsFunc(steps, func(s convert.Step) bool { return s.Title == "" }) {
		return nil, fmt.Sprintf("%v in\n%s", back.Diagnostics, text)
	}
	l := engine.Prepare(back.Over(plain.Alphabet), engine.Defaults)
	for _, name := range []string{target, shows[target]} {
		if _, isForm := forms.Named(name); isForm && !forms.Holds(name, l) {
			return nil, "not in the form:\n" + text
		}
	}
	if kind := language.Type(target); slices.Contains(language.Types, kind) && kind != l.Type() &&
		(kind != language.NFAType || l.Type() != language.DFAType) {
		return nil, "of another type:\n" + text
	}
	return l, ""
}

func check(target string, o language.Object, length int, exact bool) string {
	l, fault := converted(target, o)
	if fault == "" {
		want, got, accepts := plain.Words(o, length), plain.Set{}, l.Recognizer()
		for _, w := range plain.AllWords(2, length) {
			// Where only a search is possible, a word that it does not settle counts as right.
			if verdict := accepts(w, budget.New(300_000)); verdict == formal.Accepted ||
				verdict == formal.Undecided && !exact && want[plain.Text(w...)] {
				got[plain.Text(w...)] = true
			}
		}
		if !maps.Equal(got, want) {
			fault = fmt.Sprintf("missing %q, extra %q in\n%s", want.Minus(got), got.Minus(want),
				printer.Print(l.Object))
		}
	}
	if fault != "" {
		return fmt.Sprintf("to %s from\n%s%s", target, printer.Print(o), fault)
	}
	return ""
}

func TestFromContextFree(t *testing.T) {
	for _, target := range convert.Targets() {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			generate := plain.ContextFree
			if slices.Contains(regularTargets, target) {
				generate = func(rng *rand.Rand) language.Object {
					for {
						if o := plain.ContextFree(rng); engine.Prepare(o, engine.Defaults).NFA() != nil {
							return o
						}
					}
				}
			}
			plain.ForAll(t, 60, generate, func(o language.Object) string {
				// The textbook's way to Greibach form is exponential.
				if fault := check(target, o, 5, true); target != "gnf" || !strings.Contains(fault, "too large") {
					return fault
				}
				return ""
			})
		})
	}
}

func TestFromNoncontracting(t *testing.T) {
	for _, target := range []string{"context-sensitive", "kuroda", "type0-nf", "grammar", "jff"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			plain.ForAll(t, 60, func(rng *rand.Rand) language.Object {
				return plain.Rewriting(rng, false)
			}, func(o language.Object) string { return check(target, o, 4, true) })
		})
	}
}

func TestFromTuringMachine(t *testing.T) {
	t.Parallel()
	plain.ForAll(t, 30, plain.Machine, func(o language.Object) string {
		return check("jff", o, 3, false) + check("dot", o, 3, false)
	})
	accepted := 0
	plain.ForAll(t, 8, plain.Machine, func(o language.Object) string {
		l, fault := converted("grammar", o)
		if fault != "" {
			return fault
		}
		want, accepts := plain.Words(o, 2), l.Recognizer()
		for _, w := range plain.AllWords(2, 2) {
			found := accepts(w, budget.New(300_000)) == formal.Accepted
			if accepted += map[bool]int{true: 1}[found]; found && !want[plain.Text(w...)] {
				return fmt.Sprintf("%q from\n%s", plain.Text(w...), printer.Print(o))
			}
		}
		return ""
	})
	if accepted == 0 {
		t.Error("no grammar derived any word")
	}
}

func TestFromTypeZero(t *testing.T) {
	t.Parallel()
	plain.ForAll(t, 60, func(rng *rand.Rand) language.Object {
		return plain.Rewriting(rng, true)
	}, func(o language.Object) string {
		l, fault := converted("type0-nf", o)
		if strings.Contains(fault, "undecidable") {
			return ""
		} else if fault != "" {
			return fault + " from\n" + printer.Print(o)
		}
		before, after := engine.Prepare(o, engine.Defaults).Recognizer(), l.Recognizer()
		for _, w := range plain.AllWords(2, 3) {
			x, y := before(w, budget.New(20_000)), after(w, budget.New(20_000))
			if x != y && x != formal.Undecided && y != formal.Undecided {
				return fmt.Sprintf("%q in\n%s\n%s", plain.Text(w...), printer.Print(o), printer.Print(l.Object))
			}
		}
		return ""
	})
}

func TestRefusalsGiveTheReason(t *testing.T) {
	for _, test := range [][3]string{
		{"dfa", "S -> aSb | ε", "self-embedding"},
		{"cnf", "S -> abc | aSBc\ncB -> Bc\nbB -> bb", "not context-free"},
		{"kuroda", "S -> aAAB\nAB -> b", "shortens"},
		{"jff", "E -> E + E | id", "one character"},
		{"minimal-dfa", "(a|b)*a(a|b)^20", "too large"},
	} {
		l := engine.Prepare(notation.Read(test[1], notation.Options{}).Object, engine.Defaults)
		if _, _, err := convert.To(test[0], l, false); err == nil || !strings.Contains(err.Error(), test[2]) {
			t.Errorf("%q: %v", test, err)
		}
	}
}

func TestRegexesAreSimplified(t *testing.T) {
	for text, want := range map[string]string{
		"S -> aS | bS | ε":             "(a|b)*",
		"S -> ε | aA\nA -> aA | ε":     "a*",
		"S -> aA | bA\nA -> aA | b":    "(a|b)a*b",
		"A -> bA | aB\nB -> bA | ε":    "(ε|a)b",
		"S -> aS | B\nB -> bB | S | ε": "(a|b)*",
	} {
		l := engine.Prepare(notation.Read(text, notation.Options{}).Object, engine.Defaults)
		if got, _, _ := convert.To("regex", l, false); !strings.Contains(got, want) || len(got) > len(want)+5 {
			t.Errorf("%q gives %s, not %s", text, got, want)
		}
	}
}

func TestStepsSayWhatNewNamesStandFor(t *testing.T) {
	const dfa = "start: s\naccept: x, y\ns a -> x\ns b -> y\nx a -> s\ny a -> s"
	for _, test := range [][3]string{
		{"minimal-dfa", dfa, "round 0: {s, ∅} {x, y}"},
		{"minimal-dfa", dfa, "q1  for {x, y}"},
		{"regex", dfa, "A  for x"},
		{"grammar", "start: q\naccept: f\nq a, Z -> q, AZ\nq b, A -> p, ε\np ε, Z -> f, Z", "for [q, A, p]"},
		{"cnf", "S -> aSb", "No rule is left"},
		{"epsilon-free", "S -> AAAAAAAAAB\nA -> a\nB -> b | ε", "S -> AAAAAAAAAB | AAAAAAAAA"},
	} {
		_, steps, err := convert.To(test[0],
			engine.Prepare(notation.Read(test[1], notation.Options{}).Object, engine.Defaults), true)
		if err != nil || !strings.Contains(fmt.Sprint(steps), test[2]) {
			t.Errorf("%q: %v %v", test, steps, err)
		}
	}
}

func TestLongWorkingIsCutShort(t *testing.T) {
	text := "N300 -> a\nstart: N0\n"
	for i := range 300 {
		text += fmt.Sprintf("N%d -> N%d\n", i, i+1)
	}
	_, steps, err := convert.To("chain-free",
		engine.Prepare(notation.Read(text, notation.Options{}).Object, engine.Defaults), true)
	if err != nil || len(steps) != 1 || !strings.Contains(steps[0].Title, "too long") {
		t.Errorf("%d steps, %v", len(steps), err)
	}
}

func TestLongNullableRuleIsRefused(t *testing.T) {
	o := notation.Read("S -> "+strings.Repeat("A", 12_000)+"\nA -> a | ε", notation.Options{}).Object
	if _, _, err := convert.To("epsilon-free", engine.Prepare(o, engine.Defaults), true); err == nil ||
		!strings.Contains(err.Error(), "too large") {
		t.Error(err)
	}
}
