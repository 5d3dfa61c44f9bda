package store

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/support/review"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func record(ctx context.Context, db *DB, answer string) error {
	a := must(assignments.Parse("hw.toml", []byte("id = 'hw'\n[[problem]]\nid = 'q1'\npoints = 10\nreference = 'a*'")))
	grade := Grade{Answer: []byte(answer)}
	if err := grade.SetResult(must(checker.Check(ctx, a.Problems[0], grade.Answer))); err != nil {
		return err
	}
	attempt := Attempt{
		Digest: answer, Current: true, Files: []File{{Name: "q1.txt", Data: grade.Answer}}, Grades: []Grade{grade},
	}
	return db.Record(ctx, a, []Student{{Person: Person{ID: "s1"}, Attempts: []Attempt{attempt}}})
}

func Example() {
	ctx, dir := context.Background(), must(os.MkdirTemp("", "grader"))
	db := must(Create(ctx, filepath.Join(dir, "grades.db")))
	fmt.Println(record(ctx, db, "a"), record(ctx, db, "(a*)*"))
	s := must(db.Student(ctx, "hw", "s1"))
	fmt.Println(len(s.Attempts), s.Current().Grade("q1").Verdict, db.Close(), os.RemoveAll(dir))
	// Output:
	// <nil> <nil>
	// 2 correct <nil> <nil>
}

func filled(t *testing.T) (*DB, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "odd ?#% name.db")
	db := must(Create(t.Context(), path))
	t.Cleanup(func() { _ = db.Close() })
	if err := record(t.Context(), db, "a*\x00\xff'; --"); err != nil {
		t.Fatal(err)
	}
	return db, path
}

func TestBytesAreKept(t *testing.T) {
	db, _ := filled(t)
	files := must(db.Files(t.Context(), must(db.Student(t.Context(), "hw", "s1")).Current().ID))
	if string(files[0].Data) != "a*\x00\xff'; --" {
		t.Errorf("%q", files[0].Data)
	}
}

func TestMigrationIsAllOrNothing(t *testing.T) {
	db, path := filled(t)
	step := func(query string) func(*session) { return func(s *session) { s.exec(query) } }
	later := append(slices.Clip(migrations), step("ALTER TABLE students ADD COLUMN section TEXT"))
	if err := db.migrate(t.Context(), append(slices.Clip(later), step("NOT SQL"))); err == nil {
		t.Fatal("a broken migration succeeded")
	}
	if err := db.migrate(t.Context(), later); err != nil ||
		len(must(db.Student(t.Context(), "hw", "s1")).Attempts) != 1 {
		t.Fatal(err)
	}
	before := must(os.ReadFile(path))
	if _, err := Create(t.Context(), path); err == nil || !strings.Contains(err.Error(), "newer grader") ||
		!bytes.Equal(before, must(os.ReadFile(path))) {
		t.Error("a newer database was not refused untouched:", err)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	db, other := filled(t)
	must(db.sql.Exec("PRAGMA application_id = 1"))
	text := filepath.Join(t.TempDir(), "grades.csv")
	if err := os.WriteFile(text, []byte("student,name\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{other, text} {
		if _, err := Create(t.Context(), path); err == nil || !strings.Contains(err.Error(), path) {
			t.Error(path, err)
		}
	}
}

func TestOverridesAreRefusedAsByTheCommand(t *testing.T) {
	db, _ := filled(t)
	sound := Override{Student: "s1", Problem: "Q1", Points: 1000, Reason: "Seen"}
	for want, spoil := range map[string]func(*Override){
		"from 0 to 10":        func(o *Override) { o.Points, o.MaxPoints = 50000, 50000 },
		"must be from 0":      func(o *Override) { o.Points = -1 },
		"needs a reason":      func(o *Override) { o.Reason = " " },
		"not in the":          func(o *Override) { o.Problem = "q9" },
		"not in the database": func(o *Override) { o.Student = "s9" },
	} {
		bad := sound
		spoil(&bad)
		if err := db.Override(t.Context(), "hw", sound, bad); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: %v", bad, err)
		}
	}
	err := db.Override(t.Context(), "hw", sound, Override{Student: "s1", Problem: "q1", Cleared: true})
	if n := len(must(db.Student(t.Context(), "hw", "s1")).Overrides); err != nil || n != 2 {
		t.Error(n, err)
	}
}

func TestRecordRefuses(t *testing.T) {
	db, _ := filled(t)
	a := must(assignments.Parse("hw.toml", []byte("id = 'hw'\n[[problem]]\nid = 'q1'\npoints = 10\nreference = 'a*'")))
	published := must(assignments.Parse("p.toml", must(a.Publish())))
	tooMany := []Student{
		{Person: Person{ID: "s2"}, Attempts: []Attempt{{Grades: []Grade{{Problem: "q1", Points: 50000}}}}},
	}
	for i, err := range []error{
		db.Record(t.Context(), nil, nil), db.Record(t.Context(), &assignments.Assignment{}, nil),
		db.Record(t.Context(), published, nil), db.Record(t.Context(), a, tooMany),
		new(DB).Record(t.Context(), a, nil), new(DB).Close(), (*DB)(nil).Drop(t.Context(), "hw", nil, true),
	} {
		if err == nil {
			t.Error("call", i, "succeeded")
		}
	}
	if ids := must(db.Students(t.Context(), "hw")); len(ids) != 1 {
		t.Error(ids)
	}
}

// A program that knows only sentences, as the first release had them, gets the same back.
func TestSentencesStillWork(t *testing.T) {
	db, _ := filled(t)
	a := must(assignments.Parse("hw.toml", []byte("id = 'hw'\n[[problem]]\nid = 'q1'\npoints = 10\nreference = 'a*'")))
	s, doubts := must(db.Student(t.Context(), "hw", "s1")), []string{review.NotOnRoster.String(), "Our own doubt."}
	s.Doubts = doubts
	if err := errors.Join(db.Record(t.Context(), a, []Student{*s}),
		db.Settle(t.Context(), s.Current().ID, doubts)); err != nil {
		t.Fatal(err)
	}
	s = must(db.Student(t.Context(), "hw", "s1"))
	if !slices.Equal(s.Doubts, doubts) || s.Flags[0].Code != "not-on-roster" ||
		s.Current().Settled[1].Reason != doubts[1] ||
		!slices.EqualFunc(s.Flags, s.Current().SettledFlags, checker.Flag.Equal) {
		t.Errorf("%+v", s)
	}
}

func TestAnOldFileThatCannotBeWrittenIsRead(t *testing.T) {
	const path = "../cmd/grader/testdata/released/0.1.0/flags/grades.db"
	db := &DB{must(connect("file:" + path + "?mode=ro")), path}
	if err := db.update(t.Context()); err != nil {
		t.Fatal(err)
	}
	if s := must(db.Student(t.Context(), "flags", "s1")); s.Current().SettledFlags[0].Code != "orphan-override" {
		t.Errorf("%+v", s)
	}
	if err := db.Drop(t.Context(), "flags", []string{"s1"}, true); err == nil || db.Close() != nil {
		t.Error("a change was taken, and would be lost")
	}
}

func TestAMigratedFileTakesWhatItTookBefore(t *testing.T) {
	const released = "../cmd/grader/testdata/released/0.1.0/flags/"
	ctx, path := t.Context(), filepath.Join(t.TempDir(), "grades.db")
	if err := os.WriteFile(path, must(os.ReadFile(released+"grades.db")), 0o600); err != nil {
		t.Fatal(err)
	}
	db := must(Open(ctx, path))
	defer func() { _ = db.Close() }()
	for points, taken := range map[assignments.Points]bool{250: true, 251: false} {
		err := db.Override(ctx, "flags", Override{Student: "s2", Problem: "q2", Points: points, Reason: "Seen"})
		if (err == nil) != taken {
			t.Error(points, err)
		}
	}

	s := must(db.Student(ctx, "flags", "s2"))
	before, g := len(s.Current().Grades), *s.Current().Grade("q1")
	s.Current().Grades = []Grade{g}
	err := errors.Join(s.Current().Grades[0].SetResult(must(g.Result())),
		db.Record(ctx, must(assignments.Load(released+"hw.toml")), []Student{*s}))
	if after := len(must(db.Student(ctx, "flags", "s2")).Current().Grades); err != nil || after != before {
		t.Error("a flagged grade was added twice", err)
	}

	// An older grader that is still running writes sentences.
	must(db.sql.Exec(`UPDATE students SET doubts = '["The roster has nobody with this id or name."]'`))
	if flags := must(db.Student(ctx, "flags", "s2")).Flags; len(flags) != 1 || !flags[0].Equal(review.NotOnRoster) {
		t.Error(flags)
	}
}

func TestNoGradeIsNotFound(t *testing.T) {
	if _, err := new(Student).Current().Grade("q1").Result(); !errors.Is(err, ErrNotFound) {
		t.Error(err)
	}
}
