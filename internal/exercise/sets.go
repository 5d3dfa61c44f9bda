package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/diag"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
)

const setsFormat = "a line for each set, as in “nullable = {A, B}” or “chain(S) = {S, A}”"

var setTopics = []topic{
	{"nullable", regexp.MustCompile(`(?i)\bnull|\berasab`)},
	{"generating", regexp.MustCompile(`(?i)\b(?:gen|productive|term)`)},
	{"reachable", regexp.MustCompile(`(?i)\b(?:reach|accessible)`)},
	{"useful", regexp.MustCompile(`(?i)\buseful`)},
	{"chain", regexp.MustCompile(`(?i)\b(?:chain|unit)`)},
}

func checkAsk(p *spec.Problem, topics []topic) error {
	var names []string
	for _, t := range topics {
		names = append(names, t.name)
	}
	for i, ask := range p.Ask {
		if !slices.Contains(names, ask) || slices.Contains(p.Ask[:i], ask) {
			return &KeyError{"ask", fmt.Sprintf("%q is repeated or is none of %s", ask, strings.Join(names, ", "))}
		}
	}
	if len(p.Ask) == 0 {
		return &KeyError{"ask", `the key "ask" is missing; it lists some of ` + strings.Join(names, ", ")}
	}
	return nil
}

// An askedSet is one set that is asked for.
type askedSet struct {
	name    string
	members []int
}

func askedSets(p *spec.Problem) []askedSet {
	g := p.Given[0].Grammar
	compute := map[string]func() grammar.Rounds{"nullable": g.Nullable, "generating": g.Generating, "reachable": g.Reachable, "useful": g.Useful}
	var sets []askedSet
	for _, ask := range p.Ask {
		if ask != "chain" {
			sets = append(sets, askedSet{ask, indexes(compute[ask]().Members())})
			continue
		}
		for s, name := range g.Names {
			sets = append(sets, askedSet{"chain(" + name + ")", indexes(g.Chain(grammar.Symbol(s)).Members())})
		}
	}
	return sets
}

func solveSets(p *spec.Problem) (string, error) {
	if err := oneGrammar(p, false); err != nil {
		return "", err
	}
	if err := checkAsk(p, setTopics); err != nil {
		return "", err
	}
	var text strings.Builder
	for _, s := range askedSets(p) {
		fmt.Fprintf(&text, "%s = %s\n", s.name, spell(p.Given[0].Grammar.Names, s.members))
	}
	return text.String(), nil
}

var (
	setEntry = regexp.MustCompile(`^([^{}∅]*?)\s*(?:[=:|]|->|→|\b(?:is|are)\b)\s*(?:.*=\s*)?(\{[^{}]*\}|[^={}]*?)\s*\.?$`)
	bareSet  = regexp.MustCompile(`^()(\{[^{}]*\}|∅|\p{Lu}[\d']*(?:[ ,]+\p{Lu}[\d']*)*)\.?$`)
	negated  = regexp.MustCompile(`(?i)\b(?:non|not|un)[- ]?(?:null|gen|reach|prod|term)|useless`)
	chainOf  = regexp.MustCompile(`(?:^|[(\[_ ])([^\s()\[\]_]+(?:_\w)?)[)\]]?$`)
)

// named returns the first of the topics that the text mentions.
func named(text string, topics []topic) (string, bool) {
	i := slices.IndexFunc(topics, func(t topic) bool { return t.pattern.MatchString(text) })
	if i < 0 {
		return "", false
	}
	return topics[i].name, true
}

// markSets takes the last set given for each name, since the rounds that lead to it may come first.
func markSets(p *spec.Problem, answer string) Marking {
	s, names := newSheet(p, answer), p.Given[0].Grammar.Names
	given := map[string]set{}
	current := ""
	if len(p.Ask) == 1 {
		current = p.Ask[0]
	}
	for _, entry := range s.entries() {
		m := entry.Match(setEntry)
		if m == nil {
			m = entry.Match(bareSet)
		}
		label := entry.Text
		if m != nil {
			label = m[1].Text
		}
		topic, mentioned := named(label, setTopics)
		if negated.MatchString(label) {
			s.skip(entry)
			continue
		} else if mentioned {
			current = topic
		}
		key := current
		if of := chainOf.FindStringSubmatch(setTopics[len(setTopics)-1].pattern.ReplaceAllString(label, "")); current == "chain" && of != nil {
			key = "chain(" + strings.ReplaceAll(of[1], "_", "") + ")"
		}
		isSet := m != nil && (m[2].Text != "" || !mentioned) && (mentioned || strings.ContainsAny(m[2].Text, "{∅") || label == "" || key != current)
		if !isSet || entry.Comment || current == "" || strings.Contains(entry.Text, "->") && !strings.Contains(entry.Text, "{") {
			if !mentioned || notation.Bearing(entry.Text, nil) == diag.Always {
				s.skip(entry)
			}
			continue
		}
		next := s.readSet(m[2], names)
		if earlier, ok := given[key]; ok && slices.ContainsFunc(earlier.members, func(i int) bool { return !slices.Contains(next.members, i) }) {
			s.warn(entry.Span, diag.Always, "This is a second, different answer for "+key+". The last one counts.")
		}
		given[key] = next
	}
	if len(given) == 0 {
		return s.fail(markup.Span{}, "No set was found.", setsFormat)
	}
	for _, want := range askedSets(p) {
		got, ok := given[want.name]
		if !ok {
			s.warn(markup.Span{}, diag.IfWrong, "No answer was found for "+want.name+".")
			s.add(want.name, false, want.name+" is missing.")
			continue
		}
		s.ReadAs += want.name + " = " + got.spell(names) + "\n"
		s.add(want.name, got.is(want.members), want.name+" "+got.difference(want.members)+".")
		wrong := slices.DeleteFunc(slices.Concat(got.members, want.members), func(i int) bool {
			return slices.Contains(got.members, i) && slices.Contains(want.members, i)
		})
		s.Parts[len(s.Parts)-1].Near = len(wrong) == 1 && len(got.strangers) == 0 && len(want.members) > 2
		if len(wrong) == 1 && want.name == "chain("+names[wrong[0]]+")" {
			s.Doubts = append(s.Doubts, "A nonterminal is left out of its own chain set, as some books do.")
		}
	}
	return s.Marking
}
