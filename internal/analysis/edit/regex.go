package edit

import (
	"slices"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/notation/printer"
)

var postfixes = []regex.Op{regex.Star, regex.Plus, regex.Optional}

func (e *editor) regexEdits(root *regex.Regex) {
	atoms := []*regex.Regex{regex.New(regex.Epsilon)}
	for l := range e.letters {
		atoms = append(atoms, regex.Letter(l))
	}
	var visit func(node, around *regex.Regex, rebuild func(*regex.Regex) *regex.Regex)
	visit = func(node, around *regex.Regex, rebuild func(*regex.Regex) *regex.Regex) {
		for i, part := range node.Parts {
			if !e.done {
				visit(part, node, func(changed *regex.Regex) *regex.Regex {
					return rebuild(regex.New(node.Op, replaced(node.Parts, i, changed)...))
				})
			}
		}
		variants(node, atoms, func(changed *regex.Regex) bool {
			whole := rebuild(changed)
			e.emit(language.Regex{Regex: whole}, func() (string, string) {
				return "change the expression to " + printer.Regex(whole, e.Alphabet),
					"the part " + printer.Regex(around, e.Alphabet)
			})
			return !e.done
		})
	}
	visit(root, root, func(whole *regex.Regex) *regex.Regex { return whole })
}

// variants yields the edits at the root of r, until told to stop.
func variants(r *regex.Regex, atoms []*regex.Regex, yield func(*regex.Regex) bool) {
	more := true
	offer := func(op regex.Op, parts ...*regex.Regex) { more = more && yield(regex.New(op, parts...)) }
	operand := r
	if slices.Contains(postfixes, r.Op) {
		operand = r.Parts[0]
		offer(regex.Concat, operand)
	}
	for _, op := range postfixes {
		if op != r.Op {
			offer(op, operand)
		}
	}
	for _, atom := range atoms {
		if len(r.Parts) == 0 && !atom.Equal(r) {
			offer(regex.Concat, atom)
		}
		if offer(regex.Union, r, atom); atom.Op == regex.Literal {
			offer(regex.Concat, r, atom)
			offer(regex.Concat, atom, r)
		}
	}
	if r.Op != regex.Union && r.Op != regex.Concat {
		return
	}
	other := regex.Union + regex.Concat - r.Op
	for i := 0; i < len(r.Parts) && more; i++ {
		offer(r.Op, replaced(r.Parts, i)...)
		if i == 0 {
			continue
		}
		before, x, y, after := r.Parts[:i-1], r.Parts[i-1], r.Parts[i], r.Parts[i+1:]
		between := func(middle ...*regex.Regex) []*regex.Regex { return slices.Concat(before, middle, after) }
		offer(r.Op, between(regex.New(other, x, y))...)
		if r.Op == regex.Concat {
			offer(r.Op, between(y, x)...)
			offer(other, regex.New(r.Op, r.Parts[:i]...), regex.New(r.Op, r.Parts[i:]...))
		} else {
			offer(r.Op, between(bracketed(x, y)...)...)
		}
		// A forgotten star took the brackets around its operand with it.
		for from := 0; from < i && r.Op == regex.Concat; from++ {
			group := regex.New(regex.Star, regex.New(r.Op, r.Parts[from:i+1]...))
			offer(r.Op, slices.Concat(r.Parts[:from], []*regex.Regex{group}, after)...)
		}
		// A forgotten pair of brackets left the star on the last operand alone.
		if y.Op == regex.Star {
			for from := range i {
				group := regex.New(regex.Star, regex.New(r.Op, append(slices.Clone(r.Parts[from:i]), y.Parts[0])...))
				offer(r.Op, slices.Concat(r.Parts[:from], []*regex.Regex{group}, after)...)
			}
		}
	}
}

// bracketed puts the brackets that xa|by may have lost around a|b, and moves a star on b outside them.
func bracketed(left, right *regex.Regex) []*regex.Regex {
	factors := func(r *regex.Regex) []*regex.Regex {
		if r.Op == regex.Concat {
			return r.Parts
		}
		return []*regex.Regex{r}
	}
	xa, by := factors(left), factors(right)
	a, b := xa[len(xa)-1], by[0]
	group := regex.New(regex.Union, a, b)
	if b.Op == regex.Star {
		group = regex.New(regex.Star, regex.New(regex.Union, a, b.Parts[0]))
	}
	return []*regex.Regex{regex.New(regex.Concat, slices.Concat(xa[:len(xa)-1], []*regex.Regex{group}, by[1:])...)}
}
