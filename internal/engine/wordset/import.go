package wordset

// NewArchive returns a store that only one Importer fills, after which it is only read.
// What comes from one store is distinct already, so it needs no tables.
func NewArchive() *Store { return &Store{first: []int32{0, 0, 0}} }

// An Importer copies sets from one store to another. It only reads the source.
type Importer struct {
	from, to *Store
	copies   []Set
}

// Importer prepares to copy into s.
func (s *Store) Importer(from *Store) *Importer {
	return &Importer{from: from, to: s, copies: []Set{Empty, Epsilon}}
}

// Import returns the copy of x. A good guess at the copy spares looking its
// nodes up, which alone is charged; Empty is no guess.
func (im *Importer) Import(x, guess Set) Set {
	if int(x) >= len(im.copies) {
		im.copies = append(im.copies, make([]Set, int(x)+1-len(im.copies))...)
	}
	if x == Empty || im.copies[x] != Empty {
		return im.copies[x]
	}
	to, edges, guessed := im.to, im.from.edgesOf(x), im.to.edgesOf(guess)
	base, right := len(to.stack), len(edges) == len(guessed)
	for _, e := range edges {
		expected := follow(&guessed, e)
		rest := im.Import(e.rest, expected)
		if rest == Empty { // the budget ran out
			to.stack = to.stack[:base]
			return Empty
		}
		to.stack, right = append(to.stack, edge{e.letter, rest}), right && rest == expected
	}
	switch {
	case right:
		im.copies[x] = guess
	case to.unique == nil:
		im.copies[x] = to.add(to.stack[base:])
	case to.work.Spend(1):
		im.copies[x] = to.intern(base)
	}
	to.stack = to.stack[:base]
	return im.copies[x]
}
