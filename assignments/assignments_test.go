package assignments_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/examples"
)

func Example() {
	_, err := assignments.Parse("hw.toml", []byte(`id = "hw"
[[problem]]
id = "q1"
points = 10
reference = "(a|b)*ab"
accepts = ["ab", "ba"]
requier = ["minimal"]`))
	fmt.Println(err)
	// Output:
	// hw.toml:6: problem q1: the reference must accept "ba", but does not
	// hw.toml:7: problem q1: unknown key "requier"; the nearest known key is "require"
}

// Each spec follows four good lines, and has its mistake on its last line.
var mistakes = map[string]string{
	"reference = 'a'\n[[problem]]\npoints = 1\nreference = 'a'\nid = 'Q1'":         "the id is repeated; line 3",
	"statement = '''\nid = 3\n[x]\n'''\nreference = \"\"\"\nS -> a\nT a | b\"\"\"": "no arrow",
	"accepts = [\n'a', # ]\n]\nreference = '(a'": "column 1: " +
		"This “(” is never closed",
	"alphabet = 'ab'\nreference = 'abc'": "“c” is not in the alphabet",
	"reference = 'a'\nalphabet = 'a, b'": "nothing between them",
	"reference = 'a'\nmax_length = '3'":  "must be a whole number",
	"reference = 'a'\nrequire = ['cnf']": "cannot be asked " +
		"of a regular expression",
	"reference = 'a'\nword = 'a'":                                                    "does not belong",
	"reference = 'a'\nanswer = 'dfs'":                                                `nearest choice is "dfa"`,
	"reference_type = 'dfa'\nreference = 'a*'":                                       "reads as a regular expression",
	"reference_file = 'absent.jff'":                                                  "absent.jff",
	"reference = “a”":                                                                "straight quotes",
	"given = 'S -> aSb | ε'\noperation = 'complement'":                               "need not be context-free",
	"kind = 'cyk'\nword = 'ab'\ngiven = 'S -> ab'":                                   "Chomsky normal form",
	"kind = 'derivation'\ngiven = 'S -> ab'\nword = 'ba'":                            "no derivation",
	"kind = 'decide'\ngiven = ['S -> aSb | ε', 'S -> SS | aSb | ε']\nask = 'subset'": "undecidable",
	"reference = 'a*'\n[[problem.mistake]]\nmessage = 'm'\nlanguage = '(a*)*'":       "no word was found on which",
	"reference = 'a'\n[late]":                                                        `needs the key "due"`,
}

const head = "id = 'hw'\n[[problem]]\nid = 'q1'\npoints = 10\n"

func TestMistakesHaveTheirLine(t *testing.T) {
	for tail, want := range mistakes {
		_, err := assignments.Parse("hw.toml", []byte(head+tail))
		got, ok := errors.AsType[*assignments.Error](err)
		if !ok || got.Line != strings.Count(head+tail, "\n")+1 || !strings.Contains(got.Message, want) {
			t.Errorf("%q: got %v, want %q", tail, err, want)
		}
	}
}

func TestDeadlineNeverUsesTheMachinesZone(t *testing.T) {
	for keys, valid := range map[string]bool{
		"due = 2027-03-01T23:59:00": false, "due = 2027-03-01": false, "due = 2027-03-01T23:59:00Z": true,
		"due = 2027-03-01T23:59:00\ntimezone = 'Europe/Berlin'": true, "timezone = 'Local'": false,
	} {
		if _, err := assignments.Parse("hw.toml", []byte(keys+"\n"+head+"reference = 'a'")); (err == nil) != valid {
			t.Errorf("%q: %v", keys, err)
		}
	}
}

func TestPoints(t *testing.T) {
	for text, want := range map[string]string{"6.50": "6.5", "10": "10", "100": "100", "0": "0", "8,25": "8.25",
		".5": "0.5", "1.234": "", "1,000": "", "1e3": "", "": ""} {
		if got, err := assignments.ParsePoints(text); (err != nil) != (want == "") ||
			err == nil && got.String() != want {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(examples.Starter)
	for tail := range mistakes {
		f.Add([]byte(head + tail))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if strings.Contains(string(data), "reference_file") {
			t.Skip("it could name any file")
		}
		if a, err := assignments.Parse("hw.toml", data); err == nil && len(a.Problems) == 0 {
			t.Fatal("a spec with no problems was taken")
		}
	})
}

func TestSpecAsSaved(t *testing.T) {
	for tail, want := range map[string]string{
		"reference\u00a0=\u00a0'S -> aSb | ε'":                     "",
		"statement = '\xdcbung'\nreference = 'S -> aSb | eps'":     "",
		`reference = 'S -> "a" "?" S | "?"'`:                       "",
		"reference = 'S -> aSb | ?'":                               "damaged ε",
		"alphabet = 'ab?'\nreference = 'S -> aSb | ?'":             "",
		"statement = 'f\xfcr Gr\xf6\xdfe'\nreference = 'a | \xe5'": "not in UTF-8",
	} {
		_, err := assignments.Parse("hw.toml", []byte(head+tail))
		if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", tail, err, want)
		}
	}
}

func TestPublishKeepsThePublicKeysAndNoOther(t *testing.T) {
	const public = "id = 'hw'\ntitle = 'T'\ndue = 2027-03-01T12:00:00\ntimezone = 'Europe/Berlin'\n" +
		"feedback = 'words'\n" +
		"self_check = true\n[late]\nmax_days = 2\n[[problem]]\nid = 'q'\npoints = 1\nstatement = 'S'\nmax_rules = 3\n"
	const secret = "reference = 'S -> aS | b'\nreference_type = 'grammar'\naccepts = 'b'\nrejects = 'a'\n" +
		"mistake = [{language = 'a', message = 'M'}]\n"
	a, err := assignments.Parse("hw.toml", []byte(public+secret))
	if err != nil {
		t.Fatal(err)
	}
	published, _ := a.Publish()
	if _, err := assignments.Parse("published.toml", published); err != nil {
		t.Error(err)
	}
	for line := range strings.Lines(public + secret) {
		key, _, _ := strings.Cut(strings.TrimSpace(line), " =")
		if strings.Contains(string(published), "\n"+key) != strings.Contains(public, line) {
			t.Errorf("the key %s is on the wrong side of\n%s", key, published)
		}
	}
}

func TestZeroAssignmentIsRefused(t *testing.T) {
	for _, a := range []*assignments.Assignment{nil, {ID: "hw"}} {
		_, err := a.Publish()
		if _, found := a.Problem("q1"); err == nil || found {
			t.Error(a, err)
		}
	}
}
