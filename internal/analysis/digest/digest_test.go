package digest_test

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/grader/grader/internal/analysis/digest"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestDigestAgreesWithTheReference(t *testing.T) {
	options := engine.Options{MaxLength: 6, Effort: 0.1}
	plain.ForAll(t, 60, func(rng *rand.Rand) [2]language.Object {
		o := plain.ContextFree(rng)
		if canonical, _ := o.Canonical(); rng.Intn(2) == 0 {
			return [2]language.Object{o, canonical}
		}
		return [2]language.Object{o, plain.ContextFree(rng)}
	}, func(pair [2]language.Object) string {
		reference, answer := engine.Prepare(pair[0], options), engine.Prepare(pair[1], options)
		c := digest.Make(reference, "salt").Compare(answer)
		if want := engine.Compare(reference, answer); (c.Outcome == engine.Differ) != (want.Outcome == engine.Differ) {
			return fmt.Sprintf("%+v\n%+v", c, want)
		}
		return ""
	})
}

func TestAFiniteLanguageIsNotListed(t *testing.T) {
	l := engine.Prepare(notation.Read("a|ab|abb|abbb", notation.Options{}).Object, engine.Defaults)
	if d := digest.Make(l, "salt"); len(d.Members) > 2 || d.Automaton == digest.Make(l, "pepper").Automaton {
		t.Errorf("%+v", d)
	}
}
