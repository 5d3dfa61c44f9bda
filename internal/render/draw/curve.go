package draw

import "math"

// A curve is a cubic Bézier curve.
type curve [4]vec

func line(a, b vec) curve { return curve{a, a.to(b, 1.0/3), a.to(b, 2.0/3), b} }

func (c *curve) at(t float64) vec {
	s := 1 - t
	return c[0].times(
		s * s * s).add(c[1].times(3 * s * s * t)).add(c[2].times(3 * s * t * t)).add(c[3].times(t * t * t))
}

func (c *curve) direction(t float64) vec { return c.at(t + 0.01).sub(c.at(t - 0.01)).unit() }

// part is the stretch of c between two parameters.
func (c *curve) part(s, t float64) curve {
	blossom := func(u, v, w float64) vec {
		p, q, r := c[0].to(c[1], u), c[1].to(c[2], u), c[2].to(c[3], u)
		return p.to(q, v).to(q.to(r, v), w)
	}
	return curve{blossom(s, s, s), blossom(s, s, t), blossom(s, t, t), blossom(t, t, t)}
}

// exit finds where c crosses the outline of p, between a parameter inside and one outside.
func (c *curve) exit(p pill, in, out float64) float64 {
	for range 12 {
		if mid := (in + out) / 2; less(p.distance(c.at(mid)), 0) {
			in = mid
		} else {
			out = mid
		}
	}
	return out
}

// arc joins two outlines, bulging to the left of the straight line by bend pixels.
func arc(from, to pill, bend float64) curve {
	// Aiming at the near ends of long states keeps arrows from grazing their flat sides.
	inward := (to.centre.x - from.centre.x) / 3
	a := from.centre.add(vec{clamp(inward, -from.reach, from.reach), 0})
	b := to.centre.sub(vec{clamp(inward, -to.reach, to.reach), 0})
	d := b.sub(a)
	push := d.unit().left().times(bend * 4 / 3)
	// A deep arc needs square shoulders to look round and to clear the states next to its ends.
	shoulder := max(0.04, 0.33-math.Abs(bend)*(0.3/d.length()+1.0/500))
	c := curve{a, a.to(b, shoulder).add(push), b.to(a, shoulder).add(push), b}
	return c.part(c.exit(from, 0, 0.7), c.exit(to, 1, 0.3))
}

// loop leaves p and returns to it clockwise, on the side that out points to.
func loop(p pill, out vec) curve {
	const foot, height, spread = 9.0, 41.0, 25.0
	side := out.left()
	base := p.hub(out).add(out.times(math.Sqrt(p.radius*p.radius - foot*foot)))
	top := base.add(out.times(height))
	return curve{base.add(
		side.times(foot)), top.add(side.times(spread)), top.sub(side.times(spread)), base.sub(side.times(foot))}
}

// entry is the start arrow, coming from the side that out points to.
func entry(p pill, out vec) curve {
	hub := p.hub(out)
	return line(hub.add(out.times(p.radius+30)), hub.add(out.times(p.radius)))
}

const pieces = 8

// A track is a curve together with the polyline that stands for it in collision tests.
type track struct {
	curve
	points [pieces + 1]vec
	boxes  [pieces]box
	bounds box
	length float64
}

func trace(c curve) track {
	t := track{curve: c, bounds: box{c[0], c[0]}}
	t.points[0] = c[0]
	for i := range pieces {
		t.points[i+1] = c.at(float64(i+1) / pieces)
		t.boxes[i] = span(t.points[i], t.points[i+1])
		t.bounds = t.bounds.union(t.boxes[i])
		t.length += t.points[i+1].sub(t.points[i]).length()
	}
	return t
}

// enters reports whether the track passes through b.
func (t *track) enters(b box) bool {
	if !b.meets(t.bounds) {
		return false
	}
	centre, half := b.centre(), b.size().times(0.5)
	for i := range pieces {
		if !b.meets(t.boxes[i]) {
			continue
		}
		n := t.points[i+1].sub(t.points[i]).left()
		if less(math.Abs(n.dot(centre.sub(t.points[i]))), math.Abs(n.x)*half.x+math.Abs(n.y)*half.y) {
			return true
		}
	}
	return false
}

// clearance is the distance from the track to p, or limit if that is less.
func (t *track) clearance(p pill, limit float64) float64 {
	near, spine := p.bounds().grown(limit), p.spine()
	if !near.meets(t.bounds) {
		return limit
	}
	for i := range pieces {
		if !near.meets(t.boxes[i]) {
			continue
		}
		a, b := t.points[i], t.points[i+1]
		if crosses(a, b, spine.lo, spine.hi) {
			return -p.radius
		}
		limit = min(limit, p.distance(a), p.distance(b), toSegment(spine.lo, a, b)-p.radius,
			toSegment(spine.hi, a, b)-p.radius)
	}
	return limit
}

// tangle reports whether two tracks cross, and how closely they run together:
// about the number of pieces that lie on top of each other.
func (t *track) tangle(u *track) (crossed bool, closeness float64) {
	const room = 9
	if !t.bounds.grown(room).meets(u.bounds) {
		return false, 0
	}
	for i := range pieces {
		near := t.boxes[i].grown(room)
		if !near.meets(u.bounds) {
			continue
		}
		a, b := t.points[i], t.points[i+1]
		mid, nearest := a.to(b, 0.5), float64(room)
		for j := range pieces {
			if near.meets(u.boxes[j]) {
				crossed = crossed || crosses(a, b, u.points[j], u.points[j+1])
				nearest = min(nearest, toSegment(mid, u.points[j], u.points[j+1]))
			}
		}
		closeness += 1 - nearest/room
	}
	// Arrowheads need room of their own, or the reader cannot tell whose they are.
	for _, p := range [...]vec{t.curve[0], t.curve[3]} {
		for _, q := range [...]vec{u.curve[0], u.curve[3]} {
			closeness += 3 * max(0, 1-p.sub(q).length()/room)
		}
	}
	return crossed, closeness
}
