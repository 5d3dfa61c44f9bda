package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
)

// This file serves the commands that take a single description and no spec.

func languageFlags(more ...cli.Flag) []cli.Flag {
	return append(more,
		&cli.StringFlag{Name: "alphabet", Usage: "the `LETTERS`, as ab, or as 'id + ( )' if some are longer",
			DefaultText: "those in the file"},
		&cli.Float64Flag{Name: "effort", Usage: "multiply every work budget by `N`", Value: 1},
	)
}

// alphabet reads the flag: letter by letter, or as a list if it has spaces or a comma between each two.
func (c *call) alphabet() ([]string, error) {
	text := c.String("alphabet")
	if text == "" {
		return nil, nil
	}
	letters := strings.Split(text, "")
	if parts := strings.Split(text, ","); len(parts) > 1 && !slices.Contains(parts, "") &&
		!strings.Contains(strings.ReplaceAll(text, ", ", ""), " ") {
		letters = strings.Fields(strings.Join(parts, " "))
	} else if strings.Contains(text, " ") {
		letters = strings.Fields(text)
	}
	return letters, spec.CheckLetters("--alphabet "+text, letters)
}

// language reads a file that describes a language, and shows any remarks on how it was read.
func (c *call) language(path string) (*engine.Language, error) {
	data, err := c.read(path)
	if err != nil {
		return nil, err
	}
	return c.describe(path, data)
}

func (c *call) describe(path string, data []byte) (*engine.Language, error) {
	options := engine.Defaults
	options.Effort = c.Float64("effort")
	alphabet, err := c.alphabet()
	if err := errors.Join(err, spec.CheckEffort("--effort", options.Effort)); err != nil {
		return nil, err
	}
	read := notation.ReadDocument(document.Read(data), notation.Options{Alphabet: alphabet})
	for _, d := range read.Diagnostics {
		c.log.Diagnostics([]checker.Diagnostic{{
			Severity: string(d.Severity), Line: d.Line, Column: d.Column, Message: d.Message, Mend: d.Mend,
			Source: d.Source,
		}}, path)
	}
	if read.Diagnostics.Failed() {
		return nil, fmt.Errorf("%s cannot be read", path)
	}
	return engine.Prepare(read.Object, options), nil
}
