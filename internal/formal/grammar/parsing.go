package grammar

import (
	"maps"
	"math/big"
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/budget"
)

// EndOfInput is the lookahead after the last letter.
const EndOfInput formal.Letter = -1

// A lookahead is a set of letters: bit l+1 stands for letter l.
type lookahead struct{ big.Int }

// grow adds a set and reports whether that changed anything.
func (s *lookahead) grow(other *lookahead) bool {
	var fresh big.Int
	s.Or(&s.Int, fresh.AndNot(&other.Int, &s.Int))
	return fresh.Sign() != 0
}

func (s *lookahead) common(other *lookahead) (formal.Letter, bool) {
	var both big.Int
	both.And(&s.Int, &other.Int)
	return formal.Letter(both.BitLen() - 2), both.Sign() != 0
}

func only(l formal.Letter) *lookahead {
	s := &lookahead{}
	s.SetBit(&s.Int, int(l)+1, 1)
	return s
}

type firstSets struct {
	nullable Rounds
	first    []lookahead
}

func (g *Grammar) firstSets(work *budget.Budget) firstSets {
	f := firstSets{g.Nullable(), make([]lookahead, len(g.Names))}
	for changed := true; changed && work.Spend(2*g.Size()); {
		changed = false
		for _, r := range g.Rules {
			changed = f.first[r.Head()].grow(f.of(r.Right, &lookahead{})) || changed
		}
	}
	return f
}

// of returns the letters that can begin form followed by one of after.
func (f firstSets) of(form Form, after *lookahead) *lookahead {
	s := &lookahead{}
	for _, x := range form {
		if x.IsTerminal() {
			s.grow(only(x.Letter()))
			return s
		}
		if s.grow(&f.first[x]); !f.nullable.Has(x) {
			return s
		}
	}
	s.grow(after)
	return s
}

// A Conflict is two rules of one nonterminal that a parser cannot tell apart by the next letter.
type Conflict struct {
	First, Second Rule
	Next          formal.Letter
}

// LL1Conflict returns a conflict, or nil if the reachable rules are LL(1).
func (g *Grammar) LL1Conflict(work *budget.Budget) (*Conflict, error) {
	g = g.WithoutUnreachable()
	f := g.firstSets(work)
	follow := make([]lookahead, len(g.Names))
	follow[g.Start].grow(only(EndOfInput))
	for changed := true; changed && work.Spend(4*g.Size()); {
		changed = false
		for _, r := range g.Rules {
			after := &follow[r.Head()]
			for i, x := range slices.Backward(r.Right) {
				if !x.IsTerminal() {
					changed = follow[x].grow(after) || changed
				}
				after = f.of(r.Right[i:i+1], after)
			}
		}
	}
	if work.Spent() {
		return nil, budget.ErrSpent
	}
	taken := make([]lookahead, len(g.Names))
	for i, r := range g.Rules {
		predict := f.of(r.Right, &follow[r.Head()])
		if _, clash := taken[r.Head()].common(predict); clash {
			for _, earlier := range g.Rules[:i] {
				if next, ok := f.of(earlier.Right, &follow[r.Head()]).common(predict); ok &&
					earlier.Head() == r.Head() {
					return &Conflict{earlier, r, next}, nil
				}
			}
		}
		taken[r.Head()].grow(predict)
	}
	return nil, nil
}

// An lrItem is a rule with a dot. An lrState gives each item's lookahead.
type (
	lrItem  [2]int
	lrState map[lrItem]*lookahead
)

func (s lrState) items() []lrItem {
	return slices.SortedFunc(maps.Keys(s), func(a, b lrItem) int { return slices.Compare(a[:], b[:]) })
}

func (s lrState) key() string {
	var key []byte
	for _, item := range s.items() {
		key = append(key, formal.Key([]int32{int32(item[0]), int32(item[1])})...)
		key = append(s[item].Append(key, 32), ' ')
	}
	return string(key)
}

// LR1 reports whether Knuth's construction finds no conflict within the budget.
// Such a grammar is unambiguous; every reduced LL(1) grammar is one.
func (g *Grammar) LR1(work *budget.Budget) bool {
	g = g.Reduced()
	g.Add(g.Nonterminal(""), g.Start)
	f := g.firstSets(work)
	rulesOf := make([][]int, len(g.Names))
	for i, r := range g.Rules {
		rulesOf[r.Head()] = append(rulesOf[r.Head()], i)
	}
	seen := map[string]bool{}
	for queue := []lrState{{{len(g.Rules) - 1, 0}: only(EndOfInput)}}; len(queue) > 0; queue = queue[1:] {
		state := queue[0]
		for todo := state.items(); len(todo) > 0 && !work.Spent(); todo = todo[1:] {
			rest := g.Rules[todo[0][0]].Right[todo[0][1]:]
			if len(rest) == 0 || rest[0].IsTerminal() {
				continue
			}
			after := f.of(rest[1:], state[todo[0]])
			for _, rule := range rulesOf[rest[0]] {
				work.Spend(8)
				item := lrItem{rule, 0}
				if state[item] == nil {
					state[item] = &lookahead{}
				}
				if state[item].grow(after) {
					todo = append(todo, item)
				}
			}
		}
		next, ok := g.lrMoves(state)
		if !work.Spend(16*len(state)) || !ok {
			return false
		}
		for _, x := range slices.Sorted(maps.Keys(next)) {
			if key := next[x].key(); !seen[key] {
				seen[key], queue = true, append(queue, next[x])
			}
		}
	}
	return true
}

// lrMoves returns the successors of a closed state, or false if it has a conflict.
func (g *Grammar) lrMoves(state lrState) (map[Symbol]lrState, bool) {
	next := map[Symbol]lrState{}
	var reduces, shifts lookahead
	for item, after := range state {
		rest := g.Rules[item[0]].Right[item[1]:]
		if len(rest) == 0 {
			if _, clash := reduces.common(after); clash {
				return nil, false
			}
			reduces.grow(after)
			continue
		}
		if next[rest[0]] == nil {
			next[rest[0]] = lrState{}
		}
		if next[rest[0]][lrItem{item[0], item[1] + 1}] = after; rest[0].IsTerminal() {
			shifts.grow(only(rest[0].Letter()))
		}
	}
	_, clash := reduces.common(&shifts)
	return next, !clash
}
