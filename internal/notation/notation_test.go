package notation_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/support/diag"
	"github.com/grader/grader/internal/testkit/plain"
	"github.com/grader/grader/internal/testkit/samples"
)

func TestLimitsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("(", 5000) + "a":                                  "200 nested brackets",
		"((a^1000)^1000)^1000":                                           "50000 symbols and operators",
		"a^99999999999999999999":                                         "1000 repetitions",
		strings.Repeat("S -> aS | b\n", 5001):                            "10000 rules",
		"start: p\naccept: p\np " + strings.Repeat("ab", 3000) + " -> p": "5000 states",
		strings.Repeat("a", 200_000):                                     "100000 bytes in a line",
	} {
		if d := notation.Read(text, notation.Options{Alphabet: plain.Alphabet}).Diagnostics; !slices.ContainsFunc(d,
			func(d diag.Diagnostic) bool {
				return d.Code == "limit" && strings.Contains(d.Message, want)
			}) {
			t.Errorf("want %q, got %.200v", want, d)
		}
	}
}

// FuzzRead holds that no text crashes a reader, and that what is read can be printed and read again.
func FuzzRead(f *testing.F) {
	for i, s := range samples.Load(f, "*/testdata/*.txtar") {
		f.Add(s.Text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		var options notation.Options
		if choice%3 > 0 {
			options = notation.Options{
				Alphabet: plain.Alphabet, Expected: language.Types[choice/3%6:][:1], StackFirst: choice > 200,
			}
		}
		text = strings.ToValidUTF8(text, "?")
		r := notation.Read(text, options)
		if r.Diagnostics.Failed() {
			return
		}
		for _, other := range r.Others {
			notation.Read(text, other.Options)
		}
		if len(r.Alphabet) == len(plain.Alphabet) && options.Alphabet != nil {
			if back := notation.Read(printer.Print(r.Object), notation.Options{
				Alphabet: r.Alphabet,
			}); back.Diagnostics.Failed() && r.Type() != language.PDAType && r.Type() != language.TuringType {
				t.Fatal(printer.Print(r.Object), back.Diagnostics)
			}
		}
	})
}

func TestEachReaderSaysWhatItLeftOver(t *testing.T) {
	for _, c := range []struct {
		notation, text string
		leftover       []int
	}{
		{"grammar", "Here is my idea\nS -> aSb | ε\n\nS => aSb => ab", []int{1, 4}},
		{"grammar", "S -> aS\nS -> b\nFinal answer:\nS -> aSb | ε", []int{1, 2, 3}},
		{"regex", "First some letters come\n(a|b)*ab", []int{1}},
		{"machine", "start: p\naccept: p\np a -> p\nthis reads the letters", []int{4}},
		{"dot", "My drawing\ndigraph { \"\" -> p; p -> p [label=a] }\n\nThanks", []int{1, 4}},
		{"json", "Here\n{\"initial_state\": \"p\", \"transitions\": {\"p\": {}}}", []int{1}},
		{"python", "import x\nDFA(initial_state='p', transitions={})\nprint(1)", []int{1, 3}},
		{"tikz", "Here\n\\begin{tikzpicture}\n\\node[state,initial] (p) {};\n\\end{tikzpicture}\nBye", []int{1, 5}},
		{"jflap", "<?xml?>\n<structure><type>re</type><expression>a</expression></structure>\nBye", []int{3}},
	} {
		r := notation.Read(c.text, notation.Options{Alphabet: plain.Alphabet})
		if r.Diagnostics.Failed() || r.Notation != c.notation || !slices.Equal(r.Leftover, c.leftover) {
			t.Errorf("%q: %s left %v; %v", c.text, r.Notation, r.Leftover, r.Diagnostics)
		}
	}
}
