package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/analysis/convert"
	"github.com/grader/grader/internal/render/terminal"
)

func convertCommand() *cli.Command {
	targets := convert.Targets()
	return &cli.Command{
		Name: "convert", Category: forLanguages, ArgsUsage: "FILE --to FORM",
		Usage: "print an equivalent grammar, regex or machine",
		Description: "The forms are\n  " + strings.Join(targets[:8], ", ") + ",\n  " + strings.Join(targets[8:], ", ") +
			".\n\nExample:\n  grader convert grammar.txt --to cnf --steps",
		Flags: languageFlags(&cli.StringFlag{Name: "to", Usage: "the `FORM` to convert to"},
			switchFlag("steps", "show the working, as comments"),
			outputFlag("write to `FILE`, not to standard output")),
		Action: action(1, 1, convertFile),
	}
}

func convertFile(c *call, args []string) error {
	target, err := c.need("to")
	if err != nil {
		return err
	}
	l, err := c.language(args[0])
	if err != nil {
		return err
	}
	result, steps, err := convert.To(target, l, c.Bool("steps") && target != "jff")
	if err != nil {
		return fmt.Errorf("%s cannot be converted to %s: %w", args[0], target, err)
	}
	// The working is in comments, so that the whole output still reads back.
	var text strings.Builder
	for i, step := range steps {
		fmt.Fprintf(&text, "// %d. %s\n", i+1, step.Title)
		for line := range strings.Lines(step.Body) {
			text.WriteString(strings.TrimRight("//    "+line, " \n") + "\n")
		}
		text.WriteString("\n")
	}
	return c.save(c.String("output"), []byte(terminal.Safe(text.String()+result)), public)
}
