package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/analysis/explain"
	"github.com/grader/grader/internal/exercise"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/render/report"
	"github.com/grader/grader/internal/render/terminal"
	"github.com/grader/grader/internal/spec"
)

func validateCommand() *cli.Command {
	return &cli.Command{
		Name: "validate", Category: forSetting, ArgsUsage: "SPEC", Usage: "check a spec, and describe each reference",
		Description: "Shows how each problem was read, so that you can see that it is what you meant.\n\nExample:\n  grader validate hw1.toml",
		Action:      action(1, 1, validate),
	}
}

func validate(c *call, args []string) error {
	a, err := c.load(args[0])
	if err != nil {
		return err
	}
	c.warn(a.Warnings...)
	c.out.Pieces(terminal.Piece{Style: terminal.Bold, Text: a.Title}, terminal.Piece{Text: fmt.Sprintf(": %s, %s points", plural(len(a.Problems), "problem"), gradebook.MaxPoints(a))})
	if due := spec.Open(a).Due; !due.IsZero() {
		c.out.Line("Due " + due.Format(timeLayout) + ". " + latePolicy(spec.Open(a).Late))
	}
	for _, problem := range a.Problems {
		p := spec.Open(problem)
		c.out.Line("")
		c.out.Pieces(terminal.Piece{Style: terminal.Bold, Text: p.ID}, terminal.Piece{Text: fmt.Sprintf("  %s points", problem.Points)})
		c.field("task", report.Task(problem))
		if kind, ok := exercise.Named(p.Kind); ok && !p.FormatOnly {
			solution, _ := kind.Solve(p) // loading has shown that it succeeds
			c.field("solution", solution)
		} else if p.Target != nil {
			c.describeTarget(p)
			if err := c.warnOfGiven(problem); err != nil {
				return err
			}
		}
	}
	c.out.Line("\nThe spec is valid.")
	return nil
}

func latePolicy(late *spec.Late) string {
	if late == nil {
		return "Late work costs nothing."
	}
	text := fmt.Sprintf("Each started day costs %s%% of the points earned", assignments.Points(late.PercentPerDay))
	if late.Grace > 0 {
		text += fmt.Sprintf(", but %g minutes are forgiven", late.Grace.Minutes())
	}
	if late.MaxDays >= 0 {
		text += "; after " + plural(late.MaxDays, "day") + " nothing is earned"
	}
	return text + "."
}

const timeLayout = "Mon 2 Jan 2006 15:04 -07:00"

// field writes a labelled value. One that ends in a line end is kept line by line.
func (c *call) field(name, text string) {
	for line := range strings.Lines(text) {
		label := fmt.Sprintf("  %-10s ", name)
		if name = ""; strings.HasSuffix(line, "\n") {
			c.out.Pieces(terminal.Piece{Style: terminal.Faint, Text: label}, terminal.Piece{Text: strings.TrimSuffix(line, "\n")})
		} else {
			c.out.Item(terminal.Faint, label, line)
		}
	}
}

func (c *call) describeTarget(p *spec.Problem) {
	l := p.Target
	if p.Operation == "" {
		c.field("read as", terminal.FirstLines(notation.Print(l.Object), 20)+"\n")
	}
	c.field("class", explain.Class(l))
	words := explain.ShortestWords(l)
	c.field("shortest", cmp.Or(terminal.Words(words), "no word was found"))
	if len(words) == 0 {
		c.warn("problem " + p.ID + ": no word of the language was found")
	}
	if l.NFA() != nil && !slices.ContainsFunc(p.Types(), func(t language.Type) bool { return t == language.Grammar || t == language.PDA || t == language.Turing }) {
		c.field("depth", "answers are decided, for words of every length")
		return
	}
	depth := l.Layers(true).Depth()
	text := fmt.Sprintf("every word up to length %d", depth)
	if reach := len(l.Fingerprints(nil)) - 1; reach > depth {
		text += fmt.Sprintf(", and up to %d for an answer with as many parse trees", reach)
	}
	if l.ContextFree() {
		text += "; then samples, then a proof is tried"
	}
	if !p.Reading.ContextFree || slices.Contains(p.Types(), language.Turing) {
		text += "; less for an answer that takes a longer search"
	}
	c.field("depth", text)
}

// warnOfGiven catches a problem that is solved by copying it.
func (c *call) warnOfGiven(problem assignments.Problem) error {
	for _, given := range spec.Open(problem).GivenText {
		r, err := checker.Check(c.ctx, problem, []byte(given))
		if err != nil {
			return err
		}
		if r.Verdict.Passes() {
			c.warn("problem " + problem.ID + ": the given is itself a right answer")
		}
	}
	return nil
}
