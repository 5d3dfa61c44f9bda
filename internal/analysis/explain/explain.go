// Package explain shows how a description of a language treats one word, and what its language is like.
package explain

import (
	"fmt"
	"strings"

	"github.com/grader/grader/internal/analysis/convert"
	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/notation"
)

// Beyond these an explanation is no longer read.
const (
	explainSteps = 2_000_000
	maxSteps     = 60
	maxTable     = 16 // letters
)

// Tree returns a parse tree of w in a context-free grammar, or nil.
func Tree(l *engine.Language, w formal.Word) *grammar.Tree {
	if l.Grammar == nil || !l.ContextFree() {
		return nil
	}
	chart, err := l.Grammar.Parse(w, l.Options.Budget(explainSteps))
	if err != nil || !chart.Accepted() {
		return nil
	}
	return chart.Trees()[0]
}

// Acceptance returns, on one line, a derivation of w or an accepting run; or "" if it has no short one.
func Acceptance(l *engine.Language, w formal.Word) string {
	switch {
	case len(w) > maxSteps:
	case l.Grammar != nil:
		var derivation []grammar.Form
		if tree := Tree(l, w); tree != nil {
			derivation, _ = tree.Derivation(maxSteps)
		} else if search := l.Grammar.NewSearch(); !l.ContextFree() && search.Accepts(w, l.Options.Budget(explainSteps)) == formal.Accepted {
			derivation = search.Derivation(w)
		}
		return notation.NewSpeller(l.Grammar, l.Alphabet).Derivation(derivation)
	case l.Automaton != nil:
		if run, accepted := l.Automaton.Run(w); accepted && len(run.Edges) <= 2*maxSteps {
			names := notation.Diagram(l.Object).Names
			text := names[run.Start]
			for _, e := range run.Edges {
				text += fmt.Sprintf(" -%s-> %s", notation.Letter(e.Letter, l.Alphabet), names[e.To])
			}
			return text
		}
	case l.PDA != nil:
		if steps, outcome := configurations(l, w); outcome == formal.Accepted && len(steps) <= maxSteps {
			return strings.Join(steps, " ⊢ ")
		}
	case l.Regex != nil && l.Regex.Size() < 1000:
		return match(l.Regex, w, l.Alphabet)
	}
	return ""
}

func configurations(l *engine.Language, w formal.Word) ([]string, formal.Membership) {
	run, outcome := l.PDA.Run(w, l.Options.Budget(explainSteps))
	names, stack := notation.Diagram(l.Object).Names, notation.StackSpeller(l.PDA)
	steps := make([]string, len(run))
	for i, c := range run {
		steps[i] = fmt.Sprintf("(%s, %s, %s)", names[c.State], l.Alphabet.Show(w[c.Read:]), stack(c.Stack))
	}
	return steps, outcome
}

// match says which alternative takes a word, and what each of its factors reads.
func match(r *regex.Regex, w formal.Word, alphabet formal.Alphabet) string {
	if r.Op == regex.Union {
		for _, part := range r.Parts {
			if part.NFA().Accepts(w) {
				return match(part, w, alphabet)
			}
		}
		return ""
	}
	factors := []*regex.Regex{r}
	if r.Op == regex.Concat && len(r.Parts) <= 12 {
		factors = r.Parts
	}
	var parts []string
	for i, factor := range factors {
		own, rest := factor.NFA().Stepper(), regex.New(regex.Concat, factors[i+1:]...).NFA().Stepper()
		n := len(w)
		for n >= 0 && (!own.Accepts(w[:n]) || !rest.Accepts(w[n:])) {
			n--
		}
		if n < 0 {
			return ""
		}
		parts, w = append(parts, notation.PrintRegex(factor, alphabet)+" reads "+alphabet.Show(w[:n])), w[n:]
	}
	return strings.Join(parts, ", then ")
}

// Membership returns the working for one word, on several lines: the CYK table
// with a derivation, the sets of states after each letter, or the run of a machine.
func Membership(l *engine.Language, w formal.Word) string {
	switch {
	case l.Machine != nil:
		return tapeRun(l, w)
	case l.PDA != nil:
		steps, outcome := configurations(l, w)
		title := "An accepting run, as (state, unread input, stack with its top first):"
		if outcome != formal.Accepted {
			title = "A run that reads as much as any found, as (state, unread input, stack with its top first):"
		}
		return title + "\n" + strings.Join(steps, "\n") + "\n"
	case l.Automaton != nil:
		return sets(l.Object, w)
	case l.Regex != nil:
		o, _ := convert.Machine(l)
		return "The automaton of the expression:\n" + notation.Print(o) + "\n" + sets(o, w)
	}
	text := ""
	if l.Grammar.All(grammar.Rule.RightLinear) {
		text = sets(language.Object{Alphabet: l.Alphabet, Automaton: l.Grammar.Automaton()}, w)
	} else if l.ContextFree() && len(w) > 0 {
		text = table(l, w)
	} else if l.ContextFree() {
		speller := notation.NewSpeller(l.Grammar, l.Alphabet)
		text = "The nonterminals that derive ε: " + speller.Set(l.Grammar.Nullable().Members()) + "\n"
	}
	if derivation := Acceptance(l, w); derivation != "" {
		return text + "A derivation:\n" + derivation + "\n"
	}
	if l.ContextFree() {
		return text
	}
	return map[formal.Membership]string{
		formal.Accepted:  "A derivation was found, but it is too long to show.\n",
		formal.Rejected:  "Every form that could lead to a word of this length was derived, and this word is not among them.\n",
		formal.Undecided: "The search ran out of steps before it had found a derivation or tried every form.\n",
	}[l.Accepts(w)]
}

func sets(o language.Object, w formal.Word) string {
	d := notation.Diagram(o)
	lines := []string{"after\tstates"}
	for i, states := range o.Automaton.Trace(w) {
		lines = append(lines, fmt.Sprintf("%s\t{%s}", o.Alphabet.Show(w[:i]), d.List(states)))
	}
	return convert.Aligned(append(lines, "accepting\t{"+d.List(o.Automaton.Accepting())+"}"))
}

func table(l *engine.Language, w formal.Word) string {
	g, text := l.Grammar, ""
	if l.Normal().Empty() {
		return "The start symbol derives no word at all.\n"
	}
	if len(w) > maxTable {
		return fmt.Sprintf("The CYK table is shown for words of up to %d letters.\n", maxTable)
	}
	if !forms.Holds("cnf", l) {
		var err error
		if g, err = convert.Chomsky(l); err != nil {
			return "There is no CYK table: " + err.Error() + ".\n"
		}
		text = "In Chomsky normal form:\n" + notation.Print(language.Object{Alphabet: l.Alphabet, Grammar: g}) + "\n"
	}
	speller := notation.NewSpeller(g, l.Alphabet)
	lines := []string{"length\t" + strings.Join(l.Alphabet.Names(w), "\t")}
	for row, cells := range g.Table(w) {
		line := fmt.Sprint(row + 1)
		for _, cell := range cells {
			line += "\t" + strings.ReplaceAll(speller.Set(cell), " ", "")
		}
		lines = append(lines, line+strings.Repeat("\t", row))
	}
	return text + "The CYK table:\n" + convert.Aligned(lines) + "\n"
}

func tapeRun(l *engine.Language, w formal.Word) string {
	names := notation.Diagram(l.Object).Names
	lines := []string{"The first steps, taking the first move where there is a choice:"}
	runner := l.Machine.Runner(l.Alphabet)
	for moment := range runner.Trace(w, 4*maxSteps) {
		line := names[moment.State]
		for i, cells := range moment.Tapes {
			cells[moment.Heads[i]] = "[" + cells[moment.Heads[i]] + "]"
			line += "\t" + strings.Join(cells, "")
		}
		lines = append(lines, line)
	}
	return convert.Aligned(lines)
}
