package checker

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/grader/grader/internal/analysis/edit"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

// A grading is one reading of an answer to a problem of the language kind.
type grading struct {
	Result
	problem *spec.Problem
	written *engine.Language // as it was read: for violations and traces
	// answer is in canonical order, so that no budget depends on names or on the order of rules.
	answer     *engine.Language
	key        string
	comparison engine.Comparison
	wrongAt    int      // for a digest: the first length that is wrong, or -1
	unproved   []string // requirements that were checked only so far
	repair     []edit.Edit
	slip       string // see wholeSlip
	brief      bool   // only the points are wanted
}

// maxOthers bounds the other readings that are graded.
const maxOthers = 8

func checkLanguage(p *spec.Problem, text string, notes diag.List) Result {
	reading := notation.Read(text, p.Reading)
	notes = append(notes, reading.Diagnostics...)
	if notes.Failed() {
		r := newResult(p)
		r.invalid(notes)
		return r
	}
	g := grade(p, reading.Object, false)
	g.ReadAs = notation.Print(reading.Object)
	g.note(notes)
	tried := map[string]bool{g.key + strings.Join(reading.Alphabet, " "): true}
	for _, other := range reading.Others {
		if g.Verdict.Passes() && !other.Rival || len(tried) > maxOthers {
			continue
		}
		o := notation.Read(text, other.Options)
		if o.Diagnostics.Failed() {
			continue
		}
		_, key := o.Canonical()
		if key += strings.Join(o.Alphabet, " "); !tried[key] {
			tried[key] = true
			r := grade(p, o.Object, true).Result
			if g.weigh(other, r); r.Verdict.Passes() && !g.Verdict.Passes() {
				break
			}
		}
	}
	return g.Result
}

// weigh flags another reading that earns a tenth of the points more, or a rival that fails where this one passes.
func (g *grading) weigh(other notation.Other, r Result) {
	switch {
	case r.Verdict.Passes() && !g.Verdict.Passes():
		g.flag("If the answer is read " + other.Description + ", it is right.")
	case 10*(r.Points-g.Points) >= g.MaxPoints && r.Points > g.Points:
		g.flag(fmt.Sprintf("If the answer is read %s, it earns %s points.", other.Description, r.Points))
	case g.Verdict.Passes() && r.Verdict == Wrong:
		g.flag("If the answer is read " + other.Description + ", it is wrong.")
	}
}

func grade(p *spec.Problem, o language.Object, brief bool) *grading {
	canonical, key := o.Canonical()
	g := &grading{
		Result: newResult(p), problem: p, written: engine.Prepare(o, p.Options), answer: engine.Prepare(canonical, p.Options),
		key: key, wrongAt: -1, brief: brief,
	}
	g.checkRequirements()
	if p.Digest != nil {
		c := p.Digest.Compare(g.answer)
		g.comparison, g.wrongAt = c.Comparison, c.WrongAt
	} else {
		g.comparison = engine.Compare(p.Target, g.answer)
	}
	c := g.comparison
	g.Method, g.CheckedTo, g.Samples = string(c.Method), c.CheckedTo, c.Samples
	g.Missing, g.Extra, g.UndecidedWords = g.spell(c.Missing), g.spell(c.Extra), g.spell(c.Undecided)
	switch {
	case c.Outcome == engine.Differ:
		g.wrongLanguage()
	case len(g.Violations) > 0:
		g.Summary = "The language is right, but the answer is not in the form asked for."
		if c.Outcome != engine.Equal {
			g.Summary = "No wrong word was found, but the answer is not in the form asked for."
		}
		g.creditForm()
	case c.Outcome == engine.Unknown || c.Doubtful && c.CheckedTo < trustedSearch:
		g.undecided()
	case c.Outcome == engine.Equal && len(g.unproved) == 0:
		g.pass(Correct)
		g.Summary = proofs[c.Method]
	default:
		g.pass(Agrees)
		g.Summary = strings.Join(append([]string{g.agreement()}, g.unproved...), " ")
	}
	g.flagShallow()
	return g
}

func (g *grading) spell(words []formal.Word) []string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = g.answer.Alphabet.Spell(w)
	}
	return texts
}

func (g *grading) wrongLanguage() {
	c := g.comparison
	g.Summary = g.difference()
	for _, count := range c.Counts {
		if count.Missing.Sign()+count.Extra.Sign() > 0 {
			g.Counts = append(g.Counts, Count{count.Length, count.Missing.String(), count.Extra.String()})
		}
	}
	if g.problem.Digest != nil {
		g.Verdict, g.Unscored, g.Credit = Wrong, true, "Partial credit needs the solution, so it is not worked out here."
	} else {
		group := sha256.Sum256(fmt.Appendf(c.Signature, "%q %q", g.Missing[:min(1, len(g.Missing))], g.Extra[:min(1, len(g.Extra))]))
		g.Group = hex.EncodeToString(group[:6])
		g.creditLanguage()
	}
	if !g.brief {
		g.advise()
	}
}

func (g *grading) undecided() {
	switch {
	case g.problem.Digest != nil && g.CheckedTo > 0:
		g.Verdict, g.Unscored, g.Credit = Undecided, true, "Not scored here."
		g.Summary = fmt.Sprintf("Every word up to length %d is right. At length %d some word is wrong, or only has more parse trees than expected; this file cannot tell which.", g.CheckedTo, g.CheckedTo+1)
	case len(g.UndecidedWords) > 0:
		g.unchecked(Undecided, "The steps ran out before these words were decided: "+shown(g.UndecidedWords)+".")
	default:
		g.unchecked(Undecided, "The work budget ran out before any useful check.")
	}
}

// An agreement that reaches no further than this is left to a person: for
// context-free languages, and for those that need a search.
const (
	trustedDepth  = 8
	trustedSearch = 5
)

// flagShallow flags a language that was taken for right on too little evidence.
func (g *grading) flagShallow() {
	c := g.comparison
	if c.Outcome == engine.Differ || c.Outcome == engine.Equal || g.Verdict == Undecided {
		return
	}
	trusted := trustedDepth
	if c.Method == engine.BySearch {
		trusted = trustedSearch
	}
	switch {
	case len(g.UndecidedWords) > 0:
		g.flag("The steps ran out before these words were decided: " + shown(g.UndecidedWords) + ".")
	case c.SearchedTo > c.CheckedTo:
		g.flag("The search could not be completed, so it may have missed words that should not be there.")
	case g.answer.ContextFree() && !g.problem.Reading.ContextFree && c.Method == engine.BySearch:
		g.flag(fmt.Sprintf("The answer is context-free and the reference is not, so they may well differ beyond length %d.", c.CheckedTo))
	case c.Untested:
		g.flag("Some rules were not put to the test: the words that use them are too long to try, or too many.")
	case c.CheckedTo < min(trusted, g.problem.Options.MaxLength):
		g.flag(fmt.Sprintf("All words could be compared only up to length %d.", c.CheckedTo))
	case c.Method == engine.BySearch && g.problem.Target != nil && len(g.problem.Target.ShortestWords(2)) < 2 && c.CheckedTo < g.problem.Options.MaxLength:
		g.flag(fmt.Sprintf("The words could be compared only up to length %d, and the language has hardly any so short.", c.CheckedTo))
	}
}
