package checker_test

import (
	"fmt"
	"math/rand"
	"runtime"
	"strings"
	"testing"

	"github.com/grader/grader/internal/testkit/story"
)

func lines(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func doubling(levels int) string {
	return "S -> aSb | ε | N0\n" + lines(levels, func(i int) string {
		return fmt.Sprintf("N%d -> N%d N%[2]d", i, i+1)
	}) + fmt.Sprintf("N%d -> a", levels)
}

func TestRuleBeyondReachIsFlagged(t *testing.T) {
	story.Tell(t, nested+"effort = 0.1\n", story.Case{doubling(200), "agrees 10 review", "too long to try"},
		story.Case{doubling(8), "wrong 9"})
}

// BenchmarkHardAnswers grades answers that are just within the limits, each built to strain one stage.
func BenchmarkHardAnswers(b *testing.B) {
	rng := rand.New(rand.NewSource(1))
	pick := func(choices ...string) string { return choices[rng.Intn(len(choices))] }
	machine := func(states, moves int, label func() (in, out string)) string {
		return "start: q0\naccept: q1\n" + lines(moves, func(int) string {
			in, out := label()
			return fmt.Sprintf("q%d %s -> q%d%s", rng.Intn(states), in, rng.Intn(states), out)
		})
	}
	stack := func() (string, string) {
		return pick("a", "b", "ε") + ", " + pick("A", "Z", "ε"), ", " + pick("ε", "A", "AZ", "ZAA")
	}
	const regular, anything = "reference = '(a|b)*abb'\n", "answer = 'any'\n"
	for _, test := range [][3]string{
		{"deep-brackets", regular, strings.Repeat("(", 199) + "a" + strings.Repeat(")*b", 199)},
		{"nested-powers", "reference = 'a*'\n", "((a?)^1000)^20"},
		{"long-union", regular, strings.Repeat("a+", 20_000) + "b"},
		{"nullable-rule", nested, "S -> " + strings.Repeat("A", 30_000) + "\nA -> a | b | ε"},
		{"doubling", nested, doubling(200)},
		{"long-chain", nested, "S -> N0\nN4900 -> ε\n" + lines(4900, func(i int) string {
			return fmt.Sprintf("N%d -> N%d | a N%[1]d b", i, i+1)
		})},
		{"large-grammar", nested + "require = ['reduced', 'unambiguous']\n", lines(9900, func(i int) string {
			return fmt.Sprintf("N%d -> %s", i%1000, strings.ReplaceAll(lines(rng.Intn(9), func(int) string {
				return pick("a", "b", fmt.Sprint("N", rng.Intn(1000)))
			}), "\n", " "))
		})},
		{"large-nfa", regular + anything + "require = ['minimal']\n", machine(4900, 45_000, func() (string, string) {
			return pick("a", "b", "ε"), ""
		})},
		{"large-pda", nested + anything, machine(60, 1500, stack)},
		{"dense-pda", nested + anything + "require = ['deterministic']\n", machine(2, 40_000, stack)},
		{"never-halts", nested + anything, "start: p\naccept: f\np ~ -> p, a, R\np ~ -> p, b, R\np ~ -> p, X, L"},
		{"type-0", nested + "require = ['type0-nf']\n", "S -> SS | AB | a\nAB -> BA | ε\nBA -> ABb\nA -> b\nbb -> A"},
		{"many-lines", regular + anything, "start: p\naccept: p\n" + strings.Repeat("a b\n", 50_000)},
	} {
		b.Run(test[0], func(b *testing.B) {
			for b.Loop() {
				story.Check(b, story.Problem(b, test[1]), test[2])
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "MB-so-far")
		})
	}
}
