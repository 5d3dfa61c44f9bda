package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

var (
	jflapStart = regexp.MustCompile(`<structure[\s>]`)
	dotStart   = regexp.MustCompile(`(?m)^\s*(?:strict\s+)?digraph\b[^{]*\{`)
	jsonStart  = regexp.MustCompile(`(?m)^\s*\{\s*"[^"\n]+"\s*:`)
)

// read hands the text to the reader for its format.
func (r *reader) read(text string) language.Object {
	if strings.ContainsAny(text, "<{") {
		switch {
		case jflapStart.MatchString(text) && (strings.Contains(text, "</") || strings.Contains(text, "<?xml")):
			return r.readJFLAP(text)
		case strings.HasPrefix(strings.TrimSpace(text), "<?xml"):
			r.fail(markup.Span{}, "not-text", "The file is XML, but not from JFLAP.", "Hand in typed text or a JFLAP file (.jff).")
			return language.Object{}
		case dotStart.MatchString(text):
			return r.readDOT(embedded(text, dotStart))
		case tikzState.MatchString(text) && r.mayBeMachine():
			return r.readTikZ(text)
		case pythonCall.MatchString(text):
			return r.readPython(text)
		case jsonStart.MatchString(text):
			return r.readJSON(embedded(text, jsonStart))
		}
		text = r.withoutActions(text)
	}
	lines, ok := r.clean(text)
	if !ok {
		return language.Object{}
	}
	if len(lines) == 1 && !strings.ContainsAny(lines[0].Text, "=:>→⇒-") {
		return r.readRegex(lines)
	}
	if r.isMachine(lines) {
		return r.readMachine(lines)
	}
	if r.isGrammar(lines) {
		return r.readGrammar(lines)
	}
	return r.readRegex(lines)
}

// mayBeMachine is false where a picture is more likely the working for a grammar or regex.
func (r *reader) mayBeMachine() bool {
	return len(r.Expected) == 0 || r.expects(language.DFA, language.NFA, language.PDA, language.Turing)
}

// yaccAction matches code in braces that sets $$ or ends in a call.
var yaccAction = regexp.MustCompile(`\s\{(?:\s*\$\$\s*=(?:[^{}]|\{[^{}]*\})*|\s*\w+\([^{}]*\);\s*)\}`)

// withoutActions blanks the actions of a yacc grammar, keeping lines and columns.
func (r *reader) withoutActions(text string) string {
	if !strings.Contains(text, ":") {
		return text
	}
	return yaccAction.ReplaceAllStringFunc(text, func(action string) string {
		r.warnOnce(markup.Span{}, diag.IfWrong, "yacc-action", "The actions in braces were skipped.")
		return markup.Blank(action)
	})
}

func (r *reader) clean(text string) ([]markup.Line, bool) {
	r.source = strings.Split(text, "\n")
	for i, line := range r.source {
		number := i + 1
		if number > maxLines {
			r.limit(markup.At(number, ""), "lines", maxLines)
			return nil, false
		}
		if len(line) > maxLineLength {
			r.limit(markup.At(number, ""), "bytes in a line", maxLineLength)
			return nil, false
		}
	}
	lines := slices.DeleteFunc(markup.Clean(text, r.Alphabet), func(line markup.Line) bool { return line.Line < r.choices.from })
	if len(lines) == 0 {
		r.fail(markup.Span{}, "empty", "There is no answer in the text.", "")
	}
	return lines, len(lines) > 0
}

// embedded cuts a braced document out of a fence or other surroundings, keeping its line numbers.
func embedded(text string, start *regexp.Regexp) string {
	from := start.FindStringIndex(text)[0]
	to := strings.LastIndexByte(text, '}') + 1
	if to <= from {
		to = len(text)
	}
	return strings.Repeat("\n", strings.Count(text[:from], "\n")) + text[from:to]
}

// sniffedLines is how much of a long text is looked at to tell its type.
const sniffedLines = 300

// isMachine looks for what only machines have: a table, a δ, or transitions with a start or accepting state.
func (r *reader) isMachine(lines []markup.Line) bool {
	other := r.expects(language.Grammar, language.Regex)
	wanted := r.expects(language.DFA, language.NFA, language.PDA, language.Turing) && !other
	transitions, rules, start, accepting := 0, 0, false, false
	lines = lines[:min(len(lines), sniffedLines)]
	for i, line := range lines {
		if line.Comment {
			continue
		}
		if deltaLine.MatchString(line.Text) && !strings.HasPrefix(line.Text, "L") {
			return true
		}
		if h, ok := readHeader(line.Span, true); ok {
			transitions += strings.Count(h.value.Text, "δ(")
			start, accepting = start || h.key == keyStart || h.key == keyTuple, accepting || h.key == keyAccept || h.key == keyAcceptBy || h.key == keyTuple
		} else if t, ok := r.tableAt(lines, i); ok && (t.marked || wanted || accepting) {
			return true
		} else if _, ok := r.transitions(line.Span); ok {
			transitions++
		} else if a, ok := findArrow(line.Span); ok && a.rank >= doubleArrow && namePattern.MatchString(a.left.Text) {
			rules++
		}
	}
	if rules > 0 && transitions <= rules && (!wanted || !accepting) {
		return false
	}
	return start && accepting && (transitions > 0 || !other) || transitions > 0 && (wanted || !other && (accepting || start && rules == 0))
}

// isGrammar looks for a rule. Lines like R = (a+b)*ab could be rules or named regexes.
func (r *reader) isGrammar(lines []markup.Line) bool {
	var definitions []arrowed
	for _, line := range lines {
		a, ok := findArrow(line.Span)
		switch {
		case !ok:
		case a.rank >= doubleArrow && !r.expects(language.Regex):
			return true
		case line.Comment:
		case a.rank >= doubleArrow && nonterminalPattern.MatchString(a.left.Text) && a.left.Text != "R":
			return true
		case a.left.Text == "L" && r.isLanguageOf(a.right):
		case namePattern.MatchString(a.left.Text):
			definitions = append(definitions, a)
		}
	}
	// A regex cannot use a name before its definition is complete.
	for i, d := range definitions {
		if slices.ContainsFunc(definitions[:i+1], func(e arrowed) bool {
			return strings.Contains(e.right.Text, d.left.Text) && strings.Contains(d.right.Text, e.left.Text) && !r.prose(e.right.Text, []string{d.left.Text})
		}) {
			return true
		}
		if i > 100 {
			break
		}
	}
	if r.expects(language.Grammar) != r.expects(language.Regex) {
		return r.expects(language.Grammar) && len(definitions) > 0
	}
	return len(definitions) > 0 && !slices.ContainsFunc(definitions, func(d arrowed) bool { return strings.ContainsAny(d.right.Text, "*+∪") })
}
