package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

func dbFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "db", Usage: "the database `FILE`", DefaultText: "grades.db beside the spec", TakesFile: true,
	}
}

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print JSON", DisableDefaultText: true}
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func fileFlag(name, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, TakesFile: true}
}

func outputFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: usage, TakesFile: true}
}

// need returns the value of a flag that must be given.
func (c *call) need(flag string) (string, error) {
	if strings.TrimSpace(c.String(flag)) == "" {
		return "", fmt.Errorf("--%s is missing; usage: %s", flag, c.Command.UsageText)
	}
	return c.String(flag), nil
}
