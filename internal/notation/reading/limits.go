package reading

import (
	"fmt"
	"slices"

	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// Limits on what is read. Each is far above homework and the grammars of real
// programming languages, and low enough that no later stage takes long.
const (
	MaxNesting    = 200
	MaxRepetition = 1000
	MaxRegexSize  = 50_000 // nodes, with repetitions written out
	MaxRules      = 10_000
	MaxSymbols    = 100_000 // in all rules together
	MaxStates     = 5_000
	MaxEdges      = 50_000
	MaxTapes      = 5
	MaxLetters    = 1_000
	maxLines      = 60_000
	MaxLineLength = 100_000 // bytes
	MaxShown      = 50      // diagnostics
)

// Limit fails the reading, once, because the text has more of something than is allowed.
func (r *Context) Limit(at markup.Span, what string, limit int) {
	message := fmt.Sprintf("The answer is past the limit of %d %s.", limit, what)
	if !slices.ContainsFunc(r.Notes, func(d diag.Diagnostic) bool { return d.Message == message }) {
		r.Fail(at, "limit", message, "")
	}
}
