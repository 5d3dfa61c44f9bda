package draw

// svg paints arrows, then states, then labels, so that text is never painted over.
func (s *scene) svg(title string) string {
	c := newCanvas(s.bounds(), title)
	for _, marked := range []bool{false, true} {
		for i := range s.routes {
			if s.arrows[i].marked == marked {
				c.arrow(&s.routes[i].track, marked)
			}
		}
	}
	for i, state := range s.states {
		c.state(state, s.pills[i])
	}
	for i := range s.routes {
		if len(s.arrows[i].lines) > 0 {
			c.label(&s.arrows[i], s.routes[i].label, s.struck(i))
		}
	}
	return c.finish()
}

func pen(marked bool) (colour, width string) {
	if marked {
		return highlight, "3"
	}
	return ink, "1.2"
}

func (c *canvas) arrow(t *track, marked bool) {
	colour, width := pen(marked)
	long, wide := 10.0, 3.6
	if marked {
		long, wide = 13, 5.5
	}
	// The shaft stops inside the head, or its square end would blunt the point.
	tip := t.curve[3]
	shaft := t.part(0, t.exit(pill{centre: tip, radius: long * 0.7}, 1, 0.3))
	back := shaft[3].sub(tip).unit()
	base, wing := tip.add(back.times(long)), back.left().times(wide)
	c.element("path", "d", "M"+c.point(shaft[0])+"C"+c.point(shaft[1])+" "+c.point(shaft[2])+" "+c.point(shaft[3]),
		"fill", "none", "stroke", colour, "stroke-width", width)
	c.element("path", "d", "M"+c.point(tip)+"L"+c.point(base.add(wing))+" "+c.point(tip.to(base, 0.8))+" "+
		c.point(base.sub(wing))+"Z",
		"fill", colour)
}

func (c *canvas) state(s State, p pill) {
	colour, width := pen(s.Marked)
	fill := paper
	if s.Marked {
		fill = tint
	}
	c.outline(p, "fill", fill, "stroke", colour, "stroke-width", width)
	if s.Accept {
		p.radius -= ringGap
		c.outline(p, "fill", "none", "stroke", colour, "stroke-width", "1.2")
	}
	c.text(p.centre, nameSize, s.Name, "font-style", "italic")
}

func (c *canvas) outline(p pill, attributes ...string) {
	if p.reach > 0 {
		c.rect(p.bounds(), p.radius, attributes...)
		return
	}
	c.element(
		"circle", append([]string{"cx", c.x(p.centre), "cy", c.y(p.centre), "r", number(p.radius)}, attributes...)...)
}

func (c *canvas) label(a *arrow, l label, struck bool) {
	if struck {
		c.rect(l.box, 3, "fill", paper, "fill-opacity", "0.85")
	}
	var attributes []string
	if a.marked {
		attributes = []string{"fill", highlight, "font-weight", "bold"}
	}
	// The box is wider than the text in most fonts, so the text keeps to the side its arrow is on.
	p := vec{l.centre().x, l.lo.y + lineHeight/2}
	switch {
	case less(0.35, l.side.x):
		p.x, attributes = l.lo.x, append(attributes, "text-anchor", "start")
	case less(l.side.x, -0.35):
		p.x, attributes = l.hi.x, append(attributes, "text-anchor", "end")
	}
	for _, text := range a.lines {
		c.text(p, labelSize, text, attributes...)
		p.y += lineHeight
	}
}
