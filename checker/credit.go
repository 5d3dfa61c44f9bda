package checker

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/edit"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/language"
)

// A band is the percentage that a kind of wrong answer earns with no overlap and with full overlap.
type band struct{ least, most int }

func (b band) at(overlap int) int { return b.least + (b.most-b.least)*overlap/100 }

// The bands. docs/credit.md explains them.
var (
	oneSlip  = band{60, 90}
	twoSlips = band{40, 60}
	noRepair = band{0, 55}
	wordList = band{0, 30}
)

// creditForm scores an answer whose only fault is its form.
func (g *grading) creditForm() {
	if g.handedBack() {
		g.award(g.problem, 0, "the answer has got no further than what was given")
		return
	}
	g.award(g.problem, g.problem.FormPercent, "no word is wrong but the form is")
}

// creditLanguage scores an answer with a wrong language.
func (g *grading) creditLanguage() {
	percent, reason := g.languageShare()
	if len(g.Violations) > 0 {
		percent, reason = percent*g.problem.FormPercent/100, reason+", and the form is wrong too"
	}
	g.award(g.problem, percent, reason)
	for _, m := range g.problem.Mistakes {
		if !engine.Differs(m.Language, g.answer).Same() {
			continue
		}
		if g.Hints = append(g.Hints, m.Message); m.Points >= 0 {
			g.Points, g.Credit = assignments.Points(m.Points), "The points that the instructor set for this mistake."
			if len(g.Violations) > 0 {
				g.Points = g.Points * assignments.Points(g.problem.FormPercent) / 100
				g.Credit = fmt.Sprintf("%d%% of the points that the instructor set for this mistake, since the form is wrong too.", g.problem.FormPercent)
			}
		}
		break
	}
}

func (g *grading) languageShare() (percent int, reason string) {
	if g.handedBack() {
		return 0, "the answer has got no further than what was given"
	}
	trivial := g.trivialLanguage()
	if trivial != "" && (g.brief || g.effortless()) {
		return 0, "the answer describes " + trivial
	}
	overlap, beyondChance := g.overlap()
	shared := fmt.Sprintf("the two languages share %d%% of their short words", overlap)
	finite := g.onlyFinite()
	if finite && g.listsWords() {
		return wordList.at(overlap), "the answer lists words of an infinite language, and " + shared
	}
	// Two edits can turn a few sample words, or one barren rule, into a small right answer, so those get only one.
	barren := trivial != "" && g.answer.Grammar != nil && len(g.answer.Grammar.Rules) == 1
	limit := 2
	if g.slip = g.wholeSlip(); g.brief || barren || finite && trivial == "" {
		limit = 1
	}
	g.repair = edit.Repair(g.problem.Target, g.answer, g.comparison, limit, g.keepsForms)
	switch {
	case len(g.repair) == 1:
		return oneSlip.at(overlap), "one small change makes the answer right and " + shared
	case g.onlyEpsilon():
		return oneSlip.at(overlap), "only the empty word is wrong"
	case len(g.repair) == 2:
		return twoSlips.at(overlap), "two small changes make the answer right and " + shared
	case g.slip != "":
		return twoSlips.at(overlap), g.slip
	case trivial != "":
		return 0, "the answer describes " + trivial
	case finite:
		return wordList.at(overlap), "the answer has only finitely many words, and " + shared
	}
	return noRepair.at(beyondChance * beyondChance / 100), "no small change was found that makes the answer right, and " + shared
}

// keepsForms reports whether a repaired answer has the forms asked for, so that a hint does not lead out of them.
func (g *grading) keepsForms(o language.Object) bool {
	repaired := grading{Result: newResult(g.problem), problem: g.problem, written: engine.Prepare(o, g.answer.Options)}
	repaired.checkRequirements()
	return len(repaired.Violations) <= len(g.Violations)
}

// overlapLengths is how many lengths the overlap looks at.
const overlapLengths = 12

// overlap returns, in percent, the mean over the first lengths with any word of
// the share of words that both languages have; and how far that is above what
// accepting every word would score.
func (g *grading) overlap() (plain, beyondChance int) {
	var own, chance big.Rat
	lengths, chanceLengths := 0, 0
	letters := big.NewInt(int64(len(g.problem.Alphabet)))
	for _, c := range g.comparison.Counts {
		if either := new(big.Int).Add(c.Reference, c.Extra); either.Sign() > 0 {
			own.Add(&own, new(big.Rat).SetFrac(new(big.Int).Sub(c.Reference, c.Missing), either))
			lengths++
		}
		if all := new(big.Int).Exp(letters, big.NewInt(int64(c.Length)), nil); all.Sign() > 0 {
			chance.Add(&chance, new(big.Rat).SetFrac(c.Reference, all))
			chanceLengths++
		}
		if lengths == overlapLengths {
			break
		}
	}
	percent := func(sum *big.Rat, count int) int {
		sum.Mul(sum, big.NewRat(100, int64(max(1, count))))
		return int(new(big.Int).Quo(sum.Num(), sum.Denom()).Int64())
	}
	plain, lucky := percent(&own, lengths), min(99, percent(&chance, chanceLengths))
	return plain, max(0, plain-lucky) * 100 / (100 - lucky)
}

// onlyEpsilon reports whether ε is the one word known to be wrong.
func (g *grading) onlyEpsilon() bool {
	words := slices.Concat(g.comparison.Missing, g.comparison.Extra)
	return len(words) == 1 && len(words[0]) == 0 && len(g.comparison.Counts) > trustedDepth
}

// trivialLanguage names the answer's language if it has no word, only ε, or every word.
func (g *grading) trivialLanguage() string {
	if n := g.answer.Normal(); n != nil && len(n.Nonterminals) == 0 {
		if n.Nullable {
			return "only the empty word"
		}
		return "no word at all"
	}
	counts := g.comparison.Counts
	none, all := len(counts) > trustedSearch && g.answer.Normal() == nil, len(counts) > trustedSearch
	for _, c := range counts {
		words := new(big.Int).Add(c.Reference, c.Extra)
		words.Sub(words, c.Missing)
		none = none && words.Sign() == 0
		all = all && words.Cmp(new(big.Int).Exp(big.NewInt(int64(len(g.answer.Alphabet))), big.NewInt(int64(c.Length)), nil)) == 0
	}
	switch {
	case none:
		return "no word at all"
	case all:
		return "every word"
	}
	return ""
}

// effortless reports that an answer with a trivial language is no larger than
// that language needs, so that it is no attempt with a slip in it.
func (g *grading) effortless() bool {
	o, letters := g.answer.Object, len(g.problem.Alphabet)
	if !slices.Contains(o.Letters(), true) {
		return true
	}
	if states, ok := o.States(); ok {
		return states == 1
	}
	switch {
	case g.trivialLanguage() != "every word":
		return false
	case o.Regex != nil:
		return o.Regex.Size() <= 2*letters+3
	}
	return len(o.Grammar.Rules) <= letters+2 && o.Grammar.Size() <= 3*letters+4
}

func (g *grading) onlyFinite() bool {
	own, target := g.answer.Normal(), g.problem.Target.Normal()
	return own != nil && own.Finite() && (target == nil || !target.Finite())
}

// listsWords reports whether the answer spells out three or more words, with no nonterminal or star.
func (g *grading) listsWords() bool {
	if o := g.answer.Grammar; o != nil {
		return len(o.Rules) >= 3 && len(o.Uses()[o.Start]) == 0
	}
	r := g.answer.Regex
	return r != nil && r.Op == regex.Union && len(r.Parts) >= 3
}

// handedBack reports whether the answer is one of the givens, or a grammar that mends none of the given's faults.
func (g *grading) handedBack() bool {
	return slices.ContainsFunc(g.problem.Given, func(given *engine.Language) bool {
		if _, key := given.Canonical(); key == g.key {
			return true
		}
		if g.problem.Operation != "" {
			return g.comparison.Outcome == engine.Differ && engine.Differs(given, g.answer).Same()
		}
		own := grading{Result: newResult(g.problem), problem: g.problem, written: given}
		own.checkRequirements()
		if len(own.Violations) > 0 && len(g.Violations) > 0 && g.onlyPads(given) {
			return true
		}
		return len(own.Violations) > 0 && !slices.ContainsFunc(own.Violations, func(v Violation) bool {
			return !slices.ContainsFunc(g.Violations, func(w Violation) bool { return v.Message == w.Message })
		})
	})
}

// onlyPads reports whether the answer is a given grammar, under any names, with useless rules or a new start symbol added.
func (g *grading) onlyPads(given *engine.Language) bool {
	own := g.answer
	if own.Grammar == nil || given.Grammar == nil || !own.ContextFree() || !given.ContextFree() || len(own.Grammar.Rules) <= len(given.Grammar.Rules) {
		return false
	}
	key := func(rules *grammar.Grammar) string {
		// Unused names count in the key, so both get equally many.
		reduced := *rules.Reduced()
		reduced.Names = make([]string, max(len(own.Grammar.Names), len(given.Grammar.Names)))
		_, key := language.Object{Grammar: &reduced, Alphabet: own.Alphabet}.Canonical()
		return key
	}
	want, inner := key(given.Grammar), *own.Grammar
	first := slices.DeleteFunc(slices.Clone(inner.Rules), func(r grammar.Rule) bool { return r.Head() != inner.Start })
	if len(first) == 1 && len(first[0].Right) == 1 && !first[0].Right[0].IsTerminal() {
		inner.Start = first[0].Right[0]
	}
	return key(own.Grammar) == want || key(&inner) == want
}
