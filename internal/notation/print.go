package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/regex"
)

// Print writes an object in the plain form. Read gives the same object back, with or without the alphabet.
func Print(o language.Object) string {
	switch {
	case o.Grammar != nil:
		return printGrammar(o)
	case o.Regex != nil:
		return PrintRegex(o.Regex, o.Alphabet) + "\n"
	}
	return Diagram(o).text()
}

func quoteLetter(name string) string {
	if strings.Contains(name, `"`) {
		return "'" + name + "'"
	}
	return `"` + name + `"`
}

// A Speller writes the symbols of one grammar.
type Speller struct {
	names     []string
	letters   []string
	separator string
}

// NewSpeller spells symbols as they were written, and names the nameless.
func NewSpeller(g *grammar.Grammar, alphabet formal.Alphabet) Speller {
	s := Speller{names: distinctNames(g.Names, "N", func(name string) bool { return name != "" && !alphabet.Has(name) }), letters: alphabet}
	if alphabet.Spaced() || slices.ContainsFunc(s.names, func(name string) bool { return utf8.RuneCountInString(strings.TrimRight(name, "'")) > 1 }) {
		s.separator = " "
	}
	return s
}

// distinctNames keeps the names that are fit and not repeated, and numbers the others.
func distinctNames(names []string, stem string, fit func(string) bool) []string {
	out := make([]string, len(names))
	taken := map[string]bool{}
	for i, name := range names {
		if fit(name) && !taken[canonical(name)] {
			out[i], taken[canonical(name)] = name, true
		}
	}
	next := 0
	for i := range out {
		for out[i] == "" {
			if next++; !taken[fmt.Sprint(stem, next)] {
				out[i] = fmt.Sprint(stem, next)
			}
		}
	}
	return out
}

// Symbol spells one symbol.
func (s Speller) Symbol(x grammar.Symbol) string {
	if x.IsTerminal() {
		return s.letters[x.Letter()]
	}
	return s.names[x]
}

// Form spells a sentential form.
func (s Speller) Form(f grammar.Form) string {
	if len(f) == 0 {
		return "ε"
	}
	parts := make([]string, len(f))
	for i, x := range f {
		parts[i] = s.Symbol(x)
	}
	return strings.Join(parts, s.separator)
}

// Rule spells one rule.
func (s Speller) Rule(r grammar.Rule) string { return s.Form(r.Left) + " -> " + s.Form(r.Right) }

// Set spells a set of symbols.
func (s Speller) Set(symbols []grammar.Symbol) string {
	parts := make([]string, len(symbols))
	for i, x := range symbols {
		parts[i] = s.Symbol(x)
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// Derivation spells a sequence of forms.
func (s Speller) Derivation(forms []grammar.Form) string {
	parts := make([]string, len(forms))
	for i, f := range forms {
		parts[i] = s.Form(f)
	}
	return strings.Join(parts, " => ")
}

// grammar writes a line for each left side, the start symbol's first.
func (s Speller) grammar(g *grammar.Grammar) string {
	start := s.names[g.Start]
	order, rights := []string{start}, map[string][]string{}
	for _, r := range g.Rules {
		left := s.Form(r.Left)
		if rights[left] == nil && left != start {
			order = append(order, left)
		}
		rights[left] = append(rights[left], s.Form(r.Right))
	}
	var text strings.Builder
	if len(g.Rules) == 0 {
		rights[start] = []string{start} // the empty language
	}
	if rights[start] == nil || start != "S" && rights["S"] != nil {
		fmt.Fprintf(&text, "start: %s\n", start)
	}
	for _, left := range order {
		if rights[left] != nil {
			fmt.Fprintf(&text, "%s -> %s\n", left, strings.Join(rights[left], " | "))
		}
	}
	return text.String()
}

var simpleGrammar = regexp.MustCompile(`^(?:[A-Z] -> [A-Za-d0-9ε| ]+\n)+$`)

// printGrammar takes the lightest style that reads back as it was written.
func printGrammar(o language.Object) string {
	g := o.Grammar
	natural := NewSpeller(g, o.Alphabet)
	spaced := Speller{natural.names, natural.letters, " "}
	// Brackets and quotes leave nothing to guess.
	strict := Speller{slices.Clone(natural.names), make([]string, len(o.Alphabet)), " "}
	for i, name := range strict.names {
		if !strings.HasPrefix(name, "<") {
			strict.names[i] = "<" + name + ">"
		}
	}
	for l, name := range o.Alphabet {
		strict.letters[l] = quoteLetter(name)
	}
	quotedOnly := Speller{natural.names, strict.letters, " "}
	want := quotedOnly.grammar(g)
	for _, style := range []Speller{natural, spaced, quotedOnly} {
		text := style.grammar(g)
		if simpleGrammar.MatchString(text) && !o.Alphabet.Spaced() && !strings.ContainsFunc(strings.Join(o.Alphabet, ""), unicode.IsUpper) {
			return text
		}
		if !slices.ContainsFunc([]formal.Alphabet{nil, o.Alphabet}, func(alphabet formal.Alphabet) bool {
			back := Read(text, Options{Alphabet: alphabet})
			if back.Grammar == nil {
				return true
			}
			letters := make([]string, len(back.Alphabet))
			for l, name := range back.Alphabet {
				letters[l] = quoteLetter(name)
			}
			return Speller{NewSpeller(back.Grammar, nil).names, letters, " "}.grammar(back.Grammar) != want
		}) {
			return text
		}
	}
	return strict.grammar(g)
}

// PrintRegex writes an expression with as few brackets as it needs.
func PrintRegex(r *regex.Regex, alphabet formal.Alphabet) string {
	// Letters that could spell a sign, such as "eps" or "phi", are safe only in quotes.
	safe := !alphabet.Has("p") && !alphabet.Has("l")
	var text strings.Builder
	var write func(r *regex.Regex, needed int)
	write = func(r *regex.Regex, needed int) {
		binding := map[regex.Op]int{regex.Union: 1, regex.Concat: 2}[r.Op]
		if 0 < binding && binding < needed {
			text.WriteByte('(')
			defer text.WriteByte(')')
		}
		for i, part := range r.Parts {
			if i > 0 && r.Op == regex.Union {
				text.WriteByte('|')
			} else if i > 0 && alphabet.Spaced() {
				text.WriteByte(' ')
			}
			if binding == 0 {
				write(part, 3)
			} else {
				write(part, binding)
			}
		}
		if r.Op != regex.Literal {
			text.WriteString(map[regex.Op]string{regex.Nothing: "∅", regex.Epsilon: "ε", regex.Star: "*", regex.Plus: "^+", regex.Optional: "?"}[r.Op])
		} else if name := alphabet[r.Letter]; len(name) == 1 && isAlphanumeric(rune(name[0])) && (safe || name != "p" && name != "l") {
			text.WriteString(name)
		} else {
			text.WriteString(quoteLetter(name))
		}
	}
	write(r, 0)
	return text.String()
}
