package semilinear_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/grader/grader/internal/engine/semilinear"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/testkit/plain"
)

func counts(o language.Object, longest int) map[semilinear.Vector]bool {
	all := map[semilinear.Vector]bool{}
	for w := range plain.Words(o, longest) {
		all[semilinear.Vector{strings.Count(w, "a"), strings.Count(w, "b")}] = true
	}
	return all
}

func TestInclusionAgreesWithCounting(t *testing.T) {
	const longest = 7
	plain.ForAll(t, 300, plain.Pair(plain.Grammar, plain.Grammar), func(pair [2]language.Object) string {
		work := plain.Ample()
		smaller, errSmaller := semilinear.Parikh(plain.Rules(pair[0]).Reduced(), work)
		bigger, errBigger := semilinear.Parikh(plain.Rules(pair[1]).Reduced(), work)
		v, found, err := semilinear.Outside(smaller, bigger, work)
		if err := errors.Join(errSmaller, errBigger, err); err != nil {
			return err.Error()
		}
		has, lacks := counts(pair[0], longest), counts(pair[1], longest)
		if found && v[0]+v[1] <= longest && (!has[v] || lacks[v]) {
			return fmt.Sprint(v, " is no witness")
		}
		for u := range has {
			if !found && !lacks[u] {
				return fmt.Sprint(u, " was missed")
			}
		}
		return ""
	})
}
