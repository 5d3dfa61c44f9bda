package checker_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/spec"
)

// problem makes a problem of 10 points from its other keys.
func problem(t testing.TB, keys string) assignments.Problem {
	t.Helper()
	a, err := assignments.Parse("test.toml", []byte("id = 't'\n[[problem]]\nid = 'q'\npoints = 10\n"+keys))
	if err != nil {
		t.Fatal(err)
	}
	return a.Problems[0]
}

func check(t testing.TB, p assignments.Problem, answer string) checker.Result {
	t.Helper()
	r, err := checker.Check(t.Context(), p, []byte(answer))
	if err != nil || strings.Contains(r.Summary, "grader failed") {
		t.Fatal(err, r.ReviewReasons, "\n", answer)
	}
	return r
}

// A story is an answer with its verdict and points, "review" if it is flagged, and then pieces of its result's JSON.
type story []string

func tell(t *testing.T, keys string, stories ...story) {
	t.Helper()
	p := problem(t, keys)
	for _, s := range stories {
		r := check(t, p, s[0])
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(r); err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(r.Verdict, " ", r.Points, map[bool]string{true: " review"}[r.Review])
		if got != s[1] || slices.ContainsFunc(s[2:], func(piece string) bool { return !strings.Contains(text.String(), piece) }) {
			t.Errorf("%q\nwant %q\ngot  %s\n%s", s[0], s[1:], got, &text)
		}
	}
}

const (
	nested   = "reference = 'S -> aSb | ε'\n"
	endsInAB = "reference = '(a|b)*ab'\nanswer = 'dfa'\n"
	rightDFA = "start: p\naccept: r\np a -> q\np b -> p\nq a -> q\nq b -> r\nr a -> q\nr b -> p\n"
)

func TestVerdicts(t *testing.T) {
	tell(t, nested,
		story{"S -> aTb | ε\nT -> S", "correct 10", `"method":"renaming"`, `"checked_to":40`, `"missing":[]`},
		story{"S -> aSb | ab", "wrong 8.7", `"missing":[""]`, "Only the empty word", `{"length":0,"missing":"1","extra":"0"}`},
		story{"S -> aSb", "wrong 6", "S has no base case", `"repair":["add S -> ε"]`},
		story{"S -> aSb | aS | ε", "wrong 6.6", `"extra":["a",`, "How the answer gets a: S => aS => a", "on line 1"},
		story{"S -> aTb | ε\nU -> ab", "wrong 6.2", "T is used but has no rule", "U cannot be reached"},
		story{"S -> bSa | ε", "wrong 6.2", "written backwards"},
		story{"S -> aSb | ε | " + strings.Repeat("ba", 40), "wrong 9", `"method":"sampling"`},
		story{"a*b*", "wrong 0", `"rule":"answer"`},
		story{"", "missing 0"},
		story{" \n", "missing 0", "The file is empty"},
		story{"%PDF-1.7", "invalid 0 review", "a PDF", "Hand in"},
		story{"S -> (aSb | ε\nT -> a)", "invalid 0 review", `"line":1,"column":6`, `"line":2,"column":7`},
	)
	tell(t, endsInAB,
		story{rightDFA, "correct 10", `"method":"automata"`},
		story{rightDFA + "r b -> q\n", "wrong 4.2", `"rule":"deterministic"`},
		story{"start: p\naccept: r\np a -> p, q\np b -> p\nq b -> r", "wrong 5", `"line":3`},
		story{strings.Replace(rightDFA, "accept: r", "accept: p, q", 1), "wrong 4", "swapped"},
	)
}

func TestOtherReadingsAreFlagged(t *testing.T) {
	tell(t, nested,
		story{"S -> 0S1 | ε", "wrong 4.1 review", "with 0 for a and 1 for b, it is right"},
		story{"S -> ab\nT -> aTb | ε", "wrong 0.2 review", "with T as the start symbol, it is right"},
		story{"S -> aSb | ε\nS => b", "correct 10 review", "it is wrong"},
		story{"S -> aSb | ε\nFor example:\nS => aabb", "correct 10"},
	)
	tell(t, "reference = 'aa*b'\n", story{"a+b", "wrong 0 review", "once or more"}, story{"a*ab\nab*", "wrong 4.1 review", "from line 1"})
	tell(t, nested+"answer = 'pda'\n", story{"start: p\np a, ε -> p, A\np ε, ε -> q, ε\nq b, A -> q, ε\nq ε, Z -> q, ε", "wrong 4 review", "by empty stack, it is right", "No state is accepting"})
}

// What is skipped must never change a grade in silence.
func TestSkippedTextThatMattersIsFlagged(t *testing.T) {
	for _, tail := range []string{"\n     bSa", "\nor ba", " (or ba)", "\nS can also be ba", "\nS -> ba -> ba"} {
		tell(t, nested, story{"S -> aSb | ε" + tail, "correct 10 review"})
	}
	tell(t, nested, story{"CS 301\nS -> aSb | ε\nEach a is matched with a b.\nS -> aSb -> ab", "correct 10"})
	tell(t, "reference = 'b*(ab^+)*a?'\n", story{"b*(ab+)*(a+ε)", "correct 10"}, story{"b*(abb*)*a?\nor maybe (a+b)*", "correct 10 review"})
	tell(t, endsInAB,
		story{rightDFA + "q1 is also accepting", "correct 10 review"},
		story{"The start state is p and the only accepting state is r.\nδ = {(p,a,q), (p,b,p), (q,a,q), (q,b,r)}\nand δ(r,a) = q\nFrom r on b go to p", "correct 10"},
		story{"start: p\naccept: r\nIt counts the letters.", "wrong 0 review", "No transition was found"},
	)
	tell(t, "reference = \"S -> abc | aSBc\\ncB -> Bc\\nbB -> bb\"\nmax_length = 8\n", story{"S -> abc | aabbcc", "agrees 10 review"})
}

func TestTuringMachines(t *testing.T) {
	const evenA = "start: p\naccept: f\np a -> q, a, R\nq a -> p, a, R\np _ -> f, _, S\n"
	tell(t, "reference = '(aa)*'\nanswer = 'turing'\n",
		story{evenA, "agrees 10", `"checked_to":40`},
		story{evenA + "q _ -> r, _, L\nr a -> q, a, R", "agrees 10"},
		story{evenA + "q _ -> r, a, R\nr _ -> q, a, R", "agrees 10 review", `"undecided":["a","aaa",`},
		story{evenA + "q _ -> f, _, S", "wrong 7.5", `"extra":["a",`},
		story{"start: p\naccept: f\np a -> p, a, R\np _ -> r, a, R\nr _ -> p, a, R", "undecided 0 review", "ε, aa"},
	)
}

func TestRequirements(t *testing.T) {
	tell(t, "given = 'S -> aSb | ε'\nrequire = ['cnf']\nform_credit = 30\n",
		story{"X -> aXb | ε", "wrong 0", "what was given"},
		story{"S -> ε | aTb | ab\nT -> aTb | ab", "wrong 3", `"line":2`, "T -> ab is neither"},
	)
	tell(t, "given = 'S -> SS | aSb | ε'\nrequire = ['unambiguous']\n", story{"S -> aSbS | ε", "correct 10"}, story{"S -> aSbS | ε | ab", "wrong 5", "ab has two parse trees"})
	tell(t, "reference = 'S -> aSa | bSb | ε'\nrequire = ['unambiguous']\nmax_length = 12\n", story{"S -> aSa | bSb | ε", "agrees 10", "No word up to length 12 has two"})
	tell(t, "reference = 'S -> aSb | ab'\nrequire = ['ll1']\nmax_rules = 2\n", story{"S -> aSb | ab", "wrong 5", "when the next letter is a"}, story{"S -> aT\nT -> Sb | b", "wrong 5", `"rule":"max_rules"`})
	tell(t, "reference = 'a*'\nalphabet = 'ab'\nanswer = 'dfa'\nrequire = ['minimal', 'complete']\nmax_states = 2\n",
		story{"start: p\naccept: p\np a -> p\np b -> d\nd a,b -> d", "correct 10"},
		story{"start: p\naccept: p\np a -> p", "wrong 5", "p has no edge for b"},
		story{"start: p\naccept: p, q\np a -> q\nq a -> p\np b -> d\nq b -> d\nd a,b -> d", "wrong 5", "p, q accept the same words", `"rule":"max_states"`},
	)
	tell(t, "reference = 'a*'\nanswer = 'pda'\nrequire = ['deterministic']\n", story{"start: p\naccept: p\np a, Z -> p, Z\np ε, ε -> q, ε", "wrong 5", "can both apply"})
	tell(t, nested, story{"S -> aSB | ε\naB -> ab\nbB -> bb", "wrong 5", `"rule":"answer"`})
}

func TestExpectedMistakes(t *testing.T) {
	tell(t, nested+"[[problem.mistake]]\nlanguage = 'a*b*'\nmessage = 'Count them.'\npoints = 2.5\n", story{"S -> aS | Sb | ε", "wrong 2.5", "Count them."})
}

func TestStudentsSeeWhatTheSpecAllows(t *testing.T) {
	for level, want := range map[string][2]bool{"full": {true, true}, "words": {true, false}, "verdict": {false, false}} {
		p := problem(t, nested+"feedback = '"+level+"'\n")
		r := check(t, p, "S -> aSbb | ε").ForStudent(p)
		text, _ := json.Marshal(r)
		if got := [2]bool{strings.Contains(string(text), "aabbbb") || strings.Contains(r.Summary, "ab"), len(r.Hints) > 0}; got != want || r.Repair != nil {
			t.Errorf("%s: %s", level, text)
		}
	}
}

func TestPanicCostsOneAnswer(t *testing.T) {
	p := problem(t, nested)
	spec.Open(p).Target = nil
	if r, err := checker.Check(t.Context(), p, []byte("S -> a")); err != nil || r.Verdict != checker.Undecided || !r.Review {
		t.Error(r, err)
	}
}

func TestCancellingLeavesTheReferenceSound(t *testing.T) {
	p := problem(t, "reference = 'S -> aSa | bSb | ε'")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := checker.Check(ctx, p, []byte("S -> aSa | bSb | ε | aa")); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if r := check(t, p, "S -> aSa | bSb | aa | bb"); r.CheckedTo < 12 || !slices.Equal(r.Missing, []string{""}) {
		t.Error(r)
	}
}

func TestCommonSlips(t *testing.T) {
	tell(t, endsInAB,
		story{strings.Replace(rightDFA, "accept: r", "accept: q", 1), "wrong 6", "make r the accepting state"},
		story{strings.Replace(rightDFA, "r b -> p\n", "", 1), "wrong 7.8", "that leave r"},
	)
	tell(t, "reference = 'b*(ab*ab*)*'\n", story{"b*ab*ab*", "wrong 6.9", "One small change"})
	tell(t, nested, story{"S -> aS", "wrong 0"})
	tell(t, "given = 'S -> aSb | ε'\nrequire = ['cnf']\n",
		story{"X -> aXb | ε\nA -> a", "wrong 0"},
		story{"T -> X\nX -> aXb | ε", "wrong 0"},
		story{"T -> X | ε\nX -> aXb | ab", "wrong 5"},
	)
}

func TestTopOfStackOnTheRight(t *testing.T) {
	tell(t, nested+"answer = 'pda'\n", story{
		"start: p\naccept: f\np a,Z -> p,ZA\np a,A -> p,AA\np ε,Z -> f,Z\np b,A -> q,ε\nq b,A -> q,ε\nq ε,Z -> f,Z", "wrong 6.2 review", "at the other end",
	})
}

func TestHintsQuoteOnlyTheAnswer(t *testing.T) {
	tell(t, "reference = '(a|b)*abb'\n", story{"(a|b)*aaa", "wrong 4", `Two small changes are enough. Look at the part (a|b)*aaa."`})
}

func TestWorkingIsNotTakenForTheAnswer(t *testing.T) {
	const steps = "S -> aSb | ab\n\nS -> ASB | AB\nA -> a\nB -> b\n\n"
	tell(t, "given = 'S -> aSb | ab'\nrequire = ['cnf']\n",
		story{steps + "In CNF:\nS -> AT | AB\nT -> SB\nA -> a\nB -> b", "correct 10", "skipped as working"},
		story{steps + "S -> AT | AB\nT -> SB\nA -> a\nB -> b", "wrong 0 review", "from line 7 on, it is right"},
		story{steps + "Then cut the long rule:\nS -> AT | AB\nT -> SB", "wrong 0 review", "begin again here"},
		story{"Y -> ab | aYb | aaYbb", "wrong 0", "no further"},
	)
	tell(t, nested,
		story{"S -> aSb | ε\nFinal answer:\nS -> aSb | ab", "wrong 8.7 review", "before line 3, it is right"},
		story{"S -> aS | ε\nAnother answer:\nS -> aSb | ε", "wrong 6.6 review"},
	)
}

func TestRealAttemptsEarnSomething(t *testing.T) {
	tell(t, "reference = 'S -> aSb | ab'\nanswer = 'pda'\n",
		story{"start: p\naccept: q\np a, Z -> p, AZ\np a, A -> p, AA\np b, A -> q, ε\nq b, A -> q, ε", "wrong 6.6", "on the stack when it accepts", "only with Z on top"})
	tell(t, "given = 'E -> E+E | E*E | (E) | a'\nrequire = ['unambiguous']\n",
		story{"E -> E+E | T\nT -> T*T | (E) | a", "wrong 5"}, story{"Z -> X\nX -> X+X | X*X | (X) | a", "wrong 0"})
}
