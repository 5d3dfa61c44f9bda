package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/grader/grader/internal/support/decimal"
)

// This file holds the limits that a spec, the commands and the Go API share. Each check takes the name by which its
// caller knows the option.

// The greatest effort keeps one answer within some gigabytes.
const (
	MaxLength = 1000
	MaxEffort = 100
)

// CheckMaxLength refuses a length up to which words cannot be compared.
func CheckMaxLength(name string, length int) error {
	if length < 1 || length > MaxLength {
		return fmt.Errorf("%s must be from 1 to %d", name, MaxLength)
	}
	return nil
}

// CheckEffort refuses a factor for the budgets that is out of range, or is no number.
func CheckEffort(name string, effort float64) error {
	if effort >= 0.01 && effort <= MaxEffort {
		return nil
	}
	return fmt.Errorf("%s must be from 0.01 to %d", name, MaxEffort)
}

// CheckLetters refuses an alphabet with a repeated or an empty letter.
func CheckLetters(name string, letters []string) error {
	if len(slices.Compact(slices.Sorted(slices.Values(letters)))) < len(letters) {
		return fmt.Errorf("%s has a letter twice", name)
	} else if slices.Contains(letters, "") {
		return fmt.Errorf("%s has an empty letter", name)
	}
	return nil
}

// CheckPoints refuses points below 0 or above the most that a problem is worth.
func CheckPoints(problem string, points, most int64) error {
	if points < 0 || points > most {
		return fmt.Errorf("the points for %s must be from 0 to %s", problem, decimal.Format(most))
	}
	return nil
}

// ErrNoReason refuses points that are set by hand without a word to the student.
var ErrNoReason = errors.New("an override needs a reason")

// CheckOverride is CheckPoints for points that are set by hand.
func CheckOverride(problem string, points, most int64, reason string) error {
	err := CheckPoints(problem, points, most)
	if err == nil && strings.TrimSpace(reason) == "" {
		return ErrNoReason
	}
	return err
}
