package proof

import (
	"cmp"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/support/budget"
)

// This file and cover.go are the prover for languages that one count describes.
//
// The idea: give each letter a weight, so that a word is a walk up and down from height 0. Such a language is the
// walks that end at certain heights and stay above a floor; call that set C. The proof is that each grammar lies
// within C, and that each has all of C.
//
// Why it is sound: the weights are guessed from short words, but any weights would do, as neither half relies on
// the guess. The first half holds by construction: bounds computes C from the rules, as a fixed point that only ever
// rounds outwards, so it holds the walk of every derivation. The second half is an induction on the length of words,
// in cover.go. Both languages then equal C, but for ε, which is compared by itself.

// Counting proves that both grammars have the words that one count describes,
// such as "twice as many a as b" or "no prefix has more b than a".
func Counting(a, b *grammar.Grammar, letters int, work *budget.Budget) Outcome {
	if letters < 2 || letters > maxCounted {
		return Outcome{}
	}
	s, ok := newSystem(a, b, cleanUp, work)
	if !ok || len(s.rules[s.starts[0]]) == 0 {
		return Outcome{}
	}
	sides := [2]*counter{newCounter(s, letters), newCounter(systemOf(s.asWritten().Reverse(), s.starts, work), letters)}
	for i, c := range sides {
		if !c.guessWeights() {
			continue
		}
		classes, other := c.bounds(), sides[1-i]
		other.weigh(c.weights)
		// With no bound on the way, a class is its own mirror image, and some grammars are built from the right.
		symmetric := classes[0].inner == anywhere
		lacks := func(start grammar.Symbol) bool {
			return !c.contains(start, classes) && (!symmetric || !other.contains(start, classes))
		}
		return Outcome{Proved: !slices.ContainsFunc(s.starts[:], lacks) && !work.Spent()}
	}
	return Outcome{}
}

// Bounds on the guessing. With more letters the short words are too short to tell.
const (
	maxCounted    = 5
	maxShortWords = 1400
	maxWeight     = 4
	maxWeightings = 750
)

// An interval holds the heights from low to high. An end at ±infinite is open.
type interval struct{ low, high int }

const infinite = 1 << 20

var anywhere = interval{-infinite, infinite}

func exactly(height int) interval { return interval{height, height} }

func (x interval) within(y interval) bool { return y.low <= x.low && x.high <= y.high }

func (x interval) meets(y interval) bool { return max(x.low, y.low) <= min(x.high, y.high) }

func (x interval) plus(y interval) interval {
	sum := interval{x.low + y.low, x.high + y.high}
	if min(x.low, y.low) == -infinite {
		sum.low = -infinite
	}
	if max(x.high, y.high) == infinite {
		sum.high = infinite
	}
	return sum
}

// clipped widens x so that it tells no heights apart that are beyond limit on the same side.
func (x interval) clipped(limit int) interval {
	if x.low < -limit {
		x.low = -infinite
	}
	if x.high > limit {
		x.high = infinite
	}
	return interval{min(x.low, limit+1), max(x.high, -limit-1)}
}

// A class is the nonempty words whose walk ends in one interval, and is in another after each letter but the last.
type class struct{ end, inner interval }

func (x class) within(y class) bool { return x.end.within(y.end) && x.inner.within(y.inner) }

// A counter sees the words of a system as walks.
type counter struct {
	*oracle
	letters, longest int
	weights          []int
	// walks holds the least class of each short word. The word after number i and letter l has number i·letters
	// + l + 1.
	walks   []class
	members map[grammar.Symbol][]bool
	guesses map[grammar.Symbol][]*hypothesis
}

func newCounter(s *system, letters int) *counter {
	c := &counter{oracle: newOracle(s), letters: letters, members: map[grammar.Symbol][]bool{}}
	count := 1
	for ; count*letters+1 <= maxShortWords; c.longest++ {
		count = count*letters + 1
	}
	c.walks = make([]class, count)
	return c
}

// short marks the short words of x.
func (c *counter) short(x grammar.Symbol) []bool {
	if c.members[x] == nil {
		c.members[x] = make([]bool, len(c.walks))
		var words []formal.Word
		for length := 1; length <= c.longest; length++ {
			// Once the budget is spent, a set may hold words of any length.
			if set := c.words(c.prepend(x, emptyForm), length); !c.work.Spent() {
				words = c.store.AppendWords(words, set, len(c.walks))
			}
		}
		c.work.Spend(2 * len(words))
		for _, w := range words {
			number := 0
			for _, l := range w {
				number = number*c.letters + int(l) + 1
			}
			c.members[x][number] = true
		}
	}
	return c.members[x]
}

func (c *counter) weigh(weights []int) {
	c.weights, c.guesses = weights, map[grammar.Symbol][]*hypothesis{}
	c.measure(len(c.walks))
}

// measure fills in the first count walks.
func (c *counter) measure(count int) {
	c.work.Spend(count / 4)
	for i := 1; i < count; i++ {
		before, inner := c.walks[(i-1)/c.letters], interval{infinite, -infinite}
		if i > c.letters {
			inner = interval{min(before.inner.low, before.end.low), max(before.inner.high, before.end.high)}
		}
		c.walks[i] = class{exactly(before.end.low + c.weights[(i-1)%c.letters]), inner}
	}
}

// guessWeights looks for small weights under which the short words are told by where they end and how low they go.
func (c *counter) guessWeights() bool {
	for size := 1; size <= maxWeight; size++ {
		count := 1
		for range c.letters {
			count *= 2*size + 1
		}
		if count > maxWeightings {
			break
		}
		digits := make(formal.Word, c.letters)
		for more := true; more && c.work.Spend(1); more = digits.Next(2*size + 1) {
			c.weights = make([]int, c.letters)
			for l, digit := range digits {
				c.weights[l] = int(digit) - size
			}
			up, down := slices.Max(c.weights), -slices.Min(c.weights)
			if min(up, down) > 0 && max(up, down) == size && c.tells(len(c.walks)/16) && c.tells(len(c.walks)) {
				c.weigh(c.weights)
				return true
			}
		}
	}
	return false
}

// tells tests the weights on the first count words.
func (c *counter) tells(count int) bool {
	c.measure(count)
	members, floor := c.short(c.starts[0]), infinite
	ends := make([]bool, 2*maxWeight*c.longest+1)
	for i, walk := range c.walks[:count] {
		if members[i] {
			floor, ends[walk.end.low+len(ends)/2] = min(floor, walk.inner.low), true
		}
	}
	for i := 1; i < count; i++ {
		if walk := c.walks[i]; !members[i] && walk.inner.low >= floor && ends[walk.end.low+len(ends)/2] {
			return false
		}
	}
	return true
}

// horizon is the height beyond which bounds gives up a bound.
const horizon = 16

// bounds returns classes that hold every word of both start symbols. For each
// nonterminal it finds the least solution for where its walks end and how low
// they go, rounding outwards so that there are finitely many values.
func (c *counter) bounds() []class {
	ends, floors := make([][]interval, c.written), slices.Repeat([]int{infinite}, c.written)
	for changed := true; changed && !c.work.Spent(); {
		changed = false
		for a, rules := range c.rules[:c.written] {
			for _, rule := range rules {
				reached, floor := c.follow(rule, ends, floors)
				for i, x := range reached {
					reached[i] = x.clipped(horizon)
				}
				if reached = merged(append(reached, ends[a]...)); floor < -horizon {
					floor = -infinite
				}
				changed = changed || floor < floors[a] || !slices.Equal(reached, ends[a])
				ends[a], floors[a] = reached, min(floor, floors[a])
			}
		}
	}
	if c.work.Spent() {
		return []class{{anywhere, anywhere}}
	}
	var classes []class
	for _, end := range merged(slices.Concat(ends[c.starts[0]], ends[c.starts[1]])) {
		classes = append(classes, class{
			end, interval{min(floors[c.starts[0]], floors[c.starts[1]], horizon), infinite},
		})
	}
	return classes
}

// follow returns where the walks of a form end and how low they go before that, given the same for its nonterminals.
func (c *counter) follow(f grammar.Form, ends [][]interval, floors []int) (reached []interval, floor int) {
	reached, floor = []interval{exactly(0)}, infinite
	for at, x := range f {
		var steps, next []interval
		if x.IsTerminal() {
			steps = []interval{exactly(c.weights[x.Letter()])}
		} else if steps = ends[x]; floors[x] < infinite {
			floor = min(floor, reached[0].plus(interval{floors[x], infinite}).low)
		}
		if at > 0 {
			floor = min(floor, reached[0].low)
		}
		for _, from := range reached {
			for _, step := range steps {
				next = append(next, from.plus(step).clipped(infinite/4))
			}
		}
		c.work.Spend(2 + len(next))
		if reached = merged(next); len(reached) == 0 {
			return nil, infinite
		}
	}
	return reached, floor
}

// merged sorts intervals and joins those that touch.
func merged(all []interval) []interval {
	slices.SortFunc(all, func(x, y interval) int { return cmp.Compare(x.low, y.low) })
	var out []interval
	for _, x := range all {
		if last := len(out) - 1; last >= 0 && x.low <= out[last].high+1 {
			out[last].high = max(out[last].high, x.high)
		} else {
			out = append(out, x)
		}
	}
	return out
}
