package lms

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxNameWords bounds the orders in which a name is tried.
const maxNameWords = 12

var invisible = strings.NewReplacer("\u200b", "", "\u200e", "", "\u200f", "", "\u2060", "", "\u00ad", "",
	byteOrderMark, "")

// clean returns text in NFC, trimmed and with single spaces.
func clean(text string) string {
	return strings.Join(strings.Fields(norm.NFC.String(invisible.Replace(strings.ToValidUTF8(text, "\ufffd")))), " ")
}

// words splits a name, without case, accents or punctuation. It keeps the marks that are vowels in other scripts.
func words(name string) []string {
	bare := strings.Map(func(r rune) rune {
		if '\u0300' <= r && r <= '\u036f' {
			return -1
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(name)))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
}

func squash(name string) string { return strings.Join(words(name), "") }

// spellings returns a name squashed in each rotation of its words: "Student One", "One, Student" and Canvas's
// "onestudent" all meet.
func spellings(name string) []string {
	parts := words(name)
	var all []string
	for i := range min(len(parts), maxNameWords) {
		all = appendNew(all, strings.Join(parts[i:], "")+strings.Join(parts[:i], ""))
	}
	return all
}

// namesDiffer reports whether both names are known and neither is the other with something added, such as a
// middle name.
func namesDiffer(a, b string) bool {
	within := func(part, whole string) bool {
		all := words(whole)
		return slices.Contains(spellings(whole), squash(part)) ||
			!slices.ContainsFunc(words(part), func(w string) bool { return !slices.Contains(all, w) })
	}
	return !within(a, b) && !within(b, a)
}

func quoted(texts []string) string {
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = strconv.Quote(text)
	}
	return strings.Join(all, ", ")
}
