package pushdown_test

import (
	"testing"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestConstructionsKeepTheLanguage(t *testing.T) {
	words := func(d language.Description) plain.Set { return plain.Words(language.New(plain.Alphabet, d), 4) }
	plain.ForAll(t, 200, plain.Pushdown, func(o language.Object) string {
		p, want := o.Description.(language.PDA), plain.Words(o, 4)
		g, _ := p.Grammar(plain.Ample())
		fromZ, _ := p.ByFinalStateFromZ().Grammar(plain.Ample())
		back, _ := pushdown.FromGrammar(g, plain.Alphabet).Grammar(plain.Ample())
		return plain.Differences(want, map[string]plain.Set{
			"Grammar":           words(language.Grammar{Grammar: g}),
			"ByFinalStateFromZ": words(language.Grammar{Grammar: fromZ}),
			"FromGrammar":       words(language.Grammar{Grammar: back}),
			// A search among ε-moves that push may not end, but what it decides must be right.
			"Run": plain.Accepted(4, func(w formal.Word) bool {
				_, outcome := p.Run(w, budget.New(2000))
				return outcome == formal.Accepted || outcome == formal.Undecided && want[plain.Text(w...)]
			}),
		})
	})
}
