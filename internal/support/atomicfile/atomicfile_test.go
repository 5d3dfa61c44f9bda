package atomicfile_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/grader/grader/internal/support/atomicfile"
)

func TestWriteLeavesOneWholeFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "grades.csv")
	if err := errors.Join(atomicfile.Write(path, []byte("older"), 0o600),
		atomicfile.Write(path, []byte("new"), 0o600)); err != nil {
		t.Fatal(err)
	}
	if err := atomicfile.Write(filepath.Join(dir, "absent", "x"), nil, 0o600); err == nil {
		t.Error("a file was written into a folder that is not there")
	}
	data, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(data) != "new" || len(entries) != 1 {
		t.Error(string(data), entries)
	}
}
