package assignments

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // the same zones on every machine that lacks its own

	"github.com/BurntSushi/toml"

	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/spec"
)

type loader struct {
	file       string
	read       func(name string) ([]byte, error)
	places     map[string]place
	mistakes   []*Error
	warnings   []string
	assignment *spec.Assignment

	guessedEncoding bool
}

func (l *loader) failAt(line int, message string) {
	l.mistakes = append(l.mistakes, &Error{l.file, line, message})
}

func (l *loader) warnAt(line int, message string) {
	l.warnings = append(l.warnings, (&Error{l.file, line, message}).Error())
}

// An id is used in file names, URLs and column headings.
var idPattern = regexp.MustCompile(`^[\pL\pN](?:[\pL\pN_.-]{0,62}[\pL\pN])?$`)

func (t table) id() string {
	t.require("id")
	id, ok := typed[string](t, "id", "text in quotes")
	if ok && !idPattern.MatchString(id) {
		t.fail("id", fmt.Sprintf("the id %q must be letters and digits, with at most _ . or - between them", id))
	}
	return id
}

// decode also replaces the no-break spaces of text copied from a web page, which TOML does not take for spaces.
func decode(data []byte) (text, guess string) {
	text, notes := document.Decode(data)
	for _, note := range notes {
		guess = note.Message + " " + note.Mend
	}
	return strings.ReplaceAll(text, "\u00a0", " "), guess
}

func (l *loader) load(data []byte) (*spec.Assignment, error) {
	text, guess := decode(data)
	l.guessedEncoding = guess != ""
	if !l.guessedEncoding {
		return l.loadText(text, data)
	}
	l.warnAt(0, guess)
	a, err := l.loadText(text, data)
	if err != nil {
		err = errors.Join(err, &Error{l.file, 0, guess})
	}
	return a, err
}

func (l *loader) loadText(text string, data []byte) (*spec.Assignment, error) {
	root := table{loader: l}
	if _, err := toml.Decode(text, &root.values); err != nil {
		return nil, l.syntaxError(text, err)
	}
	l.places = locate(text)
	a := &spec.Assignment{Source: data, Files: map[string][]byte{}}
	l.assignment = a
	if version := root.integer("published", 0, 1, 1<<30); version > publishedVersion {
		return nil, &Error{l.file, root.place("published").line, fmt.Sprintf("this file was published in format %d, and this grader reads up to %d; get a newer grader", version, publishedVersion)}
	}
	root.allow("id", "title", "due", "timezone", "late", "feedback", "self_check", "problem", "published")
	a.Published, a.ID = root.has("published"), root.id()
	a.Title = cmp.Or(root.text("title"), a.ID)
	root.deadline(a)
	feedback, selfCheck := root.feedback(spec.FeedbackFull), root.flag("self_check")
	for _, t := range root.children("problem", "[[problem]]") {
		a.Problems = append(a.Problems, t.problem(feedback, selfCheck))
	}
	if len(a.Problems) == 0 && len(l.mistakes) == 0 {
		l.failAt(0, "there is no [[problem]]")
	}
	slices.SortStableFunc(l.mistakes, func(x, y *Error) int { return x.Line - y.Line })
	var all []error
	for _, mistake := range l.mistakes {
		all = append(all, mistake)
	}
	return a, errors.Join(all...)
}

func (l *loader) syntaxError(text string, err error) error {
	syntax, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return &Error{l.file, 0, err.Error()}
	}
	lines := strings.Split(text, "\n")
	message := syntax.Message
	switch source := lines[min(max(syntax.Position.Line, 1), len(lines))-1]; {
	case strings.ContainsAny(source, "“”‘’„"):
		message += ` (TOML needs straight quotes: " or ')`
	case strings.Contains(message, "escape") || strings.Contains(message, "hexadecimal"):
		message += ` (text with a backslash goes in single quotes: '…' or '''…''')`
	case strings.Contains(message, "newline"):
		message += ` (text of several lines goes in triple quotes: """…""")`
	}
	return &Error{l.file, syntax.Position.Line, message}
}

func (t table) feedback(fallback spec.Feedback) spec.Feedback {
	return spec.Feedback(t.choice("feedback", string(fallback), string(spec.FeedbackFull), string(spec.FeedbackWords), string(spec.FeedbackVerdict)))
}

// deadline reads due, timezone and [late]. No part of it may depend on the machine's own zone.
func (t table) deadline(a *spec.Assignment) {
	if name := t.text("timezone"); name != "" {
		zone, err := time.LoadLocation(name)
		if err != nil || name == "Local" {
			t.fail("timezone", fmt.Sprintf("%q is no time zone; write one such as \"Europe/Berlin\"", name))
			zone = time.UTC
		} else if !strings.Contains(name, "/") && name != "UTC" {
			t.warn("timezone", fmt.Sprintf("%q may know no daylight saving; a name such as \"America/New_York\" does", name))
		}
		a.Zone = zone
	}
	if due, ok := typed[time.Time](t, "due", "a date and time without quotes, such as 2027-03-01T23:59:00+01:00"); ok {
		// The TOML library marks a time that was written without an offset by the name of its location.
		switch kind := due.Location().String(); {
		case kind == "datetime-local" && a.Zone != nil:
			a.Due = time.Date(due.Year(), due.Month(), due.Day(), due.Hour(), due.Minute(), due.Second(), 0, a.Zone)
		case strings.HasSuffix(kind, "-local"):
			t.fail("due", `"due" needs a time and its offset, as in 2027-03-01T23:59:00+01:00; or a time and the key "timezone"`)
		default:
			_, offset := due.Zone()
			a.Zone = cmp.Or(a.Zone, time.FixedZone("", offset))
			a.Due = due.In(a.Zone)
		}
	}
	a.Zone = cmp.Or(a.Zone, time.UTC)
	late, ok := t.child("late")
	if !ok {
		return
	}
	if late.allow("grace", "percent_per_day", "max_days"); !t.has("due") {
		late.fail("", `[late] needs the key "due" above it`)
	}
	a.Late = &spec.Late{PercentPerDay: int64(late.hundredths("percent_per_day", 0, 100*100)), MaxDays: late.integer("max_days", -1, 0, 1000)}
	if 0 < a.Late.PercentPerDay && a.Late.PercentPerDay < 100 {
		late.warn("percent_per_day", "this is less than 1%; a tenth of the points is written 10")
	}
	if grace := late.text("grace"); grace != "" {
		var err error
		if a.Late.Grace, err = time.ParseDuration(grace); err != nil || a.Late.Grace < 0 {
			late.fail("grace", `"grace" must be a duration such as "15m" or "2h30m"`)
		}
	}
}
