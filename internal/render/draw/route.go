package draw

import "math"

// An option is a number that picks a shape, and what that shape costs in taste.
// Each list is in order of cost, so a search can stop at the first that is too dear.
type option struct{ value, taste float64 }

var (
	// Degrees anticlockwise from east.
	loopSides = []option{
		{90, 0}, {270, 2}, {0, 5}, {180, 6}, {45, 9}, {135, 9}, {315, 10}, {225, 10},
		{68, 13}, {112, 13}, {292, 14}, {248, 14}, {22, 15}, {158, 15}, {338, 15}, {202, 15},
	}
	startSides = []option{
		{180, 0}, {135, 25}, {225, 28}, {90, 32}, {158, 34}, {202, 34}, {270, 40}, {45, 50}, {315, 50}, {0, 60},
	}
	// Pixels to the left, for an arrow of ordinary length.
	bends = []option{
		{0, 0}, {16, 7}, {-16, 7}, {28, 9}, {-28, 9}, {42, 11}, {-42, 11}, {56, 14}, {-56, 14},
		{74, 18}, {-74, 18}, {96, 24}, {-96, 24}, {124, 32}, {-124, 32}, {160, 44}, {-160, 44},
	}
	// Two opposite arrows that each keep left make a lens.
	opposedBends = []option{
		{16, 0}, {28, 4}, {42, 9}, {0, 12}, {56, 14}, {74, 18}, {-16, 20}, {-28, 21}, {-42, 22}, {-56, 23},
		{96, 24}, {-74, 26}, {-96, 30}, {124, 32}, {-124, 38}, {160, 44}, {-160, 48},
	}
	// How far along its arrow a label is.
	stations = []option{
		{0.5, 0}, {0.4, 3}, {0.6, 3}, {0.3, 6}, {0.7, 7}, {0.2, 11}, {0.8, 13}, {0.12, 18}, {0.88, 22},
	}
	loopStations = []option{{0.5, 0}, {0.36, 8}, {0.64, 8}, {0.25, 14}, {0.75, 14}}
)

// choose gives arrow i its cheapest route, if one costs less than limit, and reports whether one did.
func (s *scene) choose(i int, limit float64) (found bool) {
	a := &s.arrows[i]
	for _, o := range a.options() {
		if !less(o.taste, limit) || found && s.crowded() && limit < costClash {
			break
		}
		r := route{track: trace(s.shape(a, o.value)), taste: o.taste, placed: true, labelled: len(a.lines) > 0}
		if a.kind != starting && s.inwards(a, &r.track) {
			r.taste += 3
		}
		cost := r.taste + s.trackCost(i, &r.track, limit)
		if r.labelled && less(cost, limit) {
			cost += s.chooseLabel(i, &r, o.value, limit-cost)
		}
		if less(cost, limit) {
			s.routes[i], limit, found = r, cost, true
		}
	}
	return found
}

func (a *arrow) options() []option {
	switch {
	case a.kind == starting:
		return startSides
	case a.kind == selfLoop:
		return loopSides
	case a.opposed:
		return opposedBends
	}
	return bends
}

func (s *scene) shape(a *arrow, value float64) curve {
	from, to := s.pills[a.from], s.pills[a.to]
	switch a.kind {
	case starting:
		return entry(from, heading(value))
	case selfLoop:
		return loop(from, heading(value))
	default:
		return arc(from, to, value*max(1, math.Sqrt(from.gap(to)/220)))
	}
}

// inwards reports whether t bulges towards the middle of the picture, where room is scarce.
func (s *scene) inwards(a *arrow, t *track) bool {
	chord := t.curve[0].to(t.curve[3], 0.5)
	bulge := t.points[pieces/2].sub(chord)
	return !a.opposed && less(1, bulge.length()) && less(10, bulge.unit().dot(s.middle.sub(chord)))
}

// chooseLabel puts the label of r in its cheapest place and returns the cost,
// or limit if no place costs less than that.
func (s *scene) chooseLabel(i int, r *route, bend, limit float64) float64 {
	a, along, taste := &s.arrows[i], stations, 0.0
	if a.kind == selfLoop {
		along = loopStations
	}
	for _, o := range along {
		if !less(o.taste, limit) {
			break
		}
		p, side := r.at(o.value), r.direction(o.value).left()
		sides := [...]option{{1, 0}, {-1, 10}}
		switch {
		case a.kind == selfLoop:
		case bend < 0:
			side = side.times(-1)
		case bend == 0:
			sides[1].taste = 1
			side = s.outer(p, side)
		}
		for _, flip := range sides {
			cost := o.taste + flip.taste
			if !less(cost, limit) || a.kind == selfLoop && flip.value < 0 {
				break
			}
			l := beside(p, side.times(flip.value), a.half)
			if total := cost + s.labelCost(i, &r.track, l.box, limit-cost); less(total, limit) {
				r.label, limit, taste = l, total, cost
			}
		}
	}
	r.taste += taste
	return limit
}

// outer is side or its opposite: the one that faces out of the picture at p, or else up, or else right.
func (s *scene) outer(p, side vec) vec {
	out := side.dot(p.sub(s.middle))
	if less(math.Abs(out), 25) {
		out = side.dot(vec{0.1, -1})
	}
	if less(out, 0) {
		return side.times(-1)
	}
	return side
}

// beside puts a box of that half size just clear of the line through p that side is normal to.
func beside(p, side, half vec) label {
	const gap = 4.5
	// Next to a slanting line the box turns its corner to p; next to a level or upright one, its middle.
	shift := vec{half.x * clamp(side.x*3, -1, 1), half.y * clamp(side.y*3, -1, 1)}
	short := math.Abs(side.x)*half.x + math.Abs(side.y)*half.y - shift.dot(side)
	return label{boxAround(p.add(shift).add(side.times(gap+short)), half), side}
}
