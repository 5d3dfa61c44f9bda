package fingerprint_test

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/grader/grader/internal/analysis/edit"
	"github.com/grader/grader/internal/engine/fingerprint"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestEqualFingerprintsMeanEqualWords(t *testing.T) {
	const longest = 6
	plain.ForAll(t, 300, func(rng *rand.Rand) [2]language.Object {
		o := plain.Grammar(rng)
		edits := slices.Collect(edit.All(o, 2, edit.Hints{}))
		return [2]language.Object{o, edits[rng.Intn(len(edits))].Result}
	}, func(pair [2]language.Object) string {
		a, b := plain.Rules(pair[0]), plain.Rules(pair[1])
		if !b.ContextFree() {
			return ""
		}
		r := fingerprint.NewPair(a.Normalize(), b.Normalize(),
			fingerprint.NewWeights(nil, longest, 2)).Compare(plain.Ample())
		if r.EqualTo < 0 {
			return ""
		}
		return plain.Differences(plain.Words(pair[0], r.EqualTo),
			map[string]plain.Set{"the edit": plain.Words(pair[1], r.EqualTo)})
	})
}

func TestSuspectIsTheOneWrongWord(t *testing.T) {
	normal := func(text string) *grammar.Normal {
		return plain.Rules(notation.Read(text, notation.Options{}).Object).Normalize()
	}
	const palindromes, odd = "P -> aPa | bPb | ε", "abaabbbabaabbbbaabab"
	pair := fingerprint.NewPair(normal(palindromes), normal("S -> P | "+odd+"\n"+palindromes),
		fingerprint.NewWeights(nil, 40, 2))
	r := pair.Compare(plain.Ample())
	if w, ok := pair.Suspect(r.EqualTo+1, plain.Ample()); !r.Differs || !ok || plain.Text(w...) != odd {
		t.Error(r, plain.Text(w...))
	}
}
