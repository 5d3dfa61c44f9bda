package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/analysis/convert"
	"github.com/grader/grader/internal/analysis/explain"
	"github.com/grader/grader/internal/engine"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/render/page"
)

func drawCommand() *cli.Command {
	return &cli.Command{
		Name: "draw", Category: forLanguages, ArgsUsage: "FILE -o OUT.svg", Usage: "draw an automaton, or a parse tree",
		Description: "With --word, a grammar gives the word's parse tree, and an automaton has its run marked.\n\n" +
			"Examples:\n  grader draw dfa.txt -o dfa.svg\n  grader draw grammar.txt --word aabb -o tree.svg",
		Flags: languageFlags(outputFlag("write to `FILE`, not to standard output"), &cli.StringFlag{
			Name: "word", Usage: "show how this `WORD` is read",
		}),
		Action: action(1, 1, func(c *call, args []string) error {
			l, err := c.language(args[0])
			if err != nil {
				return err
			}
			svg, err := c.picture(l)
			if err != nil {
				return fmt.Errorf("%s cannot be drawn: %w", args[0], err)
			}
			return c.save(c.String("output"), []byte(svg), public)
		}),
	}
}

func (c *call) picture(l *engine.Language) (string, error) {
	alphabet := l.Alphabet
	w := lex.ReadWord(c.String("word"), &alphabet)
	switch isGrammar := l.Type() == language.GrammarType; {
	case isGrammar && !l.ContextFree():
		return "", errors.New("only a context-free grammar has parse trees")
	case isGrammar && c.IsSet("word"):
		if tree := explain.Tree(l, w); tree != nil {
			return page.Tree(l, tree)
		}
		return "", fmt.Errorf("no parse tree of %s was found", alphabet.Show(w))
	case isGrammar && l.NFA() == nil:
		return "", errors.New("this grammar has no finite automaton; give --word for a parse tree")
	}
	o, err := convert.Machine(l)
	if err != nil {
		return "", err
	}
	var path []automaton.State
	if c.IsSet("word") {
		path = explain.Path(engine.Prepare(o, l.Options), w)
	}
	return page.Machine(o, path)
}
