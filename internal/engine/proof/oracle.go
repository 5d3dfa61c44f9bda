package proof

import (
	"slices"

	"github.com/grader/grader/internal/engine/wordset"
	"github.com/grader/grader/internal/formal/grammar"
)

// This file guesses, so that the provers need not search blindly. It shares the word sets of the ladder.

// The oracle tests an inclusion on the shortest words of its left side.
const (
	window      = 6      // lengths beyond the shortest
	maxDepth    = 40     // the longest words that it looks at
	depthBudget = 10_000 // steps that the words of the two start symbols may take
)

// An oracle guesses from short words whether one form lies within others.
// It keeps the search from chasing false goals.
type oracle struct {
	*system
	store *wordset.Store
	depth int
	ids   map[cell]formID
	forms []formEntry
}

// A formID names a form as its first symbol and the rest, so forms share the work on common suffixes.
type formID int32

const emptyForm formID = 0

type cell struct {
	first grammar.Symbol
	rest  formID
}

type formEntry struct {
	cell
	shortest int
	sets     []wordset.Set // by length less shortest; complemented, so that 0 means not computed
}

func newOracle(s *system) *oracle {
	o := &oracle{system: s, store: wordset.NewStore(s.work), ids: map[cell]formID{}, forms: make([]formEntry, 1)}
	for stop := s.work.Left() - depthBudget; o.depth < maxDepth && s.work.Left() > max(0, stop); {
		o.depth++
		for _, start := range s.starts {
			o.words(o.id(grammar.Form{start}), o.depth)
		}
	}
	return o
}

func (o *oracle) id(f grammar.Form) formID {
	id := emptyForm
	for _, x := range slices.Backward(f) {
		id = o.prepend(x, id)
	}
	return id
}

func (o *oracle) prepend(x grammar.Symbol, rest formID) formID {
	id, ok := o.ids[cell{x, rest}]
	if !ok {
		id = formID(len(o.forms))
		o.ids[cell{x, rest}] = id
		o.forms = append(o.forms, formEntry{
			cell: cell{x, rest}, shortest: o.minLength(grammar.Form{x}) + o.forms[rest].shortest,
		})
	}
	return id
}

// words returns the words of that length of a nonempty form.
func (o *oracle) words(id formID, length int) wordset.Set {
	f := o.forms[id]
	at := length - f.shortest
	switch {
	case at < 0:
		return wordset.Empty
	case at < len(f.sets) && f.sets[at] != 0:
		return ^f.sets[at]
	case !o.work.Spend(2 + at/2):
		return wordset.Empty
	}
	sum := wordset.Empty
	switch {
	case f.rest != emptyForm:
		first := o.prepend(f.first, emptyForm)
		for k := o.forms[first].shortest; k <= length-o.forms[f.rest].shortest; k++ {
			if x := o.words(first, k); x != wordset.Empty {
				sum = o.store.AddProduct(sum, x, o.words(f.rest, length-k))
			}
		}
	case !f.first.IsTerminal():
		for _, rule := range o.rules[f.first] {
			sum = o.store.Union(sum, o.words(o.id(rule), length))
		}
	case length == 1:
		sum = o.store.Letters(f.first.Letter())
	}
	sets := &o.forms[id].sets
	*sets = append(*sets, make([]wordset.Set, max(0, at+1-len(*sets)))...)
	(*sets)[at] = ^sum
	return sum
}

// within reports whether the short words of smaller are words of the bigger forms.
// If smaller has no nonterminal, a yes is exact.
func (o *oracle) within(smaller formID, bigger ...formID) bool {
	shortest := o.forms[smaller].shortest
	o.work.Spend(2 + len(bigger))
	for length := shortest; length <= min(shortest+window, o.depth); length++ {
		words := o.words(smaller, length)
		if words == wordset.Empty {
			continue
		}
		union := wordset.Empty
		for _, f := range bigger {
			union = o.store.Union(union, o.words(f, length))
		}
		if !o.store.Subset(words, union) {
			return false
		}
	}
	return shortest <= o.depth && !o.work.Spent()
}
