package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"time"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
)

// A Person is a student as a platform or a roster knows them. All but ID may be empty.
type Person struct{ ID, Name, Email, Username, StudentNumber string }

// A Student is all that is kept of one student for one assignment, oldest first in each list.
type Student struct {
	Person
	Platform string
	// Doubts are reasons to review the student that concern no single answer.
	Doubts []string
	// Dropped is set by [DB.Drop].
	Dropped    bool
	Attempts   []Attempt
	Overrides  []Override
	Extensions []Extension
}

// Current returns the attempt that counts, or nil.
func (s *Student) Current() *Attempt {
	for i := range s.Attempts {
		if s.Attempts[i].Current {
			return &s.Attempts[i]
		}
	}
	return nil
}

// An Attempt is one hand-in. A student who handed in nothing has one with no files.
type Attempt struct {
	ID int64 // set by the store
	// Digest tells attempts apart: one with the digest of the student's current attempt is that attempt.
	Digest string
	// Submitted is the platform's time and Stated the instructor's. Each keeps its offset, and is zero if unknown.
	Submitted, Stated time.Time
	MarkedLate        bool
	Current           bool
	Files             []File // [DB.Student] leaves them out; see [DB.Files]
	Grades            []Grade
	Settled           []Settlement
	Recorded          time.Time
}

// Time returns when the attempt was handed in, or zero if that is unknown.
func (a *Attempt) Time() time.Time {
	if a.Stated.IsZero() {
		return a.Submitted
	}
	return a.Stated
}

// A Settlement is a reason for review that a person has dealt with.
type Settlement struct {
	Reason   string
	Recorded time.Time
}

// Grade returns the latest grade for a problem, or nil.
func (a *Attempt) Grade(problem string) *Grade {
	for i := len(a.Grades) - 1; i >= 0; i-- {
		if a.Grades[i].Problem == problem {
			return &a.Grades[i]
		}
	}
	return nil
}

// A File is a file as it was handed in, or the reason why it was refused.
type File struct {
	Name    string
	Data    []byte
	Refused string
}

// A Grade is one run of the checker on one answer.
type Grade struct {
	Problem string
	// ProblemHash and Checker identify the version of the problem and of the program.
	ProblemHash, Checker string
	File                 string
	Answer               []byte
	// Reusable is set if the result depends on nothing but the problem and the answer's bytes.
	Reusable bool
	// Verdict, Points and Review repeat the result, and can be read without decoding it.
	Verdict  checker.Verdict
	Points   assignments.Points
	Review   bool
	Recorded time.Time
	result   []byte
}

// SetResult sets the result and the fields that repeat it.
func (g *Grade) SetResult(r checker.Result) (err error) {
	g.Problem, g.Verdict, g.Points, g.Review = r.Problem, r.Verdict, r.Points, r.Review
	g.result, err = json.Marshal(r)
	return err
}

// Result returns the whole result.
func (g *Grade) Result() (r checker.Result, err error) {
	err = json.Unmarshal(g.result, &r)
	return r, err
}

// An Override is a manual grade, or the removal of one.
type Override struct {
	Student, Problem  string
	Cleared           bool
	Points, MaxPoints assignments.Points
	Reason            string
	// Answer identifies the answer that the person saw, and Automatic is what the checker gave it then.
	Answer    string
	Automatic assignments.Points
	Recorded  time.Time
}

// An Extension is a personal deadline. A zero Until removes an earlier one.
type Extension struct{ Until, Recorded time.Time }

func hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func timeText(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.RFC3339Nano)
}

// A timeColumn scans what timeText wrote.
type timeColumn struct{ into *time.Time }

func (c timeColumn) Scan(value any) (err error) {
	*c.into = time.Time{}
	if text := fmt.Sprintf("%s", value); text != "" {
		*c.into, err = time.ParseInLocation(time.RFC3339Nano, text, time.UTC)
	}
	return err
}
