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
)

// This file serves the commands that take a single description and no spec.

func languageFlags(more ...cli.Flag) []cli.Flag {
	return append(more,
		&cli.StringFlag{Name: "alphabet", Usage: "the `LETTERS`, as ab, or as 'id + ( )' if some are longer", DefaultText: "those in the file"},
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
	if parts := strings.Split(text, ","); len(parts) > 1 && !slices.Contains(parts, "") && !strings.Contains(strings.ReplaceAll(text, ", ", ""), " ") {
		letters = strings.Fields(strings.Join(parts, " "))
	} else if strings.Contains(text, " ") {
		letters = strings.Fields(text)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(letters)))) < len(letters) {
		return nil, fmt.Errorf("--alphabet %s has a letter twice", text)
	}
	return letters, nil
}

func (c *call) effort() (float64, error) {
	effort := c.Float64("effort")
	if effort >= 0.01 && effort <= 100 {
		return effort, nil
	}
	return 0, errors.New("--effort must be from 0.01 to 100")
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
	alphabet, errAlphabet := c.alphabet()
	effort, errEffort := c.effort()
	if err := errors.Join(errAlphabet, errEffort); err != nil {
		return nil, err
	}
	text, notes := document.Text(data)
	var reading notation.Reading
	if !notes.Failed() {
		reading = notation.Read(text, notation.Options{Alphabet: alphabet})
		notes = append(notes, reading.Diagnostics...)
	}
	for _, d := range notes {
		c.log.Diagnostics([]checker.Diagnostic{{Severity: string(d.Severity), Line: d.Line, Column: d.Column, Message: d.Message, Mend: d.Mend, Source: d.Source}}, path)
	}
	if notes.Failed() {
		return nil, fmt.Errorf("%s cannot be read", path)
	}
	options := engine.Defaults
	options.Effort = effort
	return engine.Prepare(reading.Object, options), nil
}
