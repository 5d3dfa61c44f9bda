package languages

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/grader/grader/internal/analysis/edit"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/language"
)

// This file scores a wrong answer: a band by how far it is from a right one, and a place in the band by its words.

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
		g.Award(g.problem.Problem, 0, "the answer has got no further than what was given")
		return
	}
	g.Award(g.problem.Problem, g.problem.FormPercent, "no word is wrong but the form is")
}

// creditLanguage scores an answer with a wrong language.
func (g *grading) creditLanguage() {
	percent, reason := g.languageShare()
	if len(g.Violations) > 0 {
		percent, reason = percent*g.problem.FormPercent/100, reason+", and the form is wrong too"
	}
	g.Award(g.problem.Problem, percent, reason)
	for _, m := range g.problem.Mistakes {
		if !engine.Differs(m.Language, g.answer).Same() {
			continue
		}
		if g.Hints = append(g.Hints, m.Message); m.Points >= 0 {
			g.Points, g.Credit = m.Points, "The points that the instructor set for this mistake."
			if len(g.Violations) > 0 {
				g.Points = g.Points * int64(g.problem.FormPercent) / 100
				g.Credit = fmt.Sprintf("%d%% of the points that the instructor set for this mistake, since the form "+
					"is wrong too.", g.problem.FormPercent)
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
	if trivial != "" && (g.brief || g.effortless(trivial)) {
		return 0, "the answer describes " + trivial
	}
	overlap, beyondChance := g.overlap()
	shared := fmt.Sprintf("the two languages share %d%% of their short words", overlap)
	finite := g.onlyFinite()
	if finite && g.listsWords() {
		return wordList.at(overlap), "the answer lists words of an infinite language, and " + shared
	}
	// Two edits can turn a few sample words, or one barren rule, into a small right answer, so those get only one.
	written, isGrammar := g.answer.Description.(language.Grammar)
	barren := trivial != "" && isGrammar && len(written.Rules) == 1
	limit := 2
	if g.slip = g.wholeSlip(); g.brief || barren || finite && trivial == "" && !g.hasLoop() {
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
	return noRepair.at(beyondChance * beyondChance / 100),
		"no small change was found that makes the answer right, and " + shared
}

// keepsForms reports whether a repaired answer has the forms asked for, so that a hint does not lead out of them.
func (g *grading) keepsForms(o language.Object) bool {
	repaired := g.problem.violations(engine.Prepare(o, g.answer.Options))
	return len(repaired) <= len(g.Violations)
}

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
		if lengths == engine.CountedLengths {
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
