package submission

import (
	"slices"
	"strings"

	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/support/review"
)

type section struct {
	id string
	Answer
}

// plain reports that a heading cannot be a comment on a state of the same name.
func (h heading) plain() bool {
	return h.weight == marked && (h.worded || strings.HasPrefix(h.style, "##"))
}

// split cuts a file at its headings, or returns nil if it is one answer. A file that is named
// for a problem is cut only if it opens with that problem's heading, or plainly has another's.
func split(ids []string, f lms.File, own string) []section {
	d := document.Read(f.Data)
	if d.Notes.Failed() || strings.Contains(d.Text, "<structure") && own != "" {
		return nil
	}
	lines, found := strings.Split(d.Text, "\n"), headings(ids, d.Blocks())
	if len(found) == 0 || found[0].weight == numbered && (len(found) == 1 || len(ids) == 1 || own != "") {
		return nil
	}
	preamble := strings.Join(lines[:found[0].line], "\n")
	hasRules := strings.Contains(preamble, "->") || strings.Contains(preamble, "→") ||
		strings.Contains(strings.ToLower(preamble), "start")
	hasOwn := slices.ContainsFunc(found, func(h heading) bool { return h.id == own })
	unnamed := own != "" && !hasOwn
	switch {
	case own == "" || found[0].id == own && !hasRules:
		if hasRules && found[0].weight < marked {
			return nil
		}
	case !slices.ContainsFunc(found, func(h heading) bool { return h.id != own && h.plain() }):
		return nil
	case unnamed && len(found) == 1 && !answerSigns.MatchString(preamble):
		return nil // the name and the only heading disagree, and the name stands
	}
	var sections []section
	if unnamed && answerSigns.MatchString(preamble) {
		guess := []review.Flag{review.CutAtHeading(f.Name, found[0].id)}
		sections, hasRules = []section{{own, Answer{lms.File{Name: f.Name, Data: []byte(preamble)}, guess}}}, false
	}
	for i, h := range found {
		end := len(lines)
		if i+1 < len(found) {
			end = found[i+1].line
		}
		body := slices.Concat(make([]string, h.line), []string{h.rest}, lines[h.line+1:end])
		a := Answer{File: lms.File{Name: f.Name, Data: []byte(strings.Join(body, "\n"))}}
		switch {
		case h.weight == numbered:
			a.Guesses = []review.Flag{review.CutAtNumbers(f.Name)}
		case hasRules:
			a.Guesses = []review.Flag{review.BeforeHeadings(f.Name)}
		case len(d.Notes) > 0:
			a.Guesses = []review.Flag{review.FileRemark(f.Name, d.Notes[0].Message)}
		}
		sections = append(sections, section{h.id, a})
	}
	return sections
}
