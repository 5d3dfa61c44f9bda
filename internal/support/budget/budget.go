// Package budget counts work, so that a result never depends on the machine or its load.
//
// A step is meant to take some tens of nanoseconds and to keep at most a few
// dozen bytes. Algorithms scale what they charge to match.
package budget

import (
	"errors"
	"sync/atomic"
)

// ErrSpent reports that an algorithm stopped because its budget ran out.
var ErrSpent = errors.New("the work budget ran out")

// A Budget is a number of steps left. It belongs to one goroutine.
type Budget struct {
	left   int64
	parent *Budget
	stop   *atomic.Bool
}

// New returns a budget of the given number of steps.
func New(steps int) *Budget { return &Budget{left: int64(steps)} }

// Stoppable is New for work whose result may cease to be wanted. Once stop,
// which may be nil, is set from any goroutine, the budget is spent.
func Stoppable(steps int, stop *atomic.Bool) *Budget {
	return &Budget{left: int64(steps), stop: stop}
}

// Part returns a budget of at most steps, whose spending is also charged to b.
func (b *Budget) Part(steps int) *Budget {
	return &Budget{left: min(int64(steps), b.left), parent: b, stop: b.stop}
}

// Spend charges steps and reports whether the budget covered them.
// Once it has reported false it always does.
func (b *Budget) Spend(steps int) bool {
	stopped := b.stop != nil && b.stop.Load()
	for p := b; p != nil; p = p.parent {
		if p.left -= int64(steps); stopped {
			p.left = -1
		}
	}
	return b.left >= 0
}

// Spent reports whether some Spend has failed.
func (b *Budget) Spent() bool { return b.left < 0 }

// Left returns the number of steps that can still be spent.
func (b *Budget) Left() int { return int(max(b.left, 0)) }
