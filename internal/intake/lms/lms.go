// Package lms reads and writes the files of learning platforms: archives of submissions, rosters and gradebooks.
//
// It never unpacks an archive to disk. Whatever it cannot place, or places without being sure, it reports.
package lms

import (
	"io"
	"slices"
	"strings"
	"time"

	"github.com/grader/grader/internal/support/review"
)

// A Platform is where an archive comes from or a gradebook goes to.
type Platform string

// The platforms. Folder is a plain folder or zip with a subfolder for each student.
const (
	Folder      Platform = "folder"
	Canvas      Platform = "canvas"
	Moodle      Platform = "moodle"
	Blackboard  Platform = "blackboard"
	Brightspace Platform = "brightspace"
	Gradescope  Platform = "gradescope"
)

// Title returns the name as its maker writes it.
func (p Platform) Title() string {
	if p == "" {
		return ""
	}
	return strings.ToUpper(string(p[:1])) + string(p[1:])
}

// A Person is known by the platform's ID, which in a plain folder is the subfolder's name. Other fields are ""
// if unknown.
type Person struct{ ID, Name, Email, Username, StudentNumber string }

// label names a person in a message.
func (p Person) label() string {
	if p.Name == "" || p.Name == p.ID {
		return p.ID
	}
	return p.ID + " (" + p.Name + ")"
}

// A Student is a person and what they handed in.
type Student struct {
	Person
	// Attempts are oldest first. Each holds only the files handed in at that time.
	Attempts []Attempt
	// Doubts are the reasons for which a person must look at the student.
	Doubts []review.Flag
}

// An Attempt is one hand-in.
type Attempt struct {
	// Time is zero if the platform gives none. It is never a file's modification time.
	Time time.Time
	// MarkedLate is Canvas's LATE mark, which says nothing of how late.
	MarkedLate bool

	entries []entry
}

// Files reads the attempt's files, sorted by name, anew on each call. It is safe for concurrent use until the
// class is closed.
func (a Attempt) Files() []File { return readAll(a.entries) }

// A File is one file of a student's.
type File struct {
	// Name is a slash path in NFC, as the student named it. It is unique in its attempt.
	Name string
	Data []byte
	// Refused says why the file was not read. Data is then nil.
	Refused string
}

// A Class is the content of an archive.
type Class struct {
	Platform Platform
	// Students are sorted by ID.
	Students []Student
	Warnings []string

	archive io.Closer
}

// Close releases the archive.
func (c *Class) Close() error {
	archive := c.archive
	if archive == nil {
		return nil
	}
	c.archive = nil
	return archive.Close()
}

// flag records a doubt about s, and warns of it.
func (c *Class) flag(s *Student, doubt review.Flag) {
	if !slices.ContainsFunc(s.Doubts, doubt.Equal) {
		s.Doubts = append(s.Doubts, doubt)
		c.Warnings = append(c.Warnings, s.label()+": "+doubt.String())
	}
}

func (c *Class) sortStudents() {
	slices.SortStableFunc(c.Students, func(a, b Student) int { return strings.Compare(a.ID, b.ID) })
}

func appendNew(list []string, s string) []string {
	if slices.Contains(list, s) {
		return list
	}
	return append(list, s)
}
