package main

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/render/gradescope"
	"github.com/grader/grader/internal/spec"
)

// linuxProgram is the name of the Linux build that each release archive holds beside its own.
const linuxProgram = "grader-linux-amd64"

func gradescopeCommand() *cli.Command {
	return &cli.Command{
		Name: "gradescope", Category: forSetting, ArgsUsage: "SPEC -o ZIP", Usage: "write a Gradescope autograder",
		Description: "The zip holds the spec with its references: upload it to Gradescope, and give it to no " +
			"student.\n\nExample:\n  grader gradescope hw1.toml -o autograder.zip",
		Flags: []cli.Flag{outputFlag("write to `ZIP`"), fileFlag("binary", "put this Linux build of grader, a "+
			"`FILE`, in the zip (default: "+linuxProgram+" beside this program, or else this program)")},
		Action: action(1, 1, writeAutograder),
	}
}

func writeAutograder(c *call, args []string) error {
	output, err := c.need("output")
	if err != nil {
		return err
	}
	a, err := c.loadSpec(args[0])
	if err != nil {
		return err
	}
	path := c.String("binary")
	if path == "" {
		if path, err = os.Executable(); err != nil {
			return err
		}
		if _, err := os.Stat(filepath.Join(filepath.Dir(path), linuxProgram)); err == nil {
			path = filepath.Join(filepath.Dir(path), linuxProgram)
		}
	}
	program, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	archive, err := gradescope.Archive(a, program)
	if err != nil {
		return err
	}
	if c.warn(a.Warnings...); spec.Open(a).Late != nil {
		c.warn("The autograder takes nothing off for lateness; Gradescope has its own deadlines and extensions.")
	}
	return c.save(output, archive, private)
}

// gradescopeRunCommand is what the autograder's script calls.
func gradescopeRunCommand() *cli.Command {
	return &cli.Command{
		Name: "gradescope-run", Hidden: true, ArgsUsage: "SPEC SUBMISSION -o FILE",
		Flags: []cli.Flag{outputFlag("write to `FILE`")},
		Action: action(2, 2, func(c *call, args []string) error {
			a, err := c.loadSpec(args[0])
			if err != nil {
				return err
			}
			graded, err := c.checkFiles(a, a.Problems, args[1:])
			if err != nil {
				return err
			}
			results, err := encodeJSON(gradescope.NewResults(a, graded))
			return cmp.Or(err, c.save(c.String("output"), results, public))
		}),
	}
}
