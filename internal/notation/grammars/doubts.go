package grammars

import (
	"slices"
	"strings"

	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/notation/reading"
	"github.com/grader/grader/internal/support/diag"
)

// This file decides which of the lines that look like rules count, and reports all other lines.

// demoteOtherArrows doubts the lines that use another sign than the rules do,
// unless they define a symbol that the rules use and leave undefined.
func (s *ruleSorter) demoteOtherArrows() {
	main, best := lex.Colon, -1
	for _, rule := range s.rules {
		score := int(rule.rank)
		if slices.ContainsFunc(rule.rights, func(t markup.Span) bool {
			return strings.Contains(t.Text, "|") && !strings.HasPrefix(t.Text, "{")
		}) {
			score += 10
		}
		if rule.doubt == "" && score > best {
			main, best = rule.rank, score
		}
	}
	defined, used := map[string]bool{}, strings.Builder{}
	for _, rule := range s.rules {
		if rule.rank >= main && rule.doubt == "" {
			defined[rule.left.Text] = true
			for _, t := range rule.rights {
				used.WriteString(t.Text + " ")
			}
		}
	}
	for i, rule := range s.rules {
		needed := !defined[rule.left.Text] && strings.Contains(used.String(), rule.left.Text)
		switch {
		case rule.doubt == asComment || rule.doubt == "prose" || rule.doubt == asDerivation:
		case needed:
			s.rules[i].doubt = ""
		case rule.rank < main && rule.rank == lex.DoubleArrow:
			s.rules[i].doubt = asDerivation
		case rule.rank < main, rule.rank <= lex.Equals && s.describes(rule, defined):
			s.rules[i].doubt = "prose"
		}
	}
}

// describes reports whether a line such as "L = {a^n b^n}" or "Note: it works" only talks about the grammar.
func (s *ruleSorter) describes(rule ruleText, defined map[string]bool) bool {
	if len(rule.rights) != 1 {
		return false
	}
	text := rule.rights[0].Text
	if strings.HasPrefix(text, "{") && !s.Alphabet.Has("{") && strings.ContainsAny(text, "^≥∈=") {
		return true
	}
	if !s.Known() || strings.ContainsAny(text, `|"`) {
		return false
	}
	return slices.ContainsFunc(lex.WordPattern.FindAllString(text, 20), func(w string) bool {
		return !defined[w] && lex.ForeignWord(w, s.Alphabet, nil)
	})
}

// isForm reports whether a text is two or more of the grammar's symbols, a nonterminal among them: a rule or an
// alternative that lost its sign.
func (s *ruleSorter) isForm(text string, names []string) bool {
	found, ok := lex.SplitNames(strings.Join(strings.Fields(text), ""), slices.Concat(names, s.Alphabet, []string{"ε"}))
	return ok && len(found) > 1 && slices.Min(found) < len(names)
}

// taken returns the rules that count, and reports the other lines.
func (s *ruleSorter) taken() []ruleText {
	sure := slices.ContainsFunc(s.rules, func(rule ruleText) bool { return rule.doubt == "" })
	var rules []ruleText
	var names []string
	for _, rule := range s.rules {
		plausible := lex.NonterminalPattern.MatchString(rule.left.Text) &&
			(rule.rank > lex.Equals || !s.describes(rule, nil))
		if rule.doubt == "" || plausible && (!sure || s.Choices.Doubtful) {
			rules, names = append(rules, rule), append(names, rule.left.Text)
			continue
		}
		// A plausible rule is tried as another reading, which says whether it matters.
		if s.Skip(rule.left, diag.Sure, rule.doubt); !plausible && rule.rank == lex.SingleArrow {
			s.Notes[len(s.Notes)-1].Doubt = diag.IfWrong
		}
		if change := func(o *reading.Options) { o.Choices.Doubtful = true }; plausible && rule.doubt == asComment {
			s.Offer("with the rules in comments", change)
		} else if plausible {
			s.Offer("with the skipped lines that look like rules", change).Rival = true
		}
	}
	for i, text := range s.loose {
		switch {
		case i > reading.MaxShown || s.Prose(text.Text, names) || !strings.ContainsFunc(text.Text, lex.IsAlphanumeric):
			s.Skip(text, diag.Sure, "prose")
		case strings.Contains(text.Text, "|") && !strings.ContainsAny(text.Text, "{=") &&
			strings.Count(text.Text, "|") != 2:
			s.Fail(text, "no-arrow", "This looks like a rule, but it has no arrow.", "Write a rule as S -> aSb | ε.")
		case s.isForm(text.Text, names):
			s.Skip(text, diag.Always, "it has no arrow")
		default:
			s.Skip(text, diag.IfWrong, "it has no arrow")
		}
	}
	return rules
}
