package main

import (
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/examples"
)

func initCommand() *cli.Command {
	return &cli.Command{
		Name: "init", Category: forSetting, ArgsUsage: "[FILE]", Usage: "write a commented spec to start from",
		Description: "FILE is assignment.toml by default. An existing file is never replaced.\n\nExample:\n" +
			"  grader init hw1.toml",
		Action: action(0, 1, func(c *call, args []string) error {
			path := append(args, "assignment.toml")[0]
			if _, err := os.Lstat(path); err == nil {
				return fmt.Errorf("%s exists already; name another file", path)
			}
			if err := c.save(path, examples.Starter, private); err != nil {
				return err
			}
			c.log.Line("Wrote " + path + ". Edit it, then run: grader validate " + path)
			return nil
		}),
	}
}
