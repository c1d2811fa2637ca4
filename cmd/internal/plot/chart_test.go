package plot

import (
	"strings"
	"testing"
)

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		low, high, leastStep float64
		want                 string
	}{
		{0, 16569, 1, "0 5000 10000 15000"},
		{0, 100, 1, "0 20 40 60 80 100"},
		{0, 2, 1, "0 1 2"},
		{0, 4_641_652, 1, "0 1000000 2000000 3000000 4000000"},
		{0, 0.7, 0, "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7"},
		{0.61, 1, 0, "0.7 0.8 0.9 1"},
		{0.99997, 1, 0, "0.99997 0.999975 0.99998 0.999985 0.99999 0.999995 1"},
	} {
		var labels []string
		for _, mark := range roundTicks(c.low, c.high, c.leastStep) {
			labels = append(labels, mark.label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("from %v to %v: %s, want %s", c.low, c.high, got, c.want)
		}
	}
}
