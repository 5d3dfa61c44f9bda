// Package submission finds the answer to each problem among one student's files, and grades them together.
//
// No file is passed over in silence: one that belongs to no problem, and a
// second answer to a problem, are reported and flagged.
package submission

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/intake/lms"
)

// An Answer is a file, or its section for one problem with the lines before it blanked.
type Answer struct {
	lms.File
	// Guess says what was guessed in taking it for this problem, or is "".
	Guess string
}

// A Submission is one student's files, sorted by problem.
type Submission struct {
	Answers map[string][]Answer // by problem id
	Stray   []string            // the names of files that belong to no problem
	shared  []string            // the names of files with headings, none of them for a problem that the file is named for
}

// Sort matches files to the problems with the given ids. A lone file that
// matches none is taken for the fallback problem, if there is one.
func Sort(ids []string, files []lms.File, fallback string) Submission {
	s := Submission{Answers: map[string][]Answer{}}
	var stray []lms.File
	for _, f := range files {
		id, guess := match(ids, f.Name)
		if sections := split(ids, f, id); sections != nil {
			for _, section := range sections {
				s.add(section.id, section.Answer)
			}
			if !slices.ContainsFunc(sections, func(one section) bool { return one.id == id }) {
				s.shared = append(s.shared, f.Name)
			}
		} else if id != "" {
			s.add(id, Answer{f, guess})
		} else {
			stray = append(stray, f)
		}
	}
	if fallback != "" && len(s.Answers[fallback]) == 0 && (len(files) == 1 || len(ids) == 1) {
		for _, f := range stray {
			s.add(fallback, Answer{File: f})
		}
		return s
	}
	for _, f := range stray {
		s.Stray = append(s.Stray, f.Name)
	}
	return s
}

func (s *Submission) add(id string, a Answer) {
	if !slices.ContainsFunc(s.Answers[id], func(b Answer) bool {
		return a.Refused == "" && bytes.Equal(bytes.TrimSpace(a.Data), bytes.TrimSpace(b.Data))
	}) {
		s.Answers[id] = append(s.Answers[id], a)
	}
}

// IDs returns the ids of an assignment's problems, and the only one if there is just one.
func IDs(a *assignments.Assignment) (ids []string, only string) {
	for _, p := range a.Problems {
		ids = append(ids, p.ID)
	}
	if len(ids) == 1 {
		only = ids[0]
	}
	return ids, only
}

// A Graded is the result for one problem, with the answer that it is about.
type Graded struct {
	checker.Result
	Answer Answer
	// Plain is set if the result depends on nothing but the answer's bytes.
	Plain bool
}

// A CheckFunc is checker.Check, or a cache in front of it.
type CheckFunc func(assignments.Problem, []byte) (checker.Result, error)

// maxRivals bounds the answers to one problem that are graded.
const maxRivals = 4

// Grade returns a result for each problem.
func (s Submission) Grade(problems []assignments.Problem, check CheckFunc) ([]Graded, error) {
	all := make([]Graded, len(problems))
	for i, p := range problems {
		var err error
		if all[i], err = s.gradeOne(p, check); err != nil {
			return nil, err
		}
	}
	if len(s.Stray) == 0 {
		return all, nil
	}
	// A stray file may be the answer to any problem that is short of full points.
	reason, flagged := "No problem matches "+list(s.Stray)+", so that was not graded.", false
	for i := range all {
		if !all[i].Verdict.Passes() || !flagged && i == len(all)-1 {
			all[i].Flag("stray-file", reason)
			flagged = true
		}
	}
	return all, nil
}

// gradeOne counts the best of several answers, and leaves the choice to a person.
func (s Submission) gradeOne(p assignments.Problem, check CheckFunc) (Graded, error) {
	answers := s.Answers[p.ID]
	if len(answers) == 0 {
		answers = []Answer{{}}
	}
	var best Graded
	var names []string
	for i, a := range answers {
		if names = append(names, a.Name); i >= maxRivals {
			continue
		}
		if a.Name != "" && a.Data == nil {
			a.Data = []byte{}
		}
		r, err := check(p, a.Data)
		if err != nil {
			return Graded{}, err
		}
		g := Graded{r, a, len(a.Data) > 0}
		if a.Refused != "" {
			g.Verdict, g.Summary, g.Credit = checker.Invalid, "The file could not be read.", "No points until a person has looked at it."
			g.Flag("refused-file", a.Name+": "+a.Refused)
			g.Diagnostics[len(g.Diagnostics)-1].Severity = "error"
		}
		if i == 0 || g.Points > best.Points || g.Points == best.Points && g.ReadAs != "" && best.ReadAs == "" {
			best = g
		}
	}
	if len(answers) > 1 {
		best.Flag("several-answers", fmt.Sprintf("There are %d different answers, in %s. The best was counted, from %s.", len(answers), list(slices.Compact(names)), best.Answer.Name))
	}
	// A heading that was not recognised leaves its answer in the section before it.
	if len(s.Answers[p.ID]) == 0 && len(s.shared) > 0 {
		best.Flag("no-heading", "No heading for "+p.ID+" was found in "+list(s.shared)+".")
	}
	if best.Answer.Guess != "" && !best.Verdict.Passes() {
		best.Flag("guessed-problem", best.Answer.Guess)
	}
	return best, nil
}

// Flag adds a warning about the files, and asks for review.
func (g *Graded) Flag(code, message string) {
	g.Review, g.Plain = true, false
	g.ReviewReasons = append(slices.Clip(g.ReviewReasons), message)
	g.Diagnostics = append(slices.Clip(g.Diagnostics), checker.Diagnostic{Severity: "warning", Code: code, Message: message})
}

func list(names []string) string {
	const shown = 5
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more files", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
