package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// This file splits one side of a rule into symbols and signs.

var (
	leadingName   = regexp.MustCompile(`^(?:<[^<>|]+>|\[[\pL\d][^\[\]|]*\])`)
	leadingRun    = regexp.MustCompile(`^[\pL\d_](?:_\{[^{}]*\}|[\pL\d_])*`)
	leadingSuffix = regexp.MustCompile(`^(?:_\{[^{}]*\}|_[\pL\d]|')+`)
	leadingPower  = regexp.MustCompile(`^\^(?:\{\s*([*+]|\d+)\s*\}|([*+]|\d))`)
	// A remark after a rule is in brackets, or follows a dash or a wide gap, or begins with a telling word.
	remarkStart = regexp.MustCompile(`\s+[(\[#]|\s+-\s|\s{2,}|\t|[,;.]\s|\s+(?:where|with|which|for|this|since|because|so|is|to|adds?|gives?|generates?)\s`)
	ruleNumber  = regexp.MustCompile(`\s+[(\[]\d+[)\]]$`)
)

// isSign reports whether an unquoted character is EBNF and not a letter.
func (g *grammarReader) isSign(c string) bool {
	switch {
	case c == "|":
		return true
	case !strings.Contains("()[]{}*+?", c) || strings.Contains(g.inLeft, c):
		return false
	case g.known() && !g.Alphabet.Has(c):
		return true
	case strings.Contains("[]{}", c):
		return g.allQuoted
	case g.known():
		return g.quotes[c] || g.allQuoted
	}
	return len(g.quotes) > 0
}

// spare reports whether a character is surely no letter, and so free to be punctuation.
func (g *grammarReader) spare(c string) bool {
	return !strings.Contains(g.inLeft, c) && (g.allQuoted || g.known() && !g.Alphabet.Has(c))
}

// withoutRemark cuts off a rule's end mark, number or explanation.
func (g *grammarReader) withoutRemark(s markup.Span) markup.Span {
	if g.known() && !g.wordy {
		if at := ruleNumber.FindStringIndex(s.Text); at != nil && g.spare("(") && !g.Alphabet.Has(strings.Trim(s.Text[at[0]:], " \t()[]")) {
			s = s.Slice(0, at[0])
		}
		for _, at := range remarkStart.FindAllStringIndex(s.Text, 50) {
			before, remark := strings.TrimSpace(s.Text[:at[0]]), s.Text[at[0]:]
			lead, _, _ := strings.Cut(remark, "|")
			if before != "" && !strings.HasSuffix(before, "|") && !strings.ContainsAny(lead, `<"`) && g.prose(strings.ReplaceAll(lead, " or ", " "), nil) {
				g.report(diag.Diagnostic{
					Severity: diag.Note, Code: "skipped-remark", Doubt: max(diag.IfWrong, Bearing(remark, g.Alphabet)),
					Message: quote(strings.TrimSpace(remark)) + " was skipped as a remark.",
				}, s.From(at[0]).Trim(""))
				s = s.Slice(0, at[0])
				break
			}
		}
	}
	s = s.Trim("")
	if n := len(s.Text) - 1; n >= 0 && strings.IndexByte(";.,", s.Text[n]) >= 0 && !strings.HasSuffix(s.Text, "...") {
		if g.spare(s.Text[n:]) || !g.known() && g.terminated && len(g.names) > 1 {
			s = s.Slice(0, n)
		}
	}
	return s
}

func (g *grammarReader) tokens(s markup.Span) []token {
	s = s.Indexed()
	var out []token
	for at := 0; at < len(s.Text); {
		rest := s.Text[at:]
		c, size := utf8.DecodeRuneInString(rest)
		if unicode.IsSpace(c) {
			at += size
			continue
		}
		var found []token
		if last := len(out) - 1; last < 0 || out[last].kind == signToken && strings.Contains("|([{", out[last].text) {
			found, size = g.wholeEpsilon(s.From(at))
		}
		if found == nil {
			found, size = g.next(s.From(at), at > 0 && s.Text[at-1] == ' ')
		}
		out, at = append(out, found...), at+size
	}
	return out
}

// wholeEpsilon reads an alternative that is nothing but a way to write ε.
func (g *grammarReader) wholeEpsilon(s markup.Span) ([]token, int) {
	text, _, _ := strings.Cut(s.Text[:min(len(s.Text), 40)], "|")
	if g.isSign(")") && !strings.HasPrefix(text, "(") {
		text, _, _ = strings.Cut(text, ")")
	}
	text = strings.TrimSpace(text)
	if g.names[nameKey(text)] || g.quotes[text] || strings.Contains(g.inLeft, text) || text == "()" && !g.isSign("(") {
		return nil, 0
	}
	switch {
	case g.isEpsilon(text), text == "e" && (g.isOddEpsilon(text) || g.onlyAloneE), text == "^" && g.isOddEpsilon(text):
	case g.isOddEpsilon(text) && !g.isSign(text), text == "?" && g.isOddEpsilon(text):
		g.warnOnce(s, diag.IfWrong, "epsilon", quote(text)+" was read as ε, the empty word.")
	case (text == "∅" || text == "φ") && !g.Alphabet.Has(text):
		g.warnOnce(s, diag.Always, "epsilon", quote(text)+" is the empty set, but was read as ε, the empty word.")
	default:
		return nil, 0
	}
	return []token{{epsilonToken, text, s}}, len(text)
}

// next reads the tokens at the front of s, and returns the bytes that they take.
func (g *grammarReader) next(s markup.Span, afterSpace bool) ([]token, int) {
	text := s.Text
	one := func(kind tokenKind, name string, size int) ([]token, int) { return []token{{kind, name, s}}, size }
	if n := quoted(text); n > 0 && !g.Alphabet.Has(text[:1]) {
		return g.literal(text[1:n-1], s), n
	}
	if name := leadingName.FindString(text); name != "" {
		inner := strings.TrimSpace(name[1 : len(name)-1])
		switch {
		case g.names[nameKey(name)]:
			return one(nonterminalToken, nameKey(name), len(name))
		case name[0] == '[' || g.Alphabet.Has("<"):
		case g.names[nameKey(inner)]:
			return one(nonterminalToken, nameKey(inner), len(name))
		case g.Alphabet.Has(inner):
			return one(terminalToken, inner, len(name))
		case bracketedName.MatchString(name):
			return one(nonterminalToken, nameKey(name), len(name))
		}
	}
	if run := g.run(text); run != "" {
		return g.split(s.Slice(0, len(run))), len(run)
	}
	if m := leadingPower.FindStringSubmatch(text); m != nil && g.spare("^") {
		return one(signToken, m[1]+m[2], len(m[0]))
	}
	_, size := utf8.DecodeRuneInString(text)
	c := text[:size]
	switch n := longestPrefix(text, g.Alphabet); {
	case n > size && !g.isSign(c):
		return one(terminalToken, text[:n], n)
	case strings.HasPrefix(text, "...") && g.spare("."):
		g.fail(s, "ellipsis", "A grammar cannot have “...” in it.", "Write every alternative out, or use recursion.")
		return nil, len("...")
	case g.spare(c) && (c == "/" || c == "∪" || c == "," && !g.allQuoted || c == "+" && afterSpace && strings.HasPrefix(text, "+ ")):
		g.warnOnce(s, diag.IfWrong, "bar", quote(c)+" was read as “|”, which separates alternatives.")
		return one(signToken, "|", size)
	case g.isSign(c):
		return one(signToken, c, size)
	case g.spare(c) && (c == "," || c == "·"):
		return nil, size
	}
	return one(terminalToken, c, size)
}

// literal reads a quoted terminal. It is a word of several letters if the alphabet says so.
func (g *grammarReader) literal(text string, at markup.Span) []token {
	if text == "" || text == "ε" && !g.Alphabet.Has(text) {
		return []token{{epsilonToken, text, at}}
	}
	names := []string{text}
	if parts, ok := splitWord(text, g.Alphabet); ok && g.known() {
		names = parts
	}
	out := make([]token, len(names))
	for i, name := range names {
		out[i] = token{terminalToken, name, at}
	}
	return out
}

// run returns the letters, digits, subscripts and primes at the front of text,
// and any hyphens within a name.
func (g *grammarReader) run(text string) string {
	end := len(leadingRun.FindString(text))
	for end > 0 && end < len(text) {
		more := len(leadingRun.FindString(text[end+1:]))
		switch {
		case text[end] == '\'' && !g.Alphabet.Has("'") && !g.opensQuote(text[end:]):
		case text[end] == '-' && more > 0 && g.hyphenated(text, end):
		default:
			return text[:end]
		}
		end += 1 + more
	}
	return text[:end]
}

// opensQuote tells a quote from a prime.
func (g *grammarReader) opensQuote(text string) bool {
	n := quoted(text)
	return n > 0 && (len(g.quotes) > 0 || n == 3 && g.Alphabet.Has(text[1:2]) && !isAlphanumeric(rune(text[1])))
}

func (g *grammarReader) hyphenated(text string, hyphen int) bool {
	for end := hyphen + 2; end <= min(len(text), g.longest); end++ {
		if g.names[canonical(text[:end])] || g.Alphabet.Has(text[:end]) {
			return true
		}
	}
	return false
}

// knownSymbol returns the token that text spells in full, if it is a name, a letter or ε.
func (g *grammarReader) knownSymbol(text string) (token, bool) {
	switch key := canonical(text); {
	case g.names[key] && strings.Count(text, "{") == strings.Count(text, "}") && !strings.HasSuffix(text, "_"):
		return token{kind: nonterminalToken, text: key}, true
	case g.Alphabet.Has(text) || slices.Contains(g.keywords, text):
		return token{kind: terminalToken, text: text}, true
	case g.names["<"+text+">"] && g.known():
		return token{kind: nonterminalToken, text: "<" + text + ">"}, true
	case text == "ε" || text == "λ":
		return token{kind: epsilonToken, text: text}, true
	}
	return token{}, false
}

// split cuts a run into symbols: as few unknown ones as can be, and then the longest first.
func (g *grammarReader) split(s markup.Span) []token {
	text := s.Text
	whole, ok := g.knownSymbol(text)
	switch whole.at = s; {
	case ok:
		g.noteRivalSplit(whole)
		return []token{whole}
	case g.isEpsilon(text):
		return []token{{epsilonToken, text, s}}
	case g.known() && strings.EqualFold(text, "or"):
		return []token{{signToken, "|", s}}
	}
	type cut struct {
		token
		size, unknown int
	}
	best := make([]cut, len(text)+1)
	for at := len(text) - 1; at >= 0; at-- {
		if !utf8.RuneStart(text[at]) {
			continue
		}
		t, size := g.unknownSymbol(text[at:])
		best[at] = cut{t, size, best[at+size].unknown + 1}
		for size := 1; size <= max(g.longest, utf8.UTFMax) && at+size <= len(text); size++ {
			end := at + size
			// A symbol does not end before its subscript or prime.
			if end < len(text) && (!utf8.RuneStart(text[end]) || (text[end] == '_' || text[end] == '\'') && !g.Alphabet.Has(text[end:end+1])) {
				continue
			}
			if t, ok := g.knownSymbol(text[at:end]); ok && (best[end].unknown < best[at].unknown || best[end].unknown == best[at].unknown && size >= best[at].size) {
				best[at] = cut{t, size, best[end].unknown}
			}
		}
	}
	oneSlip := g.known() && !g.Alphabet.Spaced() && best[0].unknown == 1 && len(text) < 4
	if g.wordy && best[0].unknown > 0 && len(wordPattern.FindString(text)) > 1 && !oneSlip {
		if c, _ := utf8.DecodeRuneInString(text); g.known() && unicode.IsUpper(c) {
			return []token{{nonterminalToken, canonical(text), s}}
		}
		return []token{{terminalToken, text, s}}
	}
	var out []token
	for at := 0; at < len(text); at += best[at].size {
		t := best[at].token
		t.at = s.Slice(at, at+best[at].size)
		g.noteRivalSplit(t)
		out = append(out, t)
	}
	return out
}

// unknownSymbol reads one symbol that is no left side and no letter: a capital is a nonterminal, with its suffix.
func (g *grammarReader) unknownSymbol(text string) (token, int) {
	c, size := utf8.DecodeRuneInString(text)
	if !unicode.IsUpper(c) {
		return token{kind: terminalToken, text: text[:size]}, size
	}
	for g.known() && !g.digits && size < len(text) && '0' <= text[size] && text[size] <= '9' && !g.Alphabet.Has(text[size:size+1]) {
		size++
	}
	size += len(leadingSuffix.FindString(text[size:min(len(text), size+100)]))
	return token{kind: nonterminalToken, text: canonical(text[:size])}, size
}

// noteRivalSplit warns of a name such as S1, where S is a nonterminal and 1 a letter.
func (g *grammarReader) noteRivalSplit(t token) {
	_, size := utf8.DecodeRuneInString(t.text)
	if t.kind != nonterminalToken || size == len(t.text) || t.at.Text != t.text || !g.names[t.text[:size]] {
		return
	}
	if _, ok := splitWord(t.text[size:], g.Alphabet); ok && g.known() {
		g.warnOnce(t.at, diag.IfWrong, "ambiguous-name", fmt.Sprintf("%s was read as one nonterminal, not as %s followed by %s.", t.text, t.text[:size], t.text[size:]))
	}
}
