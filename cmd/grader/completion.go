package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/internal/analysis/convert"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "bash|zsh|fish",
		Usage:       "print a script that makes the Tab key complete commands and flags",
		Description: "Examples:\n  source <(grader completion bash)\n  grader completion fish | source",
		Action: action(1, 1, func(c *call, args []string) (err error) {
			script := bashCompletion(c.App)
			switch args[0] {
			case "bash":
			case "zsh":
				script = "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + script
			case "fish":
				script, err = c.App.ToFishCompletion()
			default:
				return fmt.Errorf("there is no completion for %q; there is for bash, zsh and fish", args[0])
			}
			c.out.Write([]byte(script))
			return err
		}),
	}
}

func bashCompletion(app *cli.App) string {
	var names []string
	var flags strings.Builder
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
		fmt.Fprintf(&flags, "    %s:*:-*) words=\"--help", command.Name)
		for _, f := range command.Flags {
			flags.WriteString(" --" + f.Names()[0])
		}
		flags.WriteString("\" ;;\n")
	}
	return fmt.Sprintf(`_grader() {
  local words= current=${COMP_WORDS[COMP_CWORD]}
  case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$current in
    convert:--to:*) words="%s" ;;
    export:--format:*) words="%s" ;;
%s  esac
  [ "$COMP_CWORD" = 1 ] && words="%s"
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _grader grader
`, strings.Join(convert.Targets(), " "), strings.Join(formats, " "), flags.String(), strings.Join(names, " "))
}
