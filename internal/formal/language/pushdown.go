package language

import (
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/pushdown"
)

// A PDA is a pushdown automaton.
type PDA struct{ *pushdown.PDA }

func (PDA) Type() Type            { return PDAType }
func (PDA) Class() Class          { return ContextFree }
func (p PDA) States() (int, bool) { return len(p.Names), true }

func (p PDA) letters(_ formal.Alphabet, mark func(formal.Letter)) {
	for _, m := range p.Moves {
		for _, l := range m.Read {
			mark(l)
		}
	}
}

func (p PDA) relabel(to []formal.Letter) Description { return PDA{p.Relabel(to)} }

// canonical arranges states and stack symbols together, the latter numbered after the former.
func (p PDA) canonical() (Description, string) {
	states := int32(len(p.Names))
	withStack := func(f fact, stack pushdown.Stack) fact {
		for _, x := range stack {
			f = append(f, states+int32(x))
		}
		return append(f, separator)
	}
	var facts []fact
	for _, m := range p.Moves {
		facts = append(facts, withStack(withStack(constants(fact{int32(m.From), int32(m.To)}, m.Read), m.Pop), m.Push))
	}
	facts = withAccepting(append(facts, withStack(fact{startMark, int32(p.Start)}, p.Initial)), p.Accept)
	joint, order := arrange(len(p.Names)+len(p.StackNames), facts)
	ranks := func(numbers []int32) []int32 {
		out := make([]int32, len(numbers))
		for rank, i := range sortedIndexes(len(numbers), func(x, y int) int { return int(numbers[x] - numbers[y]) }) {
			out[i] = int32(rank)
		}
		return out
	}
	state, symbol := ranks(joint[:states]), ranks(joint[states:])
	stack := func(s pushdown.Stack) pushdown.Stack {
		out := make(pushdown.Stack, len(s))
		for i, x := range s {
			out[i] = pushdown.Symbol(symbol[x])
		}
		return out
	}
	out := &pushdown.PDA{
		Names: permuted(p.Names, state), Accept: permuted(p.Accept, state), Start: automaton.State(state[p.Start]),
		StackNames: permuted(p.StackNames, symbol), Initial: stack(p.Initial), AcceptBy: p.AcceptBy,
	}
	out.Moves = reordered(p.Moves, order, func(m pushdown.Move) pushdown.Move {
		m.From, m.To, m.Pop = automaton.State(state[m.From]), automaton.State(state[m.To]), stack(m.Pop)
		m.Push = stack(m.Push)
		return m
	})
	return PDA{out}, string(p.AcceptBy) + keyOf(facts, order)
}
