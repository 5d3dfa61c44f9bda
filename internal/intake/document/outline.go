package document

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// This file finds the headings, lists and links of a .docx or .odt file. Neither stores the number of a list item:
// it stores a format for each level of the list, and whoever shows the file counts.

// A node is an XML element, read whole.
type node struct {
	XMLName  xml.Name
	Attr     []xml.Attr `xml:",any,attr"`
	Children []node     `xml:",any"`
}

func (n node) attribute(name string) string { return attribute(xml.StartElement{Attr: n.Attr}, name) }

// child returns the first child of that name, or a zero node.
func (n node) child(name string) node {
	for _, c := range n.Children {
		if c.XMLName.Local == name {
			return c
		}
	}
	return node{}
}

// value returns the attribute in which Word keeps the value of a child.
func (n node) value(name string) string { return n.child(name).attribute("val") }

// maxLevels is the depth of a list in OpenDocument. Word has one less.
const maxLevels = 10

// A list counts the items of one list.
type list struct {
	levels [maxLevels]level
	counts [maxLevels]int // of the items so far under the current parent
}

type level struct {
	format string // as in "(%2)", where %2 is the number at the second level; "" for a bullet
	style  string // as for numeral
	start  int
}

// next counts an item at a depth, from 0, and returns its mark.
func (l *list) next(depth int) mark {
	depth = min(max(depth, 0), maxLevels-1)
	l.counts[depth]++
	clear(l.counts[depth+1:])
	label := l.levels[depth].format
	if label == "" || len(label) > maxLabel {
		label = bullet
	}
	for i, v := range slices.Backward(l.levels[:depth+1]) {
		label = strings.ReplaceAll(label, fmt.Sprint("%", i+1), numeral(v.start+max(0, l.counts[i]-1), v.style))
	}
	return mark{Kind: Item, Level: depth + 1, Label: label}
}

// An outline holds the styles of a file, and the state of its lists. A part that is absent or damaged costs only
// the labels, never the text.
type outline struct {
	lists    map[string]*list      // by Word's number, or by the name of the OpenDocument style
	styles   map[string]properties // Word's, by id
	links    map[string]string     // Word's targets, by id
	open     []*list               // OpenDocument's, the outermost first
	unstyled list                  // stands in for a style that is not there
}

// maxStyleBytes bounds a part that is read whole. Word's own styles take a twentieth of it.
const maxStyleBytes = 1 << 20

func readPart[T node | wordStyles](archive *zip.Reader, name string) (root T) {
	if file, err := archive.Open(name); err == nil {
		_ = errors.Join(xml.NewDecoder(io.LimitReader(file, maxStyleBytes)).Decode(&root), file.Close())
	}
	return root
}

type wordStyles struct {
	All []struct {
		ID         string     `xml:"styleId,attr"`
		Properties properties `xml:"pPr"`
	} `xml:"style"`
}

// properties are those of one of Word's paragraphs or styles.
type properties struct {
	Style   value `xml:"pStyle"`
	List    value `xml:"numPr>numId"`
	Depth   value `xml:"numPr>ilvl"`
	Outline value `xml:"outlineLvl"`
}

type value struct {
	Val string `xml:"val,attr"`
}

func newOutline(archive *zip.Reader, odt bool) *outline {
	part := func(name string) node { return readPart[node](archive, name) }
	o := &outline{lists: map[string]*list{}, styles: map[string]properties{}, links: map[string]string{}}
	if odt {
		o.readListStyles(part("styles.xml").child("styles"))
		o.readListStyles(part("content.xml").child("automatic-styles"))
		return o
	}
	o.readNumbering(part("word/numbering.xml"))
	for _, style := range readPart[wordStyles](archive, "word/styles.xml").All {
		o.styles[style.ID] = style.Properties
	}
	for _, link := range part("word/_rels/document.xml.rels").Children {
		o.links[link.attribute("Id")] = link.attribute("Target")
	}
	return o
}

var wordNumerals = map[string]string{"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}

// readNumbering reads Word's lists. Those of one definition count together, unless one says where it starts.
func (o *outline) readNumbering(root node) {
	definitions := map[string]*list{}
	for _, n := range root.Children {
		l := definitions[n.value("abstractNumId")]
		if n.XMLName.Local == "abstractNum" {
			l = &list{}
			definitions[n.attribute("abstractNumId")] = l
		} else if l == nil {
			continue
		} else if n.child("lvlOverride").XMLName.Local != "" {
			l = new(*l)
		}
		o.lists[n.attribute("numId")] = l
		for _, c := range n.Children {
			switch depth := number(c.attribute("ilvl"), -1); {
			case depth < 0 || depth >= maxLevels:
			case c.XMLName.Local == "lvlOverride":
				l.levels[depth].start = number(c.value("startOverride"), l.levels[depth].start)
			// A blank bullet is how some writers indent a further paragraph of an item.
			case c.value("numFmt") != "bullet" || c.value("lvlText") == " ":
				l.levels[depth] = level{
					c.value("lvlText"), wordNumerals[c.value("numFmt")], number(c.value("start"), 0),
				}
			}
		}
	}
}

// wordParagraph says what a paragraph is, by its own properties or else by those of its style.
func (o *outline) wordParagraph(own properties) (m mark, ok bool) {
	style := o.styles[own.Style.Val]
	if id := cmp.Or(own.List, style.List).Val; id != "" && o.lists[id] != nil {
		if item := o.lists[id].next(number(cmp.Or(own.Depth, style.Depth).Val, 0)); item.Label != " " {
			m, ok = item, true
		}
	}
	// The level 9 is that of body text.
	if depth := number(cmp.Or(own.Outline, style.Outline).Val, 9); depth < 9 {
		m.Kind, m.Level, ok = Heading, depth+1, true
	}
	return m, ok
}

func (o *outline) readListStyles(styles node) {
	for _, style := range styles.Children {
		if style.XMLName.Local != "list-style" {
			continue
		}
		l := &list{}
		o.lists[style.attribute("name")] = l
		for _, c := range style.Children {
			if n := number(c.attribute("level"), 0); 1 <= n && n <= maxLevels && c.attribute("num-format") != "" {
				format := fmt.Sprint("%", n)
				for above := n - 1; above > max(0, n-number(c.attribute("display-levels"), 1)); above-- {
					format = fmt.Sprint("%", above, ".", format)
				}
				format = c.attribute("num-prefix") + format + c.attribute("num-suffix")
				l.levels[n-1] = level{format, c.attribute("num-format"), number(c.attribute("start-value"), 1)}
			}
		}
	}
}

// enter says what begins with an element.
func (o *outline) enter(e xml.StartElement) (m mark, ok bool) {
	switch e.Name.Local {
	case "hyperlink", "a":
		m = mark{Kind: Link, Target: cmp.Or(attribute(e, "href"), o.links[attribute(e, "id")])}
		return m, m.Target != ""
	case "h":
		return mark{Kind: Heading, Level: number(attribute(e, "outline-level"), 1)}, true
	case "list":
		// A list with no style of its own has that of the list around it.
		l := o.lists[attribute(e, "style-name")]
		if attribute(e, "style-name") == "" && len(o.open) > 0 {
			l = o.open[len(o.open)-1]
		}
		if l == nil {
			l = &o.unstyled
		}
		if attribute(e, "continue-numbering") != "true" && attribute(e, "continue-list") == "" {
			clear(l.counts[min(len(o.open), maxLevels):])
		}
		o.open = append(o.open, l)
	case "list-item":
		if depth := len(o.open) - 1; 0 <= depth && depth < maxLevels {
			l := o.open[depth]
			if start := number(attribute(e, "start-value"), -1); start >= 0 {
				l.counts[depth] = start - l.levels[depth].start
			}
			return l.next(depth), true
		}
	}
	return m, false
}

func (o *outline) leave(name string) {
	if name == "list" {
		o.open = o.open[:len(o.open)-1]
	}
}
