package assignments

import (
	"github.com/grader/grader/internal/support/decimal"
)

// Points counts hundredths of a point, so that sums are exact. In text and JSON it is a plain decimal such as 6.5.
type Points int64

// ParsePoints reads a decimal with at most two places, after a point or a comma.
func ParsePoints(text string) (Points, error) {
	hundredths, err := decimal.Parse(text)
	return Points(hundredths), err
}

func (p Points) String() string { return decimal.Format(int64(p)) }

// MarshalJSON writes a number.
func (p Points) MarshalJSON() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalJSON reads what MarshalJSON writes.
func (p *Points) UnmarshalJSON(data []byte) (err error) {
	*p, err = ParsePoints(string(data))
	return err
}
