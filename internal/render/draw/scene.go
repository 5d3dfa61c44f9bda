package draw

import (
	"cmp"
	"math"
	"slices"
)

// What each flaw costs; a pixel of arrow costs costLength.
const (
	costClash    = 1000 // a label on a state or a label, or an arrow through a state
	costStruck   = 250  // an arrow through a label
	costCrossing = 45
	costAlong    = 22 // for each piece of two arrows that run together
	costDoubt    = 18 // a label so near another arrow that it might belong to it
	costGraze    = 4  // for each pixel by which an arrow comes too near a state
	costLength   = 0.03
)

// A label is the place of a caption, and the direction in which it lies from its arrow.
type label struct {
	box
	side vec
}

// A route is one way to draw an arrow.
type route struct {
	track
	label    label
	labelled bool
	placed   bool
	taste    float64 // the cost of being this shape, whatever else is in the picture
}

// A scene is a figure with everything placed. Its routes go with the figure's arrows.
type scene struct {
	*figure
	pills  []pill
	routes []route
	middle vec
	cost   float64
	// flawed says that something overlaps, which more room might mend.
	flawed bool
}

// newScene routes the arrows one at a time, shortest first, and then lets each
// choose again now that it can see all the others.
func newScene(f *figure, centres []vec) *scene {
	s := &scene{figure: f, pills: slices.Clone(f.shapes), routes: make([]route, len(f.arrows))}
	for i, c := range centres {
		s.pills[i].centre = vec{round(c.x), round(c.y)}
		s.middle = s.middle.add(s.pills[i].centre.times(1 / float64(len(centres))))
	}
	order := s.order()
	for _, i := range order {
		s.choose(i, math.Inf(1))
	}
	for pass, moved := 0, true; pass < 3 && moved; pass++ {
		moved = false
		for _, i := range order {
			r := &s.routes[i]
			if trouble := s.trouble(i); less(0, trouble) && !s.tired() {
				moved = s.choose(i, r.taste+trouble) || moved
			}
		}
	}
	s.judge()
	return s
}

// order puts loops after the arrows between neighbours, which have no choice of side,
// and before the long ones, which can go around them.
func (s *scene) order() []int {
	order, keys := make([]int, len(s.arrows)), make([]float64, len(s.arrows))
	for i, a := range s.arrows {
		order[i] = i
		switch a.kind {
		case selfLoop:
			keys[i] = 1e6
		case between:
			from, to := s.pills[a.from], s.pills[a.to]
			keys[i] = round(from.gap(to))
			if t := trace(line(from.centre, to.centre)); s.stateCost(&a, &t) >= costClash {
				keys[i] += 2e6
			}
		case starting:
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })
	return order
}

// trouble is the cost of all that arrow i runs into.
func (s *scene) trouble(i int) float64 {
	r := &s.routes[i]
	cost := s.trackCost(i, &r.track, math.Inf(1))
	if r.labelled {
		cost += s.labelCost(i, &r.track, r.label.box, math.Inf(1))
	}
	return cost
}

func (s *scene) judge() {
	for i := range s.routes {
		r := &s.routes[i]
		trouble := s.trouble(i)
		// Most trouble is between two arrows, and is seen from both.
		s.cost += r.taste + trouble/2 + r.length*costLength
		s.flawed = s.flawed || s.clashes(i) || s.struck(i)
	}
	// A picture larger than a page is shrunk to fit, and its text with it.
	size := s.bounds().size()
	s.cost += 0.15*max(0, size.x-900) + 0.15*max(0, size.y-600) + 0.03*size.y
}

// clashes reports whether arrow i or its label lies on a state, or its label on another.
func (s *scene) clashes(i int) bool {
	r := &s.routes[i]
	return s.stateCost(&s.arrows[i], &r.track) >= costClash || r.labelled && s.covers(i, r.label.box) > 0
}

// struck reports whether some arrow passes through the label of arrow i.
func (s *scene) struck(i int) bool {
	if !s.routes[i].labelled {
		return false
	}
	for j := range s.routes {
		if s.routes[j].enters(s.routes[i].label.box) {
			return true
		}
	}
	return false
}

func (s *scene) stateCost(a *arrow, t *track) float64 {
	const room = 14
	cost := 0.0
	for k, p := range s.pills {
		if k == a.from || k == a.to {
			continue
		}
		gap := t.clearance(p, room)
		if cost += costGraze * (room - gap); less(gap, 4) {
			cost += costClash
		}
	}
	return cost
}

// trackCost is the cost of drawing arrow i along t. It may stop counting at limit.
func (s *scene) trackCost(i int, t *track, limit float64) float64 {
	s.steps += len(s.pills)
	cost := s.stateCost(&s.arrows[i], t)
	if s.crowded() {
		return cost
	}
	for j := range s.routes {
		r := &s.routes[j]
		if j == i || !r.placed {
			continue
		}
		if cost >= limit {
			break
		}
		s.steps += 4
		crossed, closeness := t.tangle(&r.track)
		cost += costAlong * closeness
		if crossed && s.arrows[i].kind == between && s.arrows[j].kind == between {
			cost += costCrossing
		} else if crossed {
			cost += costStruck // loops and start arrows are too small to survive it
		}
		if r.labelled {
			cost += nearCost(t, r.label.box)
		}
	}
	return cost
}

func nearCost(t *track, b box) float64 {
	switch {
	case !t.enters(b.grown(9)):
		return 0
	case !t.enters(b.grown(4)):
		return costDoubt / 2
	case !t.enters(b.grown(1)):
		return costDoubt * 2
	}
	return costStruck
}

// covers counts the states and other labels that a label of arrow i at b would touch.
func (s *scene) covers(i int, b box) int {
	count := 0
	// Labels side by side need more space than labels one above the other, or they read as one.
	wide := box{b.lo.sub(vec{6, 1}), b.hi.add(vec{6, 1})}
	for _, p := range s.pills {
		if wide.meets(p.bounds()) && less(b.gap(p.spine()), p.radius+2) {
			count++
		}
	}
	for j := range s.routes {
		if r := &s.routes[j]; j != i && r.labelled && wide.meets(r.label.box) {
			count++
		}
	}
	return count
}

// labelCost is the cost of labelling arrow i, drawn along t, at b. It may stop counting at limit.
func (s *scene) labelCost(i int, t *track, b box, limit float64) float64 {
	s.steps += len(s.routes)
	cost := float64(costClash * s.covers(i, b))
	if t.enters(b.grown(1)) {
		cost += costStruck
	}
	lines, near := 0.0, b.grown(10)
	for j := range s.routes {
		// However many arrows strike a label, that is better than hiding it.
		if cost+lines >= limit || lines >= 3*costStruck {
			break
		}
		if r := &s.routes[j]; j != i && r.placed {
			lines += nearCost(&r.track, b)
			if r.labelled && near.meets(r.label.box) {
				lines += costDoubt / 2
			}
		}
	}
	return cost + min(lines, 3*costStruck)
}

func (s *scene) bounds() box {
	if len(s.pills) == 0 {
		return box{}
	}
	b := s.pills[0].bounds()
	for _, p := range s.pills {
		b = b.union(p.bounds())
	}
	for i := range s.routes {
		r := &s.routes[i]
		if b = b.union(r.bounds); r.labelled {
			b = b.union(r.label.box)
		}
	}
	return b
}
