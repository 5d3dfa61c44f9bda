package document

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A grammar in BNF may begin with <p> or <body> too, so it takes an end tag or a line break to be HTML.
var (
	htmlStart = regexp.MustCompile(`(?i)^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*-->\s*)*<(!doctype html|html|head|body|meta|` +
		`p|div|span|pre|table|h[1-6]|[ou]l|br)[\s>/]`)
	htmlProof = regexp.MustCompile(`(?i)</(html|body|p|div|span|pre|table|h[1-6]|li)>|<br\s*/?>`)
)

func isHTML(text string) bool { return htmlStart.MatchString(text) && htmlProof.MatchString(text) }

// fromHTML returns what a browser would show, with a table's cells between bars.
func fromHTML(text string) Document {
	root, err := html.Parse(strings.NewReader(text))
	if err != nil {
		return refusal("broken-file", "The HTML cannot be read: "+err.Error()+".", handInText)
	}
	var w htmlWriter
	w.walk(root)
	text = strings.TrimLeft(w.String(), "\n")
	for i := range w.marks {
		w.marks[i].Line -= w.Len() - len(text)
	}
	return Document{Text: text, Notes: w.notes, marks: w.marked}
}

type htmlWriter struct {
	writer
	lists []htmlList // those that are open
	code  int        // open pre elements
}

type htmlList struct {
	style string // as for numeral; "" for bullets
	next  int
}

func attributeOf(n *html.Node, key string) (string, bool) {
	i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
	if i < 0 {
		return "", false
	}
	return n.Attr[i].Val, true
}

func (w *htmlWriter) endLine() {
	if w.cells > 0 {
		w.WriteByte(' ')
	} else if w.Len() > 0 && !strings.HasSuffix(w.String(), "\n") {
		w.WriteByte('\n')
	}
}

func (w *htmlWriter) within(n *html.Node, before, after string) {
	w.WriteString(before)
	for child := range n.ChildNodes() {
		w.walk(child)
	}
	w.WriteString(after)
}

func (w *htmlWriter) walk(n *html.Node) {
	if n.Type == html.TextNode {
		// A line end between tags is layout. One within text is kept, since editors paste rules so.
		if strings.TrimSpace(n.Data) != "" || !strings.Contains(n.Data, "\n") {
			for line := range strings.Lines(n.Data) {
				if w.code > 0 {
					w.mark(mark{Kind: Code})
				}
				w.WriteString(line)
			}
		}
		return
	}
	switch n.DataAtom {
	case atom.Head, atom.Script, atom.Style, atom.Del, atom.Strike, atom.Annotation:
	case atom.Img:
		w.image(n)
	case atom.Br:
		w.endLine()
	case atom.Sub:
		w.within(n, "_{", "}")
	case atom.Sup:
		w.within(n, "^{", "}")
	case atom.Tr:
		w.endLine()
		w.within(n, "|", "\n")
	case atom.Td, atom.Th:
		w.cells++
		w.within(n, " ", " |")
		w.cells--
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		w.endLine()
		w.mark(mark{Kind: Heading, Level: int(n.Data[1] - '0')})
		w.within(n, "## ", "\n")
	case atom.Ol, atom.Ul:
		w.list(n)
	case atom.Li:
		w.item(n)
	case atom.Pre:
		w.code++
		w.block(n)
		w.code--
	case atom.P, atom.Div, atom.Blockquote, atom.Table:
		w.block(n)
	case atom.A:
		if target, ok := attributeOf(n, "href"); ok {
			w.mark(mark{Kind: Link, Target: target})
		}
		w.within(n, "", "")
	default:
		w.within(n, "", "")
	}
}

func (w *htmlWriter) block(n *html.Node) {
	w.endLine()
	w.within(n, "", "")
	w.endLine()
}

func (w *htmlWriter) list(n *html.Node) {
	list := htmlList{next: numberOf(n, "start", 1)}
	if style, _ := attributeOf(n, "type"); n.DataAtom == atom.Ol {
		list.style = cmp.Or(style, "1")
	}
	w.lists = append(w.lists, list)
	w.within(n, "", "")
	w.lists = w.lists[:len(w.lists)-1]
}

func (w *htmlWriter) item(n *html.Node) {
	m := mark{Kind: Item, Level: max(1, len(w.lists)), Label: bullet}
	if len(w.lists) > 0 && w.lists[m.Level-1].style != "" {
		list := &w.lists[m.Level-1]
		number := numberOf(n, "value", list.next)
		m.Label, list.next = numeral(number, list.style)+".", number+1
	}
	w.endLine()
	w.mark(m)
	w.within(n, "", "")
	w.endLine()
}

func numberOf(n *html.Node, key string, fallback int) int {
	text, _ := attributeOf(n, key)
	return number(text, fallback)
}

// image writes the LaTeX of a formula from Canvas's equation editor, and notes any other picture.
func (w *htmlWriter) image(n *html.Node) {
	if formula, ok := attributeOf(n, "data-equation-content"); ok {
		w.WriteString(formula)
		return
	}
	source, _ := attributeOf(n, "src")
	w.picture(source)
}
