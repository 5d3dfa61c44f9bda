package main

import (
	"strings"

	"github.com/urfave/cli/v2"
)

func dropCommand() *cli.Command {
	return &cli.Command{
		Name: "drop", Category: forGrading, ArgsUsage: "SPEC STUDENT...",
		Usage: "leave students out of exports, reports and reviews",
		Description: "For whoever has left the course, or was graded by mistake. Their history is kept, and new " +
			"work\nbrings them back.\n\nExample:\n  grader drop hw1.toml test-student",
		Flags:  []cli.Flag{dbFlag(), switchFlag("clear", "bring them back")},
		Action: action(2, many, drop),
	}
}

func drop(c *call, args []string) error {
	b, err := c.graded(args[0])
	if err != nil {
		return err
	}
	if err := b.Drop(c.ctx, args[1:], !c.Bool("clear")); err != nil {
		return err
	}
	verb := "Dropped from "
	if c.Bool("clear") {
		verb = "Back in "
	}
	c.out.Line(verb + b.Assignment.ID + ": " + strings.Join(args[1:], ", "))
	return nil
}
