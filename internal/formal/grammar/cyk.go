package grammar

import (
	"math/bits"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/budget"
)

// CYK decides membership in a Normal grammar. It reuses its table, so it belongs to one goroutine.
//
// For each start position and nonterminal the table holds a bitset of end
// positions, so one OR applies a rule to every end at once. Only true entries
// are visited: O(rules·n³/64) at worst and far less on a sparse table.
type CYK struct {
	normal   *Normal
	byLetter map[formal.Letter][]Symbol
	chainsTo [][]Symbol
	pairsOf  [][]continuation // by the first symbol of the right side
	ends     []uint64         // [start][nonterminal] → positions
	cells    []uint64         // [end] → nonterminals still to be used, for the current start
}

type continuation struct{ head, second Symbol }

// NewCYK indexes the rules of n.
func NewCYK(n *Normal) *CYK {
	count := len(n.Nonterminals)
	c := &CYK{
		normal: n, byLetter: map[formal.Letter][]Symbol{},
		chainsTo: make([][]Symbol, count), pairsOf: make([][]continuation, count),
	}
	for a, p := range n.Nonterminals {
		for _, l := range p.Letters {
			c.byLetter[l] = append(c.byLetter[l], Symbol(a))
		}
		for _, b := range p.Chains {
			c.chainsTo[b] = append(c.chainsTo[b], Symbol(a))
		}
		for _, pair := range p.Pairs {
			c.pairsOf[pair[0]] = append(c.pairsOf[pair[0]], continuation{Symbol(a), pair[1]})
		}
	}
	return c
}

// Accepts reports whether the grammar derives w.
func (c *CYK) Accepts(w formal.Word, work *budget.Budget) formal.Membership {
	n, count := len(w), len(c.normal.Nonterminals)
	if n == 0 || count == 0 {
		return formal.Decided(n == 0 && c.normal.Nullable)
	}
	width, cellWidth := n/64+1, count/64+1
	row := count * width
	if !work.Spend((n+1)*row/4 + n*n*cellWidth/32) {
		return formal.Undecided
	}
	c.ends, c.cells = zeroed(c.ends, (n+1)*row), zeroed(c.cells, (n+1)*cellWidth)
	for start := n - 1; start >= 0; start-- {
		here := c.ends[start*row : (start+1)*row]
		// add records that a derives the spans that end at the given bits of one block.
		add := func(a Symbol, block int, ends uint64) {
			fresh := ends &^ here[int(a)*width+block]
			here[int(a)*width+block] |= fresh
			for ; fresh != 0; fresh &= fresh - 1 {
				c.cells[(block*64+bits.TrailingZeros64(fresh))*cellWidth+int(a>>6)] |= 1 << (a & 63)
			}
		}
		for _, a := range c.byLetter[w[start]] {
			add(a, (start+1)/64, 1<<((start+1)%64))
		}
		steps := 0
		for at := (start + 1) * cellWidth; at < len(c.cells); at++ {
			// A chain rule leads to a higher number, so what it adds to this cell is still ahead.
			for ; c.cells[at] != 0; c.cells[at] &= c.cells[at] - 1 {
				mid, b := at/cellWidth, at%cellWidth*64+bits.TrailingZeros64(c.cells[at])
				for _, a := range c.chainsTo[b] {
					add(a, mid/64, 1<<(mid%64))
				}
				for _, rule := range c.pairsOf[b] {
					for block, ends := range c.ends[mid*row+int(rule.second)*width:][:width] {
						if ends != 0 {
							add(rule.head, block, ends)
						}
					}
				}
				steps += 1 + len(c.chainsTo[b]) + len(c.pairsOf[b])*width
			}
		}
		if !work.Spend(steps / 4) {
			return formal.Undecided
		}
	}
	return formal.Decided(c.ends[int(c.normal.Start)*width+n/64]>>(n%64)&1 == 1)
}

func zeroed(buffer []uint64, size int) []uint64 {
	buffer = slices.Grow(buffer[:0], size)[:size]
	clear(buffer)
	return buffer
}
