package lms

import (
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/grader/grader/internal/support/review"
)

const (
	canvasExport = "Student,ID,SIS User ID,SIS Login ID,Section,HW1 (9001),HW2 (9002),Current Score\n" +
		",,,,,Manual Posting,,\n    Points Possible,,,,,10.00,20.00,(read only)\n" +
		"\"One, Student\",1001,N1,s1,A,,3.00,15\n\"Two, Student\",1002,N2,s2,A,EX,,0\n"
	moodleExport = "\ufeffIdentifier,\"Full name\",\"Email address\",Grade,\"Maximum Grade\",\"Grade can be " +
		"changed\",\"Last modified (submission)\",\"Feedback comments\"\n" +
		"\"Participant 2001\",\"Student One\",s1@example.edu,,10.00,Yes,\"Monday, 1 March 2027, 11:58 PM\",\n" +
		"\"Participant 2002\",\"Student Two\",s2@example.edu,4.00,10.00,No,-,\"Kept,\nas it was\"\n"
	blackboardExport = "\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Student ID\"\t\"Total [Total Pts: up to 10 " +
		"Score] |1\"\t\"HW1 [Total Pts: 10 Score] |6001\"\r\n" +
		"\"One\"\t\"Student\"\t\"s1\"\t\"N1\"\t\"\"\t\"Needs Grading\"\r\n"
	brightspaceExport = "OrgDefinedId,Username,Last Name,First Name,HW1 Points Grade <Numeric MaxPoints:20 Weight:5>" +
		",End-of-Line Indicator\r\n#N1,#s1,One,Student,,#\r\n"
)

func TestReadRoster(t *testing.T) {
	one := Person{ID: "s1", Name: "Student One"}
	keyed := Person{ID: "s1", Name: "Student One", Username: "s1", StudentNumber: "N1"}
	for _, c := range []struct {
		name, text string
		want       []Person
	}{
		{"titles, any order", "Course, 2027\n\nE-Mail;Name;Student\ns1@example.edu;One, Student;s1\n;;\n", []Person{
			{ID: "s1", Name: "One, Student", Email: "s1@example.edu"},
		}},
		{"stated separator, CR", "sep=|\rid|name\r s1 | \"Student\u00a0One\" \r", []Person{one}},
		{"utf-16", encode(t, utf16, "id\tname\r\ns1\tStudent One\r\ns1\tStudent One"), []Person{one}},
		{"code page", encode(t, charmap.Windows1252, "id,name\ns1,Élève Un"), []Person{{ID: "s1", Name: "Élève Un"}}},
		{"name in two columns", "Matrikelnummer;Name;Vorname\n=\"007\";One;Student", []Person{
			{ID: "007", Name: "Student One", StudentNumber: "007"},
		}},
		{"pasted, with sums", "```csv\nid,points\n1001.0,3\nTotal,3\n```", []Person{{ID: "1001"}}},
		{"bare list", "s1\nuser\n\ns3\n", []Person{{ID: "s1"}, {ID: "user"}, {ID: "s3"}}},
		{"canvas", canvasExport, []Person{
			{"1001", "One, Student", "", "s1", "N1"}, {"1002", "Two, Student", "", "s2", "N2"},
		}},
		{"moodle", moodleExport, []Person{
			{"2001", "Student One", "s1@example.edu", "", ""}, {"2002", "Student Two", "s2@example.edu", "", ""},
		}},
		{"moodle in German", "ID,Vollständiger Name,Bewertung,Bestwertung\nTeilnehmer/in2001,Student One,,\"10,00\"",
			[]Person{{ID: "2001", Name: "Student One"}}},
		{"blackboard", encode(t, utf16, blackboardExport), []Person{keyed}},
		{"brightspace", brightspaceExport, []Person{keyed}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := ReadRoster("r.csv", []byte(c.text))
			must(t, err)
			wantEqual(t, got, c.want)
		})
	}
}

func TestReadRosterRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"\n":                                    "r.csv: the file is empty",
		"id,name\n":                             "r.csv: the file lists no students",
		"PK\x03\x04":                            "save it as CSV",
		"s1,Student One\n":                      "r.csv:1: no column is headed",
		"s1,student\ns2,student\n":              "r.csv:2: \"student\" is both",
		"id,name\ns1,\"A\nB\"\ns1,C\n":          "r.csv:4: s1 is also on line 2",
		"name\nStudent One\nStudent One\n":      "r.csv:3: Student One is also on line 2",
		"name,id\nOne, Student,s1\n":            "r.csv:2: the row has 3 cells",
		"id,name\ns1,\"One\ns2,Two\n":           "r.csv:2: a quotation mark is never closed",
		"id,name\ns1,\"One\ns2,\"Two\"\n":       "r.csv:2: text follows",
		"id,name\n1.23457E+11,Student One\n":    "r.csv:2: a spreadsheet has rounded",
		"id,name\ns1,Student One\ns2;Student\n": "r.csv:3: the row has",
	} {
		_, err := ReadRoster("r.csv", []byte(text))
		wantError(t, err, want)
	}
}

func TestEnrol(t *testing.T) {
	p := func(id, name string) Person { return Person{ID: id, Name: name} }
	for _, c := range []struct {
		name             string
		students, roster []Person
		want             []string
	}{
		{
			"by any key", []Person{p("S1", ""), p("s2@example.edu", "")},
			[]Person{{ID: "1", Name: "One", Username: "s1"}, {ID: "2", Name: "Two", Email: "s2@example.edu"}, p(
				"3", "Three")},
			[]string{"3 (Three)", "S1 (One)", "s2@example.edu (Two)"},
		},
		{
			"by name", []Person{p("1", "onestudent"), p("2", "Deux, Eleve"), p("student_three", "")},
			[]Person{p("a", "Student One"), p("b", "Élève Deux"), p("c", "Student Three")},
			[]string{"1 (Student One)", "2 (Élève Deux)", "student_three (Student Three)"},
		},
		{"not on the roster", []Person{p("s1", "")}, []Person{p("s2", "")}, []string{"s1?", "s2"}},
		{"namesakes on the roster", []Person{
			p("1", "One"),
		}, []Person{p("a", "One"), p("b", "One")}, []string{"1 (One)?", "a (One)?", "b (One)?"}},
		{"namesakes in the archive", []Person{
			p("1", "One"), p("2", "One"),
		}, []Person{p("a", "One")}, []string{"1 (One)?", "2 (One)?", "a (One)?"}},
		{
			"a namesake with another id", []Person{p("1", "One"), p("2", "Two")},
			[]Person{p("1", "One"), p("3", "Two")},
			[]string{"1 (One)", "2 (Two)?", "3 (Two)?"},
		},
		{"ids that coincide", []Person{
			p("1", "Two"),
		}, []Person{p("1", "One"), p("2", "Two")}, []string{"1 (Two)?", "1 (roster) (One)?", "2 (Two)?"}},
		{"the name settles two keys", []Person{
			p("1", "One"),
		}, []Person{p("1", "One"), {ID: "2", Name: "Two", StudentNumber: "1"}}, []string{"1 (One)", "2 (Two)"}},
		{"another name", []Person{p("1", "Team")}, []Person{p("1", "One")}, []string{"1 (One)?"}},
		{"a middle name", []Person{
			p("1", "Student One"),
		}, []Person{p("1", "One, Student A.")}, []string{"1 (One, Student A.)"}},
		{"two folders", []Person{p("S1", ""), p("s1", "")}, []Person{p("s1", "One")}, []string{"S1?", "s1?"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var class Class
			for _, s := range c.students {
				class.Students = append(class.Students, Student{Person: s})
			}
			class.Enrol(c.roster)
			wantEqual(t, show(&class), c.want)
			var doubts []string
			for _, s := range class.Students {
				doubts = append(doubts, review.Sentences(s.Doubts)...)
			}
			if len(class.Warnings) != len(doubts) {
				t.Errorf("got warnings %q for doubts %q", class.Warnings, doubts)
			}
		})
	}
}

func TestEnrolKeepsRosterNumbersFromPlatformIDs(t *testing.T) {
	class := Class{Platform: Canvas, Students: []Student{{Person: Person{ID: "1001", Name: "onestudent"}}}}
	class.Enrol([]Person{{ID: "7", Name: "Student One"}, {ID: "8", Name: "Student Two"}})
	wantEqual(t, []string{
		class.Students[0].internalID(), class.Students[1].internalID(), class.Students[1].StudentNumber,
	}, []string{"1001", "", "8"})
}
