package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/grader/grader/internal/formal"
)

// splitWord cuts text into the names of letters, longest first, and reports
// whether all are in the alphabet. Spaces separate letters unless a space is one.
// What is not in the alphabet is one letter for each character, or for each word if the letters are words.
func splitWord(text string, alphabet formal.Alphabet) (names []string, known bool) {
	known = true
	spaced := alphabet.Spaced()
	chunks := strings.Fields(text)
	if alphabet.Has(" ") {
		chunks = []string{text}
	}
	for _, chunk := range chunks {
		from, whole := len(names), chunk
		for chunk != "" {
			size := longestPrefix(chunk, alphabet)
			if size == 0 {
				if known = false; spaced {
					names = append(names[:from], whole)
					break
				}
				_, size = utf8.DecodeRuneInString(chunk)
			}
			names, chunk = append(names, chunk[:size]), chunk[size:]
		}
	}
	return names, known
}

// ReadWord reads a word, and adds to the alphabet any letter that it lacks.
func ReadWord(text string, alphabet *formal.Alphabet) formal.Word {
	w := formal.Word{}
	names, known := splitWord(text, *alphabet)
	r := reader{Options: Options{Alphabet: *alphabet}}
	if !known && r.isEpsilon(strings.TrimSpace(text)) && text != "_" && text != "()" {
		return w
	}
	for _, name := range names {
		w = append(w, alphabet.Intern(name))
	}
	return w
}

// SplitNames cuts text into the given names, longest first, and returns their indexes.
// A subscript may be written with or without its underscore.
func SplitNames(text string, names []string) ([]int, bool) {
	var found []int
	for text != "" {
		best, size := -1, 0
		for i, name := range names {
			_, first := utf8.DecodeRuneInString(name)
			for _, spelling := range []string{name, name[:first] + "_" + name[first:], strings.Trim(name, "<>")} {
				if len(spelling) > size && name != "" && strings.HasPrefix(text, spelling) {
					best, size = i, len(spelling)
				}
			}
		}
		if best < 0 {
			return nil, false
		}
		found, text = append(found, best), text[size:]
	}
	return found, len(found) > 0
}

// IsEpsilon reports whether text is a way to write the empty word, given the problem's letters.
func IsEpsilon(text string, alphabet formal.Alphabet) bool {
	r := reader{Options: Options{Alphabet: alphabet}}
	_, isWord := splitWord(text, alphabet)
	return !isWord && (r.isEpsilon(text) || r.isOddEpsilon(text))
}
