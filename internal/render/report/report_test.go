package report_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/grader/grader/internal/render/report"
	"github.com/grader/grader/internal/testkit/class"
)

func TestAStudentsPageHoldsNoSolutionAndNoOtherStudent(t *testing.T) {
	b := class.Graded(t, map[string]string{"first/q1.txt": "S -> aSb | ab\n// <script>", "second/q1.txt": "S -> b"})
	pages := map[string]string{}
	if err := report.Write(t.Context(), b, func(name string, html []byte) error {
		pages[name] = string(html)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	own := pages["first.html"]
	if len(pages) != 3 || !strings.Contains(pages["index.html"], `href="second.html"`) ||
		!strings.Contains(own, "&lt;script&gt;") {
		t.Error(slices.Collect(maps.Keys(pages)), own)
	}
	for _, secret := range []string{"second", "aSb | ε", "<script>"} {
		if strings.Contains(own, secret) {
			t.Errorf("the page holds %q", secret)
		}
	}
}

func TestPageNamesDifferOnEveryFileSystem(t *testing.T) {
	seen := map[string]bool{"index.html": true, "con.html": true}
	for _, id := range []string{"s1", "S1", "index", "con", "../s1", "学", "生"} {
		name := strings.ToLower(report.PageName(id))
		if seen[name] || strings.Contains(name, "/") {
			t.Errorf("%q has the page %q", id, name)
		}
		seen[name] = true
	}
}
