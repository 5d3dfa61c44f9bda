package review

import (
	"maps"
	"strings"
	"testing"
)

// Reword changes every sentence for the length of a test.
func Reword(t *testing.T) {
	before := maps.Clone(sentences)
	t.Cleanup(func() { sentences = before })
	for code, format := range before {
		sentences[code] = "Please note: " + strings.ReplaceAll(format, "e", "3")
	}
}
