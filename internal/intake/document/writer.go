package document

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/grader/grader/internal/support/diag"
)

// A writer collects the text of a format, with what the format says of its structure.
type writer struct {
	strings.Builder
	notes diag.List
	marks []mark
	cells int // open table cells, within which a line does not end
	// lines is the number of line ends in the first counted bytes.
	lines, counted int
}

// These keep a small file from taking much memory. Past them a document loses structure, and never text.
const (
	maxMarks = 20_000
	maxLabel = 40 // bytes, of a label or its format
)

// mark says something of the line that is being written.
func (w *writer) mark(m mark) {
	if len(w.marks) == maxMarks {
		return
	}
	w.lines, w.counted = w.lines+strings.Count(lineEnds.Replace(w.String()[w.counted:]), "\n"), w.Len()
	// A table row is one line, whatever its cells hold.
	if m.Line = w.lines + 1; w.cells == 0 || m.Kind == Picture || m.Kind == Link {
		w.marks = append(w.marks, m)
	}
}

func (w *writer) picture(target string) {
	w.mark(mark{Kind: Picture, Target: target})
	w.notes = diag.List{{
		Severity: diag.Warning, Code: "picture", Doubt: diag.IfWrong, Mend: handInText,
		Message: "The file holds a picture or embedded object, which the grader cannot read.",
	}}
}

func (w *writer) marked() []mark { return w.marks }

// document normalises the text as that of a plain file.
func (w *writer) document() Document {
	text, _ := Decode([]byte(w.String()))
	return Document{Text: text, Notes: w.notes, marks: w.marked}
}

// script writes the text of a subscript ("_") or superscript ("^") as LaTeX does. An empty mark leaves it as it is.
func script(mark, text string) string {
	if mark == "" || strings.TrimSpace(text) == "" {
		return text
	}
	return mark + "{" + strings.TrimSpace(text) + "}"
}

// numeral writes n as the style that is named by its first value: "a", "A", "i" or "I", and otherwise in digits.
func numeral(n int, style string) string {
	text := ""
	switch {
	case n < 1 || n > 1000:
	case strings.EqualFold(style, "a"):
		text = strings.Repeat(string(rune('a'+(n-1)%26)), 1+(n-1)/26)
	case strings.EqualFold(style, "i"):
		signs := strings.Fields("m cm d cd c xc l xl x ix v iv i")
		for i, value := range []int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1} {
			text, n = text+strings.Repeat(signs[i], n/value), n%value
		}
	}
	if style == "A" || style == "I" {
		text = strings.ToUpper(text)
	}
	return cmp.Or(text, strconv.Itoa(n))
}

const bullet = "•"

func number(text string, fallback int) int {
	if n, err := strconv.Atoi(text); err == nil {
		return n
	}
	return fallback
}
