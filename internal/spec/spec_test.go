package spec_test

import (
	"testing"

	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

func TestAGuessIsFlaggedWhereItMayHaveMattered(t *testing.T) {
	p := &spec.Problem{Points: 1000}
	for doubt, want := range map[diag.Doubt][2]int{diag.Sure: {0, 0}, diag.IfWrong: {0, 1}, diag.Always: {1, 1}} {
		right, wrong := spec.NewMarking(), spec.NewMarking()
		right.Pass(p, spec.Correct)
		wrong.Award(p, 50, "half is right")
		for i, m := range []spec.Marking{right, wrong} {
			guess := diag.Diagnostic{Severity: diag.Warning, Message: "A guess.", Doubt: doubt}
			if m.Note(diag.List{guess, guess}); len(m.Flags) != want[i] {
				t.Errorf("doubt %d, %s: %v", doubt, m.Verdict, m.Flags)
			}
		}
	}
}

func TestAwardRoundsDown(t *testing.T) {
	var m spec.Marking
	if m.Award(&spec.Problem{Points: 250}, 33, "so"); m.Points != 82 {
		t.Error(m.Points)
	}
	if m.Award(&spec.Problem{Points: 250, AllOrNothing: true}, 90, "so"); m.Points != 0 {
		t.Error(m.Points)
	}
}

func TestForPracticeLeavesTheProblemAlone(t *testing.T) {
	p := &spec.Problem{Withheld: true}
	if !p.ForPractice().FormatOnly || p.FormatOnly {
		t.Error("the wrong one is withheld")
	}
}
