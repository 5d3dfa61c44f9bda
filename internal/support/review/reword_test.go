package review_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/support/review"
	"github.com/grader/grader/internal/testkit/class"
	"github.com/grader/grader/store"
)

func TestRewordingUnsettlesNothing(t *testing.T) {
	const released = "../../../cmd/grader/testdata/released/0.1.0/flags/"
	for name, migratedFirst := range map[string]bool{"before the migration": false, "after it": true} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "grades.db")
			if err := os.WriteFile(path, class.Must(os.ReadFile(released+"grades.db")), 0o600); err != nil {
				t.Fatal(err)
			}
			if migratedFirst {
				_ = class.Must(store.Open(t.Context(), path)).Close()
			}
			review.Reword(t)
			b := gradebook.Book{DB: class.Must(
				store.Open(t.Context(), path)), Assignment: class.Must(assignments.Load(released + "hw.toml"))}
			defer func() { _ = b.DB.Close() }()
			for student, open := range map[string]int{"s1": 0, `s3 "ü"`: 0, "s4": 2} {
				reasons := class.Must(b.Row(t.Context(), student)).Reasons()
				if len(reasons) != open || open > 0 && !strings.HasPrefix(reasons[0], "Please note") {
					t.Errorf("%s: %q", student, reasons)
				}
			}
		})
	}
}
