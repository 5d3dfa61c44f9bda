package draw

import (
	"html"
	"strconv"
	"strings"
)

const (
	ink       = "#1a1a1a"
	paper     = "#fff"
	highlight = "#c2270a"
	tint      = "#fde9e2"
	margin    = 10
)

// A canvas writes SVG. It writes no blank lines, which would end an HTML block in Markdown.
type canvas struct {
	strings.Builder
	origin vec // subtracted from every point, so that the viewBox starts at 0 0
}

func newCanvas(bounds box, title string) *canvas {
	bounds = bounds.grown(margin)
	c := &canvas{origin: vec{round(bounds.lo.x), round(bounds.lo.y)}}
	w, h := number(round(bounds.size().x)), number(round(bounds.size().y))
	c.open("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 "+w+" "+h, "width", w, "height", h,
		"role", "img", "font-family", "serif", "font-size", number(labelSize), "text-anchor", "middle", "fill", ink)
	c.WriteString(">\n<title>" + html.EscapeString(title) + "</title>\n")
	c.element("rect", "width", w, "height", h, "fill", paper)
	return c
}

func (c *canvas) finish() string {
	c.WriteString("</svg>\n")
	return c.String()
}

// number prints to a tenth of a pixel.
func number(x float64) string { return strconv.FormatFloat(round(x*10)/10, 'f', -1, 64) }

func (c *canvas) x(p vec) string     { return number(p.x - c.origin.x) }
func (c *canvas) y(p vec) string     { return number(p.y - c.origin.y) }
func (c *canvas) point(p vec) string { return c.x(p) + " " + c.y(p) }

// open starts a tag. Attributes are pairs of a name and a value, and never students' text.
func (c *canvas) open(tag string, attributes ...string) {
	c.WriteString("<" + tag)
	c.attributes(attributes)
}

func (c *canvas) attributes(pairs []string) {
	for i := 0; i < len(pairs); i += 2 {
		c.WriteString(" " + pairs[i] + `="` + pairs[i+1] + `"`)
	}
}

func (c *canvas) element(tag string, attributes ...string) {
	c.open(tag, attributes...)
	c.WriteString("/>\n")
}

func (c *canvas) rect(b box, corner float64, attributes ...string) {
	c.open("rect", "x", c.x(b.lo), "y", c.y(b.lo), "width", number(b.size().x), "height", number(b.size().y), "rx",
		number(corner))
	c.attributes(attributes)
	c.WriteString("/>\n")
}

// text writes a line whose middle is level with p. The baseline is worked out here
// because many converters ignore dominant-baseline.
func (c *canvas) text(p vec, size float64, s string, attributes ...string) {
	p.y += 0.31 * size
	c.open("text", "x", c.x(p), "y", c.y(p))
	if size != labelSize {
		c.attributes([]string{"font-size", number(size)})
	}
	c.attributes(attributes)
	c.WriteString(">" + html.EscapeString(s) + "</text>\n")
}
