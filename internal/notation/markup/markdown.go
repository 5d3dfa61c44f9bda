package markup

import (
	"regexp"
	"strings"
)

var (
	decoration = regexp.MustCompile("^(?:(?:```+|~~~+)[\\w+-]*|[-=_*#/]{3,}|[-|:+=\\s]*--[-|:+=\\s]*)$")
	comment    = regexp.MustCompile(`^(?:#+|//+|%+|--\s|;;+)\s*`)
	directive  = regexp.MustCompile(`^(?:%(?:start|token|empty)|#(?:states|initial|accepting|alphabet|transitions))\b`)
	bullet     = regexp.MustCompile(`^(?:>\s*|[-*+•◦▪·\x{f0b7}]\s+|\d{1,3}[.)]\s+)+`)
	// These numberings could begin a regex, so they count only before a rule.
	numbering = regexp.MustCompile(`^(?:\(\w{1,3}\)|\[\d+\]|(?:[a-z]|[ivx]+)[.)]|\d+[.):])\s*([A-Za-z<]\S*\s*(?:-+>|→|=))`)
	arrow     = regexp.MustCompile(`->|→|=`)
	backticks = regexp.MustCompile("`+")
	struck    = regexp.MustCompile(`~~[^~]+~~`)
	bold      = regexp.MustCompile(`(^|.)\*\*([^\s*](?:.*?\S)??\*?)\*\*`)
	italic    = regexp.MustCompile(`(^|[\s|(>→])(?:\*([^\s*|)](?:[^*]*[^\s*|(])?)\*|__?([^\s_|,](?:[^_]*[^\s_|,])?)__?)($|[\s|),.:])`)
	// A remark is told from the symbols # and % by having words in it.
	remark = regexp.MustCompile(`(,?)\s+(//|#|%|--\s|<-+|←)([^→>=]*)$`)
	words  = regexp.MustCompile(`\pL{3}|\pL{2} \pL|\pL \pL{2}`)
)

func (c cleaner) withoutMarkdown(s Span) Line {
	if decoration.MatchString(s.Text) {
		return Line{}
	}
	var line Line
	if mark := comment.FindString(s.Text); mark != "" && !directive.MatchString(s.Text) {
		// Unspaced, or as a letter, the mark may begin a type 0 rule or a word.
		symbol := c.isLetter(mark[:1]) && !words.MatchString(s.Text) || mark == "#" && arrow.MatchString(s.Text)
		if line.Comment = !symbol; line.Comment {
			s = s.From(len(mark))
		}
	}
	line.Prefix = bullet.FindString(s.Text)
	s = s.From(len(line.Prefix)).Drop(struck)
	if !c.isLetter("`") {
		s = s.Drop(backticks)
	}
	s = c.withoutEmphasis(s).Trim("").Replace(numbering, func(g []string) string { return g[1] })
	line.Span = s.Replace(remark, func(g []string) string {
		if g[2] == "//" && !c.isLetter("//") || g[1] == "" && words.MatchString(g[3]) && (!c.isLetter(g[2]) || strings.Count(g[3], " ") > 2) {
			return g[1]
		}
		return g[0]
	}).Trim("")
	return line
}

// withoutEmphasis removes pairs of * and _. A Kleene star follows its operand,
// while an opening mark of emphasis follows a space.
func (c cleaner) withoutEmphasis(s Span) Span {
	rule := arrow.MatchString(s.Text)
	s = s.Replace(bold, func(g []string) string {
		if rule || strings.TrimSpace(g[1]) == "" {
			return g[1] + g[2]
		}
		return g[0]
	})
	// Twice, because neighbouring matches share the space between them.
	for range 2 {
		s = s.Replace(italic, func(g []string) string {
			if g[2] != "" && c.isLetter("*") && !arrow.MatchString(g[2]) && g[2] != "e" && g[2] != "ε" {
				return g[0]
			}
			return g[1] + g[2] + g[3] + g[4]
		})
	}
	return s
}
