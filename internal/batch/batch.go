// Package batch takes a class through the checker into the store, and reads
// the grades back with overrides and the late policy applied.
package batch

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/lms"
	"github.com/grader/grader/store"
)

// A Run is one call of "grader grade".
type Run struct {
	DB         *store.DB
	Assignment *assignments.Assignment
	Class      *lms.Class
	// Enrolled is set if the class has been matched with a roster, and so is complete.
	Enrolled bool
	Times    map[string]time.Time // the instructor's, by any of a student's keys
	Version  string               // of the checker; a grade by another is done again
	Jobs     int
	// Progress, if set, is told after each student how many there are in all.
	Progress func(total int)

	cache cache
}

// A Summary says what a run changed.
type Summary struct {
	Graded   int // students with new work
	Moves    []Move
	Warnings []string
}

// A Move is a change in the automatic points for one answer.
type Move struct {
	Student, Problem string
	From, To         assignments.Points
}

// An outcome is what is to be recorded for one student, if anything.
type outcome struct {
	record   *store.Student
	bytes    int
	graded   bool
	moves    []Move
	warnings []string
}

// A transaction ends after this many students or bytes. That bounds memory, and the work that a kill can lose.
const (
	studentsPerCommit = 50
	bytesPerCommit    = 32 << 20
)

// Grade does the new work: for the class, and for students from earlier runs whose grades are out of date.
func (r *Run) Grade(ctx context.Context) (Summary, error) {
	students, warnings, err := r.students(ctx)
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{Warnings: warnings}
	var (
		lock    sync.Mutex
		pending []store.Student
		bytes   int
	)
	group, working := errgroup.WithContext(ctx)
	commit := func(ctx context.Context) error {
		if len(pending) == 0 {
			return nil
		}
		err := r.DB.Record(ctx, r.Assignment, pending)
		pending, bytes = nil, 0
		r.cache.forget()
		return err
	}
	group.SetLimit(r.Jobs)
	for _, s := range students {
		if working.Err() != nil {
			break
		}
		group.Go(func() error {
			o, err := r.student(working, s)
			if err != nil {
				return err
			}
			lock.Lock()
			defer lock.Unlock()
			summary.Moves, summary.Warnings = append(summary.Moves, o.moves...), append(summary.Warnings, o.warnings...)
			if o.graded {
				summary.Graded++
			}
			if r.Progress != nil {
				r.Progress(len(students))
			}
			if o.record != nil {
				pending, bytes = append(pending, *o.record), bytes+o.bytes
			}
			if len(pending) < studentsPerCommit && bytes < bytesPerCommit {
				return nil
			}
			return commit(working)
		})
	}
	// What was finished before an interruption is kept.
	err = cmp.Or(group.Wait(), ctx.Err())
	err = errors.Join(err, commit(context.WithoutCancel(ctx)))
	slices.SortStableFunc(summary.Moves, func(a, b Move) int { return strings.Compare(a.Student, b.Student) })
	slices.Sort(summary.Warnings)
	return summary, err
}

// A member is a student of the class, or one who is only in the database.
type member struct {
	lms.Student
	absent bool
}

func (r *Run) students(ctx context.Context) (all []member, warnings []string, err error) {
	present, keys := map[string]bool{}, map[string]bool{}
	for _, s := range r.Class.Students {
		all, present[s.ID] = append(all, member{Student: s}), true
		for _, key := range keysOf(s.Person) {
			keys[key] = true
		}
	}
	for key := range r.Times {
		if !keys[key] {
			warnings = append(warnings, "The file of times names "+key+", who is not in the class.")
		}
	}
	absent := func() ([]string, error) {
		stored, err := r.DB.Students(ctx, r.Assignment.ID)
		return slices.DeleteFunc(stored, func(id string) bool { return present[id] }), err
	}
	ids, err := absent()
	if err == nil && r.Enrolled && len(ids) > 0 {
		// An empty row from an earlier roster would stand beside the same student's work under the platform's id.
		if err = r.DB.Forget(ctx, r.Assignment.ID, ids); err == nil {
			ids, err = absent()
		}
	}
	for _, id := range ids {
		all = append(all, member{lms.Student{Person: lms.Person{ID: id}}, true})
	}
	return all, warnings, err
}

func keysOf(p lms.Person) []string { return []string{p.ID, p.Username, p.StudentNumber, p.Email} }
