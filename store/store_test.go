package store

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/checker"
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
	attempt := Attempt{Digest: answer, Current: true, Files: []File{{Name: "q1.txt", Data: grade.Answer}}, Grades: []Grade{grade}}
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
	later := append(slices.Clip(migrations), "ALTER TABLE students ADD COLUMN section TEXT")
	if err := db.migrate(t.Context(), append(slices.Clip(later), "NOT SQL")); err == nil {
		t.Fatal("a broken migration succeeded")
	}
	if err := db.migrate(t.Context(), later); err != nil || len(must(db.Student(t.Context(), "hw", "s1")).Attempts) != 1 {
		t.Fatal(err)
	}
	before := must(os.ReadFile(path))
	if _, err := Create(t.Context(), path); err == nil || !strings.Contains(err.Error(), "newer grader") || !bytes.Equal(before, must(os.ReadFile(path))) {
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
