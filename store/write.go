package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/spec"
)

func now() string { return timeText(time.Now().Truncate(time.Second)) }

func (s *session) blob(data []byte) string {
	h := hash(data)
	s.exec(`INSERT OR IGNORE INTO blobs VALUES (?, ?)`, h, append([]byte{}, data...))
	return h
}

// Record adds students with their attempts and grades, under the spec that graded them.
// What is there already is not added twice, and an empty name or key never replaces a known one.
// Overrides and extensions are ignored.
func (db *DB) Record(ctx context.Context, assignment *assignments.Assignment, students []Student) error {
	a := spec.Open(assignment)
	return db.write(ctx, func(s *session) {
		specHash := hash(fmt.Appendf(nil, "%q %q", a.Source, a.Files))
		s.exec(`INSERT OR IGNORE INTO specs VALUES (?, ?)`, specHash, s.blob(a.Source))
		for name, data := range a.Files {
			s.exec(`INSERT OR IGNORE INTO spec_files VALUES (?, ?, ?)`, specHash, name, s.blob(data))
		}
		for _, student := range students {
			s.student(a.ID, student)
			for _, attempt := range student.Attempts {
				id := s.attempt(a.ID, student.ID, attempt)
				for _, g := range attempt.Grades {
					s.grade(id, specHash, g)
				}
			}
		}
	})
}

func (s *session) student(assignment string, p Student) {
	doubts, err := json.Marshal(p.Doubts)
	s.err = errors.Join(s.err, err)
	s.exec(`INSERT INTO students VALUES (?, ?, ?, ?, ?, ?, ?, ?, NULL) ON CONFLICT DO UPDATE SET
		platform = excluded.platform, doubts = excluded.doubts,
		name = coalesce(nullif(excluded.name, ''), name), email = coalesce(nullif(excluded.email, ''), email),
		username = coalesce(nullif(excluded.username, ''), username), number = coalesce(nullif(excluded.number, ''), number)`,
		assignment, p.ID, p.Platform, p.Name, p.Email, p.Username, p.StudentNumber, string(doubts))
}

// attempt returns the attempt's id. Going back to earlier files is a new attempt, so that the history shows it.
func (s *session) attempt(assignment, student string, a Attempt) (id int64) {
	known := s.one(`SELECT a.id FROM attempts a JOIN students s ON s.assignment = a.assignment AND s.id = a.student
		WHERE a.assignment = ? AND a.student = ? AND a.digest = ? AND (NOT ? OR a.id = s.attempt) LIMIT 1`,
		[]any{assignment, student, a.Digest, a.Current}, &id)
	if !known {
		id = s.exec(`INSERT INTO attempts VALUES (NULL, ?, ?, ?, '', ?, ?)`, assignment, student, a.Digest, a.MarkedLate, now())
		for _, f := range a.Files {
			s.exec(`INSERT INTO files VALUES (?, ?, ?, ?)`, id, f.Name, s.blob(f.Data), f.Refused)
		}
	}
	if !a.Submitted.IsZero() {
		s.exec(`UPDATE attempts SET submitted = ? WHERE id = ?`, timeText(a.Submitted), id)
	}
	if a.Current {
		s.exec(`UPDATE students SET attempt = ? WHERE assignment = ? AND id = ?`, id, assignment, student)
	}
	return id
}

func (s *session) grade(attempt int64, specHash string, g Grade) {
	same := false
	s.one(`SELECT problem_hash = ? AND checker = ? AND answer = ? AND result = ? FROM grades WHERE attempt = ? AND problem = ? ORDER BY id DESC LIMIT 1`,
		[]any{g.ProblemHash, g.Checker, hash(g.Answer), string(g.result), attempt, g.Problem}, &same)
	if !same {
		s.exec(`INSERT INTO grades VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			attempt, g.Problem, g.ProblemHash, g.Checker, specHash, g.File, s.blob(g.Answer), g.Reusable, g.Verdict, int64(g.Points), g.Review, string(g.result), now())
	}
}

// Forget removes students who are only a row from a roster: it leaves anyone with a file or an override.
func (db *DB) Forget(ctx context.Context, assignment string, students []string) error {
	return db.write(ctx, func(s *session) {
		for _, id := range students {
			const own = `(SELECT id FROM attempts WHERE assignment = ?1 AND student = ?2)`
			var keep bool
			s.one(`SELECT EXISTS (SELECT 1 FROM files WHERE attempt IN `+own+`) OR EXISTS (SELECT 1 FROM overrides WHERE assignment = ?1 AND student = ?2)`, []any{assignment, id}, &keep)
			if !keep {
				s.exec(`DELETE FROM grades WHERE attempt IN `+own, assignment, id)
				s.exec(`DELETE FROM attempts WHERE assignment = ? AND student = ?`, assignment, id)
				s.exec(`DELETE FROM students WHERE assignment = ? AND id = ?`, assignment, id)
			}
		}
	})
}

// Override adds manual grades, all or none.
func (db *DB) Override(ctx context.Context, assignment string, overrides ...Override) error {
	return db.write(ctx, func(s *session) {
		for _, o := range overrides {
			s.exec(`INSERT INTO overrides VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
				assignment, o.Student, o.Problem, o.Cleared, int64(o.Points), int64(o.MaxPoints), o.Reason, o.Answer, now())
		}
	})
}

// Extend sets a student's own deadline, or removes it if until is zero. The student need not have been graded yet.
func (db *DB) Extend(ctx context.Context, assignment, student string, until time.Time) error {
	return db.write(ctx, func(s *session) {
		s.exec(`INSERT INTO extensions VALUES (NULL, ?, ?, ?, ?)`, assignment, student, timeText(until), now())
	})
}
