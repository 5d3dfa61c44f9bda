package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/analysis/explain"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/intake/document"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/render/terminal"
)

func memberCommand() *cli.Command {
	return &cli.Command{
		Name: "member", Category: forLanguages, ArgsUsage: "FILE WORD...", Usage: "say whether words are in a language",
		Description: "Prints a line for each word, starting accept, reject or undecided.\n\nExample:\n" +
			"  grader member grammar.txt aabb ε --explain",
		Flags: languageFlags(fileFlag("words", "also test each line of `FILE`; an empty line is ε"),
			switchFlag("explain", "show the CYK table and a derivation, the sets of states, or the run")),
		Action: action(1, many, member),
	}
}

// maxWordLength is far beyond what CYK can do in the budget, and leaves automata room.
const maxWordLength = 100_000

func member(c *call, args []string) error {
	l, err := c.language(args[0])
	if err != nil {
		return err
	}
	texts := args[1:]
	if path := c.String("words"); path != "" {
		data, err := c.read(path)
		if err != nil {
			return err
		}
		list, notes := document.Decode(data)
		for _, note := range notes {
			c.warn(path + ": " + note.Message)
		}
		for line := range strings.Lines(list) {
			texts = append(texts, strings.TrimSuffix(line, "\n"))
		}
	} else if len(texts) == 0 {
		return fmt.Errorf("there is no word to test; usage: %s", c.Command.UsageText)
	}
	// The words' letters join the alphabet first, since a Turing machine may read any.
	object := l.Object
	words := make([]formal.Word, len(texts))
	for i, text := range texts {
		if words[i] = lex.ReadWord(text, &object.Alphabet); len(words[i]) > maxWordLength {
			return fmt.Errorf("word %d is past the limit of %d letters", i+1, maxWordLength)
		}
	}
	l = engine.Prepare(object, l.Options)
	for _, w := range words {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		verdict := l.Accepts(w)
		style := map[formal.Membership]terminal.Style{
			formal.Accepted: terminal.Green, formal.Rejected: terminal.Red, formal.Undecided: terminal.Yellow,
		}[verdict]
		c.out.Pieces(terminal.Piece{Style: style, Text: verdict.String()},
			terminal.Piece{Text: " " + l.Alphabet.Show(w)})
		if c.Bool("explain") {
			c.out.Block("  ", explain.Membership(l, w))
		}
	}
	return nil
}
