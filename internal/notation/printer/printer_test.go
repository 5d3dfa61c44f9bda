package printer_test

import (
	"fmt"
	"maps"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/testkit/plain"
)

// readsBack returns what is wrong with printing an object and reading it again, with its alphabet and without.
func readsBack(o language.Object) string {
	text := printer.Print(o)
	for _, options := range []notation.Options{{Alphabet: o.Alphabet}, {}} {
		back := notation.Read(text, options)
		if back.Diagnostics.Failed() {
			return fmt.Sprint(text, back.Diagnostics)
		}
		if again := printer.Print(back.Over(o.Alphabet)); !slices.Equal(slices.Sorted(strings.Lines(again)),
			slices.Sorted(strings.Lines(text))) {
			return text + "reads back as\n" + again
		}
	}
	return ""
}

func TestPrintReadsBack(t *testing.T) {
	awkward := [][]string{
		{"a", "b"}, {"0", "1"}, {"(", ")"}, {"e", "#"}, {"+", "*"}, {"id", ","}, {"A", "|"}, {"$", "_"}, {"-", ">"},
	}
	plain.ForAll(t, 1500, func(rng *rand.Rand) language.Object {
		o := plain.Object(rng)
		if o.Type() != language.TuringType {
			o.Alphabet = awkward[rng.Intn(len(awkward))]
		}
		return o
	}, func(o language.Object) string {
		if fault := readsBack(o); fault != "" {
			return fault
		}
		if back := notation.Read(printer.Print(o),
			notation.Options{Alphabet: o.Alphabet}); !maps.Equal(plain.Words(back.Object, 4), plain.Words(o, 4)) {
			return "another language:\n" + printer.Print(o)
		}
		return ""
	})
}

func TestJFLAPKeepsTheLanguage(t *testing.T) {
	plain.ForAll(t, 300, plain.Object, func(o language.Object) string {
		if p, ok := o.Description.(language.PDA); ok {
			o.Description = language.PDA{PDA: p.ByFinalStateFromZ()}
		}
		text, err := printer.JFLAP(o)
		back := notation.Read(text, notation.Options{Alphabet: o.Alphabet})
		if err != nil || back.Diagnostics.Failed() || !maps.Equal(plain.Words(back.Object, 3), plain.Words(o, 3)) {
			return fmt.Sprint(text, err, back.Diagnostics)
		}
		return ""
	})
}
