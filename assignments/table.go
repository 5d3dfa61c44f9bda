package assignments

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xrash/smetrics"
)

// A table reads the keys of one TOML table, reporting each mistake and going on.
// The values are those of the TOML library, which are known only at run time.
type table struct {
	*loader
	path   string // "" or ends in a dot
	label  string // begins each message
	values map[string]any
}

// place returns where a key is written, or else the nearest table around it.
func (t table) place(key string) place {
	for path := t.path + key; ; path = path[:max(0, strings.LastIndex(path, "."))] {
		if p, ok := t.places[path]; ok || path == "" {
			p.line = max(p.line, 1)
			return p
		}
	}
}

func (t table) fail(key, message string) { t.failAt(t.place(key).line, t.label+message) }

func (t table) warn(key, message string) { t.warnAt(t.place(key).line, t.label+message) }

func (t table) has(key string) bool { return t.values[key] != nil }

// allow reports every key that is not among the known ones.
func (t table) allow(known ...string) {
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		if !slices.Contains(known, key) {
			t.fail(key, fmt.Sprintf("unknown key %q; the nearest known key is %q", key, nearest(key, known)))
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

func (t table) require(keys ...string) {
	for _, key := range keys {
		if !t.has(key) {
			t.fail("", fmt.Sprintf("the key %q is missing", key))
		}
	}
}

// typed returns a key's value if it has the wanted type, and reports it if it has another.
func typed[T any](t table, key, wanted string) (T, bool) {
	value, ok := t.values[key].(T)
	if !ok && t.has(key) {
		t.fail(key, fmt.Sprintf("%q must be %s", key, wanted))
	}
	return value, ok
}

func (t table) text(key string) string {
	text, _ := typed[string](t, key, "text in quotes")
	return text
}

func (t table) flag(key string) bool {
	flag, _ := typed[bool](t, key, "true or false")
	return flag
}

// texts takes one text or a list of them.
func (t table) texts(key string) []string {
	if text, ok := t.values[key].(string); ok {
		return []string{text}
	}
	items, _ := typed[[]any](t, key, "text in quotes, or a list of such")
	var texts []string
	for _, item := range items {
		text, ok := item.(string)
		if !ok {
			t.fail(key, fmt.Sprintf("every item of %q must be text in quotes", key))
			return nil
		}
		texts = append(texts, text)
	}
	return texts
}

func (t table) among(key, value string, choices []string) bool {
	if !slices.Contains(choices, value) {
		t.fail(key, fmt.Sprintf("%q cannot be %q; the nearest choice is %q (all: %s)", key, value, nearest(value, choices), strings.Join(choices, ", ")))
	}
	return slices.Contains(choices, value)
}

// choice returns the key's value, or the fallback if it is absent or none of the choices.
func (t table) choice(key, fallback string, choices ...string) string {
	if value, ok := typed[string](t, key, "text in quotes"); ok && t.among(key, value, choices) {
		return value
	}
	return fallback
}

func (t table) integer(key string, fallback, least, most int) int {
	n, ok := typed[int64](t, key, "a whole number")
	if ok && (n < int64(least) || n > int64(most)) {
		t.fail(key, fmt.Sprintf("%q must be from %d to %d", key, least, most))
	} else if ok {
		return int(n)
	}
	return fallback
}

// hundredths reads a decimal from 0 to most.
func (t table) hundredths(key string, fallback, most Points) Points {
	var text string
	if n, ok := t.values[key].(int64); ok {
		text = strconv.FormatInt(n, 10)
	} else if x, ok := typed[float64](t, key, "a number"); ok {
		text = strconv.FormatFloat(x, 'f', -1, 64)
	} else {
		return fallback
	}
	value, err := ParsePoints(text)
	if err != nil || value < 0 || value > most {
		t.fail(key, fmt.Sprintf("%q must be from 0 to %s, with at most two decimal places", key, most))
		return fallback
	}
	return value
}

func (t table) child(key string) (table, bool) {
	values, ok := typed[map[string]any](t, key, "a table, written ["+key+"]")
	return table{t.loader, t.path + key + ".", t.label, values}, ok
}

// children reads an array of tables, whose header is given for the message.
func (t table) children(key, header string) []table {
	list, ok := t.values[key].([]map[string]any)
	if inline, isList := t.values[key].([]any); isList {
		ok = true
		for _, item := range inline {
			values, isTable := item.(map[string]any)
			list, ok = append(list, values), ok && isTable
		}
	}
	if !ok && t.has(key) {
		t.fail(key, fmt.Sprintf("each %s must be a table that begins with %s", key, header))
		return nil
	}
	tables := make([]table, len(list))
	for i, values := range list {
		tables[i] = table{t.loader, fmt.Sprintf("%s%s.%d.", t.path, key, i), t.label, values}
	}
	return tables
}
