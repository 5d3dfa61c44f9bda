package formats

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/notation/reading"
)

// An element is a node of an XML document, with the line on which it starts.
type element struct {
	name       string
	attributes map[string]string
	text       markup.Span
	children   []*element
}

// parseXML returns the root, or reports the fault and returns nil.
func parseXML(r *reading.Context) *element {
	// The prolog names an encoding from which the text has already been decoded.
	from := strings.Index(r.Written, "<structure")
	padding := strings.Repeat("\n", strings.Count(r.Written[:from], "\n"))
	decoder := xml.NewDecoder(strings.NewReader(padding + r.Written[from:]))
	var open []*element
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if err != nil {
			cause := "it ends too early"
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && !errors.Is(err, io.EOF) &&
				!strings.Contains(syntax.Msg, "EOF") {
				cause = syntax.Msg
			}
			r.Fail(markup.At(line, ""), "broken-file", "The JFLAP file is damaged: "+cause+".",
				"Save it again from JFLAP.")
			return nil
		}
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{name: t.Name.Local, attributes: map[string]string{}, text: markup.At(line, "")}
			for _, a := range t.Attr {
				e.attributes[a.Name.Local] = a.Value
			}
			if len(open) > 0 {
				open[len(open)-1].children = append(open[len(open)-1].children, e)
			}
			if open = append(open, e); len(open) > reading.MaxNesting {
				r.Limit(e.text, "nested elements", reading.MaxNesting)
				return nil
			}
		case xml.CharData:
			if len(open) > 0 && len(open[len(open)-1].children) == 0 {
				open[len(open)-1].text.Text += string(t)
			}
		case xml.EndElement:
			if len(open) == 1 {
				first := from
				if prolog := strings.Index(r.Written[:from], "<?xml"); prolog >= 0 {
					first = prolog
				}
				r.Only(r.Written, first, from+int(decoder.InputOffset())-len(padding))
				return open[0]
			}
			open = open[:len(open)-1]
		}
	}
}

// all returns the children with one of the names.
func (e *element) all(names ...string) []*element {
	var out []*element
	for _, child := range e.children {
		for _, name := range names {
			if child.name == name {
				out = append(out, child)
			}
		}
	}
	return out
}

// field returns the text of the first child of that name; if there is none, empty text.
func (e *element) field(name string) markup.Span {
	if found := e.all(name); len(found) > 0 {
		return found[0].text
	}
	return markup.At(e.text.Line, "")
}

// find returns the first descendant of that name, children before grandchildren, or nil.
func (e *element) find(name string) *element {
	if found := e.all(name); len(found) > 0 {
		return found[0]
	}
	for _, child := range e.children {
		if found := child.find(name); found != nil {
			return found
		}
	}
	return nil
}
