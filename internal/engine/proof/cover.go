package proof

import (
	"slices"

	"github.com/grader/grader/internal/engine/inclusion"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/grammar"
)

// This file shows that a nonterminal has every word of a class. The textbook's
// proof cuts a walk where it crosses some height near 0, and applies the induction
// hypothesis to the pieces. With those heights written beside the letters, the
// walks that can be cut to fit a rule form a regular language, so the cases of
// the proof are an inclusion between automata.

// A hypothesis claims that a nonterminal derives every word of a class.
type hypothesis struct {
	symbol grammar.Symbol
	class
	dropped bool
}

// contains proves that x has the classes. It keeps the largest set of guesses
// in which each follows from them all, applied to shorter words.
func (c *counter) contains(x grammar.Symbol, classes []class) bool {
	for again := true; again; {
		again = false
		var agenda []*hypothesis
		for _, k := range classes {
			agenda = append(agenda, &hypothesis{symbol: x, class: k})
		}
		for i := 0; i < len(agenda); i++ {
			used, ok := c.step(agenda[i])
			if c.work.Spent() || !ok && i < len(classes) {
				return false
			}
			if !ok {
				agenda[i].dropped, again = true, true
				continue
			}
			for _, h := range used {
				if !slices.Contains(agenda, h) {
					agenda = append(agenda, h)
				}
			}
		}
	}
	return true
}

// minEvidence is the number of short words for which a class is worth guessing.
const minEvidence = 3

// guess returns the widest classes that x seems to have: those that end at or
// beyond some small height, and have a floor, a ceiling or neither.
func (c *counter) guess(x grammar.Symbol) []*hypothesis {
	if found, ok := c.guesses[x]; ok {
		return found
	}
	members, reach := c.short(x), c.stride()+2
	var classes []class
	for height := -reach; height <= reach; height++ {
		for _, end := range []interval{{height, infinite}, {-infinite, height}, exactly(height)} {
			c.work.Spend(len(c.walks) / 8)
			above, below := anywhere, anywhere
			for i := 1; i < len(c.walks); i++ {
				if walk := c.walks[i]; !members[i] && walk.end.within(end) {
					above.low, below.high = max(above.low, walk.inner.low+1), min(below.high, walk.inner.high-1)
				}
			}
			for _, k := range []class{{end, above}, {end, below}} {
				if k.inner.low <= c.stride() && k.inner.high >= -c.stride() && c.evidence(k) >= minEvidence &&
					!slices.ContainsFunc(classes, k.within) {
					classes = append(slices.DeleteFunc(classes, func(old class) bool { return old.within(k) }), k)
				}
			}
		}
	}
	c.guesses[x] = nil
	for _, k := range classes {
		c.guesses[x] = append(c.guesses[x], &hypothesis{symbol: x, class: k})
	}
	return c.guesses[x]
}

func (c *counter) stride() int { return max(slices.Max(c.weights), -slices.Min(c.weights)) }

func (c *counter) evidence(k class) (count int) {
	for _, walk := range c.walks[1:] {
		if walk.within(k) {
			count++
		}
	}
	return count
}

// described reports whether the guesses that still stand account for the short words of x, so that its rules
// would add nothing.
func (c *counter) described(x grammar.Symbol) bool {
	guesses := c.guess(x)
	c.work.Spend(len(c.walks) / 8)
	for i, member := range c.short(x) {
		if member && !slices.ContainsFunc(guesses, func(h *hypothesis) bool {
			return !h.dropped && c.walks[i].within(h.class)
		}) {
			return false
		}
	}
	return len(guesses) > 0
}

// A level is a height up to the window, or the one past it for all greater heights; and likewise downwards.
type level int

// A cutter builds the automata for one step of the induction. Their letters are pairs: a letter, and the level
// after it.
type cutter struct {
	*counter
	window    int
	nfa       *automaton.NFA
	states    map[place]automaton.State
	queue     []place
	used      []*hypothesis
	unfolding map[grammar.Symbol]bool
}

// A place is a state of the cutter: the level and the symbols still to be read, or, within a piece, the level
// at which that began.
type place struct {
	level level
	piece *hypothesis
	rest  formID
}

func (k *cutter) heights(at level) interval { return exactly(int(at)).clipped(k.window) }

// successors yields the levels that a letter can lead to.
func (k *cutter) successors(from level, l int) (levels []level) {
	for to := level(-k.window - 1); int(to) <= k.window+1; to++ {
		if k.heights(from).plus(exactly(k.weights[l])).meets(k.heights(to)) {
			levels = append(levels, to)
		}
	}
	return levels
}

func (k *cutter) letter(l int, after level) formal.Letter {
	return formal.Letter((int(after)+k.window+1)*k.letters + l)
}

// step proves h from hypotheses about shorter words, and returns those that it may have used.
func (c *counter) step(h *hypothesis) (used []*hypothesis, ok bool) {
	k := &cutter{counter: c, window: 2*c.stride() +
		1, nfa: &automaton.NFA{}, states: map[place]automaton.State{}, unfolding: map[grammar.Symbol]bool{}}
	for _, end := range []int{h.end.low, h.end.high} {
		if size := max(end, -end); size < infinite {
			k.window = max(k.window, 2*c.stride()+1+size)
		}
	}
	// Each symbol of a longer rule stands for a proper part of the word. A chain rule would pass on the whole.
	chain := []grammar.Symbol{h.symbol}
	for i := 0; i < len(chain) && c.work.Spend(len(chain)); i++ {
		// Left recursion cuts near the end of a walk, at what may be any height; the rules without it cut near
		// the start.
		for _, rule := range slices.Concat(c.rules[chain[i]], c.loop(chain[i], left).rules) {
			if len(rule) > 1 || rule[0].IsTerminal() {
				k.nfa.Start = append(k.nfa.Start, k.state(place{rest: c.id(rule)}))
			} else if !slices.Contains(chain, rule[0]) {
				chain = append(chain, rule[0])
			}
		}
	}
	for ; len(k.queue) > 0 && c.work.Spend(8); k.queue = k.queue[1:] {
		k.leave(k.queue[0])
	}
	if !c.work.Spend(len(k.nfa.Edges)) {
		return nil, false
	}
	_, found, err := inclusion.Counterexample(inclusion.Index(k.walksOf(h.class)), inclusion.Index(k.nfa), c.work)
	return k.used, err == nil && !found
}

// walksOf accepts every word of the class with its levels, and some that no walk has.
func (k *cutter) walksOf(c class) *automaton.NFA {
	a := &automaton.NFA{}
	state := func(at level) automaton.State { return automaton.State(int(at) + k.window + 1) }
	for range 2*k.window + 3 {
		a.AddState("")
	}
	done := a.AddState("")
	a.Start, a.Accept[done] = []automaton.State{state(0)}, true
	for from := level(-k.window - 1); int(from) <= k.window+1; from++ {
		for l := range k.letters {
			for _, to := range k.successors(from, l) {
				if k.heights(to).meets(c.inner) {
					a.AddEdge(state(from), k.letter(l, to), state(to))
				}
				if k.heights(to).meets(c.end) {
					a.AddEdge(state(from), k.letter(l, to), done)
				}
			}
		}
	}
	return a
}

func (k *cutter) state(p place) automaton.State {
	q, ok := k.states[p]
	if !ok {
		q = k.nfa.AddState("")
		k.states[p], k.nfa.Accept[q], k.queue = q, p.piece == nil && p.rest == emptyForm, append(k.queue, p)
	}
	return q
}

// maxPending bounds the symbols that wait behind one whose rules are unfolded.
const maxPending = 3

// leave adds the edges out of a place.
func (k *cutter) leave(p place) {
	from := k.states[p]
	if p.piece != nil {
		k.readPiece(p)
		return
	}
	if p.rest == emptyForm {
		return
	}
	x, rest := k.forms[p.rest].first, k.forms[p.rest].rest
	if x.IsTerminal() {
		for _, to := range k.successors(p.level, int(x.Letter())) {
			k.nfa.AddEdge(from, k.letter(int(x.Letter()), to), k.state(place{level: to, rest: rest}))
		}
		return
	}
	for _, h := range k.guess(x) {
		// A piece can begin only at a known height.
		if !h.dropped && int(max(p.level, -p.level)) <= k.window {
			k.nfa.AddEdge(from, automaton.Epsilon, k.state(place{p.level, h, rest}))
			if !slices.Contains(k.used, h) {
				k.used = append(k.used, h)
			}
		}
	}
	if _, ok := k.unfolding[x]; !ok {
		k.unfolding[x] = !k.described(x)
	}
	pending := 0
	for id := rest; id != emptyForm; id = k.forms[id].rest {
		pending++
	}
	if !k.unfolding[x] || pending > maxPending {
		return
	}
	for _, rule := range k.rules[x] {
		id := rest
		for _, y := range slices.Backward(rule) {
			id = k.prepend(y, id)
		}
		k.work.Spend(len(rule))
		k.nfa.AddEdge(from, automaton.Epsilon, k.state(place{level: p.level, rest: id}))
	}
}

// readPiece reads on while the walk is surely within the class, and may stop where it surely ends in it.
func (k *cutter) readPiece(p place) {
	from := k.states[p]
	k.work.Spend(k.window)
	for to := level(-k.window - 1); int(to) <= k.window+1; to++ {
		climbed := k.heights(to).plus(exactly(-int(p.level)))
		for l := range k.letters {
			if climbed.within(p.piece.inner) {
				k.nfa.AddEdge(from, k.letter(l, to), from)
			}
			if climbed.within(p.piece.end) {
				k.nfa.AddEdge(from, k.letter(l, to), k.state(place{level: to, rest: p.rest}))
			}
		}
	}
}
