package machines_test

import (
	"testing"

	"github.com/grader/grader/internal/testkit/samples"
)

func TestSamples(t *testing.T) { samples.Test(t, "machine") }
