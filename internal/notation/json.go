package notation

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation/markup"
)

// A jsonValue is a string or number, a list, or an object: the three formats nest them freely.
type jsonValue struct {
	text   string
	list   []jsonValue // not nil for a list
	fields map[string]jsonValue
}

// toValue converts what encoding/json decoded.
func toValue(decoded any) jsonValue {
	var v jsonValue
	switch d := decoded.(type) {
	case string:
		v.text = d
	case float64:
		v.text = strconv.FormatFloat(d, 'f', -1, 64)
	case bool:
		v.text = strconv.FormatBool(d)
	case []any:
		v.list = make([]jsonValue, len(d))
		for i, item := range d {
			v.list[i] = toValue(item)
		}
	case map[string]any:
		v.fields = make(map[string]jsonValue, len(d))
		for key, item := range d {
			v.fields[key] = toValue(item)
		}
	}
	return v
}

func (v jsonValue) span() markup.Span { return markup.At(0, v.text) }

// items returns the elements of a list, or a lone value as a list of one.
func (v jsonValue) items() []jsonValue {
	if v.list != nil || v.text == "" && v.fields == nil {
		return v.list
	}
	return []jsonValue{v}
}

func (v jsonValue) spans() []markup.Span {
	var out []markup.Span
	for _, item := range v.items() {
		out = append(out, item.span())
	}
	return out
}

// sorted yields the fields of an object in a fixed order.
func (v jsonValue) sorted(yield func(markup.Span, jsonValue) bool) {
	for _, key := range slices.Sorted(maps.Keys(v.fields)) {
		if !yield(markup.At(0, key), v.fields[key]) {
			return
		}
	}
}

// tuples returns a list of tuples, or a lone tuple as a list of one.
func (v jsonValue) tuples() []jsonValue {
	if len(v.list) > 0 && v.list[0].list == nil {
		return []jsonValue{v}
	}
	return v.list
}

func (r *reader) readJSON(text string) language.Object {
	var decoded any
	if err := json.Unmarshal([]byte(text), &decoded); err != nil {
		at := markup.Span{}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			at = markup.At(1+strings.Count(text[:min(len(text), int(syntax.Offset))], "\n"), "")
		}
		r.fail(at, "json", "The JSON cannot be read: "+err.Error()+".", "")
		return language.Object{}
	}
	v, m := toValue(decoded), r.newSketch()
	m.acceptsGiven = true
	switch inner := v.fields[strings.ToLower(v.fields["type"].text)]; {
	case v.fields["nodes"].list != nil:
		m.fsmDesigner(v)
	case inner.fields != nil:
		m.automatonSimulator(inner, v.fields["states"])
	case v.fields["startState"].text != "":
		m.automatonSimulator(v, jsonValue{})
	case v.fields["initial_state"].text != "":
		m.automataLib(v)
	default:
		r.fail(markup.Span{}, "json", "The JSON is not that of automata-lib, automatonsimulator or FSM Designer.", "Type the machine as a list of transitions.")
	}
	return m.build()
}

func (m *sketch) automataLib(v jsonValue) {
	f := v.fields
	m.kind, m.verbatim, m.blank = language.NFA, true, f["blank_symbol"].text
	m.declared, m.starts, m.accepts = f["states"].spans(), f["initial_state"].spans(), f["final_states"].spans()
	if bottom := f["initial_stack_symbol"].text; bottom != "" {
		m.kind, m.stackStart = language.PDA, &bottom
		m.acceptBy = map[string]pushdown.Acceptance{"empty_stack": pushdown.ByEmptyStack}[f["acceptance_mode"].text]
		for _, s := range f["stack_symbols"].items() {
			m.stackSymbols = append(m.stackSymbols, s.text)
		}
	} else if m.blank != "" {
		m.kind = language.Turing
	}
	add := func(from markup.Span, in []markup.Span, tuple jsonValue) {
		if len(tuple.list) < 2 {
			m.fail(from, "json", "A transition of "+from.Text+" is not a tuple of a state and what it writes.", "")
			return
		}
		t := transition{from: from, in: in, to: tuple.list[0].span()}
		for _, part := range tuple.list[1:] {
			t.out = append(t.out, part.spans()...)
		}
		if len(t.out) == 0 {
			t.out = []markup.Span{{}}
		}
		m.transitions = append(m.transitions, t)
	}
	for from, row := range f["transitions"].sorted {
		if row.fields == nil {
			m.fail(from, "json", "The transitions of "+from.Text+" are not an object with a key for each letter.", "")
		}
		for read, cell := range row.sorted {
			switch m.kind {
			case language.PDA:
				for pop, results := range cell.sorted {
					for _, tuple := range results.tuples() {
						add(from, []markup.Span{read, pop}, tuple)
					}
				}
			case language.Turing:
				for _, tuple := range cell.tuples() {
					add(from, []markup.Span{read}, tuple)
				}
			default:
				for _, to := range cell.spans() {
					m.transitions = append(m.transitions, transition{from: from, in: []markup.Span{read}, to: to})
				}
			}
		}
	}
	if f["transitions"].fields == nil {
		m.fail(markup.Span{}, "json", "“transitions” is not an object with a key for each state.", "")
	}
}

func point(x, y jsonValue) formal.Point {
	var p formal.Point
	p.X, _ = strconv.ParseFloat(x.text, 32)
	p.Y, _ = strconv.ParseFloat(y.text, 32)
	return p
}

func (m *sketch) automatonSimulator(machine, drawing jsonValue) {
	f := machine.fields
	m.kind, m.verbatim = language.NFA, true
	m.starts, m.accepts = f["startState"].spans(), f["acceptStates"].spans()
	m.declared = slices.Concat(m.starts, m.accepts)
	for name, state := range drawing.sorted {
		m.positions[name.Text] = point(state.fields["left"], state.fields["top"])
	}
	for from, row := range f["transitions"].sorted {
		for read, cell := range row.sorted {
			if cell.fields == nil {
				for _, to := range cell.spans() {
					m.transitions = append(m.transitions, transition{from: from, in: []markup.Span{read}, to: to})
				}
			}
			for pop, results := range cell.sorted {
				m.kind, m.stackStart = language.PDA, new("")
				for _, result := range results.items() {
					m.transitions = append(m.transitions, transition{
						from: from, in: []markup.Span{read, pop}, to: result.fields["state"].span(), out: []markup.Span{result.fields["stackPushChar"].span()},
					})
				}
			}
		}
	}
}

func (m *sketch) fsmDesigner(v jsonValue) {
	names := map[string]markup.Span{} // by the number of the node
	for i, node := range v.fields["nodes"].list {
		name := canonical(node.fields["text"].text)
		if _, taken := m.positions[name]; taken || !namePattern.MatchString(name) {
			name = "node" + strconv.Itoa(i)
		}
		s := markup.At(0, name)
		names[strconv.Itoa(i)], m.positions[name], m.declared = s, point(node.fields["x"], node.fields["y"]), append(m.declared, s)
		if node.fields["isAcceptState"].text == "true" {
			m.accepts = append(m.accepts, s)
		}
	}
	for _, link := range v.fields["links"].list {
		f := link.fields
		from, to := names[cmp.Or(f["nodeA"].text, f["node"].text)], names[cmp.Or(f["nodeB"].text, f["node"].text)]
		switch {
		case from.Text == "" || to.Text == "":
			m.fail(from, "json", "A link joins nodes that do not exist.", "")
		case f["type"].text == "StartLink":
			m.starts = append(m.starts, to)
		default:
			m.addDrawn(from, to, f["text"].text)
		}
	}
}
