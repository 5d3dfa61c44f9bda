package draw

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
)

// A Tree is a parse tree. Subtrees may be shared; each use is drawn, and counts towards the limit.
type Tree struct {
	Label    string
	Terminal bool // a letter or ε
	Children []*Tree
}

const (
	nodeHalf     = 11 // half the height of a node
	nodeGap      = 12
	terminalInk  = "#14467d"
	terminalFill = "#e8f0fa"
)

// A node is one use of a Tree.
type node struct {
	text        string
	terminal    bool
	children    []*node
	half        float64 // half the width of its own text
	offset      float64 // from its parent
	left, right float64 // how far its subtree reaches to each side
}

// SVG draws the tree. It fails if the tree is nil or too large.
func (t *Tree) SVG(title string) (string, error) {
	if t == nil {
		return "", errors.New("there is no tree to draw")
	}
	room := maxNodes
	root := t.unfold(&room)
	if root == nil {
		return "", fmt.Errorf("too large to draw: the limit is %d tree nodes", maxNodes)
	}
	levels := root.levels()
	c := newCanvas(box{vec{-root.left, -nodeHalf}, vec{root.right, levels[len(levels)-1] + nodeHalf}},
		cmp.Or(clean(title), "Parse tree"))
	var branches strings.Builder
	root.walk(0, 0, func(n *node, x float64, depth int) {
		p := vec{x, levels[depth]}
		for _, child := range n.children {
			branches.WriteString("M" + c.point(p.add(vec{0, nodeHalf})) + "L" +
				c.point(vec{x + child.offset, levels[depth+1] - nodeHalf}))
		}
		if n.terminal {
			c.rect(boxAround(p, vec{n.half, nodeHalf}), 5, "fill", terminalFill, "stroke", terminalInk,
				"stroke-width", "0.8")
			c.text(p, nameSize, n.text, "fill", terminalInk, "font-weight", "bold")
		} else {
			c.text(p, nameSize+1, n.text, "font-style", "italic")
		}
	})
	if branches.Len() > 0 {
		c.element("path", "d", branches.String(), "fill", "none", "stroke", ink, "stroke-width", "1.1",
			"stroke-linecap", "round")
	}
	return c.finish(), nil
}

// unfold copies and lays out t, or returns nil as soon as it has used up its room,
// so sharing and even cycles cost no more than the limit.
func (t *Tree) unfold(room *int) *node {
	if *room--; *room < 0 {
		return nil
	}
	n := &node{text: shorten(t.Label), terminal: t.Terminal}
	if n.terminal && t.Label == "" {
		n.text = "ε"
	}
	n.half = max(nodeHalf, round(textWidth(n.text, nameSize+1)/2+5))
	for _, child := range t.Children {
		if child == nil {
			continue
		}
		c := child.unfold(room)
		if c == nil {
			return nil
		}
		n.children = append(n.children, c)
	}
	n.spread()
	return n
}

// spread sets the children side by side. Subtrees never tuck under each other,
// which costs some width but lets the leaves spell the word from left to right.
func (n *node) spread() {
	n.left, n.right = n.half, n.half
	k := len(n.children)
	if k == 0 {
		return
	}
	width := -float64(nodeGap)
	for _, c := range n.children {
		c.offset = width + nodeGap + c.left
		width = c.offset + c.right
	}
	// Above the middle child, as in E + T or a S b, the spine of the tree stays upright.
	centre := (n.children[(k-1)/2].offset + n.children[k/2].offset) / 2
	for _, c := range n.children {
		c.offset -= centre
	}
	n.left, n.right = max(n.half, centre), max(n.half, width-centre)
}

func (n *node) walk(x float64, depth int, visit func(n *node, x float64, depth int)) {
	visit(n, x, depth)
	for _, c := range n.children {
		c.walk(x+c.offset, depth+1, visit)
	}
}

// levels returns the y of each depth. Wide levels are taller, or their branches would lie flat.
func (n *node) levels() []float64 {
	var ys []float64
	n.walk(0, 0, func(m *node, _ float64, depth int) {
		if depth == len(ys) {
			ys = append(ys, 0)
		}
		if depth > 0 {
			ys[depth] = max(ys[depth], 2*nodeHalf+round(clamp(math.Abs(m.offset)/5, 22, 60)))
		}
	})
	for i := 1; i < len(ys); i++ {
		ys[i] += ys[i-1]
	}
	return ys
}
