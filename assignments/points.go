package assignments

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

// Points counts hundredths of a point, so that sums are exact. In text and JSON it is a plain decimal such as 6.5.
type Points int64

var decimal = regexp.MustCompile(`^-?\d{0,9}(?:\.\d*)?$`)

// ParsePoints reads a decimal with at most two places, after a point or a comma.
func ParsePoints(text string) (Points, error) {
	plain := strings.Replace(text, ",", ".", 1)
	if decimal.MatchString(plain) && (plain == text || len(text)-strings.Index(text, ",") <= 3) {
		if r, ok := new(big.Rat).SetString(plain); ok && r.Mul(r, big.NewRat(100, 1)).IsInt() {
			return Points(r.Num().Int64()), nil
		}
	}
	return 0, fmt.Errorf("%q is not a number with at most two decimal places", text)
}

func (p Points) String() string {
	if p < 0 {
		return "-" + (-p).String()
	}
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%d.%02d", p/100, p%100), "0"), ".")
}

// MarshalJSON writes a number.
func (p Points) MarshalJSON() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalJSON reads what MarshalJSON writes.
func (p *Points) UnmarshalJSON(data []byte) (err error) {
	*p, err = ParsePoints(string(data))
	return err
}
