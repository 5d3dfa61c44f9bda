// Package reading is the contract between package notation and the reader of each notation: what a [Reader] does,
// what it may assume, and how it reports its guesses and what it left over.
package reading

import (
	"github.com/grader/grader/internal/formal/language"
)

// A Reader reads one notation. Package notation chooses among them by their fit alone.
type Reader struct {
	Name string
	// Fit says how well the text suits the notation. It reports nothing.
	Fit func(*Context) Fit
	// Read returns what the text describes, over the context's Letters, or fails the context. Each line that it
	// does not use it hands to Skip, or leaves out with Only. Each guess leaves a warning or an offer.
	Read func(*Context) language.Description
}

// A Fit says how well a text suits a notation. The best fit reads it, and of equals the first.
type Fit int

// The fits.
const (
	No       Fit = iota
	Possible     // nothing speaks for it, but any text could be this
	Likely       // it has the notation's usual signs
	Certain      // it has what no other notation has, so later readers are not asked
)

// If returns f if a test holds, and else No.
func (f Fit) If(holds bool) Fit {
	if holds {
		return f
	}
	return No
}
