package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/spec"
)

func publishCommand() *cli.Command {
	return &cli.Command{
		Name: "publish", Category: forSetting, ArgsUsage: "SPEC -o FILE",
		Usage: "write the students' copy of a spec, without the references",
		Description: "Students run “grader check FILE ANSWERS” and get your pass or fail.\n\nExample:\n" +
			"  grader publish hw1.toml -o hw1-students.toml",
		Flags: []cli.Flag{outputFlag("write to `FILE`, not to standard output")},
		Action: action(1, 1, func(c *call, args []string) error {
			a, err := c.loadSpec(args[0])
			if err != nil {
				return err
			}
			c.warn(a.Warnings...)
			published, err := a.Publish()
			if err != nil {
				return err
			}
			if err := c.save(c.String("output"), published, public); err != nil || !c.IsSet("output") {
				return err
			}
			c.log.Line(fmt.Sprintf("Wrote %s (%d kB). It holds no reference, and can go on the course page.",
				c.String("output"), (len(published)+999)/1000))
			for _, p := range spec.Open(a).Problems {
				if p.Withheld {
					c.log.Line(
						"For " + p.ID + " students get a check of the format only; self_check = true has it marked.")
				}
			}
			return nil
		}),
	}
}
