package draw

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	nameSize   = 15.0
	labelSize  = 14.0
	lineHeight = 17.0

	// Longer text is cut short, visibly, so that one label cannot swamp the picture.
	maxRunes = 80
	maxLines = 24
	// A list of letters longer than this is continued on the next line.
	wrapRunes = 24
)

// clean drops what XML forbids, and the controls that would reorder the text on screen.
func clean(s string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFFFE, r == 0xFFFF:
			return -1
		}
		return r
	}, s))
}

// shorten is clean for text that takes up room.
func shorten(s string) string {
	s = clean(s)
	count, cut := 0, 0
	for i := range s {
		if count++; count == maxRunes {
			cut = i
		} else if count > maxRunes {
			return s[:cut] + "…"
		}
	}
	return s
}

// textWidth errs on the wide side, because the reader's serif font is unknown.
func textWidth(s string, size float64) float64 {
	hundredths := 0
	for _, r := range s {
		switch {
		case strings.ContainsRune(" ,.:;'|/ijl", r):
			hundredths += 33
		case strings.ContainsRune("()[]-!frtIJ", r):
			hundredths += 44
		case strings.ContainsRune("mMW@%", r):
			hundredths += 102
		case unicode.Is(unicode.Mn, r):
		case r >= 0x2E80: // East Asian scripts and emoji
			hundredths += 115
		case r >= 0x2000, unicode.IsUpper(r), strings.ContainsRune("w#&+<=>^~", r):
			hundredths += 85
		default:
			hundredths += 64
		}
	}
	return float64(hundredths) * size / 100
}

// A caption is the text of an edge and half the size of the box that holds it.
type caption struct {
	lines []string
	half  vec
}

func newCaption(lines []string, bold bool) caption {
	var c caption
	for _, l := range lines {
		if l = clean(l); l != "" {
			c.lines = append(c.lines, wrap(l)...)
		}
	}
	if n := len(c.lines); n > maxLines {
		c.lines = append(c.lines[:maxLines-1], fmt.Sprintf("… %d more lines", n-maxLines+1))
	}
	for i, l := range c.lines {
		c.lines[i] = shorten(l)
		c.half.x = max(c.half.x, textWidth(c.lines[i], labelSize)/2)
	}
	if bold {
		c.half.x *= 1.1
	}
	c.half.y = lineHeight * float64(len(c.lines)) / 2
	return c
}

// wrap breaks a long list of letters after its commas. A line with an arrow or
// a slash is one transition, which would read as two if it were broken.
func wrap(s string) []string {
	if utf8.RuneCountInString(s) <= wrapRunes || strings.ContainsAny(s, "→/;") {
		return []string{s}
	}
	var lines []string
	current := ""
	for item := range strings.SplitAfterSeq(s, ", ") {
		if current != "" && utf8.RuneCountInString(current+item) > wrapRunes {
			lines, current = append(lines, strings.TrimSpace(current)), ""
		}
		current += item
	}
	return append(lines, current)
}
