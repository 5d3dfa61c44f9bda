package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// This file sorts the lines of a grammar into rules, declarations and the rest.

// A rank says how surely a sign marks a rule.
type rank int

const (
	colon rank = iota // also a lone - or >
	equals
	doubleArrow
	singleArrow
)

// An arrowed line is cut at its first arrow.
type arrowed struct {
	left, right markup.Span
	rank        rank
}

const strongArrow = `-+ ?>|→|::=|~>|=+>|⇒`

var (
	strongArrowPattern = regexp.MustCompile(`(?:` + strongArrow + `)(?:\^?\{?\*\}?\s)?`)
	weakArrowPattern   = regexp.MustCompile(`^(` + name + `)\s*(:=|:-|=|:|>|-\s)(.*)$`)
)

// arrows finds the arrows that are not quoted.
func arrows(text string) [][]int {
	return slices.DeleteFunc(strongArrowPattern.FindAllStringIndex(text, -1), func(at []int) bool {
		return at[0] > 0 && at[1] < len(text) && text[at[0]-1] == text[at[1]] && strings.IndexByte(`'"`, text[at[1]]) >= 0
	})
}

func findArrow(s markup.Span) (arrowed, bool) {
	if all := arrows(s.Text); len(all) > 0 {
		at := all[0]
		a := arrowed{s.Slice(0, at[0]).Trim(""), s.From(at[1]).Trim(""), singleArrow}
		sign := s.Text[at[0]:at[1]]
		if sign[0] == '=' || strings.HasPrefix(sign, "⇒") {
			a.rank = doubleArrow
		} else if star := strings.IndexAny(sign, "^{*"); star > 0 {
			a.right = s.From(at[0] + star).Trim("")
		}
		return a, true
	}
	m := s.Match(weakArrowPattern)
	if m == nil {
		return arrowed{}, false
	}
	a := arrowed{m[1], m[3].Trim(""), colon}
	if strings.HasSuffix(m[2].Text, "=") {
		a.rank = equals
	}
	return a, true
}

// A ruleText is a left side with the pieces of text that hold its alternatives.
type ruleText struct {
	left   markup.Span
	rights []markup.Span
	rank   rank
	// doubt says why the line may be no rule, or is "".
	doubt string
}

type ruleSorter struct {
	*reader
	rules    []ruleText
	lefts    []string      // of the first rules
	starts   []markup.Span // the declared start symbol, or the candidates from a tuple
	loose    []markup.Span // lines with no arrow
	open     bool          // the last line was a rule or continued one
	braced   bool          // inside P = { … }
	examples bool          // under a heading such as "Example:"
	derived  bool          // the last line was a derivation
}

var (
	rulesOpen   = regexp.MustCompile(`^(?:[^→>]*[=:,]\s*)?\{\s*(` + name + `\s*(?:` + strongArrow + `).*|)$`)
	rulesClose  = regexp.MustCompile(`^(.*?)\s*\}\s*(?:,\s*(` + name + `)\s*\)|\))?[.,;]?$`)
	label       = regexp.MustCompile(`^([^:=|→>]{1,40})[:=]\s*(\S+\s*(?:` + strongArrow + `).*|\p{Lu}` + suffix + `\s*=.*)$`)
	exampleWord = regexp.MustCompile(`(?i)\b(?:examples?|e\.g|deriv\w*|tests?|testing|check\w*|verif\w*|for instance|sample)\b`)
	nextRule    = regexp.MustCompile(`(?:\s*[;,]\s*|\.\s+|\s+and\s+|\s{2,}|\t)(` + name + `\s*(?:` + strongArrow + `))|;\s*(` + name + `\s*[=:]|[\pL ]{2,12}(?:->|→))`)
	gluedRule   = regexp.MustCompile(`\s(\p{Lu}` + suffix + `\s*(?:` + strongArrow + `))()`)
	tableRule   = regexp.MustCompile(`^\|\s*(` + name + `)\s*(?:\|\s*)?(?:` + strongArrow + `)?\s*\|?(.*?)\s*\|$`)
	lastWord    = regexp.MustCompile(`\s(\p{Lu}` + suffix + `|<[^<>]+>)$`)
	leadIn      = regexp.MustCompile(`^(?i:(?:and|then|finally|also|where|with),?\s+)+`)
	yaccMark    = regexp.MustCompile(`^[;{}().]$`)
)

func (s *ruleSorter) sort(lines []markup.Line) {
	for i, line := range lines {
		wasOpen := s.open
		s.open = false
		text := s.unbrace(line.Span)
		if line.Comment {
			s.comment(text)
			continue
		}
		if m := text.Match(tableRule); m != nil && m[2].Text != "" && nonterminalPattern.MatchString(m[1].Text) && (!wasOpen || len(arrows(text.Text)) > 0) {
			s.rules = append(s.rules, ruleText{left: m[1], rights: []markup.Span{m[2]}, rank: singleArrow})
			continue
		}
		// In yacc style the name stands alone, and the colon begins the next line.
		if i+1 < len(lines) && namePattern.MatchString(text.Text) && strings.HasPrefix(lines[i+1].Text, ":") {
			s.rules, s.open = append(s.rules, ruleText{left: text, rank: equals}), true
			continue
		}
		if text.Text != "" && !yaccMark.MatchString(text.Text) && !s.declaration(text) && (!wasOpen || !s.continuation(text)) {
			s.line(text)
		}
	}
	s.demoteOtherArrows()
}

// unbrace removes the braces of P = { … }, which may span lines.
func (s *ruleSorter) unbrace(text markup.Span) markup.Span {
	if m := text.Match(rulesOpen); m != nil && !s.braced {
		text, s.braced = m[1], true
	}
	if m := text.Match(rulesClose); m != nil && s.braced && strings.Count(text.Text, "}") > strings.Count(text.Text, "{") {
		if text, s.braced = m[1], false; m[2].Text != "" {
			s.starts = []markup.Span{m[2]}
		}
	}
	return text
}

func (s *ruleSorter) comment(text markup.Span) {
	if a, ok := findArrow(text); ok && a.rank == singleArrow && nonterminalPattern.MatchString(a.left.Text) && len(arrows(text.Text)) == 1 {
		s.rules = append(s.rules, ruleText{a.left, []markup.Span{a.right}, a.rank, asComment})
		return
	}
	s.examples = len(s.rules) > 0 && exampleWord.MatchString(text.Text)
	if h, ok := readHeader(text, false); ok && h.key == keyStart && namePattern.MatchString(h.value.Text) {
		s.starts = []markup.Span{h.value}
	}
}

const (
	asComment    = "a comment"
	asDerivation = "a derivation"
)

func (s *ruleSorter) declaration(text markup.Span) bool {
	h, ok := readHeader(text, false)
	if !ok {
		return false
	}
	switch value, _ := unwrap(h.value, "{"); {
	case h.key == keyStart && namePattern.MatchString(value.Text) && !strings.HasPrefix(text.Text, "start ="):
		s.starts = []markup.Span{value}
	case h.key == keyTuple:
		if parts := fields(h.value, ","); s.starts == nil {
			s.starts = parts[min(2, len(parts)):]
		}
	case h.key == keyAlphabet:
		s.declareAlphabet(h.value)
	case h.key != keyVariables:
		return false
	}
	return true
}

// continuation adds a line that goes on with the rule above it.
func (s *ruleSorter) continuation(text markup.Span) bool {
	rule := &s.rules[len(s.rules)-1]
	a, hasArrow := findArrow(text)
	var last markup.Span
	if n := len(rule.rights); n > 0 {
		last = rule.rights[n-1]
	}
	switch {
	case len(rule.rights) == 0:
		rule.rights = append(rule.rights, text.From(strings.IndexFunc(text.Text+" ", func(c rune) bool { return c != ':' && c != '=' })))
	case hasArrow && a.left.Text == "" && a.rank == rule.rank:
		rule.rights = append(rule.rights, a.right)
	case hasArrow:
		return false
	case strings.HasPrefix(text.Text, "|"):
		if last.Text == "" {
			rule.rights = rule.rights[:len(rule.rights)-1]
		}
		rule.rights = append(rule.rights, text.From(1))
	case (last.Text == "" || strings.HasSuffix(last.Text, "|")) && (!s.prose(text.Text, nil) || strings.ContainsAny(text.Text, `|<"`)):
		if rule.rights = rule.rights[:len(rule.rights)-1]; last.Text != "" {
			rule.rights = append(rule.rights, last.Slice(0, len(last.Text)-1))
		}
		rule.rights = append(rule.rights, text)
	default:
		return false
	}
	s.open = true
	return true
}

// line reads a line that begins something: one rule or several, a derivation, or prose.
func (s *ruleSorter) line(text markup.Span) {
	doubt := ""
	// "And" leads in to a rule, unless it is the rule's left side.
	if a, ok := findArrow(text); !ok || !namePattern.MatchString(a.left.Text) {
		text = text.Drop(leadIn)
	}
	if m := text.Match(label); m != nil && len(arrows(m[2].Text)) >= len(arrows(text.Text)) && !strings.Contains(text.Text, ";") || m != nil && len(m[1].Text) > 3 {
		if text = m[2]; len(s.rules) > 0 && exampleWord.MatchString(m[1].Text) {
			doubt = "an example"
		}
	}
	if s.examples {
		doubt = "an example"
	}
	wasDerivation := s.derived
	s.derived = false
	for _, part := range s.separate(text) {
		a, ok := findArrow(part)
		switch {
		case !ok:
			s.loose = append(s.loose, part)
			if s.prose(part.Text, nil) {
				s.examples = len(s.rules) > 0 && exampleWord.MatchString(part.Text)
			}
		case len(arrows(part.Text)) > 1 || a.left.Text == "" && (wasDerivation || len(s.rules) > 0):
			s.skip(part, diag.IfWrong, asDerivation)
			// If the rules cannot take its first step, it may be a rule.
			if first, ok := findArrow(a.right); ok && len(s.rules) > 0 && nonterminalPattern.MatchString(a.left.Text) {
				s.rules = append(s.rules, ruleText{a.left, []markup.Span{first.left}, a.rank, asDerivation})
			}
			s.derived = true
		case a.rank == colon && len(a.left.Text) > 3 && (a.right.Text == "" || exampleWord.MatchString(a.left.Text)):
			s.skip(part, diag.Sure, "a heading")
			s.examples = len(s.rules) > 0 && exampleWord.MatchString(part.Text)
		default:
			s.add(a, doubt)
		}
	}
}

func (s *ruleSorter) add(a arrowed, doubt string) {
	bare := quotedPattern.ReplaceAllString(bracketedName.ReplaceAllString(a.left.Text, " "), " ")
	if !namePattern.MatchString(a.left.Text) && strings.Contains(a.left.Text, " ") && s.prose(bare, s.lefts) {
		m := a.left.Match(lastWord)
		if m == nil {
			s.skip(a.left, diag.IfWrong, "prose")
			return
		}
		a.left, doubt = m[1], "prose"
	}
	if len(s.lefts) < maxShown {
		s.lefts = append(s.lefts, a.left.Text)
	}
	s.rules, s.open = append(s.rules, ruleText{a.left, []markup.Span{a.right}, a.rank, doubt}), true
}

// separate cuts a line that holds several rules. Rules with only a space between
// them look like a derivation, and are told from one by a bar or by having no other rule before them.
func (s *ruleSorter) separate(text markup.Span) []markup.Span {
	var out []markup.Span
	for _, part := range cutBefore(text, nextRule) {
		glued := cutBefore(part, gluedRule)
		if len(glued) == len(arrows(part.Text)) && (strings.Contains(part.Text, "|") || len(s.rules) == 0) {
			out = append(out, glued...)
		} else {
			out = append(out, part)
		}
	}
	return out
}

// cutBefore cuts where re's first or second group begins, if a whole rule stands before it.
func cutBefore(text markup.Span, re *regexp.Regexp) []markup.Span {
	text = text.Indexed()
	var parts []markup.Span
	from := 0
	for _, at := range re.FindAllStringSubmatchIndex(text.Text, -1) {
		next := at[2]
		if next < 0 {
			next = at[4]
		}
		if a, ok := findArrow(text.Slice(from, at[0])); ok && a.right.Text != "" && (at[2] >= 0 || a.rank <= equals || len(arrows(text.Text[next:at[1]])) > 0) {
			parts, from = append(parts, text.Slice(from, at[0]).Trim("")), next
		}
	}
	return append(parts, text.From(from))
}

// demoteOtherArrows doubts the lines that use another sign than the rules do,
// unless they define a symbol that the rules use and leave undefined.
func (s *ruleSorter) demoteOtherArrows() {
	main, best := colon, -1
	for _, rule := range s.rules {
		score := int(rule.rank)
		if slices.ContainsFunc(rule.rights, func(t markup.Span) bool { return strings.Contains(t.Text, "|") && !strings.HasPrefix(t.Text, "{") }) {
			score += 10
		}
		if rule.doubt == "" && score > best {
			main, best = rule.rank, score
		}
	}
	defined, used := map[string]bool{}, strings.Builder{}
	for _, rule := range s.rules {
		if rule.rank >= main && rule.doubt == "" {
			defined[rule.left.Text] = true
			for _, t := range rule.rights {
				used.WriteString(t.Text + " ")
			}
		}
	}
	for i, rule := range s.rules {
		needed := !defined[rule.left.Text] && strings.Contains(used.String(), rule.left.Text)
		switch {
		case rule.doubt == asComment || rule.doubt == "prose" || rule.doubt == asDerivation:
		case needed:
			s.rules[i].doubt = ""
		case rule.rank < main && rule.rank == doubleArrow:
			s.rules[i].doubt = asDerivation
		case rule.rank < main, rule.rank <= equals && s.describes(rule, defined):
			s.rules[i].doubt = "prose"
		}
	}
}

// describes reports whether a line such as "L = {a^n b^n}" or "Note: it works" only talks about the grammar.
func (s *ruleSorter) describes(rule ruleText, defined map[string]bool) bool {
	if len(rule.rights) != 1 {
		return false
	}
	text := rule.rights[0].Text
	if strings.HasPrefix(text, "{") && !s.Alphabet.Has("{") && strings.ContainsAny(text, "^≥∈=") {
		return true
	}
	if !s.known() || strings.ContainsAny(text, `|"`) {
		return false
	}
	return slices.ContainsFunc(wordPattern.FindAllString(text, 20), func(w string) bool { return !defined[w] && s.foreignWord(w, nil) })
}

// isForm reports whether a text is two or more of the grammar's symbols, a nonterminal among them: a rule or an alternative that lost its sign.
func (s *ruleSorter) isForm(text string, names []string) bool {
	found, ok := SplitNames(strings.Join(strings.Fields(text), ""), slices.Concat(names, s.Alphabet, []string{"ε"}))
	return ok && len(found) > 1 && slices.Min(found) < len(names)
}

// taken returns the rules that count, and reports the other lines.
func (s *ruleSorter) taken() []ruleText {
	sure := slices.ContainsFunc(s.rules, func(rule ruleText) bool { return rule.doubt == "" })
	var rules []ruleText
	var names []string
	for _, rule := range s.rules {
		plausible := nonterminalPattern.MatchString(rule.left.Text) && (rule.rank > equals || !s.describes(rule, nil))
		if rule.doubt == "" || plausible && (!sure || s.choices.doubtful) {
			rules, names = append(rules, rule), append(names, rule.left.Text)
			continue
		}
		// A plausible rule is tried as another reading, which says whether it matters.
		if s.skip(rule.left, diag.Sure, rule.doubt); !plausible && rule.rank == singleArrow {
			s.notes[len(s.notes)-1].Doubt = diag.IfWrong
		}
		if change := func(o *Options) { o.choices.doubtful = true }; plausible && rule.doubt == asComment {
			s.offer("with the rules in comments", change)
		} else if plausible {
			s.offer("with the skipped lines that look like rules", change).Rival = true
		}
	}
	for i, text := range s.loose {
		switch {
		case i > maxShown || s.prose(text.Text, names) || !strings.ContainsFunc(text.Text, isAlphanumeric):
			s.skip(text, diag.Sure, "prose")
		case strings.Contains(text.Text, "|") && !strings.ContainsAny(text.Text, "{=") && strings.Count(text.Text, "|") != 2:
			s.fail(text, "no-arrow", "This looks like a rule, but it has no arrow.", "Write a rule as S -> aSb | ε.")
		case s.isForm(text.Text, names):
			s.skip(text, diag.Always, "it has no arrow")
		default:
			s.skip(text, diag.IfWrong, "it has no arrow")
		}
	}
	return rules
}
