package main

import (
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/spec"
)

func extendCommand() *cli.Command {
	return &cli.Command{
		Name: "extend", Category: forGrading, ArgsUsage: "SPEC STUDENT --until TIME",
		Usage: "give one student a deadline of their own",
		Description: "A time without an offset is in the spec's zone. No regrading is needed.\n\nExample:\n" +
			"  grader extend hw1.toml s07 --until \"2027-03-04 23:59\"",
		Flags: []cli.Flag{dbFlag(), &cli.StringFlag{Name: "until", Usage: "the new deadline, as `TIME`"},
			switchFlag("clear", "go back to the spec's deadline")},
		Action: action(2, 2, extend),
	}
}

func extend(c *call, args []string) error {
	a, err := c.loadSpec(args[0])
	if err != nil {
		return err
	}
	var until time.Time
	if !c.Bool("clear") {
		text, err := c.need("until")
		if err != nil {
			return err
		}
		if until, err = lms.ParseTime(text, spec.Open(a).Zone); err != nil {
			return fmt.Errorf("--until: %w", err)
		}
		c.warn(gradebook.CheckExtension(a, until)...)
	}
	if err := c.openDB(args[0], true); err != nil {
		return err
	}
	b := gradebook.Book{DB: c.db, Assignment: a}
	warnings, err := b.Extend(c.ctx, args[1], until)
	if c.warn(warnings...); err != nil {
		return err
	}
	if c.Bool("clear") {
		c.out.Line(args[1] + " has the spec's deadline again.")
	} else {
		c.out.Line(args[1] + " has until " + b.Local(until).Format(timeLayout) + ".")
	}
	return nil
}
