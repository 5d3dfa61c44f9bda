package notation

import (
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal/turing"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

var directions = map[string]turing.Direction{
	"l": turing.Left, "left": turing.Left, "<": turing.Left, "←": turing.Left,
	"r": turing.Right, "right": turing.Right, ">": turing.Right, "→": turing.Right,
	"s": turing.Stay, "stay": turing.Stay, "n": turing.Stay, "-": turing.Stay,
}

func isDirection(text string) bool {
	_, ok := directions[strings.ToLower(text)]
	return ok
}

var (
	plainBlanks = []string{"", "_", "□", "␣", "⊔", "▢", "☐", "blank"}
	// oddBlanks are the blank only in a machine that has no plainer one.
	oddBlanks = []string{"B", "Δ", "β", "ε", "λ", "#", "b"}
)

const maxTapes = 5

type tapeReader struct {
	*sketch
	machine *turing.Machine
}

func (m *sketch) turing() *turing.Machine {
	r := tapeReader{m, &turing.Machine{TapeNames: []string{"_"}}}
	var moves []transition
	for _, t := range m.transitions {
		switch {
		case isEmptySet(t.to.Text) && len(t.out) == 0:
		case len(t.in) == 3 && len(t.out) == 0:
			t.in, t.out = t.in[:1], t.in[1:]
			moves = append(moves, t)
		case len(t.out) == 1:
			// Sipser's "a, b → R" keeps whichever symbol it reads.
			for _, read := range t.in {
				moves = append(moves, transition{from: t.from, to: t.to, in: []markup.Span{read}, out: []markup.Span{read, t.out[0]}})
			}
		default:
			moves = append(moves, t)
		}
	}
	r.chooseBlank(moves)
	for _, t := range moves {
		r.add(t)
	}
	r.machine.Tapes = max(1, r.machine.Tapes)
	start, accept := m.ends(true)
	r.machine.Start, r.machine.Accept, r.machine.Names, r.machine.Layout = m.onlyStart(start), accept, m.names, m.layout()
	if !m.known() {
		// The text does not say which tape symbols are input, so all may be.
		for _, name := range r.machine.TapeNames[1:] {
			m.letter(name, markup.Span{})
		}
	}
	return r.machine
}

func (r tapeReader) chooseBlank(moves []transition) {
	if r.blank == "" && r.stackStart != nil {
		r.blank = *r.stackStart // the place in the tuple where a PDA has its first stack symbol
	}
	read := func(name string) bool {
		return !r.Alphabet.Has(name) && slices.ContainsFunc(moves, func(t transition) bool {
			return slices.ContainsFunc(t.in, func(s markup.Span) bool { return s.Text == name })
		})
	}
	if r.verbatim || r.blank != "" || slices.ContainsFunc(plainBlanks, read) {
		return
	}
	if i := slices.IndexFunc(oddBlanks, read); i >= 0 && (r.known() || oddBlanks[i] != "b") {
		r.blank = oddBlanks[i]
		r.warn(markup.Span{}, diag.IfWrong, "blank", quote(r.blank)+" was read as the blank. Say otherwise with a line such as “blank: _”.")
	}
}

func (r tapeReader) symbol(field markup.Span) turing.Symbol {
	name, isQuoted := field.Text, false
	if !r.verbatim {
		name, isQuoted = unquote(name)
	}
	switch {
	case isQuoted && name != "" || r.Alphabet.Has(name):
	case name == "~":
		return turing.Any
	case name == r.blank || name == "" || name == "□" || !r.verbatim && r.blank == "" && slices.Contains(plainBlanks, name):
		return turing.Blank
	}
	at := slices.Index(r.machine.TapeNames[1:], name)
	if at < 0 {
		if at = len(r.machine.TapeNames) - 1; at >= maxLetters {
			r.limit(field, "tape symbols", maxLetters)
			return turing.Blank
		}
		r.machine.TapeNames = append(r.machine.TapeNames, name)
	}
	return turing.Symbol(at + 1)
}

// add reads a move whose output is the symbols to write and then the directions, or the two in pairs.
func (r tapeReader) add(t transition) {
	tapes := len(t.in)
	if r.machine.Tapes == 0 {
		r.machine.Tapes = tapes
	}
	if tapes > maxTapes {
		r.limit(t.from, "tapes", maxTapes)
		return
	}
	if tapes != r.machine.Tapes || len(t.out) != 2*tapes {
		r.fail(t.from, "transition", "This move does not read, write and move once on each tape.", r.transitionMend())
		return
	}
	paired := slices.ContainsFunc(t.out[tapes:], func(s markup.Span) bool { return !isDirection(s.Text) })
	move := turing.Move{From: r.state(t.from), To: r.state(t.to), Fallback: t.fallback, Line: t.from.Line}
	for i, read := range t.in {
		write, direction := t.out[i], t.out[tapes+i]
		if paired {
			write, direction = t.out[2*i], t.out[2*i+1]
		}
		head, ok := directions[strings.ToLower(direction.Text)]
		if !ok {
			r.fail(direction, "transition", quote(direction.Text)+" is no direction.", "Write L, R or S.")
		}
		action := turing.Action{Head: head}
		if strings.HasPrefix(read.Text, "!") && !r.Alphabet.Has(read.Text) {
			action.Except, read = true, read.From(1)
		}
		action.Read, action.Write = r.symbol(read), r.symbol(write)
		move.Actions = append(move.Actions, action)
	}
	r.machine.Moves = append(r.machine.Moves, move)
}
