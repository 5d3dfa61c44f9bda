package checker

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/kinds/languages"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

// CompareOptions are the spec's keys of the same names. A zero field takes the default.
type CompareOptions struct {
	Alphabet  []string
	MaxLength int
	Effort    float64
}

// A Relation says how two regular languages lie to each other.
type Relation struct {
	Subset   bool `json:"subset"`   // every word of the answer is in the reference
	Superset bool `json:"superset"` // every word of the reference is in the answer
	Disjoint bool `json:"disjoint"`
}

// Compare grades one file against another with no spec, out of 1 point. Any type of answer is taken.
// It fails if the reference cannot be read, or if an option is past the limits of a spec.
func Compare(ctx context.Context, reference, answer []byte, options CompareOptions) (Result, error) {
	settings := engine.Defaults
	settings.MaxLength = cmp.Or(options.MaxLength, settings.MaxLength)
	settings.Effort = cmp.Or(options.Effort, settings.Effort)
	err := errors.Join(spec.CheckMaxLength("MaxLength", settings.MaxLength),
		spec.CheckEffort("Effort", settings.Effort),
		spec.CheckLetters("Alphabet", options.Alphabet))
	read := notation.ReadDocument(document.Read(reference), notation.Options{Alphabet: options.Alphabet})
	for _, d := range read.Diagnostics {
		if d.Severity == diag.Error {
			err = errors.Join(err, fmt.Errorf("line %d: %s", max(1, d.Line), d.Message))
		}
	}
	if err != nil {
		return Result{}, err
	}
	if read.Type() == language.TuringType && options.Alphabet == nil {
		// A Turing machine does not show which of its symbols are input; the other side may.
		other := notation.ReadDocument(document.Read(answer), notation.Options{})
		if other.Diagnostics.Failed() || other.Type() == language.TuringType {
			return Result{}, errors.New("a Turing machine does not show which symbols are input; give the alphabet")
		}
		read.Alphabet = other.Alphabet
	}
	target := engine.Prepare(read.Object, settings)
	p := languages.Against(target)
	r, err := check(ctx, p, answer)
	if got := notation.Read(r.ReadAs, p.Reading); !got.Diagnostics.Failed() {
		r.Relation = relate(target, engine.Prepare(got.Object, settings))
	}
	return r, err
}

func relate(reference, answer *engine.Language) *Relation {
	if reference.NFA() == nil || answer.NFA() == nil {
		return nil
	}
	subset, errSubset := engine.Subset(answer, reference)
	superset, errSuperset := engine.Subset(reference, answer)
	disjoint, errDisjoint := engine.Disjoint(reference, answer)
	if errors.Join(errSubset, errSuperset, errDisjoint) != nil {
		return nil
	}
	return &Relation{subset, superset, disjoint}
}
