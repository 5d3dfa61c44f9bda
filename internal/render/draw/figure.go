package draw

import "slices"

// ringGap is the space between the two circles of an accepting state.
const ringGap = 4.5

type arrowKind int8

const (
	between arrowKind = iota
	selfLoop
	starting
)

// An arrow is an edge or the mark of a start state.
type arrow struct {
	caption
	kind     arrowKind
	from, to int
	marked   bool
	opposed  bool // another arrow runs the other way
}

// A figure is a machine with its text cleaned and measured, but nothing placed yet.
type figure struct {
	states []State
	shapes []pill // centred on the origin
	arrows []arrow
	steps  int // spent so far on all its scenes
}

func newFigure(m Machine) *figure {
	f := &figure{states: slices.Clone(m.States)}
	for i := range f.states {
		f.states[i].Name = shorten(f.states[i].Name)
		if f.states[i].Start {
			f.arrows = append(f.arrows, arrow{kind: starting, from: i, to: i})
		}
	}
	f.shapes = shapes(f.states)
	var joined [maxStates][maxStates]bool
	for _, e := range m.Edges {
		joined[e.From][e.To] = true
	}
	for _, e := range m.Edges {
		a := arrow{caption: newCaption(e.Lines, e.Marked), from: e.From, to: e.To, marked: e.Marked}
		if e.From == e.To {
			a.kind = selfLoop
		} else {
			a.opposed = joined[e.To][e.From]
		}
		f.arrows = append(f.arrows, a)
	}
	return f
}

// shapes gives all states one height, and stretches those whose names need it.
func shapes(states []State) []pill {
	const smallest, largest = 21, 28
	halves := make([]float64, len(states))
	radius := float64(smallest)
	for i, s := range states {
		halves[i] = round(textWidth(s.Name, nameSize)/2 + 5)
		if s.Accept {
			halves[i] += ringGap - 1.5
		}
		if halves[i] <= largest {
			radius = max(radius, halves[i])
		}
	}
	pills := make([]pill, len(states))
	for i, half := range halves {
		pills[i] = pill{reach: max(0, half-radius), radius: radius}
	}
	return pills
}

// crowded reports whether there are so many arrows that untangling them is slow and hopeless.
func (f *figure) crowded() bool { return len(f.arrows) > 130 }
