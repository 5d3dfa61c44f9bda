// Package document turns the bytes of a file, however it was saved, into plain text.
package document

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/grader/grader/internal/support/diag"
)

const (
	// MaxBytes bounds a file. It leaves room for a Word file with a few pictures.
	MaxBytes = 16 << 20
	// MaxText bounds the text of a file: a hundred times the grammar of Java.
	MaxText = 1 << 20
)

const handInText = "Hand in the answer as typed text (.txt, .md or .docx) or as a JFLAP file (.jff)."

// refused lists formats that hold no text we can read, by their first bytes.
var refused = []struct{ magic, name string }{
	{"%PDF-", "a PDF"},
	{"\x89PNG", "a picture (PNG)"},
	{"\xff\xd8\xff", "a photo (JPEG)"},
	{"GIF8", "a picture (GIF)"},
	{"II*\x00", "a picture (TIFF)"},
	{"MM\x00*", "a picture (TIFF)"},
	{"\xd0\xcf\x11\xe0", "an Office file in the old binary format"},
	{"\x1f\x8b", "a gzip archive"},
	{"Rar!\x1a", "a RAR archive"},
	{"7z\xbc\xaf", "a 7-Zip archive"},
	{"\xac\xed\x00\x05", "a serialised Java object, as JFLAP 3 saved"},
}

// Text returns the text of a plain, HTML, RTF, .docx or .odt file, which it tells by content and not by name.
func Text(data []byte) (string, diag.List) {
	if len(data) > MaxBytes {
		return "", TooLarge()
	}
	for _, format := range refused {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return "", unreadable(format.name)
		}
	}
	var text string
	var notes diag.List
	switch {
	case len(data) > 12 && (string(data[4:8]) == "ftyp" || string(data[8:12]) == "WEBP"):
		return "", unreadable("a photo or video")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		text, notes = office(data)
	case bytes.HasPrefix(data, []byte(`{\rtf`)):
		text, notes = rtf(data)
	default:
		text, notes = Decode(data)
		if binary(text) {
			return "", unreadable("binary data")
		}
		text = strings.ReplaceAll(text, "\x00", "")
		if isHTML(text) {
			var more diag.List
			text, more = fromHTML(text)
			notes = append(notes, more...)
		}
	}
	if len(text) > MaxText {
		return "", diag.Failure("limit", fmt.Sprintf("The text has %d bytes; the limit is %d.", len(text), MaxText), "")
	}
	return text, notes
}

// TooLarge is the refusal of a file beyond MaxBytes.
func TooLarge() diag.List {
	return diag.Failure("limit", fmt.Sprintf("The file is larger than the limit of %d MB.", MaxBytes>>20), handInText)
}

func unreadable(what string) diag.List {
	return diag.Failure("not-text", "The file is "+what+", which the grader cannot read.", handInText)
}

func pictureNote() diag.Diagnostic {
	return diag.Diagnostic{
		Severity: diag.Warning, Code: "picture", Doubt: diag.IfWrong, Mend: handInText,
		Message: "The file holds a picture or embedded object, which the grader cannot read.",
	}
}

func binary(text string) bool {
	controls := 0
	for _, b := range []byte(text) {
		if b < ' ' && b != '\n' && b != '\t' {
			controls++
		}
	}
	return strings.Count(text, "\x00") > min(2, len(text)/16) || controls > 2+len(text)/50
}

// script writes the text of a subscript ("_") or superscript ("^") as LaTeX does. An empty mark leaves it as it is.
func script(mark, text string) string {
	if mark == "" || strings.TrimSpace(text) == "" {
		return text
	}
	return mark + "{" + strings.TrimSpace(text) + "}"
}
