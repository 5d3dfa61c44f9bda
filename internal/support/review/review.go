// Package review lists the reasons for which a person is asked to look at an answer or at a student's work.
//
// A reason is a [Flag]: a code with arguments. The program compares, stores and settles flags. Their sentences are
// made last, so any sentence in this package can be reworded freely. A code, and the order of its arguments, is
// stored in databases and must never change.
package review

import (
	"fmt"
	"slices"
	"strings"
)

// A Flag is one reason for review.
type Flag struct {
	// Code says what sort of reason it is, and is the same in every release.
	Code string `json:"code"`
	// Args are the names, numbers and quoted texts that it is about.
	Args []string `json:"args,omitempty"`
}

// Equal reports whether two flags are the same reason.
func (f Flag) Equal(other Flag) bool { return f.Code == other.Code && slices.Equal(f.Args, other.Args) }

// String returns the flag's sentence.
func (f Flag) String() string {
	sentence, known := sentences[f.Code]
	if !known {
		// A later release may have stored it.
		return strings.Join(append([]string{"Flagged as " + f.Code + "."}, f.Args...), " ")
	}
	args := make([]any, len(f.Args))
	for i, arg := range f.Args {
		args[i] = arg
	}
	return fmt.Sprintf(sentence, args...)
}

// Sentences returns the sentence of each flag.
func Sentences(flags []Flag) (all []string) {
	for _, f := range flags {
		all = append(all, f.String())
	}
	return all
}

// Add appends a flag unless the list has it.
func Add(flags []Flag, f Flag) []Flag {
	if slices.ContainsFunc(flags, f.Equal) {
		return flags
	}
	return append(flags, f)
}

// sentences holds a format for each code, with %s or %q for an argument; %[2]s names one that is out of order.
var sentences = map[string]string{}

// Define enters a flag with no arguments. A kind of exercise calls it, or one of the next three, for each flag of
// its own, in a package-level variable.
func Define(code, sentence string) Flag {
	if _, taken := sentences[code]; taken {
		panic("review: two flags have the code " + code)
	}
	sentences[code] = sentence
	return Flag{Code: code}
}

// Define1 enters a flag with one argument.
func Define1(code, sentence string) func(a string) Flag {
	Define(code, sentence)
	return func(a string) Flag { return Flag{code, []string{a}} }
}

// Define2 enters a flag with two arguments.
func Define2(code, sentence string) func(a, b string) Flag {
	Define(code, sentence)
	return func(a, b string) Flag { return Flag{code, []string{a, b}} }
}

// Define3 enters a flag with three arguments.
func Define3(code, sentence string) func(a, b, c string) Flag {
	Define(code, sentence)
	return func(a, b, c string) Flag { return Flag{code, []string{a, b, c}} }
}
