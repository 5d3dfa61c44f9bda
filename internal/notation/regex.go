package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// This file finds the regex among the lines of an answer.

// A candidate is a piece of text that may be the regex, or a named part of it.
type candidate struct {
	name     string
	text     markup.Span
	labelled bool // it follows words such as "Answer:"
	used     bool
}

var (
	regexDefinition = regexp.MustCompile(`^(?:[Ll]et |[Ww]here |[Ww]ith )?(L\(\pL\)|` + name + `)\s*(?::=|=|->|→)\s*([^=>].*)$`)
	regexLabel      = regexp.MustCompile(`^(.*(?:[:=]|\b(?:is|be)\s))\s*(\S.*)$`)
	answerWord      = regexp.MustCompile(`(?i)answer|regex|regular|expression|solution|final|\bRE\b`)
	regexRemark     = regexp.MustCompile(`\s+\(\pL[^()*]*\)$|(?:\s+-\s|,\s|\s{2,}|\s(?:where|because|since|which)\s).*$`)
	definitionEnd   = regexp.MustCompile(`\s*;\s*|,?\s+(?:where|with)\s+`)
	regexOrnament   = regexp.MustCompile(`^[a-z]\)\s+|\s*[✓✔∎■]$`)
	equalSign       = regexp.MustCompile(`\s*[=≡]\s*`)
)

func (r *reader) readRegex(lines []markup.Line) language.Object {
	candidates := []candidate{{text: lines[0].Span}}
	if len(lines) > 1 || strings.ContainsAny(lines[0].Text, " =:;") || !strings.ContainsAny(lines[0].Text, "*+|(") || lines[0].Prefix != "" {
		candidates = r.regexCandidates(lines)
	}
	if len(candidates) == 0 {
		r.failNoAnswer(lines[0].Span)
		return language.Object{}
	}
	parts := regexParts{reader: r, candidates: candidates}
	chosen := 0
	if len(candidates) > 1 {
		chosen = parts.choose()
	}
	expression := parts.parse(chosen)
	for _, c := range candidates {
		if !c.used {
			r.skip(c.text, diag.IfWrong, "another expression than the answer")
		}
	}
	return language.Object{Regex: expression}
}

func (r *reader) failNoAnswer(at markup.Span) {
	what, mend := "grammar, regular expression or machine", ""
	if len(r.Expected) == 1 || len(r.Expected) == 2 && r.expects(language.NFA) {
		_, what, _ = strings.Cut(r.Expected[0].Noun(), " ")
		mend = map[language.Type]string{
			language.Grammar: "Write each rule on a line, as in S -> aSb | ε.",
			language.Regex:   "Write it on a line of its own, as in (a+b)*abb.",
			language.PDA:     "Write the lines “start: q0” and “accept: q1”, and a line such as “q0 a, Z -> q1, AZ” for each move.",
			language.Turing:  "Write the lines “start: q0” and “accept: q1”, and a line such as “q0 a -> q1, X, R” for each move.",
		}[r.Expected[0]]
		if mend == "" {
			mend = "Write the lines “start: q0” and “accept: q1”, and a line such as “q0 a -> q1” for each edge."
		}
	}
	r.fail(at, "no-answer", "No "+what+" was found in the text.", mend)
}

func (r *reader) regexCandidates(lines []markup.Line) []candidate {
	var pieces []markup.Line
	var names []string
	for _, line := range joinRegexLines(lines) {
		for _, s := range line.Split(definitionEnd) {
			if m := s.Match(regexDefinition); m != nil && len(names) < MaxRules {
				names = append(names, m[1].Text)
			}
			if line.Span = s; s.Text != "" {
				pieces = append(pieces, line)
			}
		}
	}
	var found, foreign []candidate
	var skipped []markup.Span
	for _, line := range pieces {
		if h, ok := readHeader(line.Span, false); ok && h.key == keyAlphabet {
			r.declareAlphabet(h.value)
			continue
		}
		c := r.regexCandidate(line.Span, names)
		text, starred := c.text.Text, strings.ContainsAny(c.text.Text, "*|+∪")
		switch {
		case line.Comment && (len(pieces) > 1 || !starred):
		case !r.regexProse(text, names) && !strings.ContainsAny(quotedPattern.ReplaceAllString(text, ""), "≥≤<>:→") && !strings.Contains(text, "∈ "):
			if strings.ContainsFunc(line.Prefix, func(c rune) bool { return r.Alphabet.Has(string(c)) }) {
				r.warn(line.Span, diag.IfWrong, "numbering", quote(strings.TrimSpace(line.Prefix))+" was read as numbering, not as part of the expression.")
			}
			for _, side := range c.text.Split(equalSign) {
				if c.text = side; side.Text != "" {
					found = append(found, c)
				}
			}
		case starred && !strings.Contains(text, " "):
			foreign = append(foreign, c)
		default:
			skipped = append(skipped, line.Span)
		}
	}
	// An expression over other letters looks like prose, and counts only if there is no other.
	if len(found) == 0 {
		found, foreign = foreign, nil
	}
	for _, c := range foreign {
		skipped = append(skipped, c.text)
	}
	for _, s := range skipped {
		doubt := diag.Sure
		if strings.Contains(s.Text, "*") {
			doubt = diag.IfWrong
		}
		r.skip(s, doubt, "prose")
	}
	return found
}

func (r *reader) regexProse(text string, names []string) bool {
	if !r.known() {
		return strings.Contains(text, " ") && r.prose(text, names)
	}
	return r.prose(text, append(slices.Clip(names), "or"))
}

// joinRegexLines joins a line to the next where an operator stands at the break.
func joinRegexLines(lines []markup.Line) []markup.Line {
	var out []markup.Line
	for _, line := range lines {
		if n := len(out) - 1; n >= 0 && !out[n].Comment && !line.Comment && len(out[n].Text) < maxLineLength {
			last := out[n].Text
			ends := strings.HasSuffix(last, " +") || strings.HasSuffix(last, "|") || strings.HasSuffix(last, "∪") || strings.HasSuffix(last, "(")
			if ends || strings.ContainsRune("|∪+)", []rune(line.Text)[0]) {
				out[n].Span = out[n].Append(markup.At(0, " ")).Append(line.Span)
				continue
			}
			if strings.TrimSpace(line.Prefix) == "+" && out[n].Prefix == "" && !strings.HasSuffix(last, ":") {
				out[n].Span = out[n].Append(markup.At(0, " + ")).Append(line.Span)
				continue
			}
		}
		out = append(out, line)
	}
	return out
}

// regexCandidate takes a name, a label and a remark off a line.
func (r *reader) regexCandidate(s markup.Span, names []string) candidate {
	s = s.Drop(regexOrnament)
	c := candidate{text: s}
	if m := s.Match(regexLabel); m != nil && !strings.HasSuffix(m[1].Text, "?:") && (r.prose(m[1].Text, nil) || strings.HasSuffix(m[1].Text, ":")) {
		if d := s.Match(regexDefinition); d == nil || answerWord.MatchString(d[1].Text) {
			c.text, c.labelled = m[2], answerWord.MatchString(m[1].Text)
		}
	}
	if m := c.text.Match(regexDefinition); m != nil {
		if _, isWord := splitWord(m[1].Text, r.Alphabet); !isWord {
			c.name, c.text = m[1].Text, m[2]
		}
	}
	if at := regexRemark.FindStringIndex(c.text.Text); at != nil && r.prose(c.text.Text[at[0]:], names) && !r.regexProse(c.text.Text[:at[0]], names) {
		r.skip(c.text.From(at[0]).Trim(""), diag.Sure, "a remark")
		c.text = c.text.Slice(0, at[0])
	}
	if n := len(c.text.Text) - 1; n > 0 && strings.IndexByte(".,", c.text.Text[n]) >= 0 && !r.Alphabet.Has(c.text.Text[n:]) && !r.choices.dotMatches {
		c.text = c.text.Slice(0, n)
	}
	return c
}

// regexParts resolves the names among the candidates.
type regexParts struct {
	*reader
	candidates []candidate
	parsed     map[int]*regex.Regex // nil while a part is being parsed
	nesting    int
}

// maxOtherRegexes bounds the other expressions that are tried.
const maxOtherRegexes = 4

// choose prefers, among the expressions that no other uses, a labelled one, then one with operators, then the last.
func (p *regexParts) choose() int {
	var all strings.Builder
	for _, c := range p.candidates {
		all.WriteString(c.text.Text + "\n")
	}
	score := func(i int) int {
		c := p.candidates[i]
		switch {
		case c.name != "" && strings.Contains(all.String(), c.name):
			return 0
		case !strings.ContainsAny(c.text.Text, "*+|∪^(") && c.name == "" && !c.labelled, strings.Contains(c.text.Text, "^n"):
			return 1
		case c.labelled:
			return 3
		}
		return 2
	}
	order, scores := make([]int, len(p.candidates)), make([]int, len(p.candidates))
	for i := range order {
		order[i], scores[i] = len(order)-1-i, score(i)
	}
	slices.SortStableFunc(order, func(i, j int) int { return scores[j] - scores[i] })
	for rank, i := range order[:min(len(order), 1+maxOtherRegexes)] {
		c := p.candidates[i]
		description := fmt.Sprintf("as %s, from line %d", quote(c.text.Text), c.text.Line)
		change := func(o *Options) { o.choices.candidate = rank }
		if rank > 0 && scores[i] == scores[order[0]] {
			p.offer(description, change).Rival = true
		} else if rank > 0 && scores[i] > 1 {
			p.offer(description, change)
		}
	}
	return order[p.choices.candidate]
}

func (p *regexParts) parse(i int) *regex.Regex {
	c := &p.candidates[i]
	c.used = true
	if len(p.candidates) == 1 {
		return p.parseRegex(c.text, nil)
	}
	if p.parsed == nil {
		p.parsed = map[int]*regex.Regex{}
	}
	expression, seen := p.parsed[i]
	switch {
	case seen && expression == nil:
		p.fail(c.text, "recursive-name", c.name+" is defined by itself, which a regular expression cannot be.", "Use a star for repetition.")
		return regex.New(regex.Nothing)
	case p.nesting == maxNesting:
		p.limit(c.text, "nested names", maxNesting)
		return regex.New(regex.Nothing)
	case !seen:
		p.parsed[i] = nil
		p.nesting++
		p.parsed[i] = p.parseRegex(c.text, p)
		p.nesting--
	}
	return p.parsed[i]
}

// isCurrent reports whether a text begins with its own name, as in L = L(a*).
func (p *regexParts) isCurrent(text markup.Span) bool {
	i, _ := p.lookup(text.Text)
	return p.candidates[i].text.Text == text.Text
}

// lookup returns the part with the longest name at the front of text.
func (p *regexParts) lookup(text string) (index, size int) {
	for i, c := range p.candidates {
		if c.name != "" && len(c.name) >= size && strings.HasPrefix(text, c.name) {
			index, size = i, len(c.name)
		}
	}
	return index, size
}
