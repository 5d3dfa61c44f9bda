package assignments

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/exercise"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
)

// The keys of a problem of any kind, and those of the language kind alone.
var (
	commonKeys = []string{
		"id", "points", "statement", "kind", "alphabet", "given", "given_type", "accepts", "rejects", "credit", "feedback", "self_check",
		"max_length", "effort", "samples", "plus", "accept_by", "stack_start", "pda_notation",
	}
	languageKeys = []string{
		"reference", "reference_file", "reference_type", "operation", "answer", "require", "max_states", "max_rules", "form_credit", "mistake",
	}
	// columns are the other headings of the CSV.
	columns = []string{"student", "name", "late_penalty", "total", "max", "needs_review"}
)

// Limits on the options. The greatest effort keeps one answer within some gigabytes.
const (
	maxPoints    = 100_000 * 100
	maxMaxLength = 1000
	maxEffort    = 100 * 100
	maxSamples   = 100_000
)

func (t table) problem(feedback spec.Feedback, selfCheck bool) *spec.Problem {
	before := len(t.mistakes)
	p := &spec.Problem{ID: t.id()}
	if p.ID != "" {
		t.label = "problem " + p.ID + ": "
	}
	t.checkID(p.ID)
	t.require("points")
	p.Points, p.Statement, p.Feedback = int64(t.hundredths("points", 0, maxPoints)), t.text("statement"), t.feedback(feedback)
	p.AllOrNothing, p.SelfCheck = t.choice("credit", "partial", "partial", "all-or-nothing") != "partial", t.flag("self_check") || selfCheck && !t.has("self_check")
	t.kind(p)
	t.options(p)
	t.languages(p)
	if p.Kind == spec.LanguageKind {
		t.requirements(p)
	}
	if kind, ok := exercise.Named(p.Kind); ok && len(t.mistakes) == before {
		p.FormatOnly = t.assignment.Published && !p.SelfCheck
		if _, err := kind.Solve(p); err != nil {
			t.fail(exercise.KeyOf(err), err.Error())
		}
	}
	p.Hash = t.hash()
	return p
}

func (t table) checkID(id string) {
	for i, earlier := range t.assignment.Problems {
		if id != "" && strings.EqualFold(earlier.ID, id) {
			t.fail("id", fmt.Sprintf("the id is repeated; line %d has it first", t.places[fmt.Sprintf("problem.%d.id", i)].line))
		}
	}
	if slices.Contains(columns, strings.ToLower(id)) {
		t.fail("id", "the id is the name of another column of the grades")
	}
}

// kind reads the kind and the keys that only some kinds take.
func (t table) kind(p *spec.Problem) {
	names, own := []string{spec.LanguageKind}, languageKeys
	all := slices.Concat(commonKeys, languageKeys)
	for _, k := range exercise.Kinds {
		names, all = append(names, k.Name), append(all, k.Keys...)
	}
	p.Kind = t.choice("kind", spec.LanguageKind, names...)
	if k, ok := exercise.Named(p.Kind); ok {
		own = k.Keys
		t.require("given")
	}
	if t.assignment.Published {
		all, own = append(all, "digest"), append(slices.Clip(own), "digest")
	}
	t.allow(all...)
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		if slices.Contains(all, key) && !slices.Contains(commonKeys, key) && !slices.Contains(own, key) {
			t.fail(key, fmt.Sprintf("the key %q does not belong in a problem of the kind %q", key, p.Kind))
		}
	}
	p.Members, p.NonMembers = t.integer("members", 0, 0, 100), t.integer("non_members", 0, 0, 100)
	p.Order, p.Numbering = t.choice("order", "any", "any", "leftmost", "rightmost"), t.choice("cells", "start-end", "start-end", "start-length")
	p.Ask = t.texts("ask")
}

func (t table) options(p *spec.Problem) {
	p.Options = engine.Options{
		MaxLength: t.integer("max_length", engine.Defaults.MaxLength, 1, maxMaxLength),
		Effort:    float64(t.hundredths("effort", 100, maxEffort)) / 100,
		Samples:   t.integer("samples", engine.Defaults.Samples, 0, maxSamples),
	}
	if p.Options.Effort == 0 {
		t.fail("effort", `"effort" must be more than 0`)
		p.Options.Effort = 1
	}
	p.Reading = notation.Options{
		Plus:       notation.Plus(t.choice("plus", "auto", "auto", "union", "repeat")),
		AcceptBy:   pushdown.Acceptance(t.choice("accept_by", "", "final", "empty", "both")),
		StackFirst: t.choice("pda_notation", "state-first", "state-first", "stack-first") == "stack-first",
	}
	if t.has("stack_start") {
		p.Reading.StackStart = new(t.text("stack_start"))
	}
}

func (t table) alphabet() formal.Alphabet {
	names := t.texts("alphabet")
	if text, ok := t.values["alphabet"].(string); ok {
		// Read letter by letter, "a, b" would silently make letters of the comma and the space.
		if names = strings.Split(text, ""); strings.Contains(text, " ") || len(names) == 3 && names[1] == "," && text[0] != '(' && text[0] != '[' {
			t.fail("alphabet", `write the letters with nothing between them, as "ab", or as a list, as ["a", "b"]`)
			return nil
		}
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) || name == "" || name == "ε" || len(strings.Fields(name)) != 1 {
			t.fail("alphabet", fmt.Sprintf("the letter %q is repeated, is empty or ε, or has a space in it", name))
			return nil
		}
	}
	if t.has("alphabet") && len(names) == 0 {
		t.fail("alphabet", "the alphabet has no letters")
		return nil
	}
	return names
}

func typeNames() []string {
	var names []string
	for _, kind := range language.Types {
		names = append(names, string(kind))
	}
	return names
}

// beyondContextFree lists the forms that invite rules with context.
var beyondContextFree = []string{"noncontracting", "context-sensitive", "kuroda", "type0-nf"}

// requirements reads what is asked of an answer beyond its language.
func (t table) requirements(p *spec.Problem) {
	if t.has("answer") {
		p.Reading.Expected = nil
	}
	for _, name := range t.texts("answer") {
		if name == "any" {
			p.Reading.Expected = language.Types
		} else if t.among("answer", name, append(typeNames(), "any")) && !slices.Contains(p.Types(), language.Type(name)) {
			p.Reading.Expected = append(p.Reading.Expected, language.Type(name))
		}
	}
	takes := func(f forms.Form) bool { return len(p.Types()) == 0 || slices.ContainsFunc(p.Types(), f.Applies) }
	var formNames []string
	for _, f := range forms.All {
		formNames = append(formNames, f.Name)
	}
	for _, name := range t.texts("require") {
		if f, _ := forms.Named(name); t.among("require", name, formNames) && takes(f) {
			p.Require = append(p.Require, f)
			p.Reading.ContextFree = p.Reading.ContextFree && !slices.Contains(beyondContextFree, name)
		} else if f.Name != "" {
			t.fail("require", fmt.Sprintf("%q cannot be asked of %s; set the key \"answer\"", name, p.Wanted()))
		}
	}
	p.MaxStates, p.MaxRules = t.integer("max_states", 0, 1, 1<<20), t.integer("max_rules", 0, 1, 1<<20)
	if p.MaxRules > 0 && !takes(forms.Form{Types: []language.Type{language.Grammar}}) {
		t.fail("max_rules", "only a grammar has rules, and the answer is "+p.Wanted())
	}
	if machines, _ := forms.Named("deterministic"); p.MaxStates > 0 && !takes(machines) {
		t.fail("max_states", "only a machine has states, and the answer is "+p.Wanted())
	}
	p.FormPercent = t.integer("form_credit", 50, 0, spec.MaxWrongPercent)
	if t.has("answer") && len(p.Types()) == 0 {
		t.fail("answer", `"answer" names no type`)
	}
}

// hash covers the keys as written, so that it means the same in every version.
func (t table) hash() string {
	graded := maps.Clone(t.values)
	for _, key := range []string{"statement", "feedback", "self_check", "accepts", "rejects"} {
		delete(graded, key)
	}
	name, _ := t.values["reference_file"].(string)
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q", graded, t.assignment.Files[name]))
	return hex.EncodeToString(sum[:16])
}
