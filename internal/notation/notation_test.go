package notation_test

import (
	"fmt"
	"maps"
	"math/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/support/diag"
	"github.com/grader/grader/internal/testkit/plain"
)

// A sample is a text, with the type asked for and the alphabet in its name: "grammar a b: what it shows".
// A name of "=" holds how the samples after it must be read, and "!" the diagnostics of the one before it.
type sample struct {
	name, text, want, diagnostics string
	options                       notation.Options
}

func samples(t testing.TB) []sample {
	t.Helper()
	var all []sample
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want := ""
		for _, f := range txtar.Parse(data).Files {
			switch head, _, _ := strings.Cut(f.Name, ": "); head {
			case "=":
				want = string(f.Data)
			case "!":
				all[len(all)-1].diagnostics = string(f.Data)
			default:
				s, words := sample{name: f.Name, text: string(f.Data), want: want}, strings.Fields(head)
				if len(words) > 1 {
					s.options = notation.Options{Alphabet: words[1:], Expected: []language.Type{language.Type(words[0])}}
				}
				all = append(all, s)
			}
		}
	}
	return all
}

func TestSamples(t *testing.T) {
	for _, s := range samples(t) {
		r := notation.Read(s.text, s.options)
		got, remarks, doubted := "", "", false
		if !r.Diagnostics.Failed() {
			got = notation.Print(r.Object)
		}
		for _, d := range r.Diagnostics {
			remarks += strings.TrimSpace(fmt.Sprintf("%d:%d: %s: %s %s", d.Line, d.Column, d.Severity, d.Message, d.Mend)) + "\n"
			doubted = doubted || d.Doubt == diag.Always
		}
		if got != s.want || s.diagnostics != "" && remarks != s.diagnostics || s.diagnostics == "" && doubted {
			t.Errorf("%s\n%s%s", s.name, cmp.Diff(s.want, got), remarks)
		}
	}
}

// readsBack returns what is wrong with printing an object and reading it again, with its alphabet and without.
func readsBack(o language.Object) string {
	text := notation.Print(o)
	for _, options := range []notation.Options{{Alphabet: o.Alphabet}, {}} {
		back := notation.Read(text, options)
		if back.Diagnostics.Failed() {
			return fmt.Sprint(text, back.Diagnostics)
		}
		if again := notation.Print(back.Over(o.Alphabet)); !slices.Equal(slices.Sorted(strings.Lines(again)), slices.Sorted(strings.Lines(text))) {
			return text + "reads back as\n" + again
		}
	}
	return ""
}

func TestPrintReadsBack(t *testing.T) {
	awkward := [][]string{{"a", "b"}, {"0", "1"}, {"(", ")"}, {"e", "#"}, {"+", "*"}, {"id", ","}, {"A", "|"}, {"$", "_"}, {"-", ">"}}
	plain.ForAll(t, 1500, func(rng *rand.Rand) language.Object {
		o := plain.Object(rng)
		if o.Machine == nil {
			o.Alphabet = awkward[rng.Intn(len(awkward))]
		}
		return o
	}, func(o language.Object) string {
		if fault := readsBack(o); fault != "" {
			return fault
		}
		if back := notation.Read(notation.Print(o), notation.Options{Alphabet: o.Alphabet}); !maps.Equal(plain.Words(back.Object, 4), plain.Words(o, 4)) {
			return "another language:\n" + notation.Print(o)
		}
		return ""
	})
}

func TestLimitsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("(", 5000) + "a":                                  "200 nested brackets",
		"((a^1000)^1000)^1000":                                           "50000 symbols and operators",
		"a^99999999999999999999":                                         "1000 repetitions",
		strings.Repeat("S -> aS | b\n", 5001):                            "10000 rules",
		"start: p\naccept: p\np " + strings.Repeat("ab", 3000) + " -> p": "5000 states",
		strings.Repeat("a", 200_000):                                     "100000 bytes in a line",
	} {
		if d := notation.Read(text, notation.Options{Alphabet: plain.Alphabet}).Diagnostics; !slices.ContainsFunc(d, func(d diag.Diagnostic) bool {
			return d.Code == "limit" && strings.Contains(d.Message, want)
		}) {
			t.Errorf("want %q, got %.200v", want, d)
		}
	}
}

// FuzzRead holds that no text crashes a reader, and that what is read can be printed and read again.
func FuzzRead(f *testing.F) {
	for i, s := range samples(f) {
		f.Add(s.text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		var options notation.Options
		if choice%3 > 0 {
			options = notation.Options{Alphabet: plain.Alphabet, Expected: language.Types[choice/3%6:][:1], StackFirst: choice > 200}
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
			if back := notation.Read(notation.Print(r.Object), notation.Options{Alphabet: r.Alphabet}); back.Diagnostics.Failed() && r.PDA == nil && r.Machine == nil {
				t.Fatal(notation.Print(r.Object), back.Diagnostics)
			}
		}
	})
}
