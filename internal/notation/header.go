package notation

import (
	"regexp"
	"strings"

	"github.com/grader/grader/internal/notation/markup"
)

// A headerKey says what a line such as "start: q0" declares.
type headerKey int

const (
	keyStart headerKey = iota
	keyAccept
	keyStates
	keyAlphabet
	keyStackAlphabet
	keyStackStart
	keyAcceptBy
	keyBlank
	keyVariables
	keyTuple
	keyOther // says nothing that the rest does not
)

type header struct {
	key   headerKey
	value markup.Span
}

// headerKeys gives the words for each key, and the letters that stand for it in a machine and in a grammar.
var headerKeys = []struct {
	key              headerKey
	words            *regexp.Regexp
	machine, grammar string
}{
	{keyStackStart, words(`(?:initial|start(?:ing)?) stack(?: symbol)?|stack(?: start| bottom)?(?: symbol)?|bottom(?: of(?: the)? stack)?(?: symbol| marker)?`), "Z0 Z z0 z", ""},
	{keyStart, words(`(?:start(?:ing)?|initial|init)(?: (?:states?|symbol|variable|non-?terminal))?|axiom`), "q0 s S I", ""},
	{keyAcceptBy, words(`accept(?:s|ance|ing)? (?:by|mode)|acceptance`), "", ""},
	{keyAccept, words(`(?:accept(?:s|ing|ed)?|finals?|end)(?: ?/ ?(?:accept(?:ing)?|final))?(?: states?| state\(s\))?`), "F A qaccept qacc", ""},
	{keyStates, words(`(?:set of )?states`), "Q K", ""},
	{keyStackAlphabet, words(`(?:stack|tape) (?:alphabet|symbols)|gamma`), "Γ", ""},
	{keyAlphabet, words(`(?:input )?(?:alphabet|symbols)|terminals?(?: symbols)?|sigma|tokens?`), "Σ", "Σ T"},
	{keyBlank, words(`blank(?: symbol)?`), "B", ""},
	{keyVariables, words(`variables?|non-? ?terminals?(?: symbols)?`), "", "V N"},
	{keyOther, words(`reject(?:ing)?(?: states?)?|transitions?(?: function| table)?|tapes|type|name`), "δ Δ qreject qrej", ""},
}

func words(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:the |my |our )?(?:only )?(?:` + pattern + `)$`)
}

var (
	headerLine     = regexp.MustCompile(`^[%#]?(\pL[\pL\d_{}()/ -]*?)\s*(?:[:=]+|\s(?:is|are)\s)\s*(?:\pL[\d_{}]*\s*=\s*)?(.*?)\s*[.;,]?$`)
	bareHeader     = regexp.MustCompile(`(?i)^[%#]?((?:start|initial|accept|accepting|final|states|alphabet|token|transitions)(?: states?| symbol)?)(?:\s+([^=>→:]*)|)$`)
	headerBehind   = regexp.MustCompile(`(?i)^(?:where |here |and )?(\S+(?:, \S+)*) (?:is|are) (?:the |my |our |an? |only )*(\pL[\pL -]*?)\.?$`)
	acceptanceLine = regexp.MustCompile(`(?i)^(?:(?:th\w+ \w+|it) )?accept(?:s|ing|ance(?: is)?)? by ((?:an? )?(?:empty stack|final state)(?: and (?:empty stack|final state))?)\.?$`)
	// A description follows the name of a state, as in "q0: nothing seen yet".
	description = regexp.MustCompile(`^[^{,]*\pL{3}[^,]* |^[^{,]* .*\pL{3}`)
	headerGloss = regexp.MustCompile(`\s*\(\pL[\d_{}]*\)$|\s+(?:\pL|q_?\{?0\}?)$`)
	tupleLine   = regexp.MustCompile(`^(?:Let )?(?:[\pL\d_]+\s*=\s*)?[(<](.*,.*,.*,.*)[)>](?:[ ,]*(?:where|with).*|[.:,]?)$`)
)

// readHeader reads a declaration of a machine, or else of a grammar.
func readHeader(s markup.Span, machine bool) (header, bool) {
	if !strings.ContainsAny(s.Text, "→>") {
		if m := s.Match(tupleLine); m != nil && !strings.HasPrefix(s.Text, "δ") && (strings.Contains(s.Text, "=") || strings.ContainsAny(s.Text, "{Σ")) && !deltaLine.MatchString(s.Text) {
			return header{keyTuple, m[1]}, true
		}
	}
	if m := s.Match(acceptanceLine); m != nil && machine {
		return header{keyAcceptBy, m[1]}, true
	}
	var key, value markup.Span
	if m := s.Match(headerBehind); m != nil {
		key, value = m[2], m[1]
	} else if m := s.Match(headerLine); m != nil {
		key, value = m[1], m[2]
	} else if m := s.Match(bareHeader); m != nil {
		key, value = m[1], m[2]
	} else {
		return header{}, false
	}
	spelled := strings.ReplaceAll(key.Text, "_", " ")
	for _, k := range headerKeys {
		letters := k.machine
		if !machine {
			// V, N and T may be nonterminals, so they declare only a set.
			if letters = k.grammar; !strings.HasPrefix(value.Text, "{") {
				letters = ""
			}
		}
		if k.words.MatchString(spelled) || k.words.MatchString(headerGloss.ReplaceAllString(spelled, "")) ||
			strings.Contains(" "+letters+" ", " "+canonical(key.Text)+" ") && !strings.ContainsAny(value.Text, "→|") && (k.key == keyOther || !strings.Contains(value.Text, ">") && !description.MatchString(value.Text)) {
			return header{k.key, value}, true
		}
	}
	return header{}, false
}

// declareAlphabet takes the answer's own alphabet where the problem gives none.
func (r *reader) declareAlphabet(value markup.Span) {
	if r.known() || len(r.alphabet) > 0 {
		return
	}
	for _, m := range members(value) {
		if name, isQuoted := unquote(m.Text); name != "" && (isQuoted || !r.isEpsilon(name)) {
			r.letter(name, m)
		}
	}
	r.Alphabet = r.alphabet
}
