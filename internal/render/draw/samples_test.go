package draw

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// build reads edges written "from to line|line". The first state starts,
// accepting lists the states that accept, and a "!" before an edge marks it and its ends.
func build(title, accepting string, edges ...string) Machine {
	m := Machine{Title: title}
	state := func(name string, marked bool) int {
		i := slices.IndexFunc(m.States, func(s State) bool { return s.Name == name })
		if i < 0 {
			i = len(m.States)
			m.States = append(m.States, State{
				Name: name, Start: i == 0, Accept: slices.Contains(strings.Fields(accepting), name),
			})
		}
		m.States[i].Marked = m.States[i].Marked || marked
		return i
	}
	for _, text := range edges {
		text, marked := strings.CutPrefix(text, "!")
		f := strings.SplitN(text, " ", 3)
		m.Edges = append(m.Edges, Edge{state(f[0], marked), state(f[1], marked), strings.Split(f[2], "|"), marked})
	}
	return m
}

// dfa tabulates a transition function over the first letters of the alphabet.
func dfa(title string, states, letters int, next func(q, a int) int) Machine {
	m := Machine{Title: title}
	for q := range states {
		m.States = append(m.States, State{Name: fmt.Sprint("q", q), Start: q == 0, Accept: q == max(0, states-2)})
		for a := range letters {
			to, letter := next(q, a), string(rune('a'+a))
			if i := slices.IndexFunc(m.Edges, func(e Edge) bool { return e.From == q && e.To == to }); i >= 0 {
				m.Edges[i].Lines[0] += ", " + letter
			} else {
				m.Edges = append(m.Edges, Edge{From: q, To: to, Lines: []string{letter}})
			}
		}
	}
	return m
}

func randomDFA(seed uint64, states, letters int) Machine {
	r := rand.New(rand.NewPCG(seed, 7))
	return dfa(fmt.Sprint("random ", states, " ", seed), states, letters, func(q, a int) int {
		if a < 2 && 2*q+a+1 < states { // so that every state is reachable
			return 2*q + a + 1
		}
		return r.IntN(states)
	})
}

// largest is at both limits.
func largest() Machine {
	m := randomDFA(1, maxStates, 8)
	m.Edges = m.Edges[:maxEdges]
	return m
}

func endsInABAB() Machine {
	return build("ends in abab", "q4", "!q0 q1 a", "q0 q0 b", "!q1 q1 a", "!q1 q2 b", "q2 q3 a", "q2 q0 b", "q3 q4 b",
		"q3 q1 a", "q4 q3 a", "q4 q0 b")
}

// homework is the kinds of machine that students hand in.
func homework() []Machine {
	counter := func(n int) Machine {
		return dfa(fmt.Sprint("count mod ", n), n, 2, func(q, a int) int { return (q + 1 - a) % n })
	}
	grid := func(w, h int) Machine {
		return dfa(fmt.Sprint("grid ", w, "×", h), w*h, 2, func(q, a int) int { return (q%w+1-a)%w + (q/w+a)%h*w })
	}
	word := func(n int) Machine {
		return dfa(fmt.Sprint("one word ", n), n, 2, func(q, a int) int {
			if a == q%2 {
				return min(q+1, n-1)
			}
			return n - 1
		})
	}
	return []Machine{
		counter(1), counter(2), counter(3), counter(5), counter(8), counter(12),
		grid(2, 2), grid(3, 2), grid(3, 3), word(5), word(9), endsInABAB(),
		dfa("at least eleven", 12, 2, func(q, a int) int { return min(q+1-a, 11) }),
		dfa("binary mod 3", 3, 2, func(q, a int) int { return (2*q + a) % 3 }),
		dfa("binary mod 5", 5, 2, func(q, a int) int { return (2*q + a) % 5 }),
		dfa("third from last", 8, 2, func(q, a int) int { return (2*q + a) % 8 }),
		dfa("three parities", 8, 3, func(q, a int) int { return q ^ 1<<a }),
		dfa("last letter", 4, 4, func(_, a int) int { return a }),
		dfa("identifiers", 3, 26, func(q, a int) int { return min(2, q+a/20) }),
		build("contains 001", "q001", "q q 1", "q q0 0", "q0 q 1", "q0 q00 0", "q00 q00 0", "q00 q001 1",
			"q001 q001 0, 1"),
		build("same ends", "q1 r1", "s q1 a", "!s r1 b", "q1 q1 a", "q1 q2 b", "q2 q2 b", "q2 q1 a", "r1 r1 b",
			"!r1 r2 a", "r2 r2 a", "r2 r1 b"),
		build("Thompson", "10", "0 1 ε", "0 7 ε", "1 2 ε", "1 4 ε", "2 3 a", "4 5 b", "3 6 ε", "5 6 ε", "6 1 ε",
			"6 7 ε", "7 8 a", "8 9 b", "9 10 b"),
		build("subsets", "{q0,q2} {q0,q1,q2}", "{q0} {q0} 0", "{q0} {q0,q1} 1", "{q0,q1} {q0,q2} 0",
			"{q0,q1} {q0,q1,q2} 1",
			"{q0,q2} {q0} 0", "{q0,q2} {q0,q1} 1", "{q0,q1,q2} {q0,q2} 0", "{q0,q1,q2} {q0,q1,q2} 1"),
		build("palindromes", "done", "push push a, Z → AZ|b, Z → BZ|a, A → AA|b, A → BA|a, B → AB|b, B → BB",
			"push pop ε, Z → Z|ε, A → A|ε, B → B", "pop pop a, A → ε|b, B → ε", "pop done ε, Z → Z"),
		build("i = j or i = k", "q4 q7", "q1 q2 ε, ε → $", "q2 q2 a, ε → a", "q2 q3 ε, ε → ε", "q2 q5 ε, ε → ε",
			"q3 q3 b, a → ε",
			"q3 q4 ε, $ → ε", "q4 q4 c, ε → ε", "q5 q5 b, ε → ε", "q5 q6 ε, ε → ε", "q6 q6 c, a → ε", "q6 q7 ε, $ → ε"),
		build("powers of two", "accept", "q1 q2 0 → □, R", "q1 reject □ → □, R|x → x, R", "q2 q2 x → x, R",
			"q2 accept □ → □, R",
			"q2 q3 0 → x, R", "q3 q3 x → x, R", "q3 q4 0 → 0, R", "q4 q3 0 → x, R", "q4 q4 x → x, R",
			"q4 reject □ → □, R",
			"q3 q5 □ → □, L", "q5 q5 0 → 0, L|x → x, L", "q5 q2 □ → □, R"),
		build("w#w", "yes", "q1 q2 0 → x, R", "q1 q3 1 → x, R", "q1 q8 # → #, R", "q2 q2 0 → 0, R|1 → 1, R",
			"q3 q3 0 → 0, R|1 → 1, R",
			"q2 q4 # → #, R", "q3 q5 # → #, R", "q4 q4 x → x, R", "q5 q5 x → x, R", "q4 q6 0 → x, L", "q5 q6 1 → x, L",
			"q8 q8 x → x, R",
			"q8 yes □ → □, R", "q6 q6 0 → 0, L|1 → 1, L|x → x, L", "q6 q7 # → #, L", "q7 q7 0 → 0, L|1 → 1, L",
			"q7 q1 x → x, R"),
		build("unreachable", "b", "a b 0", "b b 1", "c d 0", "d c 1", "e e 0"),
		randomDFA(1, 6, 2), randomDFA(2, 8, 3), randomDFA(3, 12, 2),
	}
}

func leaf(label string) *Tree { return &Tree{Label: label, Terminal: true} }

func branch(label string, children ...*Tree) *Tree { return &Tree{Label: label, Children: children} }

func expression() *Tree {
	factor := branch("Factor", leaf("id"))
	term := branch("T", factor)
	sum := branch("E", branch("E", term), leaf("+"), term)
	return branch("E", branch("T", branch("T", branch("Factor", leaf("("), sum, leaf(")"))), leaf("×"), factor),
		branch("Rest", leaf("ε")))
}
