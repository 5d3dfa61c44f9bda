// Package fingerprint compares all the words of two grammars in polynomial time, with a tiny chance of error.
//
// Each (position, letter) has a pseudo-random weight modulo the prime 2^61−1,
// and a word weighs the product. One CYK pass with sums and products adds the
// weights of all derivations of each length. The sum is a polynomial of degree n
// in the weights, so by Schwartz and Zippel two grammars that differ at length n
// have equal sums with a chance of at most n/2^61. Unequal sums prove nothing:
// a word may just have more derivations in one grammar.
package fingerprint

import (
	"crypto/sha256"
	"math/bits"
	"math/rand/v2"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

const prime = 1<<61 - 1

func add(x, y uint64) uint64 {
	if x += y; x >= prime {
		x -= prime
	}
	return x
}

func multiply(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	return add(high<<3|low>>61, low&prime)
}

// Weights holds a weight for each position and letter.
type Weights [][]uint64

// NewWeights derives weights from a seed. A weight depends on the seed, its
// position and its letter alone, not on how many others there are.
func NewWeights(seed []byte, positions, letters int) Weights {
	seeds := rand.NewChaCha8(sha256.Sum256(seed))
	w := make(Weights, positions)
	for i := range w {
		source := rand.NewPCG(seeds.Uint64(), seeds.Uint64())
		w[i] = make([]uint64, letters)
		for l := range w[i] {
			w[i][l] = source.Uint64() % prime
		}
	}
	return w
}

// A table holds the total weight of each nonterminal on each span.
type table struct {
	normal  *grammar.Normal
	weights Weights
	columns [][]uint64 // by end; within one, by nonterminal and start
}

// fill computes the spans that end at end and start no later than lastStart. O(rules·n²).
func (t *table) fill(end, lastStart int, work *budget.Budget) bool {
	if len(t.columns) == 0 {
		t.columns = append(t.columns, nil)
	}
	if end == len(t.columns) {
		if !work.Spend(len(t.normal.Nonterminals) * end / 4) {
			return false
		}
		t.columns = append(t.columns, make([]uint64, len(t.normal.Nonterminals)*end))
	}
	column := t.columns[end]
	for start := min(lastStart, end-1); start >= 0; start-- {
		length, products := end-start, 0
		for a := range t.normal.Nonterminals {
			p := &t.normal.Nonterminals[a]
			if length < p.Min || length > p.Max {
				continue
			}
			var sum uint64
			if length == 1 {
				for _, l := range p.Letters {
					sum = add(sum, t.weights[start][l])
				}
			}
			for _, b := range p.Chains {
				sum = add(sum, column[int(b)*end+start])
			}
			for _, pair := range p.Pairs {
				least, greatest := t.normal.Splits(pair, length)
				seconds := column[int(pair[1])*end:]
				for mid := start + least; mid <= start+greatest; mid++ {
					sum = add(sum, multiply(t.columns[mid][int(pair[0])*mid+start], seconds[mid]))
				}
				products += 2 + max(0, greatest-least)
			}
			column[a*end+start] = sum
		}
		if !work.Spend(1 + (products+len(t.normal.Nonterminals))/12) {
			return false
		}
	}
	return true
}

// value returns the fingerprint at a length whose column is filled.
func (t *table) value(length int) uint64 {
	switch {
	case length == 0 && t.normal.Nullable:
		return 1
	case length == 0 || len(t.normal.Nonterminals) == 0:
		return 0
	}
	return t.columns[length][int(t.normal.Start)*length]
}

// Of returns the fingerprints of n at lengths 0, 1, 2…, as far as the weights and the budget go.
func Of(n *grammar.Normal, w Weights, work *budget.Budget) []uint64 {
	t := table{normal: n, weights: w}
	values := []uint64{t.value(0)}
	for end := 1; end <= len(w) && t.fill(end, end, work); end++ {
		values = append(values, t.value(end))
	}
	return values
}

// A Result says how far two grammars agree.
type Result struct {
	// EqualTo is the greatest length up to which all fingerprints are equal; -1 if ε tells them apart.
	EqualTo int
	// Differs is set if the next length was computed and is unequal.
	Differs bool
}

// A Pair is two grammars under the same weights.
type Pair struct{ a, b table }

// NewPair takes ownership of the weights.
func NewPair(a, b *grammar.Normal, w Weights) *Pair {
	return &Pair{table{normal: a, weights: w}, table{normal: b, weights: w}}
}

// Compare stops at the first unequal length.
func (p *Pair) Compare(work *budget.Budget) Result {
	for length := 0; ; length++ {
		if length > len(p.a.weights) ||
			length > 0 && (!p.a.fill(length, length, work) || !p.b.fill(length, length, work)) {
			return Result{EqualTo: length - 1}
		}
		if p.a.value(length) != p.b.value(length) {
			return Result{EqualTo: length - 1, Differs: true}
		}
	}
}

// Suspect returns the first word whose numbers of derivations differ, given the
// length at which Compare found a difference. It fixes the letters one by one,
// halving the choice each time by zeroing weights. It uses up the pair.
func (p *Pair) Suspect(length int, work *budget.Budget) (formal.Word, bool) {
	word := make(formal.Word, length)
	for at := range word {
		row := p.a.weights[at]
		all := append([]uint64(nil), row...)
		differsWithin := func(from, to int) bool {
			clear(row)
			copy(row[from:to], all[from:to])
			for end := at + 1; end <= length; end++ {
				p.a.fill(end, at, work)
				p.b.fill(end, at, work)
			}
			return p.a.value(length) != p.b.value(length)
		}
		from, to, current := 0, len(row), false
		for to-from > 1 && !work.Spent() {
			mid := (from + to) / 2
			if current = differsWithin(from, mid); current {
				to = mid
			} else {
				from = mid
			}
		}
		if work.Spent() || !current && !differsWithin(from, to) {
			return nil, false
		}
		word[at] = formal.Letter(from)
	}
	return word, !work.Spent()
}
