package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/analysis/edit"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

const wordsFormat = "a line “in: ab, aabb” and a line “out: ba, ε”"

var sides = [2]string{"in", "out"}

func solveWords(p *spec.Problem) (string, error) {
	if err := oneGiven(p); err != nil {
		return "", err
	}
	if p.Members+p.NonMembers == 0 {
		return "", &KeyError{"kind", `give "members", "non_members" or both`}
	}
	var found [2][]string
	for _, w := range p.Given[0].ShortestWords(p.Members) {
		found[0] = append(found[0], p.Alphabet.Show(w))
	}
	for _, x := range edit.Examples(p.Given[0], 4*p.NonMembers+8) {
		if !x.Member && len(found[1]) < p.NonMembers {
			found[1] = append(found[1], p.Alphabet.Show(x.Word))
		}
	}
	if len(found[0]) < p.Members {
		return "", &KeyError{"members", fmt.Sprintf("only %d words of the language were found", len(found[0]))}
	}
	if len(found[1]) < p.NonMembers && !p.Given[0].ContextFree() {
		return "", &KeyError{"non_members", fmt.Sprintf("only %d words are known to be outside the language; a search cannot always tell", len(found[1]))}
	}
	return fmt.Sprintf("in: %s\nout: %s\n", strings.Join(found[0], ", "), strings.Join(found[1], ", ")), nil
}

var (
	sideLabel  = regexp.MustCompile(`^((?:\d )?[\pL∈∉][\pL\d ()∈∉_'-]*?)\s*[:=]\s*(.*)$`)
	outLabel   = regexp.MustCompile(`(?i)∉|✗|✘|n't|\b(?:out\w*|not|cannot|never|non|non_?members?|reject\w*|invalid|no|false|complement|nicht|niet|pas)\b`)
	inLabel    = regexp.MustCompile(`(?i)^L$|∈|✓|✔|\b(?:in|inside|members?|accept\w*|valid|yes|true|generated|belongs?)\b`)
	secondSide = regexp.MustCompile(`(?i)(?:[,;.]|\s\|)?\s+((?:out|not in|non-?members?)\s*[:=])`)
	// membership matches words with the claim that follows them, and what comes after that.
	membership  = regexp.MustCompile(`^(?:[Tt]he (?:words?|strings?) )?(.+?)\s*(∈|∉|\b(?:is|are)(?: not|n't)? in)\s*(?:L\b(?:\(\w\))?|the language)[\s,;.]*(?:(?:and|but|while) )?(.*)$`)
	wordVerdict = regexp.MustCompile(`^\|?\s*([^|]+?)(?:\s*[:|\t→]|\s+-+>?|\s+is)?\s+(?i:(yes|no|true|false|✓|✔|✗|✘|(?:not )?(?:accepted|a member)|rejected))\s*[|.]?$`)
	wordName    = regexp.MustCompile(`\b[u-z]_?\d?\s*=\s*`)
	lineBreak   = regexp.MustCompile("\n")
	commas      = regexp.MustCompile(`\s*(?:[,;](?:\s*and\s)?|\sand\s)\s*`)
	spaces      = regexp.MustCompile(`\s+`)
)

func sideOf(label string) (int, bool) {
	if outLabel.MatchString(label) {
		return 1, true
	}
	return 0, inLabel.MatchString(label)
}

// A clause is a list of words with the text that says which side they are on, if there is any.
type clause struct{ label, words markup.Span }

func (s *sheet) clauses(line markup.Line) []clause {
	var out []clause
	for _, text := range s.unnumbered(line.Span).Replace(secondSide, func(g []string) string { return "\n" + g[1] }).Split(lineBreak) {
		if m := text.Match(wordVerdict); m != nil && s.isWordList(m[1]) {
			out = append(out, clause{m[2], m[1]})
			continue
		}
		for m := text.Match(membership); m != nil && !strings.Contains(text.Text, ":") && len(out) < maxClauses; m = text.Match(membership) {
			out, text = append(out, clause{m[2], m[1]}), m[3]
		}
		if m := text.Match(sideLabel); m != nil && !wordName.MatchString(m[1].Text+"=") {
			out = append(out, clause{m[1], m[2]})
		} else if line.Comment {
			out = append(out, clause{text, text.Slice(0, 0)})
		} else if text.Text != "" {
			out = append(out, clause{words: text})
		}
	}
	return out
}

// readWords returns the words that are said to be in the language, and those said not to be.
func (s *sheet) readWords() (items [2][]markup.Span) {
	s.turnColumns(func(text string) bool {
		_, ok := sideOf(text)
		return ok
	})
	side, labelled := 0, s.NonMembers == 0 || s.Members == 0
	if s.Members == 0 {
		side = 1
	}
	var unlabelled []markup.Line
	for _, line := range s.lines {
		if mark := strings.TrimSpace(line.Prefix); s.Alphabet.Has(mark) {
			s.warn(line.Span, diag.Always, "“"+mark+"” was read as a bullet, not as part of the word.")
		}
		for _, c := range s.clauses(line) {
			c.words = s.withoutRemarks(c.words, nil)
			if !s.Alphabet.Has("=") {
				c.words = c.words.Drop(wordName)
			}
			switch named, ok := sideOf(c.label.Text); {
			case ok:
				side, labelled = named, true
			case c.label.Text != "" || !s.isWordList(c.words):
				s.skip(line)
				continue
			case !labelled:
				unlabelled = append(unlabelled, markup.Line{Span: c.words})
				continue
			}
			items[side] = append(items[side], s.splitWords(c.words)...)
		}
	}
	if !labelled && len(unlabelled) == 2 {
		s.warn(unlabelled[0].Span, diag.IfWrong, "The first list was read as the words in the language, and the second as those outside it.")
		return [2][]markup.Span{s.splitWords(unlabelled[0].Span), s.splitWords(unlabelled[1].Span)}
	}
	for _, line := range unlabelled {
		s.skip(line)
	}
	return items
}

func markWords(p *spec.Problem, answer string) Marking {
	s := newSheet(p, answer)
	items := s.readWords()
	if len(items[0])+len(items[1]) == 0 {
		return s.fail(markup.Span{}, "No words were found.", wordsFormat)
	}
	for side, wanted := range []int{p.Members, p.NonMembers} {
		// A label that was not understood puts both lists on one side.
		if wanted > 0 && len(items[side]) == 0 {
			s.warn(markup.Span{}, diag.IfWrong, "No words were found for “"+sides[side]+"”.")
		}
		s.markSide(side, wanted, items[side])
	}
	return s.Marking
}

func (s *sheet) splitWords(text markup.Span) []markup.Span {
	if strings.HasPrefix(text.Text, "{") && !s.Alphabet.Has("{") {
		text = text.Trim("{}")
	}
	if !s.Alphabet.Has(".") {
		text = text.Trim(".")
	}
	parts := []markup.Span{text}
	if !s.Alphabet.Has(",") && !s.Alphabet.Has(";") {
		parts = text.Split(commas)
	} else if !s.Alphabet.Spaced() {
		parts = text.Replace(commaAndSpace, func([]string) string { return " " }).Split(spaces)
	}
	if len(parts) == 1 && !s.Alphabet.Spaced() && !notation.IsEpsilon(text.Text, s.Alphabet) {
		if parts = text.Split(spaces); len(parts) > 1 && (strings.Contains(text.Text, "^") || len(text.Text) == 2*len(parts)-1) {
			s.warn(text, diag.IfWrong, "“"+text.Text+"” was read as several words.")
		}
	}
	return slices.DeleteFunc(parts, func(p markup.Span) bool { return p.Text == "" })
}

var commaAndSpace = regexp.MustCompile(`[,;]\s+`)

// word reads one word, and reports whether it is over the alphabet.
func (s *sheet) word(text markup.Span) (w formal.Word, alphabet formal.Alphabet, ok bool) {
	alphabet = s.Alphabet
	if inner := text.Trim(quotes(alphabet)); !notation.IsEpsilon(text.Text, alphabet) && !notation.IsEpsilon(inner.Text, alphabet) {
		w = notation.ReadWord(inner.Text, &alphabet)
	}
	return w, alphabet, len(alphabet) == len(s.Alphabet)
}

// quotes lists the signs that may enclose a word.
func quotes(alphabet formal.Alphabet) string {
	return strings.Join(slices.DeleteFunc([]string{`"`, "'", "$"}, alphabet.Has), "")
}

func (s *sheet) isWordList(text markup.Span) bool {
	return !slices.ContainsFunc(s.probe().splitWords(text), func(item markup.Span) bool {
		_, _, ok := s.word(item)
		return !ok
	})
}

const (
	maxWords   = 200
	maxClauses = 20 // on a line
	wordSteps  = 20_000_000
)

// markSide counts every different word, so that a longer list cannot hide a wrong one.
func (s *sheet) markSide(side, wanted int, items []markup.Span) {
	var seen []string
	accepts, work := s.Given[0].Recognizer(), s.Options.Budget(wordSteps)
	repeated := ""
	for _, item := range items[:min(len(items), maxWords)] {
		w, alphabet, over := s.word(item)
		shown := alphabet.Show(w)
		if slices.Contains(seen, shown) {
			repeated = " " + shown + " is listed twice."
			continue
		}
		seen = append(seen, shown)
		name := sides[side] + ": " + shown
		switch verdict := accepts(w, work.Part(work.Left()/2)); {
		case !over:
			s.warn(item, diag.IfWrong, "“"+item.Text+"” is not a word over the alphabet.")
			s.add(name, false, shown+" is not a word over the alphabet.")
		case verdict == formal.Undecided:
			s.Doubts = append(s.Doubts, "Whether "+shown+" is in the language could not be decided; it was counted as right.")
			s.add(name, true, "")
		default:
			s.add(name, (verdict == formal.Accepted) == (side == 0), shown+[2]string{" is not in the language.", " is in the language."}[side])
		}
	}
	for n := len(seen); n < wanted; n++ {
		s.add(fmt.Sprintf("%s: word %d", sides[side], n+1), false, fmt.Sprintf("“%s” needs %d different words, and has %d.%s", sides[side], wanted, len(seen), repeated))
	}
	s.ReadAs += sides[side] + ": " + strings.Join(seen, ", ") + "\n"
}
