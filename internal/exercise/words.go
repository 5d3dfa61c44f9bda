package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/diag"
	"github.com/grader/grader/internal/edit"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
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
	sideLabel  = regexp.MustCompile(`^([\pL∈∉][\pL\d ()∈∉_-]*?)\s*[:=]\s*(.*)$`)
	outLabel   = regexp.MustCompile(`(?i)∉|\b(?:out\w*|not|non|non_?members?|reject\w*|invalid|no)\b`)
	inLabel    = regexp.MustCompile(`(?i)∈|\b(?:in|inside|members?|accept\w*|valid|yes|generated)\b`)
	secondSide = regexp.MustCompile(`(?i)[,;.]?\s+((?:out|not in|non-?members?)\s*:)`)
	membership = regexp.MustCompile(`^(.+?)\s*(∈|∉|is not in|is in)\s*L\b.*$`)
	lineBreak  = regexp.MustCompile("\n")
	commas     = regexp.MustCompile(`\s*(?:[,;]|\sand\s)\s*`)
	spaces     = regexp.MustCompile(`\s+`)
)

func sideOf(label string) (int, bool) {
	if outLabel.MatchString(label) {
		return 1, true
	}
	return 0, inLabel.MatchString(label)
}

func markWords(p *spec.Problem, answer string) Marking {
	s := newSheet(p, answer)
	var items [2][]markup.Span
	side, labelled := 0, p.NonMembers == 0 || p.Members == 0
	if p.Members == 0 {
		side = 1
	}
	for _, line := range s.lines {
		for _, text := range line.Replace(secondSide, func(g []string) string { return "\n" + g[1] }).Split(lineBreak) {
			label := markup.Span{}
			if m := text.Match(membership); m != nil && !strings.Contains(text.Text, ":") {
				label, text = m[2], m[1]
			} else if m := text.Match(sideLabel); m != nil {
				label, text = m[1], m[2]
			} else if line.Comment {
				label, text = text, text.Slice(0, 0)
			}
			if named, ok := sideOf(label.Text); ok {
				side, labelled = named, true
			} else if !labelled || label.Text != "" || !s.isWordList(text) {
				s.skip(line)
				continue
			}
			items[side] = append(items[side], s.splitWords(text)...)
		}
	}
	if len(items[0])+len(items[1]) == 0 {
		return s.fail(markup.Span{}, "No words were found.", wordsFormat)
	}
	for side, wanted := range []int{p.Members, p.NonMembers} {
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
		parts = text.Split(spaces)
	}
	return slices.DeleteFunc(parts, func(p markup.Span) bool { return p.Text == "" })
}

var commaAndSpace = regexp.MustCompile(`[,;]\s+`)

// word reads one word, and reports whether it is over the alphabet.
func (s *sheet) word(text markup.Span) (w formal.Word, alphabet formal.Alphabet, ok bool) {
	alphabet = s.Alphabet
	if inner := text.Trim(`"'`); !notation.IsEpsilon(text.Text, alphabet) && !notation.IsEpsilon(inner.Text, alphabet) {
		w = notation.ReadWord(inner.Text, &alphabet)
	}
	return w, alphabet, len(alphabet) == len(s.Alphabet)
}

func (s *sheet) isWordList(text markup.Span) bool {
	return !slices.ContainsFunc(s.splitWords(text), func(item markup.Span) bool {
		_, _, ok := s.word(item)
		return !ok
	})
}

const (
	maxWords  = 200
	wordSteps = 20_000_000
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
