package formats

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/notation/machines"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/notation/reading"
	"github.com/grader/grader/internal/support/diag"
)

type jflapReader struct {
	*machines.Sketch
	root  *element
	tapes int
	taken map[string]bool // names of states
}

// A jflapState is a state, or a building block with the states inside it.
type jflapState struct {
	entry markup.Span
	inner []innerState
}

type innerState struct {
	name  markup.Span
	depth int // below the block
}

func jflapMachine(r *reading.Context, root *element, kind language.Type) language.Description {
	j := jflapReader{machines.NewSketch(r), root, 1, map[string]bool{}}
	j.Kind, j.Verbatim, j.AcceptsGiven = kind, true, true
	if tapes := root.find("tapes"); tapes != nil {
		j.tapes = min(max(1, lex.Number(tapes.text.Trim("").Text)), reading.MaxTapes+1)
	}
	body := cmp.Or(root.find("automaton"), root)
	if whole := j.automaton(body, "", 0); whole.entry.Text != "" {
		j.Starts = []markup.Span{whole.entry}
	}
	if len(j.Accepts) == 0 && kind != language.PDAType {
		r.Warn(body.text, diag.Sure, "no-accept", "No state is marked as final.")
	}
	return j.Build()
}

// maxBlockDepth also ends a block that holds itself.
const maxBlockDepth = 16

// automaton adds the states and transitions of one level, and returns it as a block.
func (j jflapReader) automaton(body *element, prefix string, depth int) jflapState {
	var whole jflapState
	states := map[string]jflapState{}
	initial := math.MinInt
	for _, e := range body.all("state", "block") {
		id := strings.TrimSpace(e.attributes["id"])
		if _, repeated := states[id]; repeated {
			j.Fail(e.text, "broken-file", "Two states have the id "+reading.Quote(id)+".",
				"Save the file again from JFLAP.")
		}
		s := j.jflapState(e, prefix+cmp.Or(e.attributes["name"], "q"+id), depth)
		states[id], whole.inner = s, append(whole.inner, s.inner...)
		if len(e.all("initial")) == 0 {
			continue
		}
		if initial > math.MinInt {
			j.Warn(e.text, diag.IfWrong, "start",
				"Several states are marked as initial. As in JFLAP, the one with the highest id counts.")
		}
		if n, _ := strconv.Atoi(id); n > initial {
			whole.entry, initial = s.entry, n
		}
	}
	for _, e := range body.all("transition") {
		from, fromExists := states[e.field("from").Trim("").Text]
		to, toExists := states[e.field("to").Trim("").Text]
		if !fromExists || !toExists {
			j.Fail(e.text, "broken-file", "A transition joins states that do not exist.",
				"Save the file again from JFLAP.")
			continue
		}
		t := j.label(e)
		for _, s := range from.inner {
			t.From, t.To, t.Fallback = markup.At(e.text.Line, s.name.Text), to.entry, s.depth
			if len(j.Transitions) <= reading.MaxEdges {
				j.Transitions = append(j.Transitions, t)
			}
		}
	}
	return whole
}

func (j jflapReader) jflapState(e *element, name string, depth int) jflapState {
	for j.taken[name] {
		name += "_" + strconv.Itoa(len(j.taken))
	}
	j.taken[name] = true
	own := markup.At(e.text.Line, name)
	final := depth == 0 && len(e.all("final")) > 0
	// A final block accepts on entry, so what is inside it never runs.
	if tag := e.field("tag").Trim("").Text; tag != "" && !final && !j.Failed {
		if inside := j.root.find(tag); inside != nil && len(inside.all("state", "block")) > 0 {
			return j.block(inside, own, depth)
		}
	}
	if j.Declared = append(j.Declared, own); len(j.Declared) > reading.MaxStates {
		j.Limit(own, "states", reading.MaxStates)
	}
	if final {
		j.Accepts = append(j.Accepts, own)
	}
	x, errX := strconv.ParseFloat(e.field("x").Trim("").Text, 32)
	y, errY := strconv.ParseFloat(e.field("y").Trim("").Text, 32)
	if errX == nil && errY == nil && depth == 0 && math.Abs(x)+math.Abs(y) < 1e6 {
		j.Positions[name] = formal.Point{X: x, Y: y}
	}
	return jflapState{own, []innerState{{own, 0}}}
}

func (j jflapReader) block(inside *element, own markup.Span, depth int) jflapState {
	if depth == maxBlockDepth {
		j.Limit(own, "nested building blocks", maxBlockDepth)
		return jflapState{entry: own}
	}
	block := j.automaton(inside, own.Text+"_", depth+1)
	if block.entry.Text == "" {
		j.Fail(own, "no-start", "The building block "+own.Text+" has no initial state.", "Mark a state as initial.")
	}
	for i := range block.inner {
		block.inner[i].depth++
	}
	return block
}

func (j jflapReader) label(e *element) machines.Transition {
	read := e.field("read")
	switch j.Kind {
	case language.PDAType:
		return machines.Transition{In: []markup.Span{read, e.field("pop")}, Out: []markup.Span{e.field("push")}}
	case language.TuringType:
		return j.tapeLabel(e)
	default:
		return machines.Transition{In: j.ranged(read)}
	}
}

// ranged expands [a-c]. JFLAP reads only the first range of a label.
func (j jflapReader) ranged(read markup.Span) []markup.Span {
	_, after, found := strings.Cut(read.Text, "[")
	bounds := []rune(after)
	if !found || j.Alphabet.Has("[") || len(bounds) < 3 || bounds[1] != '-' {
		return []markup.Span{read}
	}
	var letters []markup.Span
	for c := bounds[0]; c <= bounds[2] && len(letters) <= reading.MaxLetters; c++ {
		letters = append(letters, markup.At(read.Line, string(c)))
	}
	return letters
}

func (j jflapReader) tapeLabel(e *element) machines.Transition {
	onTape := func(name string, tape int, absent string) markup.Span {
		for _, child := range e.all(name) {
			if cmp.Or(child.attributes["tape"], "1") == strconv.Itoa(tape) && child.text.Text != "" {
				return child.text
			}
		}
		return markup.At(e.text.Line, absent)
	}
	var t machines.Transition
	var heads []markup.Span
	for tape := 1; tape <= j.tapes; tape++ {
		read, write, head := onTape("read", tape, ""), onTape("write", tape, ""), onTape("move", tape, "R").Trim("")
		if e.attributes["block"] == "true" {
			write.Text, head = "~", markup.At(e.text.Line, "S")
		}
		switch {
		case strings.Contains(read.Text, "}") && len(read.Text) > 1:
			j.Fail(read, "jflap-variable", "JFLAP's variables, as in "+reading.Quote(read.Text)+", are not supported.",
				"Draw one transition for each symbol.")
		case utf8.RuneCountInString(strings.TrimPrefix(read.Text, "!")) > 1 || utf8.RuneCountInString(write.Text) > 1:
			j.Fail(read, "transition", "A Turing machine reads and writes one symbol at a time.",
				"Draw one transition for each symbol.")
		}
		t.In, t.Out, heads = append(t.In, read), append(t.Out, write), append(heads, head)
	}
	t.Out = slices.Concat(t.Out, heads)
	return t
}
