package exercise

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/budget"
	"github.com/grader/grader/internal/support/diag"
)

const decideFormat = "a line for each question, as in “finite: no”"

var decideTopics = []topic{
	{"self-embedding", regexp.MustCompile(`(?i)embed`)},
	{"disjoint", regexp.MustCompile(`(?i)disjoint`)},
	{"subset", regexp.MustCompile(`(?i)subset|inclu|⊆`)},
	{"equivalent", regexp.MustCompile(`(?i)equiv|equal`)},
	{"finite", regexp.MustCompile(`(?i)finite`)},
	{"empty", regexp.MustCompile(`(?i)empt`)},
	{"member", regexp.MustCompile(`(?i)member|[∈∉]|\bin (?:the language|L|it)\b|accepted|rejected`)},
}

func decide(p *spec.Problem, ask string) (bool, error) {
	if slices.Contains([]string{"equivalent", "subset", "disjoint"}, ask) {
		if len(p.Given) != 2 {
			return false, &KeyError{"ask", ask + " takes two givens"}
		}
		return relate(ask, p.Given[0], p.Given[1])
	}
	if len(p.Given) != 1 {
		return false, &KeyError{"ask", ask + " takes one given"}
	}
	l := p.Given[0]
	switch {
	case ask == "self-embedding":
		if err := oneGrammar(p, false); err != nil {
			return false, err
		}
		_, found := l.Grammar.SelfEmbedding()
		if found && l.Normal().Regular() {
			return false, &KeyError{"given", "books differ on this grammar: it is self-embedding only through useless symbols or symbols that derive just ε"}
		}
		return found, nil
	case ask == "member":
		if !l.ContextFree() && (l.Grammar == nil || !l.Grammar.Noncontracting()) {
			return false, &KeyError{"ask", "member is undecidable for type 0 grammars and Turing machines"}
		}
		if verdict := l.Accepts(p.Word); verdict != formal.Undecided {
			return verdict == formal.Accepted, needsWord(p)
		}
		return false, budget.ErrSpent
	case !l.ContextFree():
		return false, &KeyError{"ask", ask + " is undecidable beyond context-free grammars"}
	case l.Normal() == nil:
		return false, budget.ErrSpent
	case ask == "empty":
		return l.Normal().Empty(), nil
	}
	return l.Normal().Finite(), nil
}

func relate(ask string, a, b *engine.Language) (holds bool, err error) {
	needs := "both givens are regular"
	switch ask {
	case "disjoint":
		holds, err = engine.Disjoint(a, b)
		needs = "one given is regular and the other context-free"
	case "subset":
		holds, err = engine.Subset(a, b)
		needs = "the second given is regular and the first context-free"
	default:
		forth, errForth := engine.Subset(a, b)
		back, errBack := engine.Subset(b, a)
		holds, err = forth && back, errors.Join(errForth, errBack)
	}
	if errors.Is(err, engine.ErrUndecidable) {
		err = &KeyError{"ask", ask + " is undecidable unless " + needs}
	}
	return holds, err
}

var yesNo = map[bool]string{true: "yes", false: "no"}

func solveDecide(p *spec.Problem) (string, error) {
	if err := checkAsk(p, decideTopics); err != nil {
		return "", err
	}
	var text strings.Builder
	for _, ask := range p.Ask {
		holds, err := decide(p, ask)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "%s: %s\n", ask, yesNo[holds])
	}
	return text.String(), nil
}

func markDecide(p *spec.Problem, answer string) Marking {
	s := newSheet(p, answer)
	given := s.readDecisions()
	if len(given) == 0 {
		return s.fail(markup.Span{}, "No answer to the questions ("+strings.Join(p.Ask, ", ")+") was found.", decideFormat)
	}
	for _, ask := range p.Ask {
		got, ok := given[ask]
		if !ok {
			s.warn(markup.Span{}, diag.IfWrong, "No answer was found for "+ask+".")
			s.add(ask, false, "The question “"+ask+"” is not answered.")
			continue
		}
		want, _ := decide(p, ask)
		s.ReadAs += ask + ": " + yesNo[got] + "\n"
		s.add(ask, got == want, "The answer to “"+ask+"” is wrong.")
	}
	return s.Marking
}
