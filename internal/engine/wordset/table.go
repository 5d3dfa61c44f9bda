package wordset

import (
	"github.com/grader/grader/internal/formal/grammar"
)

// A Table holds the words of each nonterminal and length, computed when first needed.
// Being lazy matters: a nonterminal deep in a large grammar is needed only at short lengths.
type Table struct {
	store  *Store
	normal *grammar.Normal
	sets   [][]Set // by length and nonterminal; complemented, so that 0 means not computed
}

// Table starts a table for n.
func (s *Store) Table(n *grammar.Normal) *Table { return &Table{store: s, normal: n} }

// Words returns the grammar's words of that length, and whether the budget covered them.
func (t *Table) Words(length int) (Set, bool) {
	switch {
	case length == 0 && t.normal.Nullable:
		return Epsilon, true
	case length == 0 || len(t.normal.Nonterminals) == 0:
		return Empty, true
	}
	for len(t.sets) <= length {
		if !t.store.work.Spend(len(t.normal.Nonterminals) / 8) {
			return Empty, false
		}
		t.sets = append(t.sets, make([]Set, len(t.normal.Nonterminals)))
	}
	x := t.of(t.normal.Start, length)
	return x, !t.store.work.Spent()
}

func (t *Table) of(a grammar.Symbol, length int) Set {
	if known := t.sets[length][a]; known != 0 {
		return ^known
	}
	p, s := &t.normal.Nonterminals[a], t.store
	if length < p.Min || length > p.Max {
		return Empty
	}
	sum := Empty
	if length == 1 {
		sum = s.Letters(p.Letters...)
	}
	for _, b := range p.Chains {
		sum = s.Union(sum, t.of(b, length))
	}
	for _, pair := range p.Pairs {
		least, greatest := t.normal.Splits(pair, length)
		if !s.work.Spend(1 + max(0, greatest-least)/8) {
			return Empty
		}
		for k := least; k <= greatest; k++ {
			if x := t.of(pair[0], k); x != Empty {
				sum = s.AddProduct(sum, x, t.of(pair[1], length-k))
			}
		}
	}
	if !s.work.Spent() {
		t.sets[length][a] = ^sum
	}
	return sum
}
