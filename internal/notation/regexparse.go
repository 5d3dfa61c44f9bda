package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/grader/grader/internal/formal/regex"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

// A regexParser is a recursive-descent parser that goes on after an error, so that all are shown at once.
//
//	union   = concat { ("|" | "+" | "∪" | "U" | "or") concat }
//	concat  = postfix { ["·" | "."] postfix }
//	postfix = atom { "*" | "+" | "?" | "^" power | "{" m ["," n] "}" }
type regexParser struct {
	*reader
	markup.Span
	parts   *regexParts // nil if nothing is named
	at      int
	depth   int
	inSet   int  // how many braces are open; within them a comma is a union
	repeats bool // an unspaced + between operands is postfix
	stack   []*regex.Regex
}

func (r *reader) parseRegex(text markup.Span, parts *regexParts) *regex.Regex {
	p := regexParser{reader: r, Span: text, parts: parts}
	if p.named(text.Text) == 0 || parts.isCurrent(text) {
		p.Span = r.withoutAnchors(text)
	}
	p.repeats = r.Plus == PlusRepeat || r.Plus != PlusUnion && strings.Contains(p.Text, "+") && p.plusLooksPostfix()
	expression := p.union()
	for p.at < len(p.Text) {
		p.fail(p.here(), "bracket", "This "+quote(p.Text[p.at:p.at+1])+" closes nothing.", "Remove it, or add its opening bracket.")
		if p.at++; p.startsOperand() {
			p.union()
		}
		for p.at < len(p.Text) && !strings.ContainsAny(p.Text[p.at:p.at+1], ")]}") {
			p.at++
		}
	}
	return expression
}

// withoutAnchors removes what programmers put around a regex.
func (r *reader) withoutAnchors(s markup.Span) markup.Span {
	if r.isLanguageOf(s) {
		s = s.Slice(2, len(s.Text)-1).Trim("")
	} else if _, ok := unquote(s.Text[min(1, len(s.Text)):]); ok && s.Text[0] == 'r' && r.known() && !r.Alphabet.Has("r") {
		s = s.Slice(2, len(s.Text)-1)
	}
	for _, pair := range []string{`""`, "//", "^$"} {
		if n := len(s.Text); n > 2 && s.Text[0] == pair[0] && s.Text[n-1] == pair[1] && !r.Alphabet.Has(pair[1:]) && !strings.Contains(s.Text[1:n-1], pair[1:]) {
			// Quotes around a word, or around signs alone, make a letter of it.
			if pair != `""` || strings.ContainsAny(s.Text, "*|+(") && strings.ContainsFunc(s.Text, isAlphanumeric) {
				s = s.Slice(1, n-1)
			}
		}
	}
	return s
}

// isLanguageOf reports whether a text is L(…), the language of an expression.
func (r *reader) isLanguageOf(s markup.Span) bool {
	return strings.HasPrefix(s.Text, "L(") && r.known() && !r.Alphabet.Has("L") && !r.Alphabet.Has("(") && enclosed(s.Text[1:], false) == len(s.Text)-1
}

// plusLooksPostfix reports that the writer has another sign for union, or has used + to repeat a letter.
func (p *regexParser) plusLooksPostfix() bool {
	if strings.ContainsAny(p.Text, "|∪") || strings.Contains(p.Text, "U") && p.known() && !p.Alphabet.Has("U") && p.parts == nil {
		return true
	}
	for i := 1; i < len(p.Text); i++ {
		if p.Text[i] == '+' && isAlphanumeric(rune(p.Text[i-1])) && (i+1 == len(p.Text) || p.Text[i+1] == ')') {
			return true
		}
	}
	return false
}

func (p *regexParser) here() markup.Span { return p.From(p.at) }

// rest skips spaces and returns what follows.
func (p *regexParser) rest() string {
	for p.at < len(p.Text) && (p.Text[p.at] == ' ' || p.Text[p.at] == '\t') {
		p.at++
	}
	return p.Text[p.at:]
}

// unionSign returns the length of the sign for union that comes next, or 0.
func (p *regexParser) unionSign() int {
	rest := p.rest()
	switch {
	case rest == "":
	case rest[0] == '|', rest[0] == '+', rest[0] == ',' && p.inSet > 0:
		return 1
	case strings.HasPrefix(rest, "∪"):
		return len("∪")
	case rest[0] == 'U' || rest[0] == 'u' || rest[0] == 'o':
		if p.named(rest) > 0 || longestPrefix(rest, p.Alphabet) > 0 {
			return 0
		}
		spaced := p.at > 0 && p.Text[p.at-1] == ' '
		if strings.HasPrefix(rest, "or ") && spaced {
			return len("or")
		}
		if rest[0] == 'U' && p.known() || rest[0] != 'o' && spaced && strings.HasPrefix(rest[1:], " ") {
			return 1
		}
	}
	return 0
}

func (p *regexParser) named(text string) int {
	if p.parts == nil {
		return 0
	}
	_, size := p.parts.lookup(text)
	return size
}

func (p *regexParser) startsOperand() bool {
	rest := p.rest()
	return rest != "" && rest[0] != ')' && rest[0] != ']' && rest[0] != '}' && p.unionSign() == 0
}

// build pops the operands above base off the stack.
func (p *regexParser) build(op regex.Op, base int) *regex.Regex {
	operands := p.stack[base:]
	p.stack = p.stack[:base]
	if len(operands) == 1 {
		return operands[0]
	}
	return p.sized(regex.New(op, slices.Clone(operands)...))
}

func (p *regexParser) sized(e *regex.Regex) *regex.Regex {
	if e.Size() > maxRegexSize {
		p.limit(p.Span, "symbols and operators, with repetitions written out", maxRegexSize)
		return regex.New(regex.Nothing)
	}
	return e
}

func (p *regexParser) union() *regex.Regex {
	base, sign := len(p.stack), -1
	for {
		empty := !p.startsOperand()
		operand := p.concat()
		p.stack = append(p.stack, operand)
		size := p.unionSign()
		if empty && size > 0 {
			sign = p.at
		}
		if empty && sign >= 0 && p.Text[sign] == '|' {
			p.warnOnce(p.From(sign), diag.IfWrong, "empty-operand", "The empty side of “|” was read as ε.")
		} else if empty && sign >= 0 {
			p.fail(p.From(sign), "operator", "This union lacks an expression on one side.", "Write ε for the empty word, or ^+ for “once or more”.")
		}
		if size == 0 {
			return p.build(regex.Union, base)
		}
		sign = p.at
		p.at += size
	}
}

func (p *regexParser) concat() *regex.Regex {
	base := len(p.stack)
	for p.startsOperand() {
		if size := p.concatenationDot(); size > 0 && len(p.stack) > base {
			p.at += size
		}
		operand := p.atom()
		for more := true; more; {
			operand, more = p.postfix(operand)
		}
		p.stack = append(p.stack, operand)
	}
	return p.build(regex.Concat, base)
}

// concatenationDot returns the length of a dot that stands between two operands, or 0.
func (p *regexParser) concatenationDot() int {
	rest := p.rest()
	c, size := utf8.DecodeRuneInString(rest)
	if c != '.' && c != '·' && c != '•' || p.Alphabet.Has(rest[:size]) || c == '.' && p.choices.dotMatches {
		return 0
	}
	after := strings.TrimSpace(rest[size:])
	if after == "" || strings.ContainsAny(after[:1], "*+?|).{") || c == '.' && (strings.Contains(p.Text, ".*") || strings.Contains(p.Text, "..")) {
		return 0
	}
	if c == '.' && p.known() {
		p.offer("with . as any letter", func(o *Options) { o.choices.dotMatches = true })
	}
	return size
}

// postfixPlus reports whether the + that comes next repeats its operand.
func (p *regexParser) postfixPlus() bool {
	at := p.at
	p.at++
	between := p.startsOperand() && !strings.ContainsAny(p.rest()[:1], "*?")
	spaced := p.Text[at-1] == ' ' && p.at > at+1
	p.at = at
	if !between {
		return p.Plus != PlusUnion && p.Text[at-1] != ' '
	}
	// Nobody writes a word followed by ε, so a + before one is a union.
	beforeEpsilon := strings.HasPrefix(p.Text[at+1:], "ε") || strings.HasPrefix(p.Text[at+1:], "λ")
	repeats := !p.choices.infixUnion && (p.Plus == PlusRepeat || p.repeats && !spaced && !beforeEpsilon)
	if repeats {
		p.offer("with + as union", func(o *Options) { o.choices.infixUnion = true })
	} else {
		p.offer("with + as “once or more”", func(o *Options) { o.Plus = PlusRepeat })
	}
	return repeats
}

func (p *regexParser) postfix(operand *regex.Regex) (*regex.Regex, bool) {
	rest := p.rest()
	var op regex.Op
	switch {
	case rest == "":
		return operand, false
	case rest[0] == '*':
		op = regex.Star
	case rest[0] == '?':
		op = regex.Optional
	case rest[0] == '+' && p.postfixPlus():
		op = regex.Plus
	case rest[0] == '^' && !p.Alphabet.Has("^"):
		return p.power(operand), true
	case rest[0] == '{':
		return p.counted(operand)
	default:
		return operand, false
	}
	p.at++
	return p.sized(regex.New(op, operand)), true
}
