package generators

import (
	"math/rand"

	"github.com/leanovate/gopter"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
)

// A Rule is a context-free rule. A symbol that is no rule's Left is a letter.
type Rule struct {
	Left  string
	Right []string
}

// A Language draws the words of a grammar. It is safe for concurrent use.
// The zero value has no word.
type Language struct {
	alphabet formal.Alphabet
	normal   *grammar.Normal
	// counts holds the number of derivations by length and nonterminal, up to maxCount.
	counts [][]float64
}

// maxCount keeps a sum of products of two counts finite.
const maxCount = 1e140

// NewLanguage prepares to draw words of up to maxLength letters. The first rule's
// Left is the start symbol. It takes time in proportion to the rules times maxLength².
func NewLanguage(rules []Rule, maxLength int) *Language {
	l := &Language{}
	g := &grammar.Grammar{}
	symbols := map[string]grammar.Symbol{}
	for _, r := range rules {
		if _, ok := symbols[r.Left]; !ok {
			symbols[r.Left] = g.Nonterminal(r.Left)
		}
	}
	g.Nonterminal("") // the start symbol if there are no rules
	for _, r := range rules {
		right := make(grammar.Form, len(r.Right))
		for i, name := range r.Right {
			if _, ok := symbols[name]; !ok {
				symbols[name] = grammar.Terminal(l.alphabet.Intern(name))
			}
			right[i] = symbols[name]
		}
		g.Add(symbols[r.Left], right...)
	}
	l.normal = g.Normalize()
	for length := 0; length <= maxLength; length++ {
		l.counts = append(l.counts, make([]float64, len(l.normal.Nonterminals)))
		for a := range l.normal.Nonterminals {
			l.counts[length][a] = min(maxCount, l.total(grammar.Symbol(a), length, false))
		}
	}
	return l
}

// Lengths lists the lengths up to maxLength at which the language has words.
func (l *Language) Lengths() []int {
	var lengths []int
	for length := 0; l != nil && length < len(l.counts); length++ {
		if l.has(length) {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

func (l *Language) has(length int) bool {
	if l == nil || l.normal == nil {
		return false
	} else if length == 0 {
		return l.normal.Nullable
	}
	return 0 < length && length < len(l.counts) && len(l.normal.Nonterminals) > 0 &&
		l.counts[length][l.normal.Start] > 0
}

// Members generates words of exactly that length, or nothing if it is not one of [Language.Lengths].
// Half are drawn evenly from all derivations. The others take every possible rule
// equally often, so that a word can appear even if it is one among billions.
func (l *Language) Members(length int) gopter.Gen {
	return func(p *gopter.GenParameters) *gopter.GenResult {
		if !l.has(length) {
			return nothing()
		}
		word := make(formal.Word, 0, length)
		if length > 0 {
			word = l.draw(word, l.normal.Start, length, p.NextBool(), p.Rng)
		}
		return generated(l.alphabet.Names(word))
	}
}

// A choice is a first step of a derivation: a letter, a chain rule, or a pair with the length of its first part.
type choice struct {
	letter      formal.Letter
	pair        [2]grammar.Symbol
	firstLength int // 0 for a letter, and the whole length for a chain rule
}

// choices yields each possible first step with its number of derivations, or with 1 if flat.
func (l *Language) choices(a grammar.Symbol, length int, flat bool, yield func(choice, float64) bool) {
	offer := func(c choice, count float64) bool {
		if flat {
			count = min(count, 1)
		}
		return count == 0 || yield(c, count)
	}
	p := &l.normal.Nonterminals[a]
	for _, letter := range p.Letters {
		if length == 1 && !offer(choice{letter: letter}, 1) {
			return
		}
	}
	for _, b := range p.Chains {
		if !offer(choice{pair: [2]grammar.Symbol{b}, firstLength: length}, l.counts[length][b]) {
			return
		}
	}
	for _, pair := range p.Pairs {
		least, greatest := l.normal.Splits(pair, length)
		for k := least; k <= greatest; k++ {
			// The conversion forbids a fused multiply-add, which rounds differently on some processors.
			if !offer(choice{pair: pair, firstLength: k}, float64(l.counts[k][pair[0]]*l.counts[length-k][pair[1]])) {
				return
			}
		}
	}
}

func (l *Language) total(a grammar.Symbol, length int, flat bool) float64 {
	total := 0.0
	l.choices(a, length, flat, func(_ choice, count float64) bool {
		total += count
		return true
	})
	return total
}

// draw appends a word of a that has the given length. There must be one.
func (l *Language) draw(word formal.Word, a grammar.Symbol, length int, flat bool, rng *rand.Rand) formal.Word {
	total := l.counts[length][a]
	if flat || total == maxCount {
		total = l.total(a, length, flat)
	}
	var chosen choice
	left := float64(rng.Float64() * total)
	l.choices(a, length, flat, func(c choice, count float64) bool {
		chosen, left = c, left-count
		return left >= 0
	})
	if chosen.firstLength == 0 {
		return append(word, chosen.letter)
	}
	word = l.draw(word, chosen.pair[0], chosen.firstLength, flat, rng)
	if chosen.firstLength < length {
		word = l.draw(word, chosen.pair[1], length-chosen.firstLength, flat, rng)
	}
	return word
}
