package page

import (
	"bytes"
	"html/template"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/util"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/notation/printer"
	"github.com/grader/grader/internal/spec"
)

// markdown has no parser for HTML, so that <S> in a statement stays text.
var markdown = goldmark.New(goldmark.WithParser(parser.NewParser(
	parser.WithBlockParsers(
		util.Prioritized(parser.NewListParser(), 300), util.Prioritized(parser.NewListItemParser(), 400),
		util.Prioritized(parser.NewCodeBlockParser(), 500), util.Prioritized(parser.NewATXHeadingParser(), 600),
		util.Prioritized(parser.NewFencedCodeBlockParser(), 700), util.Prioritized(parser.NewBlockquoteParser(), 800),
		util.Prioritized(parser.NewParagraphParser(), 1000),
	),
	parser.WithInlineParsers(
		util.Prioritized(parser.NewCodeSpanParser(), 100), util.Prioritized(parser.NewLinkParser(), 200),
		util.Prioritized(parser.NewEmphasisParser(), 500),
	),
)), goldmark.WithExtensions(extension.Table))

// A Question is what is public of a problem.
type Question struct {
	Statement template.HTML
	Given     []Given
	Task      string
}

// A Given is public material, with its picture if it is a machine.
type Given struct {
	Text    string
	Picture template.HTML
}

// NewQuestion gathers it.
func NewQuestion(problem assignments.Problem) *Question {
	p := spec.Open(problem)
	var statement bytes.Buffer
	_ = markdown.Convert([]byte(p.Statement), &statement) // it fails only if the writer does
	q := &Question{Statement: template.HTML(statement.String()), Task: p.Task.Instruction(p)}
	for i, l := range p.Given {
		given := Given{Text: strings.TrimSpace(p.GivenText[i])}
		if _, isMachine := l.States(); isMachine {
			given.Text, given.Picture = strings.TrimSpace(printer.Print(l.Object)), inline(Machine(l.Object, nil))
		}
		q.Given = append(q.Given, given)
	}
	return q
}

// HTML renders the question.
func (q *Question) HTML() ([]byte, error) { return Render(parts(), "question", q) }
