package draw

import (
	"math"

	"github.com/grader/grader/internal/formal"
)

// fitted scales a student's positions so that no states touch. It returns nil if they
// are missing or absurd, or if parting two states would make the picture enormous.
func (f *figure) fitted(layout []formal.Point) []vec {
	if len(layout) != len(f.states) {
		return nil
	}
	centres := make([]vec, len(layout))
	for i, p := range layout {
		if math.IsNaN(p.X+p.Y) || math.Abs(p.X)+math.Abs(p.Y) > 1e6 {
			return nil
		}
		centres[i] = vec{p.X - layout[0].X, p.Y - layout[0].Y}
	}
	var bounds box
	need := 0.0
	for i, c := range centres {
		bounds = bounds.union(box{c, c})
		for j, d := range centres[:i] {
			need = max(need, f.parting(i, j, c.sub(d), 22))
		}
	}
	for _, a := range f.arrows {
		if a.kind == between {
			d := centres[a.to].sub(centres[a.from])
			u := d.unit()
			need = max(need, f.parting(a.from, a.to, d, max(46, 12+2*(math.Abs(u.x)*a.half.x+math.Abs(u.y)*a.half.y))))
		}
	}
	// The student's own scale is kept unless it is too tight or very loose.
	scale := clamp(1, need, 1.7*need)
	if size := bounds.size().times(scale); need > 1e6 || less(1200+float64(len(layout))*90, max(size.x, size.y)) {
		return nil
	}
	for i := range centres {
		centres[i] = centres[i].times(scale)
		align(&centres[i], centres[:i])
	}
	return centres
}

// parting is the factor by which the offset d between two states must grow to leave that gap.
func (f *figure) parting(i, j int, d vec, gap float64) float64 {
	apart := f.shapes[i].radius + f.shapes[j].radius + gap
	reach := f.shapes[i].reach + f.shapes[j].reach
	// Either bound is enough: clear in any direction, or clear by height alone.
	return min((apart+reach)/max(d.length(), 1e-9), apart/max(math.Abs(d.y), 1e-9))
}

// align moves p into the row or column that an unsteady mouse just missed.
func align(p *vec, others []vec) {
	const wobble = 7
	was := *p
	for _, q := range others {
		if less(math.Abs(was.x-q.x), wobble) {
			p.x = q.x
		}
		if less(math.Abs(was.y-q.y), wobble) {
			p.y = q.y
		}
	}
}
