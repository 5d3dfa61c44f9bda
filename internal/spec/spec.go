// Package spec holds an assignment as the grader's own packages see it:
// validated, with every text read. Package assignments builds it.
package spec

import (
	"time"

	"github.com/grader/grader/internal/analysis/digest"
	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation"
)

// An Assignment is a spec or a published file. It is immutable.
type Assignment struct {
	ID, Title string
	Due       time.Time      // zero if there is none
	Zone      *time.Location // for times that carry no offset
	Late      *Late          // nil if lateness costs nothing
	Problems  []*Problem
	Published bool
	Source    []byte            // the file as it was read
	Files     map[string][]byte // the reference files, by the names that the spec uses
}

// Late is the late policy.
type Late struct {
	Grace         time.Duration
	PercentPerDay int64 // in hundredths of a percent
	MaxDays       int   // -1 for no limit
}

// Feedback says how much a student sees.
type Feedback string

// The levels, named as in a spec.
const (
	FeedbackFull    Feedback = "full"
	FeedbackWords   Feedback = "words"
	FeedbackVerdict Feedback = "verdict"
)

// LanguageKind is the default kind of problem. Package exercise has the others.
const LanguageKind = "language"

// MaxWrongPercent is the most that a wrong answer can earn.
const MaxWrongPercent = 90

// A Problem is one problem.
type Problem struct {
	ID, Statement string
	Points        int64 // hundredths
	Kind          string
	// Hash covers every key that can change a result, and nothing else.
	Hash string

	Alphabet  formal.Alphabet
	Options   engine.Options
	Reading   notation.Options // for answers
	Given     []*engine.Language
	GivenText []string
	Operation string

	// Target is the language to describe. It is nil where Digest stands in for it, and for other kinds.
	Target *engine.Language
	Digest *digest.Digest
	// Secret is set if Target comes from a reference and not from Given.
	Secret              bool
	Require             []forms.Form
	MaxStates, MaxRules int // 0 for no limit
	Mistakes            []Mistake

	AllOrNothing bool
	FormPercent  int
	Feedback     Feedback
	// SelfCheck lets students have an exercise marked whose answer follows from Given.
	SelfCheck bool
	// FormatOnly is set where such an exercise must not be marked.
	FormatOnly bool

	Word                formal.Word
	Members, NonMembers int
	Order               string
	Numbering           string // the key "cells"
	Ask                 []string
}

// Types returns the types of answer that the problem takes.
func (p *Problem) Types() []language.Type { return p.Reading.Expected }

// A Mistake is a wrong language that the instructor expects.
type Mistake struct {
	Language *engine.Language
	Message  string
	Points   int64 // hundredths; -1 leaves the usual partial credit
}

// A Handle lets a public type carry an internal value without exporting it:
// the type embeds the handle, and the grader's own packages call Open.
type Handle[T any] struct{ value *T }

// Seal wraps a value.
func Seal[T any](value *T) Handle[T] { return Handle[T]{value} }

func (h Handle[T]) open() *T { return h.value }

// Open returns the value behind a handle, or behind a type that embeds one.
func Open[T any](h interface{ open() *T }) *T { return h.open() }
