package document

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// rtfToken matches a control word with its number, an escaped byte, a control symbol, a brace or plain text.
var rtfToken = regexp.MustCompile(`(?s)^(?:\\([a-zA-Z]+)(-?\d+)? ?|\\'([0-9a-fA-F]{2})|\\(.)|[{}]|[^\\{}]+)`)

// rtfState is what a group inherits and what its end restores.
type rtfState struct {
	hidden, struck bool
	script         string // "_", "^" or ""
	labelling      bool   // the text is the label of a list item
	font           int
	fallback       int // how many characters follow each \u for older readers
}

// rtfCharsets gives the code page of a font's character set.
var rtfCharsets = map[int]encoding.Encoding{
	77: charmap.Macintosh, 161: charmap.Windows1253, 204: charmap.Windows1251, 238: charmap.Windows1250,
}

const rtfSymbolCharset = 2

var rtfCharacters = map[string]string{
	"par": "\n", "line": "\n", "row": "\n", "cell": " | ", "tab": "\t", "emdash": "—", "endash": "–", "bullet": "•",
	"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”",
	"\n": "\n", "\r": "\n", "~": " ", "_": "-", "\\": "\\", "{": "{", "}": "}",
}

type rtfReader struct {
	rtfState
	outer    []rtfState
	page     encoding.Encoding
	charsets map[int]int // by font
	skip     int         // fallback characters still to drop
	units    []uint16    // not yet written, since a character may take two
	label    string      // of the paragraph
	writer
}

// rtf returns the text of an RTF file as TextEdit and WordPad save it.
func rtf(data []byte) Document {
	r := rtfReader{rtfState: rtfState{fallback: 1}, page: charmap.Windows1252, charsets: map[int]int{}}
	for rest := string(data); ; {
		m := rtfToken.FindStringSubmatch(rest)
		if m == nil {
			break
		}
		rest = rest[len(m[0]):]
		switch {
		case m[0] == "{":
			r.outer = append(r.outer, r.rtfState)
		case m[0] == "}" && len(r.outer) > 0:
			r.rtfState, r.outer, r.skip = r.outer[len(r.outer)-1], r.outer[:len(r.outer)-1], 0
			if label := strings.TrimSpace(r.label); label != "" && !r.labelling {
				r.flush()
				r.mark(mark{Kind: Item, Level: 1, Label: label})
				r.label = ""
			}
		case m[3] != "":
			b, _ := strconv.ParseUint(m[3], 16, 8)
			r.bytes([]byte{byte(b)})
		case m[1]+m[4] != "":
			r.control(m[1]+m[4], m[2])
		case !r.hidden || r.labelling:
			r.bytes([]byte(strings.NewReplacer("\r", "", "\n", "").Replace(m[0])))
		}
	}
	r.flush()
	return r.document()
}

func (r *rtfReader) flush() {
	r.WriteString(string(utf16.Decode(r.units)))
	r.units = r.units[:0]
}

func (r *rtfReader) write(text string) {
	if r.labelling {
		r.label += text[:min(len(text), max(0, maxLabel-len(r.label)))]
	} else if !r.hidden && !r.struck {
		r.units = append(r.units, utf16.Encode([]rune(text))...)
	}
}

func (r *rtfReader) bytes(text []byte) {
	dropped := min(r.skip, len(text))
	text, r.skip = text[dropped:], r.skip-dropped
	if r.charsets[r.font] == rtfSymbolCharset {
		for _, b := range text {
			r.write(string(0xf000 + rune(b)))
		}
		return
	}
	page, ok := rtfCharsets[r.charsets[r.font]]
	if !ok {
		page = r.page
	}
	r.write(script(r.script, decode(page, text)))
}

func (r *rtfReader) control(word, argument string) {
	number, _ := strconv.Atoi(argument)
	switch word {
	case "*", "fonttbl", "colortbl", "stylesheet", "info", "header", "footer":
		r.hidden, r.labelling = true, false
	case "listtext", "pntext":
		r.hidden, r.labelling = true, true
	case "pict", "object", "NeXTGraphic":
		r.hidden = true
		r.flush()
		r.picture("")
	case "ansicpg":
		if page, err := htmlindex.Get("windows-" + argument); err == nil {
			r.page = page
		}
	case "f":
		r.font = number
	case "fcharset":
		r.charsets[r.font] = number
	case "uc":
		r.fallback = max(0, number)
	case "u":
		if r.skip = r.fallback; r.labelling {
			r.write(string(rune(uint16(number))))
		} else if !r.hidden && !r.struck {
			r.units = append(r.units, uint16(number))
		}
	case "sub":
		r.script = "_"
	case "super":
		r.script = "^"
	case "nosupersub":
		r.script = ""
	case "plain":
		r.script, r.struck = "", false
	case "strike", "striked":
		r.struck = argument != "0"
	default:
		r.write(rtfCharacters[word])
	}
}
