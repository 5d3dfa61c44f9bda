package lms

import (
	"encoding/csv"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Dialect is a way to write CSV.
type Dialect struct {
	// Semicolon asks for semicolons between cells and decimal commas, as Excel expects in much of Europe.
	Semicolon bool
}

// A Cell is a text or a number. The zero Cell is empty.
type Cell struct {
	text       string
	hundredths int64
	number     bool
}

// Text returns a cell that no spreadsheet takes for a formula.
func Text(s string) Cell { return Cell{text: s} }

// Number returns a cell that prints as 6.5, 10 or 0.25.
func Number(hundredths int64) Cell { return Cell{hundredths: hundredths, number: true} }

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (c Cell) format(d Dialect) string {
	if c.number {
		return decimal(c.hundredths, d.Semicolon)
	}
	text := lineEnds.Replace(c.text)
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	if strings.ContainsRune("=+-@＝＋－＠", first) || strings.IndexAny(strings.TrimLeft(text, " "), "\t\n") == 0 {
		return "'" + text
	}
	return text
}

func decimal(hundredths int64, comma bool) string {
	sign, size := "", uint64(hundredths)
	if hundredths < 0 {
		sign, size = "-", -size
	}
	text := strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%s%d.%02d", sign, size/100, size%100), "0"), ".")
	if comma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// WriteCSV writes rows in UTF-8, with LF for every line end. Excel needs the byte-order mark to show accents.
func WriteCSV(w io.Writer, rows [][]Cell, d Dialect, bom bool) error {
	if bom {
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
	}
	records := make([][]string, len(rows))
	for i, cells := range rows {
		for _, c := range cells {
			records[i] = append(records[i], c.format(d))
		}
	}
	out := csv.NewWriter(w)
	if d.Semicolon {
		out.Comma = ';'
	}
	return out.WriteAll(records)
}
