package decimal_test

import (
	"testing"

	"github.com/grader/grader/internal/support/decimal"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]int64{"6.5": 650, "6,5": 650, ".01": 1, "-2": -200, "1.500": 150} {
		if got, err := decimal.Parse(text); got != want || err != nil {
			t.Error(text, got, err)
		}
	}
	for _, text := range []string{"", "1,000", "0.001", "1e3", "1/2", "12345678901"} {
		if got, err := decimal.Parse(text); err == nil {
			t.Error(text, got)
		}
	}
}

func TestFormatReadsBack(t *testing.T) {
	for want := int64(-1100); want <= 1100; want++ {
		if got, _ := decimal.Parse(decimal.Format(want)); got != want {
			t.Fatal(want, decimal.Format(want))
		}
	}
}
