package gradescope

import (
	"strings"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/gradebook/handin"
	"github.com/grader/grader/internal/render/terminal"
	"github.com/grader/grader/internal/spec"
)

// Results is results.json. Every output is plain text, since Gradescope would take <S> for a tag.
type Results struct {
	Output       string `json:"output"`
	OutputFormat string `json:"output_format"`
	Tests        []Test `json:"tests"`
}

// A Test is one problem.
type Test struct {
	Name         string             `json:"name"`
	Score        assignments.Points `json:"score"`
	MaxScore     assignments.Points `json:"max_score"`
	Status       string             `json:"status"`
	Output       string             `json:"output"`
	OutputFormat string             `json:"output_format"`
	Visibility   string             `json:"visibility"`
	Tags         []string           `json:"tags,omitempty"`
}

// NewResults shows what the spec lets a student see. An exercise whose answer
// follows from its given stays hidden until grades are published, unless the spec opts in.
func NewResults(a *assignments.Assignment, graded []handin.Graded) Results {
	results := Results{Output: a.Title, OutputFormat: "text"}
	for i, g := range graded {
		problem := a.Problems[i]
		r := g.ForStudent(problem)
		var text strings.Builder
		p := terminal.Printer{Out: &text, Width: 100}
		p.Result(r, g.Answer.Name)
		p.Labelled("read as", r.ReadAs)
		test := Test{r.Problem, r.Points, r.MaxPoints, "failed", text.String(), "text", "visible", nil}
		if r.Verdict.Passes() {
			test.Status = "passed"
		}
		if r.Review {
			test.Name, test.Tags = test.Name+" (needs review)", []string{"review"}
		}
		if spec.Open(problem).Withheld {
			test.Visibility = "after_published"
		}
		results.Tests = append(results.Tests, test)
	}
	return results
}
