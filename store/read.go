package store

import (
	"context"
	"encoding/json"

	"github.com/grader/grader/checker"
)

// Students lists the ids of an assignment's students, sorted.
func (db *DB) Students(ctx context.Context, assignment string) (ids []string, err error) {
	err = db.read(ctx, func(s *session) {
		var id string
		s.each(`SELECT id FROM students WHERE assignment = ? ORDER BY id`, []any{assignment}, []any{&id}, func() { ids = append(ids, id) })
	})
	return ids, err
}

// Student returns one student's history, or [ErrNotFound].
func (db *DB) Student(ctx context.Context, assignment, id string) (*Student, error) {
	p := &Student{Person: Person{ID: id}}
	key := []any{assignment, id}
	err := db.read(ctx, func(s *session) {
		var doubts []byte
		var current int64
		s.must(s.one(`SELECT platform, name, email, username, number, doubts, coalesce(attempt, 0) FROM students WHERE assignment = ? AND id = ?`,
			key, &p.Platform, &p.Name, &p.Email, &p.Username, &p.StudentNumber, &doubts, &current))
		if s.err == nil {
			s.err = json.Unmarshal(doubts, &p.Doubts)
		}
		var a Attempt
		s.each(`SELECT id, digest, submitted, marked_late, recorded FROM attempts WHERE assignment = ? AND student = ? ORDER BY id`,
			key, []any{&a.ID, &a.Digest, timeColumn{&a.Submitted}, &a.MarkedLate, timeColumn{&a.Recorded}}, func() {
				a.Current = a.ID == current
				p.Attempts = append(p.Attempts, a)
			})
		for i := range p.Attempts {
			p.Attempts[i].Grades = s.grades(p.Attempts[i].ID)
		}
		o := Override{Student: id}
		s.each(`SELECT problem, cleared, points, max_points, reason, answer, recorded FROM overrides WHERE assignment = ? AND student = ? ORDER BY id`,
			key, []any{&o.Problem, &o.Cleared, &o.Points, &o.MaxPoints, &o.Reason, &o.Answer, timeColumn{&o.Recorded}}, func() { p.Overrides = append(p.Overrides, o) })
		var e Extension
		s.each(`SELECT until, recorded FROM extensions WHERE assignment = ? AND student = ? ORDER BY id`,
			key, []any{timeColumn{&e.Until}, timeColumn{&e.Recorded}}, func() { p.Extensions = append(p.Extensions, e) })
	})
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (s *session) grades(attempt int64) (grades []Grade) {
	var g Grade
	s.each(`SELECT problem, problem_hash, checker, file, data, reusable, verdict, points, review, result, recorded
		FROM grades JOIN blobs ON hash = answer WHERE attempt = ? ORDER BY id`, []any{attempt},
		[]any{&g.Problem, &g.ProblemHash, &g.Checker, &g.File, &g.Answer, &g.Reusable, &g.Verdict, &g.Points, &g.Review, &g.result, timeColumn{&g.Recorded}},
		func() { grades = append(grades, g) })
	return grades
}

// Files returns the files of an attempt, sorted by name.
func (db *DB) Files(ctx context.Context, attempt int64) (files []File, err error) {
	err = db.read(ctx, func(s *session) {
		var f File
		s.each(`SELECT name, blobs.data, refused FROM files JOIN blobs ON hash = files.data WHERE attempt = ? ORDER BY name`,
			[]any{attempt}, []any{&f.Name, &f.Data, &f.Refused}, func() { files = append(files, f) })
	})
	return files, err
}

// Reuse returns a reusable result for the same bytes, problem and checker, or [ErrNotFound].
func (db *DB) Reuse(ctx context.Context, problemHash, checkerVersion string, answer []byte) (checker.Result, error) {
	var g Grade
	err := db.read(ctx, func(s *session) {
		s.must(s.one(`SELECT result FROM grades WHERE reusable AND answer = ? AND problem_hash = ? AND checker = ? LIMIT 1`,
			[]any{hash(answer), problemHash, checkerVersion}, &g.result))
	})
	if err != nil {
		return checker.Result{}, err
	}
	return g.Result()
}
