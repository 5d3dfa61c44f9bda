// Package exercise marks the worked exercises of a course, whose answers
// follow from what is given. A new kind is a new file and a new row of Kinds.
package exercise

import (
	"errors"
	"slices"

	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/diag"
)

// A Kind is one value of the spec's key "kind".
type Kind struct {
	Name string
	Keys []string // of a problem, beyond those that every kind takes
	// Format shows how an answer is written.
	Format string
	// Solve returns a model answer, or says why the problem cannot be set.
	Solve func(*spec.Problem) (string, error)
	// Mark needs a problem that Solve accepts.
	Mark func(p *spec.Problem, answer string) Marking
}

// Kinds lists every kind but spec.LanguageKind.
var Kinds = []Kind{
	{"words", []string{"members", "non_members"}, wordsFormat, solveWords, markWords},
	{"derivation", []string{"word", "order"}, derivationFormat, solveDerivation, markDerivation},
	{"cyk", []string{"word", "cells"}, cykFormat, solveCYK, markCYK},
	{"trace", []string{"word"}, traceFormat, solveTrace, markTrace},
	{"sets", []string{"ask"}, setsFormat, solveSets, markSets},
	{"decide", []string{"ask", "word"}, decideFormat, solveDecide, markDecide},
}

// Named returns the kind of that name.
func Named(name string) (Kind, bool) {
	i := slices.IndexFunc(Kinds, func(k Kind) bool { return k.Name == name })
	if i < 0 {
		return Kind{}, false
	}
	return Kinds[i], true
}

// A Marking is an answer judged part by part. If the diagnostics hold an error there are no parts.
type Marking struct {
	Parts       []Part
	ReadAs      string
	Diagnostics diag.List // about the reading alone: they give nothing away
	// Doubts are reasons for a person to look.
	Doubts []string
	// Scale multiplies the share of right parts, for an answer that stops early. It is a fraction.
	Scale [2]int
}

// A Part is one cell, step, set or answer.
type Part struct {
	Name  string
	Right bool
	// Fault says what is wrong with it, without saying what is right.
	Fault string
	// Carried is set if it is wrong only because of an earlier part, and so earns its share.
	Carried bool
	// Near is set if it is wrong by one element of several, and so earns half.
	Near bool
}

// A KeyError is a fault in one key of a problem.
type KeyError struct{ Key, Message string }

func (e *KeyError) Error() string { return e.Message }

// KeyOf returns the key that an error of Solve is about.
func KeyOf(err error) string {
	if e, ok := errors.AsType[*KeyError](err); ok {
		return e.Key
	}
	return "given"
}

func oneGiven(p *spec.Problem) error {
	if len(p.Given) != 1 {
		return &KeyError{"given", "this kind takes one given"}
	}
	return nil
}

// oneGrammar requires a single grammar, context-free unless any type will do.
func oneGrammar(p *spec.Problem, anyType bool) error {
	switch err := oneGiven(p); {
	case err != nil:
		return err
	case p.Given[0].Grammar == nil || p.Given[0].Grammar.ExtendedAt > 0:
		return &KeyError{"given", "this needs a grammar with plain rules"}
	case !anyType && !p.Given[0].ContextFree():
		return &KeyError{"given", "this needs a context-free grammar"}
	}
	return nil
}

func needsWord(p *spec.Problem) error {
	if p.Word == nil {
		return &KeyError{"word", `the key "word" is missing`}
	}
	return nil
}
