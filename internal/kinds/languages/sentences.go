package languages

import (
	"fmt"
	"strings"

	"github.com/grader/grader/internal/analysis/digest"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/support/phrase"
)

// This file puts verdicts into plain words.

var proofs = map[engine.Method]string{
	engine.ByAutomata: "Proved for all words: both languages are regular, and were compared as automata.",
	engine.ByRenaming: "Proved for all words: after clean-up, the rules are the same up to renaming.",
	engine.ByBounded: "Proved for all words: both languages are runs of fixed blocks, and the counts of those " +
		"blocks agree.",
	engine.ByInduction: "Proved for all words: each language lies within the other, by induction on the " +
		"length of words.",
	digest.ByDigest: "Proved for all words: the minimal DFA has the published digest.",
}

func (g *grading) agreement() string {
	c := g.comparison
	if c.Outcome == engine.Equal {
		return strings.Replace(proofs[c.Method], "Proved", "The language is proved right", 1)
	}
	text := fmt.Sprintf("Every word up to length %d is right", c.CheckedTo)
	if c.SearchedTo > c.CheckedTo {
		text = fmt.Sprintf("No wrong word was found up to length %d, though some words stayed undecided", c.SearchedTo)
	}
	if c.Samples > 0 {
		text += ", and so " + phrase.If(c.Samples == 1, "is ", "are ") + phrase.Plural(c.Samples, "longer word",
			"longer words")
	}
	if g.problem.Digest != nil {
		return text + ". The instructor's run tries more long words, so it can still find a fault beyond that."
	}
	return text + ". There is no proof for all lengths."
}

// maxShownWord keeps a sentence readable; the lists of the result hold the whole word.
const maxShownWord = 120

func show(words ...string) string { return phrase.Words(maxShownWord, words...) }

func (g *grading) difference() string {
	var text string
	switch missing, extra := len(g.Missing) > 0, len(g.Extra) > 0; {
	case missing && extra:
		text = fmt.Sprintf("The answer lacks words such as %s, and has words that it should not, such as %s.",
			show(g.Missing[0]), show(g.Extra[0]))
	case missing:
		text = "The answer has too few words: it lacks " + show(g.Missing[0]) + "."
	case extra:
		text = "The answer has too many words: it should not have " + show(g.Extra[0]) + "."
	}
	switch {
	case g.wrongAt >= 0:
		return strings.TrimSpace(fmt.Sprintf("The shortest wrong word has length %d. %s", g.wrongAt, text))
	case text == "":
		return fmt.Sprintf("The language is not the right one, though every word up to length %d is right.",
			g.CheckedTo)
	}
	return text
}
