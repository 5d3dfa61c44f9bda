package exercise

import (
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

// A sheet is an answer being read and marked.
type sheet struct {
	Marking
	*spec.Problem
	source []string
	lines  []markup.Line
}

const (
	maxSheet = 200_000 // bytes
	maxNotes = 50
)

func newSheet(p *spec.Problem, answer string) *sheet {
	s := &sheet{Problem: p, source: strings.Split(answer, "\n"), Marking: Marking{Scale: [2]int{1, 1}}}
	if len(answer) > maxSheet {
		s.Diagnostics = diag.Failure("limit", "The answer is past the limit of 200000 bytes.", "")
		return s
	}
	for _, line := range markup.Clean(answer, p.Alphabet) {
		line.Span = line.Replace(subscript, func(g []string) string { return "_" + g[1] })
		s.lines = append(s.lines, line)
		if hedge.MatchString(line.Text) {
			s.warn(line.Span, diag.Always, "This line seems to offer more than one answer.")
		}
	}
	return s
}

var hedge = regexp.MustCompile(`(?i)(?:[}∅]|\b(?:yes|no))[\s,(]*\bor\s+(?:[{∅]|yes\b|no\b)|\b(?:maybe|perhaps|not sure|actually|wait|or rather|correction)\b`)

// probe returns a copy on which a reading can be tried without leaving remarks.
func (s *sheet) probe() *sheet {
	return &sheet{Problem: s.Problem, source: s.source, lines: s.lines}
}

func (s *sheet) report(d diag.Diagnostic, at markup.Span) {
	if at.Line > 0 {
		d.Line, d.Column, d.Source = at.Line, at.Column(0), s.source[at.Line-1]
	}
	if len(s.Diagnostics) < maxNotes || d.Severity == diag.Error && !s.Diagnostics.Failed() {
		s.Diagnostics = append(s.Diagnostics, d)
	}
}

func (s *sheet) fail(at markup.Span, message, format string) Marking {
	s.report(diag.Diagnostic{Severity: diag.Error, Code: "format", Message: message, Mend: "Write " + format + "."}, at)
	return Marking{Diagnostics: s.Diagnostics}
}

func (s *sheet) warn(at markup.Span, doubt diag.Doubt, message string) {
	s.report(diag.Diagnostic{Severity: diag.Warning, Code: "format", Message: message, Doubt: doubt}, at)
}

func (s *sheet) skip(line markup.Line) {
	if line.Comment {
		return
	}
	doubt := max(diag.IfWrong, notation.Bearing(line.Text, s.Alphabet))
	if s.adds(line.Text) {
		doubt = diag.Always
	}
	s.report(diag.Diagnostic{Severity: diag.Note, Code: "skipped-line", Message: "Skipped as no part of the answer.", Doubt: doubt}, line.Span)
}

var (
	addition  = regexp.MustCompile(`(?i)^\W*(?:and|or|so (?:is|are|does))\s|\b(?:too|as well)\W*$`)
	wordBreak = regexp.MustCompile(`[\s,.(){}]+`)
)

// adds reports whether a text such as "so is B" lengthens the list before it.
func (s *sheet) adds(text string) bool {
	symbols := s.Alphabet
	if g := s.Given[0].Grammar; g != nil {
		symbols = slices.Concat(symbols, g.Names)
	}
	return addition.MatchString(text) && slices.ContainsFunc(wordBreak.Split(text, 50), func(w string) bool {
		_, ok := notation.SplitNames(w, symbols)
		return ok && w != "a"
	})
}

func (s *sheet) add(name string, right bool, fault string) {
	if right {
		fault = ""
	}
	s.Parts = append(s.Parts, Part{Name: name, Right: right, Fault: fault})
}

var (
	subscript = regexp.MustCompile(`_\{([^{}]*)\}`)
	// setPattern matches a set in braces or a sign for the empty set.
	setPattern    = regexp.MustCompile(`\{[^{}]*\}|∅`)
	listSeparator = regexp.MustCompile(`[\s,;/]+`)
	emptySet      = regexp.MustCompile(`^(?i:|∅|-+|φ|ø|none|empty|/|0|x|×|\.)$`)
)

// A set holds the indexes of some names, sorted, and what else was written.
type set struct {
	members   []int
	strangers []string
}

func (a set) is(members []int) bool { return len(a.strangers) == 0 && slices.Equal(a.members, members) }

func (a set) with(b set) set {
	return set{slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.members, b.members)))), append(a.strangers, b.strangers...)}
}

func (a set) spell(names []string) string {
	return spell(names, a.members, a.strangers...)
}

func spell(names []string, members []int, more ...string) string {
	var all []string
	for _, i := range members {
		all = append(all, names[i])
	}
	return "{" + strings.Join(append(all, more...), ",") + "}"
}

// difference says how a wrong set is wrong, without naming what belongs in it.
func (a set) difference(right []int) string {
	lacks := slices.ContainsFunc(right, func(i int) bool { return !slices.Contains(a.members, i) })
	surplus := len(a.strangers) > 0 || slices.ContainsFunc(a.members, func(i int) bool { return !slices.Contains(right, i) })
	switch {
	case lacks && surplus:
		return "lacks something and has something too many"
	case lacks:
		return "lacks something"
	}
	return "has something too many"
}

// readSet reads names with or without braces and commas.
func (s *sheet) readSet(text markup.Span, names []string) set {
	var out set
	items := text.Trim("{}[]().").Split(listSeparator)
	for _, item := range items {
		found, ok := s.splitNames(item.Text, names)
		// A cross marks an empty cell, but in braces or beside other names an X is a name.
		cross := strings.EqualFold(item.Text, "x") && (len(items) > 1 || strings.HasPrefix(text.Text, "{"))
		if ok {
			out.members = append(out.members, found...)
		} else if cross || !emptySet.MatchString(item.Text) && item.Text != "and" {
			out.strangers = append(out.strangers, item.Text)
			s.warn(item, diag.IfWrong, "The problem has no symbol “"+item.Text+"”.")
		}
	}
	slices.Sort(out.members)
	out.members = slices.Compact(out.members)
	return out
}

// splitNames also takes Q1, and 1 alone, for the state q1.
func (s *sheet) splitNames(text string, names []string) ([]int, bool) {
	if found, ok := notation.SplitNames(strings.Trim(text, "<>"), names); ok || s.Given[0].Automaton == nil {
		return found, ok
	}
	i := slices.Index(names, "q"+strings.TrimPrefix(text, "Q"))
	return []int{i}, i >= 0 && text != ""
}

// bracedSets returns the sets of a line that are in braces or plainly empty.
func bracedSets(line markup.Span) []markup.Span {
	var sets []markup.Span
	// Twice, because neighbouring dashes share the space between them.
	for range 2 {
		line = line.Replace(loneDash, func(g []string) string { return g[1] + "∅" + g[2] }).Indexed()
	}
	for _, at := range setPattern.FindAllStringIndex(line.Text, -1) {
		sets = append(sets, line.Slice(at[0], at[1]))
	}
	return sets
}

var loneDash = regexp.MustCompile(`(^|\s)(?:[-φø×]|empty|none)(\s|$)`)

func indexes[T ~int32](ids []T) []int {
	out := make([]int, len(ids))
	for i, id := range ids {
		out[i] = int(id)
	}
	return out
}

// A topic is one thing that is asked, with the words by which an answer may name it.
type topic struct {
	name    string
	pattern *regexp.Regexp
}

// entries cuts the lines at semicolons and full stops, and at commas that come before another "name =" or "name:".
func (s *sheet) entries() []markup.Line {
	var out []markup.Line
	for _, line := range s.lines {
		marked := line.Replace(nextEntry, func(g []string) string { return g[1] + ";" + g[2] })
		parts := marked.Split(entryEnd)
		if verdictList.MatchString(line.Text) {
			parts = []markup.Span{line.Span}
		}
		for _, part := range parts {
			if line.Span = part.Trim("|,"); line.Text != "" {
				out = append(out, line)
			}
		}
	}
	return out
}

var (
	nextEntry = regexp.MustCompile(`(?i)(\}|∅|\byes|\bno|\btrue|\bfalse),?\s+(\pL[\pL\d()_-]*\s*[=:])`)
	entryEnd  = regexp.MustCompile(`;|\.\s+`)
)
