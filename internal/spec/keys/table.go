package keys

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xrash/smetrics"

	"github.com/grader/grader/internal/support/decimal"
)

// A Table reads the keys of one TOML table, reporting each mistake and going on. A method that reads a key returns
// the fallback, or the zero value, if the key is absent or at fault.
type Table struct {
	*File
	path  string // "" or ends in a dot
	Label string // begins each message
	// Values are those of the TOML library, whose types are known only at run time.
	Values map[string]any
}

// Line returns the line of a key, or else of the nearest table around it.
func (t Table) Line(key string) int { return t.place(key).line }

// TextLine returns the line on which the text of a multi-line string begins, or 0 for any other value.
func (t Table) TextLine(key string) int { return t.place(key).first }

// place returns where a key is written, or else the nearest table around it.
func (t Table) place(key string) place {
	for path := t.path + key; ; path = path[:max(0, strings.LastIndex(path, "."))] {
		if p, ok := t.places[path]; ok || path == "" {
			p.line = max(p.line, 1)
			return p
		}
	}
}

// Fail reports a mistake in a key, or in the table as a whole if the key is "".
func (t Table) Fail(key, message string) { t.FailAt(t.place(key).line, t.Label+message) }

// Warn is Fail for what is allowed but is probably not meant.
func (t Table) Warn(key, message string) { t.WarnAt(t.place(key).line, t.Label+message) }

// Has reports whether a key is given.
func (t Table) Has(key string) bool { return t.Values[key] != nil }

// Allow reports every key that is not among the known ones.
func (t Table) Allow(known ...string) {
	for _, key := range slices.Sorted(maps.Keys(t.Values)) {
		if !slices.Contains(known, key) {
			t.Fail(key, fmt.Sprintf("unknown key %q; the nearest known key is %q", key, nearest(key, known)))
		}
	}
}

// synonyms are words that people try for a key, and that are spelled nothing like it.
var synonyms = map[string]string{
	"type": "kind", "solution": "reference", "question": "statement", "text": "statement", "description": "statement",
	"deadline": "due", "name": "title", "score": "points", "marks": "points", "sigma": "alphabet", "form": "require",
}

func nearest(word string, known []string) string {
	if key := synonyms[strings.ToLower(word)]; slices.Contains(known, key) {
		return key
	}
	distance := func(other string) int { return smetrics.WagnerFischer(strings.ToLower(word), other, 1, 1, 2) }
	return slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
}

// Require reports each of the keys that is missing.
func (t Table) Require(keys ...string) {
	for _, key := range keys {
		if !t.Has(key) {
			t.Fail("", fmt.Sprintf("the key %q is missing", key))
		}
	}
}

// Typed returns a key's value if it has the wanted type, and reports it if it has another.
func Typed[T any](t Table, key, wanted string) (T, bool) {
	value, ok := t.Values[key].(T)
	if !ok && t.Has(key) {
		t.Fail(key, fmt.Sprintf("%q must be %s", key, wanted))
	}
	return value, ok
}

// Text reads a string.
func (t Table) Text(key string) string {
	text, _ := Typed[string](t, key, "text in quotes")
	return text
}

// Flag reads true or false.
func (t Table) Flag(key string) bool {
	flag, _ := Typed[bool](t, key, "true or false")
	return flag
}

// Texts takes one text or a list of them.
func (t Table) Texts(key string) []string {
	if text, ok := t.Values[key].(string); ok {
		return []string{text}
	}
	items, _ := Typed[[]any](t, key, "text in quotes, or a list of such")
	var texts []string
	for _, item := range items {
		text, ok := item.(string)
		if !ok {
			t.Fail(key, fmt.Sprintf("every item of %q must be text in quotes", key))
			return nil
		}
		texts = append(texts, text)
	}
	return texts
}

// Among reports whether a value is one of the choices, and fails the key if not.
func (t Table) Among(key, value string, choices []string) bool {
	if !slices.Contains(choices, value) {
		t.Fail(key, fmt.Sprintf("%q cannot be %q; the nearest choice is %q (all: %s)", key, value,
			nearest(value, choices), strings.Join(choices, ", ")))
	}
	return slices.Contains(choices, value)
}

// Choice returns the key's value, or the fallback if it is absent or none of the choices.
func (t Table) Choice(key, fallback string, choices ...string) string {
	if value, ok := Typed[string](t, key, "text in quotes"); ok && t.Among(key, value, choices) {
		return value
	}
	return fallback
}

// Integer reads a whole number from least to most.
func (t Table) Integer(key string, fallback, least, most int) int {
	n, ok := Typed[int64](t, key, "a whole number")
	if ok && (n < int64(least) || n > int64(most)) {
		t.Fail(key, fmt.Sprintf("%q must be from %d to %d", key, least, most))
	} else if ok {
		return int(n)
	}
	return fallback
}

// Hundredths reads a decimal from 0 to most.
func (t Table) Hundredths(key string, fallback, most int64) int64 {
	var text string
	if n, ok := t.Values[key].(int64); ok {
		text = strconv.FormatInt(n, 10)
	} else if x, ok := Typed[float64](t, key, "a number"); ok {
		text = strconv.FormatFloat(x, 'f', -1, 64)
	} else {
		return fallback
	}
	value, err := decimal.Parse(text)
	if err != nil || value < 0 || value > most {
		t.Fail(key, fmt.Sprintf("%q must be from 0 to %s, with at most two decimal places", key, decimal.Format(most)))
		return fallback
	}
	return value
}

// Child reads a table, and reports whether there is one.
func (t Table) Child(key string) (Table, bool) {
	values, ok := Typed[map[string]any](t, key, "a table, written ["+key+"]")
	return Table{t.File, t.path + key + ".", t.Label, values}, ok
}

// Children reads an array of tables, whose header is given for the message.
func (t Table) Children(key, header string) []Table {
	list, ok := t.Values[key].([]map[string]any)
	if inline, isList := t.Values[key].([]any); isList {
		ok = true
		for _, item := range inline {
			values, isTable := item.(map[string]any)
			list, ok = append(list, values), ok && isTable
		}
	}
	if !ok && t.Has(key) {
		t.Fail(key, fmt.Sprintf("each %s must be a table that begins with %s", key, header))
		return nil
	}
	tables := make([]Table, len(list))
	for i, values := range list {
		tables[i] = Table{t.File, fmt.Sprintf("%s%s.%d.", t.path, key, i), t.Label, values}
	}
	return tables
}
