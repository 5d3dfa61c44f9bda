package draw

import (
	"strconv"
	"strings"
	"testing"
)

func TestLeavesSpellTheWord(t *testing.T) {
	svg, err := expression().SVG("")
	root := parse(t, svg, err)
	word := ""
	for _, e := range root.all("text") {
		if e.get("fill") == terminalInk {
			word += e.Text
		}
	}
	if word != "(id+id)×idε" {
		t.Errorf("the terminals spell %q", word)
	}
	right := 0.0
	for _, e := range root.all("rect")[1:] {
		x, _ := strconv.ParseFloat(e.get("x"), 64)
		width, _ := strconv.ParseFloat(e.get("width"), 64)
		if x <= right {
			t.Errorf("a terminal at %v is not right of the one before, which ends at %v", x, right)
		}
		right = x + width
	}
}

func TestNodesDoNotOverlap(t *testing.T) {
	wide := branch("AVeryLongVariableName", leaf("a"))
	room := maxNodes
	root := branch("S", wide, wide, nil, expression(), branch("B", wide, leaf(""))).unfold(&room)
	right := map[int]float64{}
	root.walk(root.left, 0, func(n *node, x float64, depth int) {
		if x-n.half < right[depth] || x+n.half > root.left+root.right {
			t.Errorf("%s at depth %d overlaps its neighbour or the border", n.text, depth)
		}
		right[depth] = x + n.half
	})
}

func chain(nodes int) *Tree {
	t := leaf("a")
	for range nodes - 1 {
		t = branch("S", t)
	}
	return t
}

func TestTreeLimit(t *testing.T) {
	svg, err := chain(maxNodes).SVG("")
	parse(t, svg, err)
	shared, cyclic := leaf("a"), branch("S")
	for range 200 {
		shared = branch("S", shared, shared)
	}
	cyclic.Children = []*Tree{cyclic}
	for _, tree := range []*Tree{chain(maxNodes + 1), shared, cyclic} {
		if _, err := tree.SVG(""); err == nil || !strings.Contains(err.Error(), "1500") {
			t.Errorf("got error %v, want the limit", err)
		}
	}
	if _, err := (*Tree)(nil).SVG(""); err == nil {
		t.Error("a nil tree was drawn")
	}
}

func BenchmarkTree(b *testing.B) {
	tree := chain(maxNodes)
	for b.Loop() {
		if _, err := tree.SVG(""); err != nil {
			b.Fatal(err)
		}
	}
}
