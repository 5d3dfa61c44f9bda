package terminal

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/support/phrase"
)

// Heading writes a result's first line.
func (p *Printer) Heading(name string, r checker.Result) {
	points := fmt.Sprintf("  %s/%s", r.Points, r.MaxPoints)
	if r.Unscored {
		points = ""
	}
	p.Pieces(Piece{Bold, name + "  "}, Piece{StyleOf(r.Verdict), string(r.Verdict)}, Piece{Plain, points})
}

const (
	margin      = "  "
	shownCounts = 6
	shownLines  = 40
)

func label(text string) string { return fmt.Sprintf("%s%-9s", margin, text) }

// Result writes all of a result but its heading. The file is named in diagnostics.
func (p *Printer) Result(r checker.Result, file string) {
	p.Item(Plain, margin, r.Summary)
	list := func(name string, style Style, items ...string) {
		for _, item := range items {
			if item != "" {
				p.Item(style, label(name), item)
			}
		}
	}
	list("missing", Red, phrase.Word(r.Missing...))
	list("extra", Red, phrase.Word(r.Extra...))
	var counts []string
	for _, c := range r.Counts[:min(len(r.Counts), shownCounts)] {
		var sides []string
		if c.Missing != "0" {
			sides = append(sides, Count(c.Missing)+" missing")
		}
		if c.Extra != "0" {
			sides = append(sides, Count(c.Extra)+" extra")
		}
		counts = append(counts, fmt.Sprintf("%d: %s", c.Length, strings.Join(sides, ", ")))
	}
	if len(r.Counts) > shownCounts {
		counts = append(counts, "…")
	}
	list("lengths", Faint, strings.Join(counts, "; "))
	for _, v := range r.Violations {
		list("form", Red, place("", v.Line, 0)+v.Message+" ("+v.Rule+")")
	}
	list("hint", Faint, r.Hints...)
	list("repair", Faint, strings.Join(r.Repair, "; "))
	p.Diagnostics(r.Diagnostics, file)
	if r.Verdict == checker.Wrong || r.Unscored {
		list("points", Faint, r.Credit)
	}
	for _, reason := range r.ReviewReasons {
		said := func(d checker.Diagnostic) bool { return strings.HasSuffix(reason, d.Message) }
		if reason != r.Summary && !slices.ContainsFunc(r.Diagnostics, said) {
			list("review", Yellow, reason)
		}
	}
}

// Labelled writes the first lines of a text, as they are, beside a label.
func (p *Printer) Labelled(name, text string) {
	for line := range strings.Lines(phrase.FirstLines(text, shownLines)) {
		p.Pieces(Piece{Faint, label(name)}, Piece{Plain, strings.TrimSuffix(line, "\n")})
		name = ""
	}
}

// Diagnostics writes each with its line and a caret.
func (p *Printer) Diagnostics(all []checker.Diagnostic, file string) {
	for _, d := range all {
		style := cmp.Or(map[string]Style{"error": Red, "warning": Yellow}[d.Severity], Faint)
		p.Item(style, label(d.Severity), strings.TrimSpace(place(file, d.Line, d.Column)+d.Message+" "+d.Mend))
		if d.Severity != "note" {
			p.Block(label("")+"│ ", Caret(d))
		}
	}
}

func place(file string, line, column int) string {
	switch {
	case line == 0:
		return ""
	case file == "":
		return fmt.Sprintf("line %d: ", line)
	case column == 0:
		return fmt.Sprintf("%s:%d: ", file, line)
	}
	return fmt.Sprintf("%s:%d:%d: ", file, line, column)
}
