package lms

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestFill(t *testing.T) {
	s1 := Grade{Person{ID: "s1"}, 850, "", false}
	s2 := Grade{Person{ID: "s2"}, 100, "", false}
	for _, c := range []struct {
		name, export string
		column       Column
		grades       []Grade
		// old is the only part of the export that changes, to new.
		old, new string
		warnings []string
	}{
		{"canvas", canvasExport, hw1, []Grade{s1, s2, {Person{ID: "s3"}, 0, "", false}}, "A,,3.00", "A,8.5,3.00",
			[]string{"s3: The gradebook has no row", "(excused), which was kept"}},
		{
			"by choice", canvasExport, Column{"HW1", 1000, "hw2"}, []Grade{s1}, "3.00", "8.5",
			[]string{
				"out of 20, but the assignment is out of 10", "3.00 was replaced with 8.5", "left as they were: 1002",
			},
		},
		{"same grade", canvasExport, Column{"", 2000, "HW2 (9002)"}, []Grade{{s1.Person, 300, "", false}}, "", "",
			[]string{"left as they were"}},
		{"decimal commas", "Student;ID;Section;X (1)\rPoints Possible;;;10,00\rOne;s1;A;\r", hw1, []Grade{s1}, "A;",
			"A;8,5", []string{"the only assignment"}},
		{"semicolons with dots", "id;HW1;HW2\ns1;;1.5", hw1, []Grade{s1}, ";;", ";8.5;", nil},
		{"commas with commas", "id,HW1,HW2\ns1,,\"1,5\"", hw1, []Grade{s1}, ",,", ",\"8,5\",", nil},
		{"canvas, reordered", "HW1 (1),Section,ID,Student\n5,,,Points Possible\n,A,s1,One", hw1, []Grade{s1}, ",A",
			"8.5,A", []string{"out of 5"}},
		{"graded on paper", "id,HW1\ns1,\ns2,7\n", hw1, []Grade{s1, {Person: s2.Person, Absent: true}}, "s1,", "s1,8.5",
			[]string{"7 was kept"}},
		{
			"work of one of two namesakes", "id,name,HW1\ns1,One,\ns2,Two,\ns3,Two,\n", hw1,
			[]Grade{s1, {Person: Person{ID: "9", Name: "Two"}, Hundredths: 100}, {Person: s2.Person, Absent: true}},
			"One,", "One,8.5", []string{"not certain", "left as they were"},
		},
		{"short row", "id,x,HW1\ns1\n", hw1, []Grade{s1}, "s1", "s1,,8.5", nil},
		{
			"moodle", moodleExport, hw1, []Grade{
				{Person{ID: "2001"}, 850, "<S>, ε\nb", false}, {Person{ID: "2002"}, 400, "", false},
			},
			",,10.00,Yes,\"Monday, 1 March 2027, 11:58 PM\",",
			",8.5,10.00,Yes,\"Monday, 1 March 2027, 11:58 PM\",\"<p>&lt;S&gt;, ε<br>b</p>\"", []string{"locked"},
		},
		{
			"code page", encode(t, charmap.Windows1252,
				"Identifier,Full name,Grade,Feedback comments\nParticipant 1,Élève Un,,\n"), hw1,
			[]Grade{{Person{ID: "x", Name: "Élève Un"}, 850, "ε", false}}, "Un,,", "Un,8.5,<p>&#949;</p>", nil,
		},
		{"blackboard", blackboardExport, Column{
			"Other", 1000, "",
		}, []Grade{s1}, "Needs Grading", "8.5", []string{"the only assignment"}},
		{"brightspace", brightspaceExport, hw1, []Grade{{Person{ID: "3001", Name: "Student One"}, 850, "", false}},
			",,#", ",8.5,#", []string{"out of 20"}},
		{
			"namesakes", "id,name,HW1\ns1,One,\ns2,Two,\ns3,Two,\n", hw1,
			[]Grade{s1, {Person{ID: "9", Name: "Two"}, 100, "", false}}, "One,", "One,8.5",
			[]string{"not certain", "s2 (Two), s3 (Two)"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := strings.Replace(c.export, c.old, c.new, 1)
			forms := map[string]string{c.export: want}
			if c.name != "code page" {
				forms[encode(t, utf16, strings.TrimPrefix(c.export, byteOrderMark))] = encode(t, utf16,
					strings.TrimPrefix(want, byteOrderMark))
			}
			for export, want := range forms {
				got, warnings, err := Fill("g.csv", []byte(export), "", c.column, c.grades)
				must(t, err)
				wantEqual(t, []string{string(got)}, []string{want})
				wantWarnings(t, warnings, c.warnings)
			}
		})
	}
}

func TestFillRefuses(t *testing.T) {
	for _, c := range []struct {
		export   string
		platform Platform
		column   Column
		want     string
	}{
		{canvasExport, "", Column{
			Title: "HW3",
		}, `g.csv:1: no column is called "HW3"; choose one with --column: "HW1 (9001)", "HW2 (9002)"`},
		{canvasExport, Moodle, hw1, "from Canvas, not from Moodle"},
		{"Student,ID,Section,HW1 (1),HW1 (2)\nOne,s1,,,", Canvas, hw1, "several columns"},
		{blackboardExport, "", Column{Choice: "Username"}, "no column is called"},
		{"id,notes\ns1,a", "", hw1, "no column is called"},
		{"id,name\ns1,One", "", hw1, "no column takes points"},
		{"id,HW1\ns9,", "", hw1, "no row matches"},
		{"a,b\nc,d", "", hw1, "no column names the students"},
		{encode(t, utf16, canvasExport) + "x", "", hw1, "broken characters"},
	} {
		_, _, err := Fill("g.csv", []byte(c.export), c.platform, c.column, []Grade{{Person: Person{ID: "s1"}}})
		wantError(t, err, c.want)
	}
}
