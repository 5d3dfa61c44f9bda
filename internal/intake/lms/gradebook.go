package lms

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"unicode"
)

// A Grade is one student's points for an assignment.
type Grade struct {
	Person
	Hundredths int64
	// Comment is plain text of any number of lines. Only Moodle takes it.
	Comment string
	// Absent is set if the grade is 0 only because no work was found.
	Absent bool
}

// A Column is an assignment in a gradebook.
type Column struct {
	Title         string
	MaxHundredths int64
	// Choice is the column that the user named, or "".
	Choice string
}

// WriteGradebook writes a file for p to import. A student who lacks the key that p needs gets a row all the
// same, and a warning.
func WriteGradebook(w io.Writer, p Platform, c Column, grades []Grade, d Dialect) (warnings []string, err error) {
	g := gradebook{Column: c, heading: cmp.Or(c.Choice, c.Title, "Assignment")}
	var key string
	switch p {
	case Canvas:
		key = "Canvas id, student number or username"
		g.canvas(grades)
	case Moodle:
		key = "participant number"
		g.moodle(grades)
	case Blackboard:
		key = "username"
		g.blackboard(grades)
	case Brightspace:
		key = "username or student number"
		g.brightspace(grades)
	default:
		return nil, fmt.Errorf("%q has no gradebook to import; choose canvas, moodle, blackboard or brightspace", p)
	}
	if g.keyless != nil {
		g.warnings = append(g.warnings, fmt.Sprintf("%s needs a %s, and none is known for %s; give its gradebook "+
			"export as --roster, or fill it with --into.", p.Title(), key, labels(g.keyless)))
	}
	if d.Semicolon && p != Canvas {
		g.warnings = append(g.warnings,
			p.Title()+" expects commas unless its import is told otherwise, and this file has semicolons.")
	}
	// Not every importer is known to take a byte-order mark, so only a file that needs one gets it.
	accents := slices.ContainsFunc(slices.Concat(g.rows...), func(c Cell) bool {
		return strings.ContainsFunc(c.text, func(r rune) bool { return r > unicode.MaxASCII })
	})
	return g.warnings, WriteCSV(w, g.rows, d, accents)
}

type gradebook struct {
	Column
	heading  string
	rows     [][]Cell
	keyless  []Person
	warnings []string
}

func (g *gradebook) add(cells ...Cell) { g.rows = append(g.rows, cells) }

func texts(all ...string) []Cell {
	cells := make([]Cell, len(all))
	for i, s := range all {
		cells[i] = Text(s)
	}
	return cells
}

// internalID returns the ID if it can be a platform's own number. A student number in that place could be
// somebody else's.
func (p Person) internalID() string {
	if strings.Trim(p.ID, "0123456789") != "" || p.ID == p.StudentNumber || p.ID == p.Username {
		return ""
	}
	return p.ID
}

func (g *gradebook) canvas(grades []Grade) {
	if canvasTotal.MatchString(g.heading) {
		g.warnings = append(g.warnings, fmt.Sprintf(
			"Canvas takes a column headed %q for a total and ignores it; choose another with --column.", g.heading))
	}
	g.add(texts("Student", "ID", "SIS User ID", "SIS Login ID", "Section", g.heading)...)
	g.add(append(texts("Points Possible", "", "", "", ""), Number(g.MaxHundredths))...)
	for _, s := range grades {
		login := s.Username
		if s.internalID() == "" && s.StudentNumber == "" && login == "" {
			g.keyless, login = append(g.keyless, s.Person), s.ID
		}
		g.add(append(texts(s.called(), s.internalID(), s.StudentNumber, login, ""), Number(s.Hundredths))...)
	}
}

func (g *gradebook) moodle(grades []Grade) {
	header := texts("Identifier", "Full name", "Email address", "Grade", "Maximum Grade", "Last modified (grade)",
		"Feedback comments")
	// An empty comment erases the one in Moodle, so the column is left out if it has nothing to say.
	if !slices.ContainsFunc(grades, func(s Grade) bool { return s.Comment != "" }) {
		header = header[:len(header)-1]
	}
	g.add(header...)
	for _, s := range grades {
		identifier := "Participant " + s.ID
		if s.internalID() == "" {
			g.keyless, identifier = append(g.keyless, s.Person), ""
		}
		cells := append(texts(identifier, s.called(), s.Email), Number(s.Hundredths), Number(g.MaxHundredths), Cell{},
			Text(commentHTML(s.Comment)))
		g.add(cells[:len(header)]...)
	}
}

func (g *gradebook) blackboard(grades []Grade) {
	if !blackboardColumn.MatchString(g.heading) {
		g.heading += " [Total Pts: " + decimal(g.MaxHundredths, false) + " Score]"
	}
	if !strings.Contains(g.heading, "|") {
		g.warnings = append(g.warnings,
			"Blackboard will add this as a new text column worth no points; to fill an existing column, use --into.")
	}
	g.add(texts("Username", g.heading)...)
	for _, s := range grades {
		if s.Username == "" {
			g.keyless = append(g.keyless, s.Person)
		}
		g.add(Text(cmp.Or(s.Username, s.ID)), Number(s.Hundredths))
	}
}

func (g *gradebook) brightspace(grades []Grade) {
	if !brightspaceColumn.MatchString(g.heading) {
		g.heading += " Points Grade"
	}
	marked := func(key string) Cell {
		if key == "" {
			return Cell{}
		}
		return Text("#" + key)
	}
	g.add(texts("OrgDefinedId", "Username", g.heading, "End-of-Line Indicator")...)
	for _, s := range grades {
		username := s.Username
		if username == "" && s.StudentNumber == "" {
			g.keyless, username = append(g.keyless, s.Person), s.ID
		}
		g.add(marked(s.StudentNumber), marked(username), Number(s.Hundredths), Text("#"))
	}
}

// commentHTML writes plain text as the HTML that Moodle stores, in which <S> would otherwise strike out the rest.
func commentHTML(text string) string {
	if text = strings.TrimSpace(lineEnds.Replace(text)); text == "" {
		return ""
	}
	return "<p>" + strings.ReplaceAll(html.EscapeString(text), "\n", "<br>") + "</p>"
}
