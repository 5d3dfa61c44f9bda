package exercise

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/budget"
	"github.com/grader/grader/internal/diag"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
)

const decideFormat = "a line for each question, as in “finite: no”"

var decideTopics = []topic{
	{"self-embedding", regexp.MustCompile(`(?i)embed`)},
	{"disjoint", regexp.MustCompile(`(?i)disjoint`)},
	{"subset", regexp.MustCompile(`(?i)subset|inclu|⊆`)},
	{"equivalent", regexp.MustCompile(`(?i)equiv|equal`)},
	{"finite", regexp.MustCompile(`(?i)finite`)},
	{"empty", regexp.MustCompile(`(?i)empt`)},
	{"member", regexp.MustCompile(`(?i)member|[∈∉]|in (?:the language|L)\b`)},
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

var (
	verdictWord = regexp.MustCompile(`(?i)^(?:([^:=?]*?)\s*(?:[:=?|-]|->|→)+\s*|(\S+)\s+|)(?:(yes|y|true|ja|✓)|no|n|false|nein|✗)(?:$|\s*[,.!(-].*|\s(?:because|since|as)\s.*)`)
	verdicts    = regexp.MustCompile(`(?i)\b(?:yes|true|false)\b|\bno\s*(?:$|[,.!])`)
	nextClaim   = regexp.MustCompile(`(?i),? (?:and|but) `)
	negation    = regexp.MustCompile(`(?i)\bnot\b|n't|\bnon|\bin(?:finite|equiv)|\bunequal|∉|⊄|⊈`)
	reason      = regexp.MustCompile(`(?i)\s*(?:[,(]|\b(?:because|since|as)\b).*`)
)

// readDecision reads "finite: no", "no" or "the language is infinite". A claim in prose is less sure.
func readDecision(text string) (topic string, holds, plain, ok bool) {
	if m := verdictWord.FindStringSubmatch(text); m != nil && len(verdicts.FindAllString(text, 2)) < 2 {
		topic, _ = named(m[1]+m[2], decideTopics)
		return topic, (m[3] != "") != negation.MatchString(m[1]+m[2]), true, true
	}
	claim := reason.ReplaceAllString(text, "")
	if _, after, found := strings.Cut(claim, ":"); found {
		claim = after
	}
	topic, ok = named(claim, decideTopics)
	return topic, len(negation.FindAllString(claim, -1))%2 == 0, false, ok && !strings.HasSuffix(claim, "?")
}

func markDecide(p *spec.Problem, answer string) Marking {
	s := newSheet(p, answer)
	given, sure := map[string]bool{}, map[string]bool{}
	var unnamed []bool
	var claims []markup.Line
	for _, entry := range s.entries() {
		parts := entry.Split(nextClaim)
		if verdictWord.MatchString(entry.Text) {
			parts = []markup.Span{entry.Span}
		}
		for _, entry.Span = range parts {
			claims = append(claims, entry)
		}
	}
	for _, entry := range claims {
		topic, holds, plain, ok := readDecision(entry.Text)
		earlier, answered := given[topic]
		switch {
		case !ok || entry.Comment || topic != "" && !slices.Contains(p.Ask, topic) || !plain && sure[topic]:
			s.skip(entry)
		case topic == "":
			unnamed = append(unnamed, holds)
		case answered && earlier != holds && plain == sure[topic]:
			s.warn(entry.Span, diag.Always, "This is a second, different answer for "+topic+". The first one counts.")
		default:
			if given[topic], sure[topic] = holds, plain; !plain && len(strings.Fields(reason.ReplaceAllString(entry.Text, ""))) > 5 {
				s.warn(entry.Span, diag.Always, fmt.Sprintf("This sentence was read as “%s: %s”.", topic, yesNo[holds]))
			}
		}
	}
	// Bare answers count only if there is exactly one for each question, in order.
	if len(unnamed) == len(p.Ask) && !slices.ContainsFunc(p.Ask, func(ask string) bool { return sure[ask] }) {
		for i, ask := range p.Ask {
			given[ask] = unnamed[i]
		}
	}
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
