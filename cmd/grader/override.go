package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/analysis/convert"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/store"
)

func overrideCommand() *cli.Command {
	return &cli.Command{
		Name: "override", Category: forGrading, ArgsUsage: "SPEC STUDENT PROBLEM POINTS --reason TEXT", Usage: "set points by hand; regrading keeps them",
		Description: "The student sees the reason. If the answer changes later, it is flagged for review.\n\nExamples:\n  grader override hw1.toml s07 q2 8.5 --reason \"Right, but handed in as a photo\"\n  grader override hw1.toml s07 q2 --clear",
		Flags: []cli.Flag{
			dbFlag(), &cli.StringFlag{Name: "reason", Usage: "why, as `TEXT`"}, switchFlag("clear", "remove the override; POINTS is then left out"),
			switchFlag("same", "do the same for every answer with the same wrong language"),
		},
		Action: action(3, 4, override),
	}
}

func override(c *call, args []string) error {
	a, err := c.graded(args[0])
	if err != nil {
		return err
	}
	problem, err := problemOf(a, args[2])
	if err != nil {
		return err
	}
	o := store.Override{Problem: problem.ID, Cleared: c.Bool("clear"), MaxPoints: problem.Points, Reason: c.String("reason")}
	if !o.Cleared {
		if o.Points, err = overridePoints(c, args, problem); err != nil {
			return err
		}
	}
	model, err := gradebook.ReadRow(c.ctx, c.db, a, args[1])
	if err != nil {
		return err
	}
	rows := []gradebook.Row{model}
	if c.Bool("same") {
		if rows, err = gradebook.SameMistake(c.ctx, c.db, a, model, problem); err != nil {
			return err
		}
	}
	var overrides []store.Override
	var lines []string
	earlier := model.Entry(problem.ID).Override
	for _, row := range rows {
		e, to := row.Entry(problem.ID), o.Points
		if o.Cleared {
			to = e.Grade.Points
		}
		switch {
		case o.Cleared && e.Override == nil:
			c.warn(row.ID + " has no override for " + problem.ID + ".")
		case e.Override != nil && (earlier == nil || e.Override.Reason != earlier.Reason):
			c.warn(fmt.Sprintf("%s keeps an override of their own: %s points.", row.ID, e.Points))
		default:
			o.Student, o.Answer, o.Automatic = row.ID, gradebook.AnswerID(e.Grade.Answer), e.Grade.Points
			overrides, lines = append(overrides, o), append(lines, fmt.Sprintf("%s\t%s\t%s → %s", row.ID, problem.ID, e.Points, to))
		}
	}
	if err := c.db.Override(c.ctx, a.ID, overrides...); err != nil || lines == nil {
		return err
	}
	c.out.Block("", convert.Aligned(lines))
	return nil
}

func overridePoints(c *call, args []string, problem assignments.Problem) (assignments.Points, error) {
	if len(args) < 4 {
		return 0, fmt.Errorf("POINTS is missing; usage: %s", c.Command.UsageText)
	}
	points, err := assignments.ParsePoints(args[3])
	if err == nil && (points < 0 || points > problem.Points) {
		err = fmt.Errorf("the points for %s must be from 0 to %s", problem.ID, problem.Points)
	}
	_, noReason := c.need("reason")
	return points, cmp.Or(err, noReason)
}
