package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/gradebook/handin"
	"github.com/grader/grader/internal/spec"
	"github.com/grader/grader/internal/support/phrase"
)

func overrideCommand() *cli.Command {
	return &cli.Command{
		Name: "override", Category: forGrading, ArgsUsage: "SPEC STUDENT PROBLEM POINTS --reason TEXT",
		Usage: "set points by hand; regrading keeps them",
		Description: "The student sees the reason. If the answer changes later, it is flagged for review.\n\n" +
			"Examples:\n  grader override hw1.toml s07 q2 8.5 --reason \"Right, but handed in as a photo\"\n" +
			"  grader override hw1.toml s07 q2 --clear",
		Flags: []cli.Flag{
			dbFlag(), &cli.StringFlag{Name: "reason", Usage: "why, as `TEXT`"},
			switchFlag("clear", "remove the override; POINTS is then left out"),
			switchFlag("same", "do the same for every answer with the same wrong language"),
		},
		Action: action(3, 4, override),
	}
}

func override(c *call, args []string) error {
	b, err := c.graded(args[0])
	if err != nil {
		return err
	}
	o := gradebook.Override{Student: args[1], Reason: c.String("reason"), Clear: c.Bool("clear"), Same: c.Bool("same")}
	switch o.Problem, err = handin.Problem(b.Assignment, args[2]); {
	case err != nil, o.Clear:
	case len(args) < 4:
		err = fmt.Errorf("POINTS is missing; usage: %s", c.Command.UsageText)
	default:
		o.Points, err = assignments.ParsePoints(args[3])
	}
	if err != nil {
		return err
	}
	moves, warnings, err := b.Override(c.ctx, o)
	if errors.Is(err, spec.ErrNoReason) {
		_, err = c.need("reason")
	}
	if c.warn(warnings...); err == nil && moves != nil {
		c.showMoves("", moves)
	}
	return err
}

func (c *call) showMoves(margin string, moves []gradebook.Move) {
	var lines []string
	for _, m := range moves {
		lines = append(lines, fmt.Sprintf("%s\t%s\t%s → %s", m.Student, m.Problem, m.From, m.To))
	}
	c.out.Block(margin, phrase.Aligned(lines))
}
