package handin_test

import (
	"slices"
	"testing"

	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/gradebook/handin"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/testkit/class"
)

func TestDoubtsAboutFilesAreFlagged(t *testing.T) {
	const right, wrong = "S -> aSb | ε", "S -> ba"
	a := class.Parse(class.Spec)
	for want, files := range map[string][]string{
		"correct":                 {"q1.txt", right, "q1 copy.txt", right},
		"correct several-answers": {"q1.txt", wrong, "q1.md", right},
		"wrong part-of-name":      {"hw_q1_final.txt", wrong},
		"missing stray-file":      {"notes.txt", right},
		"missing no-heading":      {"all.md", "## q2\n{A} {B}\n{S}"},
	} {
		var all []lms.File
		for pair := range slices.Chunk(files, 2) {
			all = append(all, lms.File{Name: pair[0], Data: []byte(pair[1])})
		}
		g := class.Must(handin.Grade(t.Context(), handin.Sort(a, all), a.Problems, checker.Check))[0]
		got := string(g.Verdict)
		for _, f := range g.Flags {
			got += " " + f.Code
		}
		if got != want || g.Review == g.Plain {
			t.Errorf("%q: %s, %+v", files, got, g)
		}
	}
}

func TestAFileThatIsNamedForAProblemAnswersIt(t *testing.T) {
	a, files := class.Parse(class.Spec), []lms.File{{Name: "q2.txt", Data: []byte("S -> a")}}
	if len(handin.SortFor(a, "q1", files, true).Answers["q1"]) != 1 ||
		len(handin.SortFor(a, "q1", files, false).Answers["q1"]) != 0 {
		t.Error("only a file that is named by itself may answer another problem")
	}
}
