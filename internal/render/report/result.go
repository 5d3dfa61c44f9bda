package report

import (
	"html/template"
	"slices"
	"strings"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/analysis/explain"
	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/render/terminal"
	"github.com/grader/grader/internal/spec"
)

// A resultView is a result with what a page adds to it. All of that follows from the result and from public keys.
type resultView struct {
	checker.Result
	Question      *Question
	File, Written string
	Figures       []figure
	ShownCounts   []checker.Count
	Letters       []string // of a CYK table's word
	Table         [][]cell // longest factors first
	Practice      bool
}

type figure struct {
	SVG     template.HTML
	Caption string
}

type cell struct {
	checker.Part
	Text string
}

// Caret returns the source line of a diagnostic with a mark under its column.
func (resultView) Caret(d checker.Diagnostic) string { return terminal.Caret(d) }

const maxShownCounts = 8

func newResultView(problem assignments.Problem, r checker.Result) resultView {
	p := spec.Open(problem)
	v := resultView{Result: r, ShownCounts: r.Counts[:min(len(r.Counts), maxShownCounts)]}
	if cells := strings.Fields(r.ReadAs); p.Kind == "cyk" && len(cells) == len(r.Parts) && len(cells) == len(p.Word)*(len(p.Word)+1)/2 {
		v.Letters = p.Alphabet.Names(p.Word)
		for width, at := len(p.Word), 0; width > 0; width-- {
			row := make([]cell, width)
			for i := range row {
				row[i], at = cell{r.Parts[at], cells[at]}, at+1
			}
			v.Table = slices.Insert(v.Table, 0, row)
		}
	}
	if l := gradebook.Reread(problem, r); l != nil {
		v.illustrate(l, p.Feedback == spec.FeedbackFull)
	}
	return v
}

// Practice renders one result for the self-check page.
func Practice(problem assignments.Problem, r checker.Result) ([]byte, error) {
	v := newResultView(problem, r)
	v.Practice = true
	return render("result", v)
}

func (v *resultView) add(svg template.HTML, caption string) {
	if svg != "" {
		v.Figures = append(v.Figures, figure{svg, caption})
	}
}

func (v *resultView) illustrate(l *engine.Language, traces bool) {
	var w formal.Word
	alphabet := l.Alphabet
	words := slices.Concat(v.Extra, v.Missing)
	if traces = traces && len(words) > 0; traces {
		w = notation.ReadWord(words[0], &alphabet)
	}
	if _, isMachine := l.States(); isMachine {
		path, caption := []automaton.State(nil), "The answer as it was read."
		if traces && l.Machine == nil {
			path, caption = Path(l, w), "Marked: a run that accepts "+terminal.Word(words[0])+", which should be rejected."
			if len(v.Extra) == 0 {
				caption = "Marked: how far a run gets on " + terminal.Word(words[0]) + ", which should be accepted."
			}
		}
		v.add(inline(Machine(l.Object, path)), caption)
		return
	}
	if traces && len(v.Extra) > 0 {
		if tree := explain.Tree(l, w); tree != nil {
			v.add(inline(Tree(l.Object, tree)), "A parse tree of "+terminal.Word(words[0])+", which should have none.")
		}
	}
	if slices.ContainsFunc(v.Violations, func(broken checker.Violation) bool { return broken.Rule == "unambiguous" }) {
		form, _ := forms.Named("unambiguous")
		finding := form.Check(l)
		for i, tree := range finding.Trees {
			v.add(inline(Tree(l.Object, tree)), []string{"One", "Another"}[i]+" parse tree of "+l.Alphabet.Show(finding.Word)+".")
		}
	}
}

const pathSteps = 200_000

// Path returns the states of an accepting run of a finite or pushdown automaton, or else of a run that gets as far as any.
func Path(l *engine.Language, w formal.Word) (path []automaton.State) {
	if l.PDA != nil {
		run, _ := l.PDA.Run(w, l.Options.Budget(pathSteps))
		for _, c := range run {
			path = append(path, c.State)
		}
	} else if l.Automaton != nil && len(w)*len(l.Automaton.Names) < pathSteps {
		run, _ := l.Automaton.Run(w)
		path = append(path, run.Start)
		for _, e := range run.Edges {
			path = append(path, e.To)
		}
	}
	return path
}
