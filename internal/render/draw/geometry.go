package draw

import "math"

// slack is the least difference that counts. Processors round differently in the last
// bits, and a symmetric picture is full of ties that must fall the same way everywhere.
const slack = 1e-6

func less(a, b float64) bool { return a < b-slack }

func round(x float64) float64 { return math.Floor(x + 0.5 + slack) }

// A vec is a point or a direction in pixels, y downwards.
type vec struct{ x, y float64 }

func (a vec) add(b vec) vec           { return vec{a.x + b.x, a.y + b.y} }
func (a vec) sub(b vec) vec           { return vec{a.x - b.x, a.y - b.y} }
func (a vec) times(k float64) vec     { return vec{a.x * k, a.y * k} }
func (a vec) dot(b vec) float64       { return a.x*b.x + a.y*b.y }
func (a vec) cross(b vec) float64     { return a.x*b.y - a.y*b.x }
func (a vec) length() float64         { return math.Sqrt(a.dot(a)) }
func (a vec) unit() vec               { return a.times(1 / max(a.length(), slack)) }
func (a vec) to(b vec, t float64) vec { return a.add(b.sub(a).times(t)) }

// left is a quarter turn anticlockwise on the page: the left of an arrow pointing right is up.
func (a vec) left() vec { return vec{a.y, -a.x} }

// heading is the unit vector at an angle anticlockwise from east.
func heading(degrees float64) vec {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return vec{cos, -sin}
}

func clamp(x, lo, hi float64) float64 {
	if x < lo {
		return lo
	}
	if x > hi {
		return hi
	}
	return x
}

// toSegment is the distance from p to the segment ab.
func toSegment(p, a, b vec) float64 {
	d := b.sub(a)
	return p.sub(a.to(b, clamp(p.sub(a).dot(d)/(d.dot(d)+slack), 0, 1))).length()
}

// crosses reports whether the segments ab and cd meet. A point on a line counts
// as lying on one side of it, so a crossing at the joint of two segments is seen.
func crosses(a, b, c, d vec) bool {
	u, v := b.sub(a), d.sub(c)
	return (u.cross(c.sub(a)) > slack) != (u.cross(d.sub(a)) > slack) &&
		(v.cross(a.sub(c)) > slack) != (v.cross(b.sub(c)) > slack)
}

// A box is an upright rectangle.
type box struct{ lo, hi vec }

func boxAround(centre, half vec) box { return box{centre.sub(half), centre.add(half)} }

func span(a, b vec) box { return box{a, a}.union(box{b, b}) }

func (b box) centre() vec { return b.lo.to(b.hi, 0.5) }
func (b box) size() vec   { return b.hi.sub(b.lo) }

func (b box) grown(by float64) box { return box{b.lo.sub(vec{by, by}), b.hi.add(vec{by, by})} }

func (b box) union(c box) box {
	return box{vec{min(b.lo.x, c.lo.x), min(b.lo.y, c.lo.y)}, vec{max(b.hi.x, c.hi.x), max(b.hi.y, c.hi.y)}}
}

func (b box) meets(c box) bool {
	return less(b.lo.x, c.hi.x) && less(c.lo.x, b.hi.x) && less(b.lo.y, c.hi.y) && less(c.lo.y, b.hi.y)
}

// gap is the distance between two boxes, zero if they meet.
func (b box) gap(c box) float64 {
	return vec{max(0, b.lo.x-c.hi.x, c.lo.x-b.hi.x), max(0, b.lo.y-c.hi.y, c.lo.y-b.hi.y)}.length()
}

// A pill is the outline of a state: the points within radius of a level spine
// that reaches to either side of the centre. With no reach it is a circle.
type pill struct {
	centre        vec
	reach, radius float64
}

func (p pill) spine() box  { return boxAround(p.centre, vec{p.reach, 0}) }
func (p pill) bounds() box { return boxAround(p.centre, vec{p.reach + p.radius, p.radius}) }

// distance is negative inside the pill.
func (p pill) distance(q vec) float64 {
	d := q.sub(p.centre)
	d.x -= clamp(d.x, -p.reach, p.reach)
	return d.length() - p.radius
}

func (p pill) gap(q pill) float64 { return p.spine().gap(q.spine()) - p.radius - q.radius }

// hub is the point of the spine from which a ray in that direction leaves the outline squarely.
func (p pill) hub(direction vec) vec {
	if math.Abs(direction.x) < slack {
		return p.centre
	}
	return p.centre.add(vec{math.Copysign(p.reach, direction.x), 0})
}
