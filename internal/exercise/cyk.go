package exercise

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/grader/grader/internal/analysis/forms"
	"github.com/grader/grader/internal/formal/grammar"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/spec"
)

const (
	cykFormat  = "a triangle of cells such as {A,B} and {}, a row on each line; or a line such as “1,2: {A}” for each cell"
	maxCYKWord = 30
)

// A triangle holds a student's cells by length less one and start. A cell that was not given is nil.
type triangle [][]*set

func newTriangle(n int) triangle {
	t := make(triangle, n)
	for row := range t {
		t[row] = make([]*set, n-row)
	}
	return t
}

func solveCYK(p *spec.Problem) (string, error) {
	if err := oneGrammar(p, false); err != nil {
		return "", err
	}
	if !forms.Holds("cnf", p.Given[0]) {
		return "", &KeyError{"given", "a CYK table needs a grammar in Chomsky normal form; “grader convert --to cnf” makes one"}
	}
	if len(p.Word) == 0 || len(p.Word) > maxCYKWord {
		return "", &KeyError{"word", fmt.Sprintf(`"word" must have 1 to %d letters`, maxCYKWord)}
	}
	g := p.Given[0].Grammar
	var text strings.Builder
	for _, row := range g.Table(p.Word) {
		var cells []string
		for _, cell := range row {
			cells = append(cells, spell(g.Names, indexes(cell)))
		}
		text.WriteString(strings.Join(cells, " ") + "\n")
	}
	return text.String(), nil
}

func markCYK(p *spec.Problem, answer string) Marking {
	s := newSheet(p, answer)
	// The conclusion below a triangle may name a cell.
	cells, unread := s.numberedCells()
	var readings []triangle
	var others triangle
	if len(cells) == 0 || len(cells) < len(p.Word) && len(s.probe().readTriangle()) > 0 {
		readings = s.readTriangle()
	} else {
		readings, others = s.readNumbered(cells, unread)
	}
	if len(readings) == 0 {
		return s.fail(markup.Span{}, fmt.Sprintf("No table with %d rows, of %d cells down to one, was found.", len(p.Word), len(p.Word)), cykFormat)
	}
	// The shape alone does not say which way a triangle runs, so the best layout counts.
	best := slices.MaxFunc(readings, func(a, b triangle) int { return s.score(a) - s.score(b) })
	if others != nil && s.score(others) > s.score(best) {
		s.Doubts = append(s.Doubts, "If the cells are numbered the other way (by length and not by end, or the reverse), the answer earns more.")
	}
	s.Parts = s.judge(best)
	for _, row := range best {
		var cells []string
		for _, cell := range row {
			cells = append(cells, s.spellCell(cell))
		}
		s.ReadAs += strings.Join(cells, " ") + "\n"
	}
	// Empty cells are right by chance or follow from each other, so a table with nothing above its first row earns at most that row.
	filled := func(cell *set) bool { return s.spellCell(cell) != "{}" }
	if !slices.ContainsFunc(slices.Concat(best[1:]...), filled) && len(best) > 1 {
		s.Scale = [2]int{len(slices.DeleteFunc(slices.Clone(best[0]), func(cell *set) bool { return !filled(cell) })), len(s.Parts)}
	}
	return s.Marking
}

func (s *sheet) spellCell(cell *set) string {
	if cell == nil {
		return "{}"
	}
	return cell.spell(s.Given[0].Grammar.Names)
}

func (s *sheet) score(t triangle) int {
	return len(slices.DeleteFunc(s.judge(t), func(p Part) bool { return !p.Right }))
}

// judge forgives a cell that follows from the student's own earlier cells.
func (s *sheet) judge(t triangle) (parts []Part) {
	g := s.Given[0].Grammar
	right, own := g.Table(s.Word), make([][][]grammar.Symbol, len(t))
	for row := range t {
		own[row] = make([][]grammar.Symbol, len(t[row]))
		for start, cell := range t[row] {
			if cell == nil {
				cell = &set{}
			}
			for _, i := range cell.members {
				own[row][start] = append(own[row][start], grammar.Symbol(i))
			}
			second := start + row + 1
			if s.Numbering == "start-length" {
				second = row + 1
			}
			want := indexes(right[row][start])
			part := Part{Name: fmt.Sprintf("cell %d,%d", start+1, second), Right: cell.is(want)}
			if !part.Right {
				part.Carried = row > 0 && cell.is(indexes(g.Cell(s.Word, own, row, start)))
				part.Fault = fmt.Sprintf("The %s, for %s, %s.", part.Name, s.Alphabet.Spell(s.Word[start:start+row+1]), cell.difference(want))
			}
			parts = append(parts, part)
		}
	}
	return parts
}

var (
	rowSeparator = regexp.MustCompile(`\s*\|\s*|\t`)
	rowLabel     = regexp.MustCompile(`^[^{}∅|:]{1,20}:\s*`)
	tightComma   = regexp.MustCompile(`,\s+`)
)

// rowCells cuts a line into cells, or returns nil if it is a heading, the word or prose.
func (s *sheet) rowCells(line markup.Line) []markup.Span {
	names := s.Given[0].Grammar.Names
	isCell := func(c markup.Span) bool { return len(s.probe().readSet(c, names).strangers) == 0 }
	line.Span = s.withoutRemarks(line.Drop(rowLabel), names)
	var cells []markup.Span
	switch {
	case line.Comment || stepArrow.MatchString(line.Text) && !strings.Contains(line.Text, "{"):
	case strings.Contains(line.Text, "{") && !strings.Contains(line.Text, "|"):
		if s.proseWords(line.Text, append(slices.Clip(names), "empty", "none")) < 3 {
			cells = bracedSets(line.Span)
		}
	case strings.ContainsAny(line.Text, "|\t"):
		cells = line.Span.Drop(outerBars).Split(rowSeparator)
	default:
		cells = line.Replace(tightComma, func([]string) string { return "," }).Split(spaces)
	}
	if len(cells) > 0 && !isCell(cells[0]) && !strings.HasPrefix(cells[0].Text, "{") {
		cells = cells[1:] // the row's label
	}
	if strings.HasPrefix(line.Prefix, "-") && !s.bulleted() {
		cells = append([]markup.Span{line.Slice(0, 0)}, cells...)
	}
	if slices.ContainsFunc(cells, func(c markup.Span) bool { return !isCell(c) && !strings.HasPrefix(c.Text, "{") }) {
		return nil
	}
	return cells
}

// bulleted reports whether a dash before a line is a bullet and not an empty cell.
func (s *sheet) bulleted() bool {
	return !slices.ContainsFunc(s.lines, func(l markup.Line) bool { return l.Prefix == "" && strings.Contains(l.Text, "{") }) &&
		slices.ContainsFunc(s.lines, func(l markup.Line) bool { return strings.Contains(l.Text, "{") })
}

// readTriangle returns each way in which the rows can be laid out: by length, by start or by end, from the top or the bottom.
func (s *sheet) readTriangle() []triangle {
	n := len(s.Word)
	var rows [][]*set
	var blank [][]bool
	for _, line := range s.lines {
		cells := s.rowCells(line)
		if len(cells) == 0 {
			s.skip(line)
			continue
		}
		rows, blank = append(rows, nil), append(blank, nil)
		for _, text := range cells {
			cell, last := s.readSet(text, s.Given[0].Grammar.Names), len(rows)-1
			rows[last], blank[last] = append(rows[last], &cell), append(blank[last], cell.is(nil) && text.Text != "{}")
		}
	}
	var readings []triangle
	for _, upsideDown := range []bool{false, true} {
		for _, fromRight := range []bool{false, true} {
			if len(rows) == n {
				readings = append(readings, layouts(rows, blank, upsideDown, fromRight)...)
			}
		}
	}
	return readings
}

// layouts takes from each row the cells that it should have. What is left over, as in a square grid, must be blank.
func layouts(rows [][]*set, blank [][]bool, upsideDown, fromRight bool) []triangle {
	n := len(rows)
	byLength, byStart, byEnd := newTriangle(n), newTriangle(n), newTriangle(n)
	for i := range n {
		cells, blanks := rows[i], blank[i]
		if upsideDown {
			cells, blanks = rows[n-1-i], blank[n-1-i]
		}
		spare := len(cells) - (n - i)
		if spare < 0 {
			return nil
		}
		if fromRight {
			cells, blanks = cells[spare:], blanks[:spare]
		} else {
			cells, blanks = cells[:n-i], blanks[n-i:]
		}
		if slices.Contains(blanks, false) {
			return nil
		}
		for j, cell := range cells {
			byLength[i][j], byStart[j][i], byEnd[n-1-i-j][j] = cell, cell, cell
		}
	}
	return []triangle{byLength, byStart, byEnd}
}
