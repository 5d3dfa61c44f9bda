package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/spec"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name: "compare", Category: forLanguages, ArgsUsage: "A B", Usage: "compare two files, with A as the reference",
		Description: "The status is 1 if they differ, or if B could not be compared.\n\nExample:\n" +
			"  grader compare solution.txt attempt.jff",
		Flags: languageFlags(jsonFlag(), &cli.IntFlag{
			Name: "max-length", Usage: "compare all words up to length `N`", Value: engine.Defaults.MaxLength,
		}),
		Action: action(2, 2, compare),
	}
}

func compare(c *call, args []string) error {
	reference, errReference := c.read(args[0])
	answer, errAnswer := c.read(args[1])
	if err := errors.Join(errReference, errAnswer); err != nil {
		return err
	}
	l, err := c.describe(args[0], reference)
	if err != nil {
		return err
	}
	options := checker.CompareOptions{MaxLength: c.Int("max-length"), Effort: l.Options.Effort}
	if err := spec.CheckMaxLength("--max-length", options.MaxLength); err != nil {
		return err
	}
	options.Alphabet, _ = c.alphabet() // describe has checked it
	r, err := checker.Compare(c.ctx, reference, answer, options)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	if c.Bool("json") {
		err = printJSON(c, r)
	} else {
		r.Unscored, r.Credit = true, ""
		c.out.Heading(args[1], r)
		c.out.Result(r, args[1])
		c.out.Labelled("relation", relation(r.Relation, args[0], args[1]))
	}
	if err == nil && !r.Verdict.Passes() {
		err = errShort
	}
	return err
}

func relation(r *checker.Relation, a, b string) string {
	if r == nil || r.Subset && r.Superset {
		return ""
	}
	text := "Neither includes the other"
	if r.Subset {
		text = a + " includes " + b
	} else if r.Superset {
		text = b + " includes " + a
	}
	if r.Disjoint {
		return text + ", and they are disjoint."
	}
	return text + ", and they are not disjoint."
}
