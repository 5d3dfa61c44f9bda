// Package formal defines letters, words and alphabets. Its subpackages hold the
// mathematics of grammars, regexes and machines; none of them reads or prints files.
package formal

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Letter is an index into an Alphabet.
type Letter int32

// A Word is a sequence of letters; the empty one is ε.
type Word []Letter

// Compare orders words by length, then by the alphabet.
func Compare(u, v Word) int {
	return cmp.Or(cmp.Compare(len(u), len(v)), slices.Compare(u, v))
}

// Key packs a sequence of ids into a string for use as a map key.
func Key[T ~int32](ids []T) string {
	key := make([]byte, 0, 64)
	for _, id := range ids {
		key = binary.AppendVarint(key, int64(id))
	}
	return string(key)
}

// Reversed returns a reversed copy of s.
func Reversed[S ~[]E, E comparable](s S) S {
	r := slices.Clone(s)
	slices.Reverse(r)
	return r
}

// Next steps w to the next word of its length over the first size letters,
// and reports whether there was one.
func (w Word) Next(size int) bool {
	for i := len(w) - 1; i >= 0; i-- {
		if w[i]++; int(w[i]) < size {
			return true
		}
		w[i] = 0
	}
	return false
}

// An Alphabet names the letters, in the order in which words are sorted.
// An answer's alphabet is the problem's followed by any letters of its own,
// so a Letter means the same in the reference and in the answer.
type Alphabet []string

// Find returns the letter of that name.
func (a Alphabet) Find(name string) (Letter, bool) {
	i := slices.Index(a, name)
	return Letter(i), i >= 0
}

// Has reports whether a letter has that name.
func (a Alphabet) Has(name string) bool { return slices.Contains(a, name) }

// Intern returns the letter of that name, adding it if it is new.
// It never writes to an array that another Alphabet shares.
func (a *Alphabet) Intern(name string) Letter {
	l, ok := a.Find(name)
	if !ok {
		l, *a = Letter(len(*a)), append(slices.Clip(*a), name)
	}
	return l
}

// Spaced reports whether words need spaces, because some letter is longer than a character.
func (a Alphabet) Spaced() bool {
	return slices.ContainsFunc(a, func(name string) bool { return utf8.RuneCountInString(name) > 1 })
}

// Names returns the names of the letters of w.
func (a Alphabet) Names(w Word) []string {
	names := make([]string, len(w))
	for i, l := range w {
		names[i] = a[l]
	}
	return names
}

// Spell writes w out; ε is the empty string.
func (a Alphabet) Spell(w Word) string {
	if a.Spaced() {
		return strings.Join(a.Names(w), " ")
	}
	return strings.Join(a.Names(w), "")
}

// Show is Spell for use in a sentence: ε is visible.
func (a Alphabet) Show(w Word) string {
	if len(w) == 0 {
		return "ε"
	}
	return a.Spell(w)
}

// Membership is the answer to "is this word in the language?".
type Membership int8

// A search that is cut off says Undecided, never Rejected.
const (
	Undecided Membership = iota
	Rejected
	Accepted
)

// Decided turns a certain answer into a Membership.
func Decided(accepted bool) Membership {
	if accepted {
		return Accepted
	}
	return Rejected
}

func (m Membership) String() string { return [...]string{"undecided", "reject", "accept"}[m] }

// A Point is where a student placed a state in a drawing tool.
type Point struct{ X, Y float64 }
