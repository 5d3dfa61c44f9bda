package regex_test

import (
	"testing"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/testkit/plain"
)

func TestAutomatonAndSimplificationKeepTheLanguage(t *testing.T) {
	words := func(r *regex.Regex) plain.Set {
		return plain.Words(language.New(plain.Alphabet, language.Regex{Regex: r}), 5)
	}
	plain.ForAll(t, 300, plain.Pair(plain.Regex, plain.Regex), func(pair [2]language.Object) string {
		r, s := pair[0].Description.(language.Regex).Regex, pair[1].Description.(language.Regex).Regex
		if r.Nullable() != words(r)[""] {
			return "Nullable is wrong"
		}
		return plain.Differences(words(r), map[string]plain.Set{"NFA": plain.Accepted(5, r.NFA().Accepts)}) +
			plain.Differences(words(regex.New(regex.Union, r, s)), map[string]plain.Set{"Or": words(regex.Or(r, s))}) +
			plain.Differences(words(regex.New(regex.Concat, r, s)),
				map[string]plain.Set{"Then": words(regex.Then(r, s))}) +
			plain.Differences(words(regex.New(regex.Star, r)),
				map[string]plain.Set{"Repeated": words(regex.Repeated(r))})
	})
}
