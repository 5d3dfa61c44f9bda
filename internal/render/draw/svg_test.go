package draw

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

// An element is a parsed piece of SVG.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []element  `xml:",any"`
}

func (e element) get(name string) string {
	for _, a := range e.Attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) all(tag string) []element {
	return slices.DeleteFunc(slices.Clone(e.Children), func(c element) bool { return c.XMLName.Local != tag })
}

func (e element) texts() []string {
	var texts []string
	for _, c := range e.all("text") {
		texts = append(texts, c.Text)
	}
	return texts
}

// parse checks what every picture promises: well-formed, self-contained and safe to inline.
func parse(t *testing.T, svg string, err error) element {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var root element
	if err := xml.Unmarshal([]byte(svg), &root); err != nil {
		t.Fatalf("%v in\n%s", err, svg)
	}
	if root.XMLName.Space != "http://www.w3.org/2000/svg" || root.get("role") != "img" ||
		root.get("viewBox") != "0 0 "+root.get("width")+" "+root.get("height") {
		t.Errorf("bad root: %v", root.Attributes)
	}
	if title := root.Children[0]; title.XMLName.Local != "title" || title.Text == "" {
		t.Error("no title")
	}
	for _, e := range append([]element{root}, root.Children...) {
		if !slices.Contains([]string{"svg", "title", "rect", "circle", "path", "text"}, e.XMLName.Local) ||
			e.XMLName.Local != "svg" && e.Children != nil {
			t.Errorf("unexpected element %v", e)
		}
		for _, a := range e.Attributes {
			if slices.Contains([]string{"id", "style", "class", "href"}, a.Name.Local) ||
				strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf") {
				t.Errorf("unexpected attribute %v", a)
			}
		}
	}
	return root
}

func drawn(t *testing.T, m Machine) element {
	t.Helper()
	svg, err := m.SVG()
	return parse(t, svg, err)
}

func TestStudentsTextSurvives(t *testing.T) {
	for text, want := range map[string]string{
		`</text><b a="1">&'`:      `</text><b a="1">&'`,
		"]]> &amp;":               "]]> &amp;",
		"a\x00\x1b\uffff\u202eb":  "ab",
		"two\nlines":              "two lines",
		"bad \xff byte":           "bad \ufffd byte",
		"状態 😀":                    "状態 😀",
		strings.Repeat("é", 5000): strings.Repeat("é", maxRunes-1) + "…",
	} {
		root := drawn(t, Machine{States: []State{{Name: text}}, Edges: []Edge{{Lines: []string{text}}}, Title: text})
		if got := root.texts(); !slices.Equal(got, []string{want, want}) {
			t.Errorf("machine shows %q, want %q twice", got, want)
		}
		svg, err := leaf(text).SVG(text)
		if got := parse(t, svg, err).texts(); !slices.Equal(got, []string{want}) {
			t.Errorf("tree shows %q, want %q", got, want)
		}
	}
}

func TestLongLabels(t *testing.T) {
	letters := strings.Repeat("a, ", 40) + "z"
	if got := newCaption([]string{letters}, false).lines; len(got) < 2 || strings.Join(got, " ") != letters {
		t.Errorf("a list of letters wraps to %q", got)
	}
	if got := newCaption([]string{"open, Bottom → Bracket Bottom"}, false).lines; len(got) != 1 {
		t.Errorf("one transition is broken into %q", got)
	}
	got := newCaption(slices.Repeat([]string{"a"}, maxLines+6), false).lines
	if len(got) != maxLines || got[maxLines-1] != "… 7 more lines" {
		t.Errorf("a tall label is cut to %q", got)
	}
}
