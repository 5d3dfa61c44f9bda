package document

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/grader/grader/internal/support/diag"
)

// A grammar in BNF may begin with <p> or <body> too, so it takes an end tag or a line break to be HTML.
var (
	htmlStart = regexp.MustCompile(`(?i)^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*-->\s*)*<(!doctype html|html|head|body|meta|p|div|span|pre|table|h[1-6]|[ou]l|br)[\s>/]`)
	htmlProof = regexp.MustCompile(`(?i)</(html|body|p|div|span|pre|table|h[1-6]|li)>|<br\s*/?>`)
)

func isHTML(text string) bool { return htmlStart.MatchString(text) && htmlProof.MatchString(text) }

// fromHTML returns what a browser would show, with a table's cells between bars.
func fromHTML(text string) (string, diag.List) {
	root, err := html.Parse(strings.NewReader(text))
	if err != nil {
		return "", diag.Failure("broken-file", "The HTML cannot be read: "+err.Error()+".", handInText)
	}
	var w htmlWriter
	w.walk(root)
	return strings.TrimLeft(w.String(), "\n"), w.notes
}

type htmlWriter struct {
	strings.Builder
	notes diag.List
	cells int // how many table cells are open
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
			w.WriteString(n.Data)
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
		w.within(n, "## ", "\n")
	case atom.P, atom.Div, atom.Li, atom.Pre, atom.Blockquote, atom.Table:
		w.endLine()
		w.within(n, "", "")
		w.endLine()
	default:
		w.within(n, "", "")
	}
}

// image writes the LaTeX of a formula from Canvas's equation editor, and notes any other picture.
func (w *htmlWriter) image(n *html.Node) {
	for _, a := range n.Attr {
		if a.Key == "data-equation-content" {
			w.WriteString(a.Val)
			return
		}
	}
	if w.notes == nil {
		w.notes = diag.List{pictureNote()}
	}
}
