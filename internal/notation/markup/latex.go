package markup

import (
	"regexp"
	"strings"
)

var commands = func() map[string]string {
	table := map[string]string{}
	for plain, names := range map[string]string{
		"→": "to rightarrow longrightarrow mapsto rarr", "⇒": "Rightarrow Longrightarrow implies", "::=": "Coloneqq",
		"|": "mid vert lvert rvert textbar", "ε": "epsilon varepsilon eps", "λ": "lambda", "Λ": "Lambda", "δ": "delta",
		"Σ": "Sigma sum", "Γ": "Gamma", "∅": "emptyset varnothing", "φ": "phi varphi Phi", "∪": "cup bigcup",
		"·": "cdot circ",
		"*": "ast star", "<": "langle textless", ">": "rangle textgreater", "'": "prime", "∈": "in",
		"...": "dots ldots cdots",
		"{":   "lbrace", "}": "rbrace", "□": "square Box sqcup textvisiblespace", "⊥": "bot perp", "×": "times",
		"≥": "geq ge", "≤": "leq le",
		"∉": "notin", "≠": "neq ne", "⊆": "subseteq", "⊈": "nsubseteq", "∩": "cap", "∞": "infty", "⊢": "vdash",
		"✓": "checkmark", "←": "leftarrow gets",
		" ": "quad qquad space hfill",
		"": "left right big Big bigl bigr item noindent hline toprule midrule bottomrule displaystyle nonumber " +
			"notag centering par maketitle",
	} {
		for name := range strings.FieldsSeq(names) {
			table[name] = plain
		}
	}
	return table
}()

var (
	latexSign   = regexp.MustCompile(`\\(?:begin|to|rightarrow|longrightarrow|mid|delta|cup|varepsilon|epsilon)\b`)
	environment = regexp.MustCompile(`\\begin\{(?:array|tabular|alignat\*?)\}(?:\{[^{}]*\})?|\\(?:begin|end|` +
		`documentclass|usepackage|cline|label|tag|[hv]space)(?:\[[^\]]*\])?\{[^{}]*\}`)
	fontCommand = regexp.MustCompile(`\\(?:text(?:tt|bf|it|rm|sf)?|math(?:tt|bf|it|rm|sf|cal)|mbox|emph|` +
		`operatorname|boxed|underline)\s*\{((?:[^{}]|\{[^{}]*\})*)\}`)
	labelledArrow = regexp.MustCompile(`\\xrightarrow\{((?:[^{}]|\{[^{}]*\})*)\}`)
	labelledStep  = regexp.MustCompile(`\\xRightarrow(?:\[[^\]]*\])?\{(?:[^{}]|\{[^{}]*\})*\}`)
	section       = regexp.MustCompile(`^\\(?:(?:sub)*section|paragraph|title|author)\*?\{(.*)\}`)
	command       = regexp.MustCompile(`\\([A-Za-z]+|.)`)
	primes        = regexp.MustCompile(`\^\{('+)\}|\^('+)`)
	mathSpan      = regexp.MustCompile(`(^|, |[\s(|:&*` + "`" + `])\$([^$\s),](?:(?:\\\$|[^$])*[^$\s\\])?)\$`)
	mathLine      = regexp.MustCompile(`^((?:[-*>]|\d+\.)\s+)?\$((?:\\\$|[^$])*[^$\\])\$[.,;]?$`)
	display       = regexp.MustCompile(`^\$\$|\$\$[.,]?$|\$\$(.*?)\$\$`)
	alignment     = regexp.MustCompile(`\\?&|~`)
)

func (c cleaner) withoutLaTeX(s Span) Span {
	if !strings.ContainsAny(s.Text, `\$&~`) {
		return s
	}
	s = s.Trim("").Replace(display, func(g []string) string { return g[1] })
	s = s.Replace(mathLine, func(g []string) string { return g[1] + g[2] })
	// A $ after a comma is more likely the bottom of a stack than the start of a formula.
	s = s.Replace(mathSpan, func(g []string) string {
		if (g[1] == ", " || c.isLetter("$")) && !strings.Contains(g[2], `\`) {
			return g[0]
		}
		return g[1] + g[2]
	})
	if c.latex {
		s = s.Replace(alignment, func(g []string) string {
			if g[0] == `\&` || c.isLetter(g[0]) {
				return g[0]
			}
			return "\t"
		})
	}
	s = s.Drop(environment).Trim("").Replace(section, func(g []string) string { return "## " + g[1] })
	s = s.Replace(labelledArrow, func(g []string) string { return " --" + g[1] + "--> " })
	s = s.Replace(labelledStep, func([]string) string { return " ⇒ " })
	for range 2 {
		s = s.Replace(fontCommand, func(g []string) string { return g[1] })
	}
	return s.Replace(command, c.plainCommand).Replace(primes, func(g []string) string { return g[1] + g[2] })
}

func (c cleaner) plainCommand(g []string) string {
	name := g[1]
	if plain, ok := commands[name]; ok {
		return plain
	}
	switch {
	case strings.Contains(",;:! ", name):
		return " "
	case strings.Contains("()[]", name) && (c.latex || !c.isLetter(name)):
		return ""
	case strings.Contains("()[]*+?.|", name) && c.alphabet.Has(name):
		// In a regex this is the letter and not the operator, which quotes say as well.
		return "'" + name + "'"
	case strings.Contains("{}*+?.|_#$%&<>-=~^`", name):
		return name
	}
	return g[0]
}
