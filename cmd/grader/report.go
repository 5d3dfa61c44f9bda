package main

import (
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/render/report"
)

func reportCommand() *cli.Command {
	return &cli.Command{
		Name: "report", Category: forGrading, ArgsUsage: "SPEC -o DIR",
		Usage: "write HTML pages: one for the class and one for each student",
		Description: "index.html is for you alone. Each other page can be sent to its student.\n\nExample:\n" +
			"  grader report hw1.toml -o hw1-report",
		Flags: []cli.Flag{dbFlag(), outputFlag("write into `DIR`")},
		Action: action(1, 1, func(c *call, args []string) error {
			dir, err := c.need("output")
			if err != nil {
				return err
			}
			b, err := c.graded(args[0])
			if err != nil {
				return err
			}
			if err := c.writeReport(b, dir); err != nil {
				return err
			}
			c.out.Line("Open " + filepath.Join(dir, "index.html"))
			return nil
		}),
	}
}

func (c *call) writeReport(b gradebook.Book, dir string) error {
	return report.Write(c.ctx, b, func(name string, page []byte) error {
		if err := os.MkdirAll(dir, 0o700); err != nil {
			return err
		}
		return c.save(filepath.Join(dir, name), page, private)
	})
}
