package lms

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/grader/grader/internal/intake/document"
)

const refusedLink = "The file is a symbolic link, which the grader does not follow."

var errTooManyEntries = fmt.Errorf("it has more than the limit of %d files and folders", maxEntries)

// An entry is a file or folder, on disk or in a zip, that has not been read yet.
type entry struct {
	name    string
	size    int64
	dir     bool
	refused string
	open    func() (io.ReadCloser, error)
	// extract, if set, takes the student's answer out of a page that the platform wrote.
	extract func([]byte) []byte
}

func (e entry) named(name string) entry {
	e.name = name
	return e
}

// split returns the top-level item that e is or lies in, and the path within it.
func (e entry) split() (top, rest string) {
	top, rest, _ = strings.Cut(e.name, "/")
	return top, rest
}

// loose reports whether e is a file at the top level.
func (e entry) loose() bool { return !e.dir && !strings.Contains(e.name, "/") }

func diskEntry(path, name string, size int64) entry {
	return entry{name: name, size: size, open: func() (io.ReadCloser, error) { return os.Open(path) }}
}

// listFolder lists what lies under root. Only a fault of root itself is an error.
func listFolder(root string) ([]entry, error) {
	var entries []entry
	var walk func(dir, prefix string) error
	walk = func(dir, prefix string) error {
		children, err := os.ReadDir(dir)
		for _, child := range children {
			if len(entries) >= maxEntries {
				return errTooManyEntries
			}
			if isJunk(child.Name()) {
				continue
			}
			path, name := filepath.Join(dir, child.Name()), prefix+child.Name()
			if !child.IsDir() {
				entries = append(entries, childEntry(path, name, child))
				continue
			}
			entries = append(entries, entry{name: name, dir: true})
			if err := walk(path, name+"/"); errors.Is(err, errTooManyEntries) {
				return err
			} else if err != nil {
				entries = append(entries, entry{name: name + "/(unreadable folder)", refused: unreadable(err)})
			}
		}
		return err
	}
	err := walk(root, "")
	return entries, err
}

func childEntry(path, name string, child fs.DirEntry) entry {
	info, err := child.Info()
	switch {
	case err != nil:
		return entry{name: name, refused: unreadable(err)}
	case info.Mode()&fs.ModeSymlink != 0:
		return entry{name: name, refused: refusedLink}
	case !info.Mode().IsRegular():
		return entry{name: name, refused: "The file is a pipe, socket or device, which the grader does not read."}
	}
	return diskEntry(path, name, info.Size())
}

// unreadable leaves out the path, since students see the sentence.
func unreadable(err error) string {
	return "The file cannot be read: " + cause(err).Error() + "."
}

func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

func listZip(r io.ReaderAt, size int64) ([]entry, error) {
	archive, err := zip.NewReader(r, size)
	// Names are never used as paths on disk, so none is insecure.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	if len(archive.File) > maxEntries {
		return nil, errTooManyEntries
	}
	entries := make([]entry, len(archive.File))
	for i, f := range archive.File {
		e := entry{name: zipName(f), size: int64(min(f.UncompressedSize64, 1<<62)), open: f.Open}
		e.dir = e.size == 0 && (f.Mode().IsDir() || strings.HasSuffix(e.name, `\`))
		switch {
		case f.Mode()&fs.ModeSymlink != 0:
			e.refused = refusedLink
		case f.Flags&1 != 0:
			e.refused = "The file is protected by a password."
		}
		entries[i] = e
	}
	return entries, nil
}

// zipName prefers Info-ZIP's Unicode Path field, which archive/zip does not read.
func zipName(f *zip.File) string {
	const unicodePath = 0x7075
	for extra := f.Extra; len(extra) >= 4; {
		tag, size := binary.LittleEndian.Uint16(extra), int(binary.LittleEndian.Uint16(extra[2:]))
		if size > len(extra)-4 {
			break
		}
		field := extra[4 : 4+size]
		if tag == unicodePath && size > 5 &&
			binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(f.Name)) {
			return string(field[5:])
		}
		extra = extra[4+size:]
	}
	return f.Name
}

// tidy makes every name a clean slash path in NFC, drops junk and sorts by name.
// It returns the name of the code page if it had to guess one.
func tidy(entries []entry) (kept []entry, guess string) {
	guess = decodeNames(entries)
	for i, e := range entries {
		parts := strings.FieldsFunc(norm.NFC.String(e.name), func(r rune) bool { return r == '/' || r == '\\' })
		entries[i].name = strings.Join(slices.DeleteFunc(parts, func(s string) bool {
			return s == "." || s == ".."
		}), "/")
		if entries[i].name == "" && !e.dir {
			entries[i].name = "unnamed"
		}
	}
	kept = withoutJunk(entries)
	slices.SortStableFunc(kept, func(a, b entry) int { return strings.Compare(a.name, b.name) })
	return kept, guess
}

// decodeNames guesses one code page from all names together, so that a folder reads the same in each of its files.
func decodeNames(entries []entry) (guess string) {
	var sample bytes.Buffer
	for _, e := range entries {
		if !utf8.ValidString(e.name) {
			sample.WriteString(e.name + "\n")
		}
	}
	if sample.Len() == 0 {
		return ""
	}
	page, guess := document.Encoding(sample.Bytes())
	if text, err := page.NewDecoder().Bytes(sample.Bytes()); err != nil || guess == "" ||
		bytes.ContainsRune(text, utf8.RuneError) {
		// The zip format's own default has a letter for every byte, so two students' names cannot fall together.
		page, guess = charmap.CodePage437, "code page 437"
	}
	for i, e := range entries {
		if !utf8.ValidString(e.name) {
			entries[i].name, _ = page.NewDecoder().String(e.name)
		}
	}
	return guess
}
