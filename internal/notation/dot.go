package notation

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/grader/grader/internal/formal/language"
	"github.com/grader/grader/internal/notation/markup"
	"github.com/grader/grader/internal/support/diag"
)

type attributes map[string]string

type dotEdge struct {
	from, to string
	attributes
}

// A dotGraph is a Graphviz drawing with the defaults applied to its nodes and edges.
type dotGraph struct {
	order []string
	nodes map[string]attributes
	edges []dotEdge
}

var (
	dotPosition = regexp.MustCompile(`(\d+):(\d+): error: (.*)`)
	// Graphviz takes a list of nodes with commas, which its published grammar does not.
	dotNodeList = regexp.MustCompile(`(?m)(?:^|[;\]{])\s*(?:"?\w+"?\s*,\s*)+"?\w+"?\s*(?:;|$)`)
)

func (r *reader) readDOT(text string) language.Object {
	if strings.Count(text, "{") > maxStates {
		r.limit(markup.Span{}, "subgraphs", maxStates)
		return language.Object{}
	}
	file, err := dot.ParseString(dotNodeList.ReplaceAllStringFunc(text, func(list string) string { return strings.ReplaceAll(list, ",", " ") }))
	if err != nil {
		at, cause := markup.Span{}, err.Error()
		if m := dotPosition.FindStringSubmatch(cause); m != nil {
			at, cause = markup.At(number(m[1]), ""), m[3]
		}
		r.fail(at, "dot", "The DOT graph cannot be read: "+cause+".", "")
		return language.Object{}
	}
	g := dotGraph{nodes: map[string]attributes{}}
	g.statements(file.Graphs[0].Stmts, attributes{}, attributes{})
	return g.sketch(r).build()
}

func dotText(id string) string {
	if text, err := strconv.Unquote(id); err == nil {
		return text
	}
	if len(id) >= 2 && (id[0] == '<' || id[0] == '"') {
		return id[1 : len(id)-1]
	}
	return id
}

func (a attributes) with(more []*ast.Attr) attributes {
	a = maps.Clone(a)
	for _, attr := range more {
		a[attr.Key] = dotText(attr.Val)
	}
	return a
}

// statements returns the nodes that it meets.
func (g *dotGraph) statements(statements []ast.Stmt, node, edge attributes) []string {
	var met []string
	vertex := func(v ast.Vertex) []string {
		var names []string
		switch v := v.(type) {
		case *ast.Subgraph:
			names = g.statements(v.Stmts, node, edge)
		case *ast.Node:
			names = []string{dotText(v.ID)}
			if g.nodes[names[0]] == nil {
				g.nodes[names[0]], g.order = node, append(g.order, names[0])
			}
		}
		met = append(met, names...)
		return names
	}
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				node = node.with(s.Attrs)
			case ast.EdgeKind:
				edge = edge.with(s.Attrs)
			}
		case *ast.NodeStmt:
			name := vertex(s.Node)[0]
			g.nodes[name] = g.nodes[name].with(s.Attrs)
		case *ast.Subgraph:
			vertex(s)
		case *ast.EdgeStmt:
			sources := vertex(s.From)
			for next := s.To; next != nil; next = next.To {
				targets := vertex(next.Vertex)
				for _, from := range sources {
					for _, to := range targets[:min(len(targets), max(0, maxEdges+1-len(g.edges)))] {
						g.edges = append(g.edges, dotEdge{from, to, edge.with(s.Attrs)})
					}
				}
				sources = targets
			}
		}
	}
	return met
}

// sketch takes a double circle for an accepting state, and an unlabelled edge
// from a node that is not drawn as a state for the start arrow.
func (g *dotGraph) sketch(r *reader) *sketch {
	m := r.newSketch()
	m.acceptsGiven = true
	real := map[string]bool{}
	for _, e := range g.edges {
		real[e.to], real[e.from] = true, real[e.from] || e.attributes["label"] != ""
	}
	name := func(node string) markup.Span { return markup.At(0, strings.ReplaceAll(node, " ", "_")) }
	pointer := func(node string) bool {
		a := g.nodes[node]
		label, labelled := a["label"]
		hidden := slices.Contains([]string{"point", "none", "plaintext", "plain"}, a["shape"]) || strings.Contains(a["style"], "invis")
		return !real[node] && (hidden || labelled && label == "" || node == "" || startMark.MatchString(node))
	}
	for _, node := range g.order {
		if pointer(node) {
			continue
		}
		m.declared = append(m.declared, name(node))
		if a := g.nodes[node]; strings.HasPrefix(a["shape"], "double") || a["peripheries"] == "2" {
			m.accepts = append(m.accepts, name(node))
		}
	}
	for _, e := range g.edges {
		label := cmp.Or(e.attributes["label"], e.attributes["xlabel"])
		switch {
		case pointer(e.from):
			m.starts = append(m.starts, name(e.to))
		case strings.Contains(e.attributes["style"], "invis"):
		default:
			m.addDrawn(name(e.from), name(e.to), label)
		}
	}
	return m
}

var drawnBreak = regexp.MustCompile(`\\[nl]([^a]|$)|\\n`)

// addDrawn adds an edge whose label a person typed into a drawing.
func (m *sketch) addDrawn(from, to markup.Span, label string) {
	lines := markup.Clean(drawnBreak.ReplaceAllString(label, "\n$1"), m.Alphabet)
	if len(lines) == 0 && !m.Alphabet.Has(label) {
		m.warn(from, diag.Always, "no-label", "The edge from "+from.Text+" to "+to.Text+" has no label, and was read as an ε-edge.")
	}
	if len(lines) == 0 || m.Alphabet.Has(label) {
		m.transitions = append(m.transitions, transition{from: from, to: to, in: []markup.Span{markup.At(0, label)}})
		return
	}
	for _, line := range lines {
		text := line.Replace(bracedSubscript, func(g []string) string { return "_" + g[1] }).Text
		m.transitions = append(m.transitions, labelled(from, to, markup.At(0, text))...)
	}
}
