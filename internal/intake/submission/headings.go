package submission

import (
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/intake/lms"
)

// A heading is a line that may begin a problem's section.
type heading struct {
	line   int
	id     string
	rest   string // what follows the problem's name on the line
	style  string // the marks before it
	weight int    // how surely it is a heading
	worded bool   // as in "Problem 1"
}

// The weights. A state may be called q1 too, and a rule may be numbered, so a
// file's headings are only those of the greatest weight that it has.
const (
	numbered = iota // 1. S -> …
	labelled        // q1: S -> …
	alone           // q1
	marked          // ## q1, or Problem 1
)

var (
	headingLine = regexp.MustCompile(`^\s*((?:#+|//+|%+|=+|-{2,}|\*\*|__|\[|\\(?:sub)*section\*?\{|\\textbf\{)\s*(?:\*\*)?)?\s*([\pL\pN].*)$`)
	// numberSign matches what stands between the word and the number in "Problem #1", "Ex. 1" and "Answer to question 1".
	numberSign  = regexp.MustCompile(`(?i)^(?:answer (?:to|for) (\pL+) ?#?|(problem|prob|question|exercise|ex|task)(?:\. ?| ?#))(\d)`)
	bracketed   = regexp.MustCompile(`^\s*\(([\pL\pN]+\))`)
	nameEnd     = regexp.MustCompile(`\s*(?:[:)\]}=*(]|\.(?:\s|$)|\s[-–—#]|__|$)`)
	restMarks   = regexp.MustCompile(`^\s*(?:[:.)\]}#]|\*\*|__|[=-]{2,}|\s[-–—]\s|\s)*(?:\(\d+ ?p\w*\)[:\s]*)?`)
	answerSigns = regexp.MustCompile(`->|→|=>|⇒|[*+|{]`)
	transition  = regexp.MustCompile(`^\S{1,3}\s*(?:-*>|→)\s*\{?[a-z]_?\d`)
	longWord    = regexp.MustCompile(`\pL{4}`)
)

func readHeading(ids []string, line string) (heading, bool) {
	m := headingLine.FindStringSubmatch(bracketed.ReplaceAllString(line, "$1"))
	if m == nil {
		return heading{}, false
	}
	m[2] = numberSign.ReplaceAllString(m[2], "$1$2 $3")
	end := nameEnd.FindStringIndex(m[2])[0]
	name, after := m[2][:end], m[2][end:]
	words := tokens(name)
	h := heading{id: named(ids, words), style: strings.TrimSpace(m[1]), rest: after[len(restMarks.FindString(after)):]}
	h.worded = len(words) > 1 && len(words[0]) > 2 && slices.Contains(problemWords, words[0])
	// A plain title may follow the name where the line is surely a heading.
	for n := min(len(words)-1, 4); h.id == "" && n > 0 && (h.worded || strings.HasPrefix(h.style, "##")); n-- {
		h.id, h.rest = named(ids, words[:n]), ""
	}
	bareNumber := len(words) > 0 && words[0][0] <= '9' && !slices.Contains(ids, name)
	switch {
	case h.id == "" || strings.ContainsAny(name, ">→|,"):
		return h, false
	case h.style != "" || h.worded:
		h.weight = marked
		if !answerSigns.MatchString(h.rest) || longWord.MatchString(h.rest) && h.style != "" {
			h.rest = ""
		}
	case !strings.ContainsAny(after[:min(1, len(after))], ":.)") && (after != "" || bareNumber) || transition.MatchString(h.rest):
		return h, false
	case bareNumber:
		h.weight = numbered
	case h.rest == "":
		h.weight = alone
	default:
		h.weight = labelled
	}
	return h, true
}

// headings returns the lines of the surest kind.
func headings(ids []string, lines []string) []heading {
	var all []heading
	fenced := false
	for i, line := range lines {
		if strings.HasPrefix(strings.TrimSpace(line), "```") {
			fenced = !fenced
		}
		if h, ok := readHeading(ids, line); ok && (!fenced || strings.HasPrefix(h.style, "##")) {
			h.line = i
			all = append(all, h)
		}
	}
	if len(all) == 0 {
		return nil
	}
	first := slices.MaxFunc(all, func(a, b heading) int { return a.weight - b.weight })
	seen := map[string]bool{}
	for _, h := range all {
		seen[h.id] = seen[h.id] || h.weight == first.weight && h.style == first.style
	}
	// A line in another style counts only for a problem that has no heading in the main one.
	return slices.DeleteFunc(all, func(h heading) bool {
		same := h.weight == first.weight && h.style == first.style
		return !same && (seen[h.id] || h.weight == numbered || h.weight < marked && first.weight == marked && h.rest != "")
	})
}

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
	text, notes := document.Text(f.Data)
	if notes.Failed() || strings.Contains(text, "<structure") && own != "" {
		return nil
	}
	lines := strings.Split(text, "\n")
	found := headings(ids, lines)
	if len(found) == 0 || found[0].weight == numbered && (len(found) == 1 || len(ids) == 1 || own != "") {
		return nil
	}
	preamble := strings.Join(lines[:found[0].line], "\n")
	hasRules := strings.Contains(preamble, "->") || strings.Contains(preamble, "→") || strings.Contains(strings.ToLower(preamble), "start")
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
		guess := f.Name + " was cut at the heading for " + found[0].id + "."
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
			a.Guess = f.Name + " was cut into problems at its numbered lines."
		case hasRules:
			a.Guess = f.Name + " has what looks like an answer before its first heading, which was not graded."
		case len(notes) > 0:
			a.Guess = f.Name + ": " + notes[0].Message
		}
		sections = append(sections, section{h.id, a})
	}
	return sections
}
