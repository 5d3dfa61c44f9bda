package grammar

import (
	"slices"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/support/budget"
)

// A Search lists the words of a grammar of any type by rewriting sentential forms.
//
// Each symbol weighs 0 or 1, such that no rule lowers the weight of a form. A
// form heavier than n then leads to no word of length n, and forms are visited
// lightest first. In a noncontracting grammar every symbol weighs 1 and each
// weight has finitely many forms. Otherwise a weight may never be exhausted.
type Search struct {
	byFirst    map[Symbol][]Rule
	weightless map[Symbol]bool
	inContext  map[Symbol]bool // on a left side that is not just one nonterminal
	nodes      []searchNode
	seen       map[string]int
	pending    map[[2]int][]int // by weight and number of weightless symbols
	words      map[int][]formal.Word
	slack      int // the most weightless symbols that a pending form has had
}

type searchNode struct {
	form   Form
	parent int
}

// NewSearch starts a search from the start symbol.
func (g *Grammar) NewSearch() *Search {
	s := &Search{
		byFirst: map[Symbol][]Rule{}, inContext: map[Symbol]bool{},
		seen: map[string]int{}, pending: map[[2]int][]int{}, words: map[int][]formal.Word{},
	}
	for _, r := range g.Rules {
		s.byFirst[r.Left[0]] = append(s.byFirst[r.Left[0]], r)
		for _, x := range r.Left {
			s.inContext[x] = s.inContext[x] || !r.ContextFree()
		}
	}
	s.weigh(g.Rules)
	s.visit(Form{g.Start}, -1)
	return s
}

// weigh makes symbols weightless until no rule loses weight. It prefers a
// nonterminal that the rule uses up, as an end marker is.
func (s *Search) weigh(rules []Rule) {
	s.weightless = map[Symbol]bool{}
	for changed := true; changed; {
		changed = false
		for _, r := range rules {
			if s.weight(r.Left) <= s.weight(r.Right) {
				continue
			}
			lost := slices.DeleteFunc(slices.Clone(r.Left), func(x Symbol) bool {
				return s.weightless[x] || occurrences(r.Left, x) <= occurrences(r.Right, x)
			})
			s.weightless[slices.Max(lost)], changed = true, true
		}
	}
}

func occurrences(f Form, x Symbol) int {
	n := 0
	for _, y := range f {
		if x == y {
			n++
		}
	}
	return n
}

func (s *Search) weight(f Form) int {
	weight := len(f)
	if len(s.weightless) > 0 {
		for _, x := range f {
			if s.weightless[x] {
				weight--
			}
		}
	}
	return weight
}

func (s *Search) visit(f Form, parent int) {
	key := formal.Key(f)
	if _, ok := s.seen[key]; ok {
		return
	}
	weight := s.weight(f)
	class := [2]int{weight, len(f) - weight}
	s.seen[key], s.slack = len(s.nodes), max(s.slack, class[1])
	s.pending[class] = append(s.pending[class], len(s.nodes))
	s.nodes = append(s.nodes, searchNode{f, parent})
	if w, ok := f.Word(); ok {
		s.words[len(w)] = append(s.words[len(w)], w)
	}
}

// Explore visits the forms that can lead to words of at most that length, those
// with few weightless symbols first. It reports whether it visited them all; only
// then is a word that was not found known to be outside the language.
func (s *Search) Explore(length int, work *budget.Budget) (complete bool) {
	for again := true; again; {
		again = false
		for slack := 0; slack <= s.slack && !again; slack++ {
			for weight := range length + 1 {
				class := [2]int{weight, slack}
				for len(s.pending[class]) > 0 {
					if work.Spent() {
						return false
					}
					next := s.pending[class][0]
					s.pending[class], again = s.pending[class][1:], true
					s.expand(next, work)
				}
			}
			work.Spend(length)
		}
	}
	return true
}

// expand visits the successors of a form. A nonterminal that no rule uses as
// context must be rewritten alone sooner or later, and doing so commutes with
// every other step. So if the form has one, only that is rewritten.
func (s *Search) expand(node int, work *budget.Budget) {
	f := s.nodes[node].form
	from, to := 0, len(f)
	if i := slices.IndexFunc(f, func(x Symbol) bool { return !x.IsTerminal() && !s.inContext[x] }); i >= 0 {
		from, to = i, i+1
	}
	for i := from; i < to; i++ {
		rules := s.byFirst[f[i]]
		work.Spend(1 + len(rules)/4)
		for _, r := range rules {
			if end := i + len(r.Left); end <= len(f) && slices.Equal(f[i:end], r.Left) {
				work.Spend(8 + (len(f)+len(r.Right))/4)
				s.visit(f.Splice(i, end, r.Right), node)
			}
		}
	}
}

// Words lists the words of that length that have been found so far.
func (s *Search) Words(length int) []formal.Word { return s.words[length] }

// Derivation returns a derivation of w if the search has found one, or else nil.
func (s *Search) Derivation(w formal.Word) []Form {
	node, ok := s.seen[formal.Key(FormOf(w))]
	if !ok {
		return nil
	}
	var forms []Form
	for ; node >= 0; node = s.nodes[node].parent {
		forms = append(forms, s.nodes[node].form)
	}
	slices.Reverse(forms)
	return forms
}

// Accepts searches for w and stops as soon as it is found.
func (s *Search) Accepts(w formal.Word, work *budget.Budget) formal.Membership {
	for round := 1000; s.Derivation(w) == nil; round *= 2 {
		if s.Explore(len(w), work.Part(round)) {
			return formal.Decided(s.Derivation(w) != nil)
		}
		if work.Spent() && s.Derivation(w) == nil {
			return formal.Undecided
		}
	}
	return formal.Accepted
}

// Step is one way in which a form yields the next: a rule and where it applies.
type Step struct{ Rule, At int }

// Steps lists the ways in which one rule of a grammar of any type turns from into to.
func (g *Grammar) Steps(from, to Form) []Step {
	var steps []Step
	for i, r := range g.Rules {
		if len(from)-len(r.Left)+len(r.Right) != len(to) {
			continue
		}
		for at := 0; at+len(r.Left) <= len(from); at++ {
			end := at + len(r.Left)
			if slices.Equal(from[at:end], r.Left) && slices.Equal(from.Splice(at, end, r.Right), to) {
				steps = append(steps, Step{i, at})
			}
		}
	}
	return steps
}

// Noncontracting reports whether no rule of a grammar of any type shortens a form,
// but for S → ε with S on no right side.
func (g *Grammar) Noncontracting() bool {
	return !slices.ContainsFunc(g.Rules, func(r Rule) bool { return len(r.Right) < len(r.Left) && !g.StartEpsilon(r) })
}

// StartEpsilon reports whether r is the one ε-rule that the normal forms allow.
func (g *Grammar) StartEpsilon(r Rule) bool {
	return len(r.Right) == 0 && r.ContextFree() && r.Head() == g.Start && !g.OnRight(g.Start)
}
