package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

const setsFormat = "a line for each set, as in “nullable = {A, B}” or “chain(S) = {S, A}”"

var setTopics = []topic{
	{"nullable", regexp.MustCompile(`(?i)\bnull|\berasab|\bann?ul+ab`)},
	{"generating", regexp.MustCompile(`(?i)\b(?:gen|productive|term)`)},
	{"reachable", regexp.MustCompile(`(?i)\b(?:reach|accessible|alcanzab|erreichbar)`)},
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
	bareSet  = regexp.MustCompile(`^()(\{[^{}]*\}|∅|(?i:none)|\p{Lu}[\d']*(?:[ ,]+\p{Lu}[\d']*)*)\.?$`)
	negated  = regexp.MustCompile(`(?i)\b(?:non|not|un)[- ]?(?:null|gen|reach|prod|term)|useless`)
	// setFirst matches "A and B are nullable", and noMember "no variable is nullable".
	setFirst  = regexp.MustCompile(`^(?:Only )?(\{[^{}]*\}|[^\s,]+(?:(?:,? and |, ?)[^\s,]+)*) (?:is|are) (?:all |the |also )?(\pL+)(?: \pL+s| too)?\.?$`)
	noMember  = regexp.MustCompile(`(?i)^(?:there (?:is|are) no (\pL+) \pL+|(?:no \pL+|none|nothing) (?:is|are) (\pL+))\.?$`)
	nextRound = regexp.MustCompile(`\}\s*(?:->|→|=>|⇒|⊂|⊆)\s*\{`)
	unitPair  = regexp.MustCompile(`\(([^(),\s]+), ?([^(),\s]+)\)`)
	labelPart = regexp.MustCompile(`[\s()\[\]]+`)
)

// named returns the first of the topics that the text mentions.
func named(text string, topics []topic) (string, bool) {
	i := slices.IndexFunc(topics, func(t topic) bool { return t.pattern.MatchString(text) })
	if i < 0 {
		return "", false
	}
	return topics[i].name, true
}

// labelledSet cuts an entry into a label and a set, in the places 1 and 2, or returns nil.
// It reports whether the entry only names some members, as an item of a list does.
func (s *sheet) labelledSet(entry markup.Span) (m []markup.Span, some bool) {
	isList := func(text markup.Span) bool {
		list := s.probe().readSet(text, s.Given[0].Grammar.Names)
		return len(list.members) > 0 && len(list.strangers) == 0
	}
	if m := entry.Match(setFirst); m != nil && isList(m[1]) {
		if _, ok := named(m[2].Text, setTopics); ok {
			return []markup.Span{entry, m[2], m[1]}, true
		}
	}
	if m := entry.Match(noMember); m != nil {
		return []markup.Span{entry, m[1].Append(m[2]), markup.At(entry.Line, "∅")}, false
	}
	if isList(entry) && !strings.Contains(entry.Text, "{") {
		return []markup.Span{entry, {}, entry}, true
	}
	if m := entry.Replace(nextRound, func([]string) string { return "} = {" }).Match(setEntry); m != nil {
		return m, false
	}
	return entry.Match(bareSet), false
}

// chainKey names the chain set of the nonterminal on which a label such as chain(A) or N_A ends.
func chainKey(label string, names []string) string {
	parts := labelPart.Split(strings.TrimRight(label, ")] "), -1)
	last := parts[len(parts)-1]
	_, subscript, _ := strings.Cut(last, "_")
	for _, text := range []string{last, subscript} {
		if found, ok := notation.SplitNames(text, names); ok && len(found) == 1 {
			return "chain(" + names[found[0]] + ")"
		}
	}
	return "chain"
}

// readPairs adds the unit pairs (A, B) of an entry to the chain sets, and reports whether it has any.
func (s *sheet) readPairs(entry markup.Line, given map[string]set) bool {
	names := s.Given[0].Grammar.Names
	pairs := unitPair.FindAllStringSubmatch(entry.Text, -1)
	for _, pair := range pairs {
		key := chainKey(pair[1], names)
		if given[key] = given[key].with(s.readSet(markup.At(entry.Line, pair[2]), names)); key == "chain" {
			s.warn(entry.Span, diag.Always, "The problem has no symbol “"+pair[1]+"”.")
		}
	}
	return len(pairs) > 0
}

// withoutTerminals removes the terminals that books such as Hopcroft's count among these symbols.
func (s *sheet) withoutTerminals(text markup.Span, key string) markup.Span {
	g := s.Given[0].Grammar
	counted := func(name string) bool {
		letter, ok := s.Alphabet.Find(name)
		uses := func(r grammar.Rule) bool { return slices.Contains(r.Right, grammar.Terminal(letter)) }
		switch {
		case !ok || slices.Contains(g.Names, name):
			return false
		case key == "reachable":
			reachable := g.Reachable()
			return slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return uses(r) && reachable.Has(r.Head()) })
		}
		return key == "generating" || key == "useful" && slices.ContainsFunc(g.Reduced().Rules, uses)
	}
	known := map[string]bool{}
	return text.Replace(listItem, func(item []string) string {
		if _, ok := known[item[0]]; !ok {
			known[item[0]] = counted(item[0])
		}
		if known[item[0]] {
			return ""
		}
		return item[0]
	})
}

var listItem = regexp.MustCompile(`[^\s,{}]+`)

// readSets takes the last set given for each name, since the rounds that lead to it may come first.
func (s *sheet) readSets() map[string]set {
	s.turnColumns(func(text string) bool {
		_, ok := named(text, setTopics)
		return ok
	})
	names, given, current := s.Given[0].Grammar.Names, map[string]set{}, ""
	if len(s.Ask) == 1 {
		current = s.Ask[0]
	}
	var unnamed []markup.Line
	for _, entry := range s.entries() {
		entry.Span = s.withoutRemarks(s.unnumbered(entry.Span), names)
		m, some := s.labelledSet(entry.Span)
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
		if current == "chain" {
			if key = chainKey(label, names); key == current && !entry.Comment && s.readPairs(entry, given) {
				continue
			}
		}
		isSet := m != nil && (m[2].Text != "" || !mentioned) && (mentioned || strings.ContainsAny(m[2].Text, "{∅") || label == "" || key != current)
		switch {
		case !isSet || entry.Comment || strings.Contains(entry.Text, "->") && !strings.Contains(entry.Text, "{"):
			if !mentioned || s.adds(entry.Text) || notation.Bearing(entry.Text, nil) == diag.Always {
				s.skip(entry)
			}
		case current == "":
			unnamed = append(unnamed, markup.Line{Span: m[2]})
		default:
			next := s.readSet(s.withoutTerminals(m[2], key), names)
			if some {
				next = next.with(given[key])
			}
			if slices.ContainsFunc(given[key].members, func(i int) bool { return !slices.Contains(next.members, i) }) {
				s.warn(entry.Span, diag.Always, "This is a second, different answer for "+key+". The last one counts.")
			}
			given[key] = next
		}
	}
	// Sets without names count only if there is exactly one for each question, in order.
	inOrder := len(given) == 0 && len(unnamed) == len(s.Ask)
	for i, entry := range unnamed {
		if inOrder {
			s.warn(entry.Span, diag.IfWrong, "This set was read as the answer for "+s.Ask[i]+".")
			given[s.Ask[i]] = s.readSet(entry.Span, names)
		} else {
			s.skip(entry)
		}
	}
	return given
}

func markSets(p *spec.Problem, answer string) Marking {
	s, names := newSheet(p, answer), p.Given[0].Grammar.Names
	given := s.readSets()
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
