package lms

import (
	"strings"
	"testing"
)

var hw1 = Column{Title: "HW1", MaxHundredths: 1000}

func TestWriteCSV(t *testing.T) {
	rows := [][]Cell{
		{Number(650), Number(1000), Number(25), Number(0), Number(-5), {}},
		texts("=1", "  @a", "\tb", "-", "+", "a,\"b\"\r\nc", "é"),
	}
	for _, c := range []struct {
		dialect Dialect
		bom     bool
		want    string
	}{
		{Dialect{}, false, "6.5,10,0.25,0,-0.05,\n'=1,'  @a,'\tb,'-,'+,\"a,\"\"b\"\"\nc\",é\n"},
		{Dialect{Semicolon: true}, true, "\ufeff6,5;10;0,25;0;-0,05;\n'=1;'  @a;'\tb;'-;'+;\"a,\"\"b\"\"\nc\";é\n"},
	} {
		var out strings.Builder
		must(t, WriteCSV(&out, rows, c.dialect, c.bom))
		wantEqual(t, []string{out.String()}, []string{c.want})
	}
}

func TestWriteGradebook(t *testing.T) {
	grades := []Grade{
		{Person{ID: "1001", Name: "Student One", Username: "s1", StudentNumber: "N1"}, 850, "<S> -> a\nb", false},
		{Person{ID: "s2"}, 0, "", false},
	}
	for _, c := range []struct {
		platform Platform
		want     string
		warnings []string
	}{
		{Canvas, "Student,ID,SIS User ID,SIS Login ID,Section,HW1\nPoints Possible,,,,,10\n" +
			"Student One,1001,N1,s1,,8.5\ns2,,,s2,,0\n", []string{"known for s2;"}},
		{Moodle, "Identifier,Full name,Email address,Grade,Maximum Grade,Last modified (grade),Feedback comments\n" +
			"Participant 1001,Student One,,8.5,10,,<p>&lt;S&gt; -&gt; a<br>b</p>\n,s2,,0,10,,\n",
			[]string{"known for s2;"}},
		{Blackboard, "Username,HW1 [Total Pts: 10 Score]\ns1,8.5\ns2,0\n", []string{
			"new text column", "known for s2;",
		}},
		{Brightspace, "OrgDefinedId,Username,HW1 Points Grade,End-of-Line Indicator\n#N1,#s1,8.5,#\n,#s2,0,#\n",
			[]string{"known for s2;"}},
	} {
		t.Run(string(c.platform), func(t *testing.T) {
			var out strings.Builder
			warnings, err := WriteGradebook(&out, c.platform, hw1, grades, Dialect{})
			must(t, err)
			wantEqual(t, []string{out.String()}, []string{c.want})
			wantWarnings(t, warnings, c.warnings)
		})
	}
	_, err := WriteGradebook(&strings.Builder{}, Gradescope, hw1, grades, Dialect{})
	wantError(t, err, "has no gradebook")
}

func TestMoodleFeedbackPath(t *testing.T) {
	for _, c := range []struct {
		person     Person
		file, want string
	}{
		{Person{
			ID: "2001", Name: "Student One",
		}, "feedback.html", "Student One_2001_assignsubmission_file/feedback.html"},
		{Person{ID: "2001", Name: "../a_7\n\\学"}, "../f.html", "a 7 学_2001_assignsubmission_file/f.html"},
		{Person{ID: "a_1/b"}, "", "Participant_a%5F1%2Fb_assignsubmission_file/feedback"},
	} {
		wantEqual(t, []string{MoodleFeedbackPath(c.person, c.file)}, []string{c.want})
	}
}
