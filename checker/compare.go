package checker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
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

// Compare grades one file against another with no spec, out of 1 point. Any
// type of answer is taken. It fails if the reference cannot be read.
func Compare(ctx context.Context, reference, answer []byte, options CompareOptions) (Result, error) {
	text, notes := document.Text(reference)
	reading := notation.Read(text, notation.Options{Alphabet: options.Alphabet})
	if notes.Failed() {
		reading.Diagnostics = notes
	}
	var faults []error
	for _, d := range reading.Diagnostics {
		if d.Severity == "error" {
			faults = append(faults, fmt.Errorf("line %d: %s", max(1, d.Line), d.Message))
		}
	}
	if len(faults) > 0 {
		return Result{}, errors.Join(faults...)
	}
	p := &spec.Problem{Points: 100, Kind: spec.LanguageKind, Secret: true, Options: engine.Defaults, Alphabet: reading.Alphabet}
	p.Options.MaxLength, p.Options.Effort = cmp.Or(options.MaxLength, p.Options.MaxLength), cmp.Or(options.Effort, p.Options.Effort)
	if reading.Machine != nil && options.Alphabet == nil {
		// A Turing machine does not show which of its symbols are input; the other side may.
		text, _ = document.Text(answer)
		other := notation.Read(text, notation.Options{})
		if other.Diagnostics.Failed() || other.Machine != nil {
			return Result{}, errors.New("a Turing machine does not show which symbols are input; give the alphabet")
		}
		p.Alphabet, reading.Alphabet = other.Alphabet, other.Alphabet
	}
	p.Target = engine.Prepare(reading.Object, p.Options)
	p.Reading = notation.Options{Alphabet: slices.Concat(p.Alphabet), Expected: language.Types}
	r, err := checkUntilDone(ctx, p, answer)
	if r.ReadAs != "" {
		r.Relation = relate(p.Target, engine.Prepare(notation.Read(r.ReadAs, p.Reading).Object, p.Options))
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
