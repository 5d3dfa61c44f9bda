package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// This file tells an answer from the working that leads up to it: the given
// grammar and each stage of a conversion, an NFA before its DFA, a first try.

// A restart is a place where a text seems to begin its grammar or machine anew.
type restart struct {
	from, at int    // the first line that no earlier version has, and the line that shows the restart
	label    string // what was written in between
}

var (
	finalLabel = regexp.MustCompile(`(?i)\bfinal(?:ly)?\W*$|\bfinal (?:grammar|version|form|automaton|machine|[np][fd]a)\b|\b(?:answer|result\w*|solution|[cg]nf|dfa|normal form|minimal|minimi[sz]ed)\b`)
	hedgeLabel = regexp.MustCompile(`(?i)\b(?:alternativ\w*|another|other|second|or|also|wrong|not)\b`)
)

func (s restart) final() bool {
	return finalLabel.MatchString(s.label) && !hedgeLabel.MatchString(s.label)
}

// between returns what stands after one line and before a span.
func (r *reader) between(line int, next markup.Span) string {
	if line >= next.Line || next.Line > len(r.source) {
		return ""
	}
	own := []rune(r.source[next.Line-1])
	return strings.TrimSpace(strings.Join(r.source[line:next.Line-1], "\n") + "\n" + string(own[:min(len(own), max(0, next.Column(0)-1))]))
}

// findGrammarRestarts looks for a left side that gets rules again after a label, or after a blank line and other rules.
func (r *reader) findGrammarRestarts(rules []ruleText) {
	first := map[string]int{}
	var pending restart
	block := 0 // the first rule after the last break
	for i, rule := range rules {
		if i > 0 {
			previous := rules[i-1]
			last := previous.rights[len(previous.rights)-1]
			end := max(previous.left.Line, last.Line)
			label := r.between(end, rule.left)
			// Double-spaced text has a blank line between the alternatives of one symbol.
			apart := rule.left.Line > end+1 && (rule.left.Text != previous.left.Text || strings.Contains(last.Text, "|"))
			if wordPattern.MatchString(label) {
				block, pending = i, restart{end + 1, rule.left.Line, label}
			} else if apart && pending.label == "" {
				block, pending = i, restart{end + 1, rule.left.Line, ""}
			}
		}
		if at, seen := first[rule.left.Text]; !seen {
			first[rule.left.Text] = i
		} else if at < block && pending.from > 0 && (pending.label != "" || at == 0) {
			r.restarts, pending = append(r.restarts, pending), restart{}
		}
	}
}

// findRestarts looks for a start state that is declared after another machine's start and transitions.
func (m *sketch) findRestarts() {
	for i, start := range m.starts[:min(len(m.starts), maxShown)] {
		end, inTable := 0, false
		for _, t := range m.transitions {
			if inTable = inTable || t.from.Line == start.Line; t.from.Line < start.Line {
				end = max(end, t.from.Line)
			}
		}
		if i == 0 || end == 0 || end < m.starts[i-1].Line || start.Line > len(m.source) {
			continue
		}
		label := m.between(end, markup.At(start.Line, ""))
		// The earlier machine may name its accepting states last.
		blank := slices.IndexFunc(m.source[end:start.Line-1], func(line string) bool { return strings.TrimSpace(line) == "" })
		if !inTable || blank >= 0 || wordPattern.MatchString(label) {
			m.restarts = append(m.restarts, restart{end + 1 + max(0, blank), start.Line, label})
		}
	}
}

// maxVersions bounds the last versions that are tried.
const maxVersions = 2

// offerVersions offers each of the last versions alone. A label may also head a change to only some rules, which no reading covers.
func (r *reader) offerVersions() {
	for _, s := range slices.Backward(r.restarts[max(0, len(r.restarts)-maxVersions):]) {
		r.offer(fmt.Sprintf("from line %d on", s.at), func(o *Options) { o.choices.from = s.from })
	}
	if n := len(r.restarts) - 1; n >= 0 && r.restarts[n].label != "" {
		r.warn(markup.At(r.restarts[n].at, ""), diag.IfWrong, "several-versions", "The answer seems to begin again here. It was read together with the lines before.")
	}
}

// finalVersion reads the last version that is labelled as the result, if that is complete by itself.
func (r *reader) finalVersion(text string, options Options) (Reading, bool) {
	for _, s := range slices.Backward(r.restarts) {
		if !s.final() {
			continue
		}
		whole := options
		whole.choices.from, options.choices.from = 1, s.from
		reading := Read(text, options)
		if reading.Diagnostics.Failed() || slices.ContainsFunc(reading.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == "undefined-nonterminal" }) {
			break
		}
		if g := reading.Grammar; g != nil && reading.ContextFree() && !g.Generating().Has(g.Start) {
			break
		}
		note := diag.Diagnostic{Severity: diag.Note, Code: "skipped-working", Line: s.at, Column: 1, Message: "The answer was taken to begin here. The lines before it were skipped as working."}
		reading.Diagnostics = append(diag.List{note}, reading.Diagnostics...)
		reading.Others = append(reading.Others, Other{Description: fmt.Sprintf("with the lines before line %d", s.at), Options: whole})
		return reading, true
	}
	return Reading{}, false
}
