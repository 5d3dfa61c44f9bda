package proof

import (
	"slices"

	"github.com/grader/grader/internal/engine/inclusion"
	"github.com/grader/grader/internal/formal/grammar"
)

// This file holds the rules of inference. Every symbol stands for at least one
// letter, so a premise about a proper part of a form is about shorter words.

// Bounds on the choices that one goal offers.
const (
	maxSplits       = 6
	maxTranslations = 3
)

// A draft collects the premises of one step.
type draft struct {
	*search
	premises step
	failed   bool
}

func (d *draft) need(shorter bool, smaller grammar.Form, bigger ...grammar.Form) *draft {
	if !d.failed {
		p, ok := d.claim(smaller, bigger...)
		p.shorter, d.failed = shorter, !ok
		d.premises = append(d.premises, p)
	}
	return d
}

// offer adds the step to g unless a premise was refuted.
func (d *draft) offer(g *goal) {
	if d.failed {
		return
	}
	g.steps = append(g.steps, d.premises)
	g.proved = g.proved || !slices.ContainsFunc(d.premises, func(p premise) bool { return !p.goal.proved })
}

func (s *search) draft() *draft { return &draft{search: s} }

// A goal is expanded in stages. Most need only the first, whose rules are cheap and make smaller goals.
const stages = 2

func (s *search) expand(g *goal) {
	rules := [stages][]func(*goal){{s.match, s.strip}, {s.decide, s.unfold, s.generalise, s.translate}}[g.stage]
	for _, infer := range rules {
		if !g.proved && !g.hopeless {
			infer(g)
		}
	}
	if g.stage++; g.stage < stages && len(g.steps) == 0 {
		s.expand(g)
	}
}

// match parses: it picks a rule of a single bigger symbol, or cuts the smaller
// form into one part for each symbol of a single bigger form.
func (s *search) match(g *goal) {
	if len(g.bigger) > 1 {
		return
	}
	targets := g.bigger
	if first := targets[0][0]; len(targets[0]) == 1 && !first.IsTerminal() {
		targets = s.rules[first]
	}
	for _, target := range targets {
		if len(target) == 1 {
			s.draft().need(false, g.smaller, target).offer(g)
			continue
		}
		splits := 0
		var cut func(rest, target grammar.Form, parts step)
		cut = func(rest, target grammar.Form, parts step) {
			if len(target) == 0 {
				splits++
				(&draft{premises: slices.Clone(parts)}).offer(g)
				return
			}
			for n := 1; n <= len(rest)-len(target)+1 && splits < maxSplits && !g.proved && s.work.Spend(1); n++ {
				if len(target) == 1 && n < len(rest) {
					continue
				}
				if !s.fits(rest[:n], target[:1]) || len(target) > 1 && !s.fits(rest[n:], target[1:]) {
					continue
				}
				if d := s.draft().need(true, rest[:n], target[:1]); !d.failed {
					cut(rest[n:], target[1:], append(parts, d.premises...))
				}
			}
		}
		cut(g.smaller, target, nil)
	}
}

func (s *search) fits(smaller, bigger grammar.Form) bool {
	return slices.Equal(smaller, bigger) || s.within(s.id(smaller), s.id(bigger))
}

// strip takes the first or last symbol x off both sides: xα ⊆ R if x ⊆ y and α ⊆ y\R.
func (s *search) strip(g *goal) {
	if len(g.smaller) == 1 {
		return
	}
	for _, d := range []side{left, right} {
		x, rest := d.split(g.smaller)
		s.draft().need(true, rest, s.quotient(x, g.bigger, d)...).offer(g)
		if x.IsTerminal() {
			continue
		}
		for _, y := range s.above(grammar.Form{x}) {
			s.draft().need(true, rest, s.quotient(y, g.bigger, d)...).need(true, grammar.Form{x},
				grammar.Form{y}).offer(g)
		}
	}
}

// decide settles a goal whose bigger side is not self-embedding, and so regular.
func (s *search) decide(g *goal) {
	for _, f := range g.bigger {
		if slices.ContainsFunc(f, s.selfEmbedding) {
			return
		}
	}
	work := s.work.Part(s.work.Left() / 4)
	nfa, err := s.grammar(g.bigger...).Normalize().NFA(work)
	if err != nil {
		return
	}
	if _, found, err := inclusion.Outside(s.grammar(g.smaller).Normalize(), nfa, s.letters, work); err == nil {
		g.proved, g.hopeless = !found, found
	}
}

func (s *search) selfEmbedding(x grammar.Symbol) bool {
	if _, ok := s.embedding[x]; !ok && !x.IsTerminal() {
		_, s.embedding[x] = s.grammar(grammar.Form{x}).SelfEmbedding()
	}
	return s.embedding[x]
}

// unfold splits into cases by the rules of one nonterminal. At an end of the form
// it also offers the rules without left recursion, which bring a letter to that end.
func (s *search) unfold(g *goal) {
	for at, x := range g.smaller {
		if x.IsTerminal() {
			continue
		}
		definitions := [][]grammar.Form{s.rules[x]}
		if at == 0 && s.loop(x, left).tails != nil {
			definitions = append(definitions, s.loop(x, left).rules)
		}
		if at == len(g.smaller)-1 && s.loop(x, right).tails != nil {
			definitions = append(definitions, s.loop(x, right).rules)
		}
		for _, rules := range definitions {
			s.cases(g, at, rules).offer(g)
		}
	}
}

func (s *search) cases(g *goal, at int, forms []grammar.Form) *draft {
	d := s.draft()
	for _, f := range forms {
		d.need(false, g.smaller.Splice(at, at+1, f), g.bigger...)
	}
	return d
}

// generalise guesses a lemma: a part of the smaller form lies within some
// nonterminal, which then takes its place.
func (s *search) generalise(g *goal) {
	n := len(g.smaller)
	for from := range n {
		for to := from + 1; to <= n; to++ {
			part := g.smaller[from:to]
			if len(part) == 1 && part[0].IsTerminal() {
				continue
			}
			for _, y := range s.above(part) {
				general := grammar.Form{y}
				s.draft().need(false, g.smaller.Splice(from, to, general), g.bigger...).need(len(part) < n, part,
					general).offer(g)
			}
		}
	}
}

// above lists the other nonterminals of the two grammars that seem to hold the words of f.
func (s *search) above(f grammar.Form) []grammar.Symbol {
	id := s.id(f)
	symbols, ok := s.supersets[id]
	if !ok {
		for y := range grammar.Symbol(s.written) {
			if other := s.prepend(y, emptyForm); len(s.rules[y]) > 0 && other != id && s.within(id, other) {
				symbols = append(symbols, y)
			}
		}
		s.supersets[id] = symbols
	}
	return symbols
}

// translate uses an earlier goal x ⊆ R as a hypothesis, putting each form of R in the place of x.
func (s *search) translate(g *goal) {
	if len(g.smaller) == 1 {
		return
	}
	for at, x := range g.smaller {
		for _, index := range s.translations[x] {
			forms := s.goals[index].bigger
			s.cases(g, at, forms).need(true, grammar.Form{x}, forms...).offer(g)
		}
	}
}
