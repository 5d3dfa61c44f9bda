package terminal_test

import (
	"strings"
	"testing"

	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/render/terminal"
)

func TestStudentsTextCannotDriveTheTerminal(t *testing.T) {
	var out strings.Builder
	p := terminal.Printer{Out: &out, Colour: true}
	if p.Pieces(terminal.Piece{
		Style: terminal.Red, Text: "a\x1b[2J\u202e",
	}); out.String() != "\x1b[31ma\ufffd[2J\ufffd\x1b[0m\n" {
		t.Errorf("%q", out.String())
	}
}

func TestResult(t *testing.T) {
	var out strings.Builder
	p := terminal.Printer{Out: &out, Width: 40}
	p.Result(checker.Result{
		Summary: "It is wrong.", Missing: []string{"", "ab"},
		Hints:         []string{"This hint is too long for one line of forty."},
		Diagnostics:   []checker.Diagnostic{{Severity: "error", Line: 2, Column: 3, Message: "Odd.", Source: "S ? a"}},
		ReviewReasons: []string{"Line 2: Odd."},
	}, "q1.txt")
	const want = `  It is wrong.
  missing  ε, ab
  hint     This hint is too long for one
           line of forty.
  error    q1.txt:2:3: Odd.
           │ S ? a
           │   ^
`
	if out.String() != want {
		t.Error(out.String())
	}
}
