package document

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
)

// office returns the text of a .docx or .odt file.
func office(data []byte) Document {
	broken := refusal("broken-file", "The file is a damaged zip or Word file.", handInText)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return broken
	}
	for _, part := range []string{"word/document.xml", "content.xml"} {
		w := officeWriter{odt: part == "content.xml"}
		if found, err := w.readPart(archive, part); !found {
			continue
		} else if err != nil {
			return broken
		}
		d := w.document()
		// The styles take many times as long to read as an answer does, so only a caller that wants blocks pays.
		d.marks = func() []mark {
			again := officeWriter{odt: w.odt, outline: newOutline(archive, w.odt)}
			_, _ = again.readPart(archive, part) // it has been read without fault
			return again.marks
		}
		return d
	}
	return unreadable("a zip archive or an Office file other than a text document")
}

// An officeWriter follows WordprocessingML with its equations, or OpenDocument text.
type officeWriter struct {
	writer
	outline *outline // nil if only the text is wanted
	odt     bool
	inText  int    // open elements whose characters are text
	script  string // of the run's script
	struck  bool   // the run is crossed out
	// brackets holds the open delimiter elements of equations.
	brackets []brackets
}

type brackets struct {
	open, separator, shut string
	parts                 int
}

func (w *officeWriter) readPart(archive *zip.Reader, name string) (found bool, err error) {
	file, err := archive.Open(name)
	if err != nil {
		return false, err
	}
	return true, errors.Join(w.read(xml.NewDecoder(io.LimitReader(file, MaxBytes))), file.Close())
}

func (w *officeWriter) read(decoder *xml.Decoder) error {
	var path []string
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			parent := ""
			if len(path) > 0 {
				parent = path[len(path)-1]
			}
			if t.Name.Local == "pPr" {
				if err := w.paragraph(decoder, t); err != nil {
					return err
				}
				continue
			}
			if w.outline != nil {
				if m, ok := w.outline.enter(t); ok {
					w.mark(m)
				}
			}
			if !w.start(t, parent) {
				if err := decoder.Skip(); err != nil {
					return err
				}
				continue
			}
			path = append(path, t.Name.Local)
		case xml.EndElement:
			path = path[:len(path)-1]
			if w.outline != nil {
				w.outline.leave(t.Name.Local)
			}
			w.end(t.Name.Local, len(path) > 0 && path[len(path)-1] == "eqArr")
		case xml.CharData:
			if w.inText > 0 && !w.struck {
				w.WriteString(script(w.script, string(t)))
			}
		}
	}
}

// paragraph reads the properties of one of Word's paragraphs.
func (w *officeWriter) paragraph(decoder *xml.Decoder, start xml.StartElement) error {
	if w.outline == nil {
		return decoder.Skip()
	}
	var own properties
	err := decoder.DecodeElement(&own, &start)
	if m, ok := w.outline.wordParagraph(own); ok {
		w.mark(m)
	}
	return err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *officeWriter) holdsText(name string) bool {
	return name == "t" || w.odt && (name == "p" || name == "h")
}

// start reports whether the element's content is wanted.
func (w *officeWriter) start(e xml.StartElement, parent string) bool {
	value := attribute(e, "val")
	if w.holdsText(e.Name.Local) {
		w.inText++
	}
	switch e.Name.Local {
	case "del", "moveFrom", "Fallback", "ctrlPr", "annotation", "tracked-changes":
		return false
	case "drawing", "pict", "object", "frame":
		w.picture("")
	case "vertAlign":
		w.script = map[string]string{"subscript": "_", "superscript": "^"}[value]
	case "strike", "dstrike":
		w.struck = value != "0" && value != "false"
	case "sym":
		if code, err := strconv.ParseUint(attribute(e, "char"), 16, 16); err == nil {
			w.WriteRune(rune(code | 0xf000))
		}
	case "tab", "s":
		w.WriteString("  ")
	case "noBreakHyphen":
		w.WriteByte('-')
	case "br", "cr", "line-break":
		w.endLine()
	case "tr", "table-row":
		w.WriteByte('|')
	case "tc", "table-cell":
		w.cells++
	case "sub":
		w.WriteString("_{")
	case "sup":
		w.WriteString("^{")
	case "d":
		w.brackets = append(w.brackets, brackets{open: "(", separator: "|", shut: ")"})
	default:
		if len(w.brackets) > 0 {
			w.delimit(&w.brackets[len(w.brackets)-1], e.Name.Local, parent, value)
		}
	}
	return true
}

func (w *officeWriter) delimit(b *brackets, name, parent, value string) {
	switch {
	case name == "begChr":
		b.open = value
	case name == "sepChr":
		b.separator = value
	case name == "endChr":
		b.shut = value
	case name == "e" && parent == "d":
		if b.parts++; b.parts == 1 {
			w.WriteString(b.open)
		} else {
			w.WriteString(b.separator)
		}
	}
}

func (w *officeWriter) end(name string, inArray bool) {
	if w.holdsText(name) {
		w.inText--
	}
	switch name {
	case "r":
		w.script, w.struck = "", false
	case "p", "h", "tr", "table-row":
		w.endLine()
	case "e":
		if inArray {
			w.endLine()
		}
	case "tc", "table-cell":
		w.cells--
		w.WriteByte('|')
	case "sub", "sup":
		w.WriteByte('}')
	case "d":
		w.WriteString(w.brackets[len(w.brackets)-1].shut)
		w.brackets = w.brackets[:len(w.brackets)-1]
	}
}

func (w *officeWriter) endLine() {
	if w.cells > 0 {
		w.WriteByte(' ')
	} else {
		w.WriteByte('\n')
	}
}
