package budget_test

import (
	"sync/atomic"
	"testing"

	"github.com/grader/grader/internal/support/budget"
)

func TestAPartIsChargedToItsParent(t *testing.T) {
	whole := budget.New(10)
	part := whole.Part(4)
	if !part.Spend(4) || part.Spend(1) || !part.Spent() || whole.Spent() || whole.Left() != 5 {
		t.Error(whole.Left(), part.Left())
	}
	if left := whole.Part(100).Left(); left != 5 {
		t.Errorf("a part has %d of 5 steps", left)
	}
}

func TestStopSpendsEverything(t *testing.T) {
	var stop atomic.Bool
	whole := budget.Stoppable(10, &stop)
	part := whole.Part(5)
	if stop.Store(true); part.Spend(0) || !whole.Spent() {
		t.Error("work goes on after the stop")
	}
}
