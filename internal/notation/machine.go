package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/formal/automaton"
	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/formal/pushdown"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// A sketch is a machine as some format gives it, before its fields have a meaning.
// Text, JFLAP, DOT and JSON all fill one in, and build makes the object.
type sketch struct {
	*reader
	kind                      language.Type // NFA, PDA or Turing; "" if the transitions must show it
	transitions               []transition
	declared, starts, accepts []markup.Span
	tupleStart                markup.Span
	acceptsGiven              bool
	positions                 map[string]formal.Point
	// verbatim is set if a program wrote the fields, so that each character is a symbol and each name a state.
	verbatim     bool
	stackSymbols []string
	stackStart   *string
	acceptBy     pushdown.Acceptance
	blank        string

	names    []string
	index    map[string]automaton.State
	setNames bool // states are named by sets, as after the subset construction
}

func (r *reader) newSketch() *sketch {
	return &sketch{reader: r, index: map[string]automaton.State{}, positions: map[string]formal.Point{}}
}

var (
	nextTransition = regexp.MustCompile(`\s*;\s+|[,;]?\s+([δΔ]\s*\()`)
	fallbackMark   = regexp.MustCompile(`^(?:\(else\) )+`)
	looksLikeMove  = regexp.MustCompile(`->|→|^[δΔ]\s*\(`)
	stateHeading   = regexp.MustCompile(`^(?:[Ss]tate )?(\pL_?\d+|\p{Lu}|[p-s]):$`)
	betweenHeaders = regexp.MustCompile(`[,;.]\s+(?:and\s+)?|\s+and\s+`)
	sectionLine    = regexp.MustCompile(`^#?[\pL ]+:?$`)
)

func (r *reader) readMachine(lines []markup.Line) language.Object {
	m := r.newSketch()
	var unread []markup.Span
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		if line.Comment {
			continue
		}
		if under := line.Match(stateHeading); under != nil && i+1 < len(lines) && isIndentedMove(lines[i+1]) {
			for ; i+1 < len(lines) && isIndentedMove(lines[i+1]); i++ {
				if !m.addLine(markup.At(lines[i+1].Line, under[1].Text+" ").Append(lines[i+1].Span)) {
					unread = append(unread, lines[i+1].Span)
				}
			}
		} else if both := twoHeaders(line.Span); both != nil {
			m.declare(both[0])
			m.declare(both[1])
		} else if h, ok := readHeader(line.Span, true); ok && h.key == keyOther {
			if strings.ContainsAny(h.value.Text, "(>→") && !m.addLine(h.value) {
				m.fail(h.value, "transition", "These transitions cannot be read.", m.transitionMend())
			}
		} else if ok && !m.isMove(line.Span) {
			h = m.declareFirstOfTwo(h)
			// The values may follow on lines of their own.
			if h.value.Text == "" {
				for ; m.isValue(lines, i+1); i++ {
					h.value = h.value.Append(markup.At(0, " ")).Append(lines[i+1].Span)
				}
			}
			m.declare(h)
		} else if t, ok := r.tableAt(lines, i); ok {
			m.addTable(t)
			i += t.height
		} else if !m.addLine(line.Span) {
			unread = append(unread, line.Span)
		}
	}
	if m.reportUnread(unread); len(m.transitions) == 0 {
		r.warn(markup.Span{}, diag.IfWrong, "no-transitions", "No transition was found.")
	}
	m.findRestarts()
	return m.build()
}

// isIndentedMove reports whether a line such as "a -> q1" belongs to a state that is named above it.
func isIndentedMove(line markup.Line) bool {
	a, ok := findArrow(line.Span)
	return ok && a.rank >= doubleArrow && a.left.Text != "" && !strings.Contains(strings.ReplaceAll(a.left.Text, ", ", ","), " ") && !strings.ContainsAny(line.Text, ":(")
}

// twoHeaders reads "q0 is the start state and q1 is accepting", or returns nil.
func twoHeaders(s markup.Span) []header {
	for _, at := range betweenHeaders.FindAllStringIndex(s.Text, 20) {
		if left, right := s.Slice(0, at[0]), s.From(at[1]); headerBehind.MatchString(left.Text) && headerBehind.MatchString(right.Text) {
			first, ok := readHeader(left, true)
			if second, okToo := readHeader(right, true); ok && okToo {
				return []header{first, second}
			}
		}
	}
	return nil
}

// declareFirstOfTwo handles a line with two declarations, and returns the second.
func (m *sketch) declareFirstOfTwo(h header) header {
	for _, at := range betweenHeaders.FindAllStringIndex(h.value.Text, 20) {
		if next, ok := readHeader(h.value.From(at[1]), true); ok && next.value.Text != "" && !strings.Contains(h.value.Text[at[1]:], "}") == !strings.Contains(h.value.Text[at[1]:], "{") {
			m.declare(header{h.key, h.value.Slice(0, at[0])})
			return m.declareFirstOfTwo(next)
		}
	}
	return h
}

// isMove tells "start a -> p" and "final: a -> p", where the word names a state, from declarations.
func (m *sketch) isMove(s markup.Span) bool {
	_, ok := m.reader.transitions(s)
	words := append(strings.Fields(s.Text), "")
	return ok && (looksLikeMove.MatchString(s.Text) || !strings.ContainsAny(s.Text, ":=,") && m.Alphabet.Has(words[1]))
}

func (m *sketch) isValue(lines []markup.Line, i int) bool {
	if i >= len(lines) || lines[i].Comment || lines[i].Line != lines[i-1].Line+1 || strings.ContainsAny(lines[i].Text, ":=>→|") {
		return false
	}
	_, isHeader := readHeader(lines[i].Span, true)
	_, isMove := m.reader.transitions(lines[i].Span)
	_, isTable := m.tableAt(lines, i)
	return !isHeader && !isMove && (!isTable || len(strings.Fields(lines[i].Text)) == 1)
}

// addLine reads the transitions on a line, of which there may be several.
func (m *sketch) addLine(s markup.Span) bool {
	marks := fallbackMark.FindString(s.Text)
	s = s.From(len(marks)).Replace(nextTransition, func(g []string) string {
		if g[1] == "" && (len(arrows(s.Text)) < 2 && strings.Count(s.Text, "=") < 2 || strings.Contains(s.Text, ":") && !strings.Contains(s.Text, "δ")) {
			return g[0]
		}
		return "\n" + g[1]
	})
	parts := s.Split(newline)
	if inner, _ := unwrap(s, "{"); strings.HasPrefix(inner.Text, "(") && strings.HasSuffix(inner.Text, ")") && !strings.ContainsAny(inner.Text, "=>→") && len(fields(inner, ",")) > 1 {
		if _, whole := m.reader.transitions(fields(inner, ",")[0]); whole {
			parts = fields(inner, ",")
		}
	}
	var found []transition
	for i, part := range parts {
		more, ok := m.reader.transitions(part.Trim(""))
		// A few words may lead up to a δ, unless they announce an example.
		if leadsUp := i == 0 && len(parts) > 1 && len(strings.Fields(part.Text)) <= 3 && !exampleWord.MatchString(part.Text); !ok && !leadsUp {
			return false
		}
		found = append(found, more...)
	}
	for _, t := range found {
		t.fallback = strings.Count(marks, "else")
		m.transitions = append(m.transitions, t)
	}
	return true
}

var newline = regexp.MustCompile("\n")

func (m *sketch) declare(h header) {
	value := h.value.Replace(bracedSubscript, func(g []string) string { return "_" + g[1] }).Trim("")
	switch h.key {
	case keyStart:
		m.starts = append(m.starts, value)
	case keyAccept:
		m.accepts, m.acceptsGiven = append(m.accepts, value), true
	case keyStates:
		m.declared = append(m.declared, members(value)...)
	case keyAlphabet:
		m.declareAlphabet(value)
	case keyStackAlphabet:
		for _, s := range members(value) {
			name, _ := unquote(s.Text)
			m.stackSymbols = append(m.stackSymbols, canonical(name))
		}
	case keyStackStart:
		m.stackStart = &value.Text
	case keyAcceptBy:
		final, empty := strings.Contains(strings.ToLower(value.Text), "final"), strings.Contains(strings.ToLower(value.Text), "empty")
		if m.acceptBy = pushdown.ByFinalState; final && empty || value.Text == "both" {
			m.acceptBy = pushdown.ByBoth
		} else if empty {
			m.acceptBy = pushdown.ByEmptyStack
		}
	case keyBlank:
		m.blank, _ = unquote(value.Text)
	case keyTuple:
		m.declareTuple(fields(value, ","))
	case keyVariables, keyOther:
	}
}

// declareTuple takes the start and accepting states from (Q, Σ, …, δ, q0, …, F) where they are written out.
func (m *sketch) declareTuple(parts []markup.Span) {
	delta := slices.IndexFunc(parts, func(p markup.Span) bool { return slices.Contains([]string{"δ", "Δ", "delta", "d"}, p.Text) })
	if delta < 0 || delta+2 >= len(parts) {
		return
	}
	m.tupleStart = parts[delta+1]
	if last := parts[len(parts)-1]; strings.HasPrefix(last.Text, "{") || last.Text == "∅" {
		m.accepts, m.acceptsGiven = append(m.accepts, last), true
	}
	if delta+4 == len(parts) && m.stackStart == nil {
		m.stackStart = &parts[delta+2].Text
	}
}

// reportUnread fails on lines that look like transitions, and skips the rest.
func (m *sketch) reportUnread(lines []markup.Span) {
	states := map[string]bool{}
	for _, t := range m.transitions {
		states[canonical(t.from.Text)], states[canonical(t.to.Text)] = true, true
	}
	for _, s := range lines {
		words := strings.Fields(s.Text)
		prose := slices.ContainsFunc(words, func(w string) bool { return !states[canonical(strings.Trim(w, ",:;"))] && m.prose(w, nil) })
		switch {
		case prose || sectionLine.MatchString(s.Text) && !states[canonical(words[0])]:
			doubt := diag.Sure
			named := slices.DeleteFunc(wordBreak.Split(s.Text, 100), func(w string) bool { return w == "" || !states[canonical(w)] })
			if len(named) > 1 || looksLikeMove.MatchString(s.Text) || acceptMark.MatchString(s.Text) && !sectionLine.MatchString(s.Text) {
				doubt = diag.IfWrong
			}
			m.skip(s, doubt, "prose")
		case len(arrows(s.Text)) > 1 || strings.Contains(s.Text, "⊢"):
			m.skip(s, diag.IfWrong, "a sample run")
		case looksLikeMove.MatchString(s.Text) || states[canonical(strings.Trim(words[0], ",:;(*"))]:
			m.fail(s, "transition", "This looks like a transition, but a part of it is missing.", m.transitionMend())
		default:
			m.skip(s, diag.IfWrong, "it is no transition")
		}
	}
}

func (m *sketch) transitionMend() string {
	switch {
	case m.kind == language.PDA || m.kind == "" && m.expectsStack():
		return "Write state, letter and top of the stack, then the new state and what is pushed: q0 a, Z -> q1, AZ."
	case m.kind == language.Turing || m.kind == "" && m.expects(language.Turing):
		return "Write state and symbol, then the new state, the symbol to write and L, R or S: q0 a -> q1, X, R."
	}
	return "Write state and letter, then the new state: q0 a -> q1."
}

func (r *reader) expectsStack() bool { return r.expects(language.PDA) && !r.expects(language.Turing) }
