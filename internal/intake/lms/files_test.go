package lms

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/grader/grader/internal/intake/document"
)

func TestReadFiles(t *testing.T) {
	word := zipOf(t, "[Content_Types].xml", "", "word/document.xml", "")
	deep := zipOf(t, "q1.txt", "a", "b.zip",
		zipOf(t, "c.zip", zipOf(t, "q2.txt", "b", "d.zip", zipOf(t, "q3.txt", "c"))))
	var many []string
	for i := range maxFiles {
		many = append(many, fmt.Sprint(i), "")
	}
	for _, c := range []struct {
		name  string
		files []string
		want  string
	}{
		{"nesting", []string{"a.zip", deep}, "a.zip/b.zip/c.zip/d.zip! a.zip/b.zip/c.zip/q2.txt=b a.zip/q1.txt=a"},
		{"junk in a zip", []string{"a.ZIP", zipOf(t, "__MACOSX/._q1", "", `x\q1.txt`, "a")}, "a.ZIP/x/q1.txt=a"},
		{"office", []string{"q1.docx", word, "q2", word}, "q1.docx=" + word + " q2=" + word},
		{"not zips after all", []string{
			"a.zip", deep[:50], "b.zip", zipOf(t), "c.zip", "text",
		}, "a.zip! b.zip! c.zip=text"},
		{"oversized", []string{"a.zip", zipOf(t, "q1.txt", strings.Repeat("a", document.MaxBytes+1), "q2.txt", "b")},
			"a.zip/q1.txt! a.zip/q2.txt=b"},
		{"too many", []string{"a.zip", zipOf(t, many...), "q1.txt", "a"}, "a.zip! q1.txt=a"},
	} {
		t.Run(c.name, func(t *testing.T) {
			files, err := ReadFiles(folderOf(t, c.files...))
			must(t, err)
			if got := showFiles(files); got != c.want {
				t.Errorf("got %.200q, want %.200q", got, c.want)
			}
		})
	}
}

func TestReadFilesByPath(t *testing.T) {
	root := folderOf(t, "a/q1.txt", "a", "b/q1.txt", "b")
	files, err := ReadFiles(filepath.Join(root, "a", "q1.txt"), filepath.Join(root, "b"))
	must(t, err)
	wantEqual(t, []string{showFiles(files)}, []string{"copy 2/q1.txt=b q1.txt=a"})
	_, err = ReadFiles(filepath.Join(root, "absent"))
	wantError(t, err, "absent: ")
}

func TestLargeFilesCostOnlyThemselves(t *testing.T) {
	large := strings.Repeat("a", document.MaxBytes)
	class := opened(t, saved(t, zipOf(t, "s1/a", large, "s1/b", large, "s1/c", large, "s1/d", large, "s1/q1.txt", "a")))
	var refusals []string
	for _, f := range class.Students[0].Attempts[0].Files() {
		refusals = append(refusals, f.Refused)
	}
	wantEqual(t, refusals, []string{"", "", "", refusedUnpacked, ""})
}

func TestLinksAreRefused(t *testing.T) {
	root := folderOf(t, "s1/q1.txt", "a", "s2/", "")
	if err := os.Symlink("../s1/q1.txt", filepath.Join(root, "s2", "q1.txt")); err != nil {
		t.Skip(err)
	}
	wantEqual(t, show(opened(t, root)), []string{"s1 [q1.txt=a]", "s2 [q1.txt!]"})
}

func TestZipHeaders(t *testing.T) {
	link := &zip.FileHeader{Name: "s1/link"}
	link.SetMode(fs.ModeSymlink)
	field := binary.LittleEndian.AppendUint32([]byte{0x75, 0x70, 10, 0, 1}, crc32.ChecksumIEEE([]byte("s1/?")))
	var out strings.Builder
	w := zip.NewWriter(&out)
	for _, h := range []*zip.FileHeader{
		link, {Name: "s1/locked", Flags: 1}, {Name: "s1/?", Extra: append(field, "s1/ε"...)}, {Name: "s1/q1.txt"},
	} {
		f, err := w.CreateHeader(h)
		must(t, err)
		_, err = f.Write([]byte("<" + h.Name + ">"))
		must(t, err)
	}
	must(t, w.Close())
	class := opened(t, saved(t, strings.Replace(out.String(), "<s1/q1.txt>", "<corrupted>", 1)))
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() { wantEqual(t, show(class), []string{"s1 [link! locked! q1.txt! ε=<s1/?>]"}) })
	}
	readers.Wait()
}
