package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/spec"
)

func extendCommand() *cli.Command {
	return &cli.Command{
		Name: "extend", Category: forGrading, ArgsUsage: "SPEC STUDENT --until TIME", Usage: "give one student a deadline of their own",
		Description: "A time without an offset is in the spec's zone. No regrading is needed.\n\nExample:\n  grader extend hw1.toml s07 --until \"2027-03-04 23:59\"",
		Flags:       []cli.Flag{dbFlag(), &cli.StringFlag{Name: "until", Usage: "the new deadline, as `TIME`"}, switchFlag("clear", "go back to the spec's deadline")},
		Action:      action(2, 2, extend),
	}
}

func extend(c *call, args []string) error {
	a, err := c.loadSpec(args[0])
	if err != nil {
		return err
	}
	var until time.Time
	message := args[1] + " has the spec's deadline again."
	if !c.Bool("clear") {
		text, err := c.need("until")
		if err != nil {
			return err
		}
		if until, err = lms.ParseTime(text, spec.Open(a).Zone); err != nil {
			return fmt.Errorf("--until: %w", err)
		}
		if message = args[1] + " has until " + gradebook.Known(until, a).Format(timeLayout) + "."; until.Before(spec.Open(a).Due) {
			c.warn("That is earlier than the spec's deadline, and the later of the two counts.")
		}
	}
	if err := c.openDB(args[0], true); err != nil {
		return err
	}
	if err := c.db.Extend(c.ctx, a.ID, args[1], until); err != nil {
		return err
	}
	stray, err := c.db.StrayExtensions(c.ctx, a.ID)
	if err != nil {
		return err
	}
	// An extension is mostly given before the work comes in, so an unknown id is no error.
	if slices.Contains(stray, args[1]) {
		c.warn(fmt.Sprintf("No student %q has been graded for %s yet. The extension applies once one with that id, username, email or number is.", args[1], a.ID))
	}
	c.out.Line(message)
	return nil
}
