package gradebook

import (
	"context"
	"fmt"
	"slices"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/store"
)

// Reread returns the language of a graded answer, or nil if it had none.
func Reread(p assignments.Problem, r checker.Result) *engine.Language {
	problem := spec.Open(p)
	if problem.Kind != spec.LanguageKind || r.ReadAs == "" {
		return nil
	}
	reading := notation.Read(r.ReadAs, notation.Options{Alphabet: problem.Alphabet})
	if reading.Diagnostics.Failed() {
		return nil
	}
	return engine.Prepare(reading.Object, problem.Options)
}

// Entry returns the row's entry for a problem of its assignment.
func (r Row) Entry(problem string) Entry {
	return r.Entries[slices.IndexFunc(r.Entries, func(e Entry) bool { return e.Problem.ID == problem })]
}

// SameMistake returns the rows whose answer to a problem has the same wrong
// language and breaks the same requirements as the model's, which is among them.
func SameMistake(ctx context.Context, db *store.DB, a *assignments.Assignment, model Row, p assignments.Problem) ([]Row, error) {
	want, err := model.Entry(p.ID).Grade.Result()
	if err != nil {
		return nil, err
	}
	language := Reread(p, want)
	if want.Group == "" || language == nil {
		return nil, fmt.Errorf("the answer of %s to %s does not have a wrong language, so no others can have the same", model.ID, p.ID)
	}
	rules := func(r checker.Result) (names []string) {
		for _, v := range r.Violations {
			names = append(names, v.Rule)
		}
		return slices.Compact(names)
	}
	var rows []Row
	err = EachRow(ctx, db, a, func(row Row) error {
		got, err := row.Entry(p.ID).Grade.Result()
		if err != nil || got.Group != want.Group || !slices.Equal(rules(got), rules(want)) {
			return err
		}
		// The group goes by short words only.
		other := Reread(p, got)
		if got.ReadAs == want.ReadAs || other != nil && engine.Differs(language, engine.Prepare(other.Over(language.Alphabet), other.Options)).Same() {
			rows = append(rows, row)
		}
		return nil
	})
	return rows, err
}
