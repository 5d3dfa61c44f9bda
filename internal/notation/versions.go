package notation

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/notation/reading"
	"github.com/grader/grader/internal/support/diag"
)

// This file tells an answer from the working that leads up to it: the given
// grammar and each stage of a conversion, an NFA before its DFA, a first try.

var (
	finalLabel = regexp.MustCompile(`(?i)\bfinal(?:ly)?\W*$|\bfinal (?:grammar|version|form|automaton|machine|` +
		`[np][fd]a)\b|\b(?:answer|result\w*|solution|[cg]nf|dfa|normal form|minimal|minimi[sz]ed)\b`)
	hedgeLabel = regexp.MustCompile(`(?i)\b(?:alternativ\w*|another|other|second|or|also|wrong|not)\b`)
)

func isFinal(s reading.Restart) bool {
	return finalLabel.MatchString(s.Label) && !hedgeLabel.MatchString(s.Label)
}

// maxVersions bounds the last versions that are tried.
const maxVersions = 2

// offerVersions offers each of the last versions alone. A label may also head a change to only some rules,
// which no reading covers.
func offerVersions(r *reading.Context) {
	for _, s := range slices.Backward(r.Restarts[max(0, len(r.Restarts)-maxVersions):]) {
		r.Offer(fmt.Sprintf("from line %d on", s.At), func(o *Options) { o.Choices.From = s.From })
	}
	if n := len(r.Restarts) - 1; n >= 0 && r.Restarts[n].Label != "" {
		r.Warn(markup.At(r.Restarts[n].At, ""), diag.IfWrong, "several-versions",
			"The answer seems to begin again here. It was read together with the lines before.")
	}
}

// finalVersion reads the last version that is labelled as the result, if that is complete by itself.
func finalVersion(r *reading.Context, options Options) (Reading, bool) {
	for _, s := range slices.Backward(r.Restarts) {
		if !isFinal(s) {
			continue
		}
		whole := options
		whole.Choices.From, options.Choices.From = 1, s.From
		final := Read(r.Written, options)
		undefined := func(d diag.Diagnostic) bool { return d.Code == "undefined-nonterminal" }
		if final.Diagnostics.Failed() || slices.ContainsFunc(final.Diagnostics, undefined) {
			break
		}
		if g, ok := final.Description.(language.Grammar); ok && g.ContextFree() && !g.Generating().Has(g.Start) {
			break
		}
		note := diag.Diagnostic{Severity: diag.Note, Code: "skipped-working", Line: s.At, Column: 1,
			Message: "The answer was taken to begin here. The lines before it were skipped as working."}
		final.Diagnostics = append(diag.List{note}, final.Diagnostics...)
		final.Others = append(final.Others, reading.Other{
			Description: fmt.Sprintf("with the lines before line %d", s.At), Options: whole,
		})
		return final, true
	}
	return Reading{}, false
}
