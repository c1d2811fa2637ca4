package table

import (
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/parallel"
)

func TestNPY(t *testing.T) {
	header := func(element string) string {
		return "\x93NUMPY\x01\x00\x76\x00{'descr': '" + element + "', 'fortran_order': False, 'shape': (1, 2), }" + strings.Repeat(" ", 58) + "\n"
	}
	for _, c := range []struct {
		measure parallel.Measure
		row     parallel.Row
		want    string
	}{
		{parallel.Measure{}, parallel.Row{Targets: []int32{0, 1}, Distances: []int32{1, 258}}, header("<i4") + "\x01\x00\x00\x00\x02\x01\x00\x00"},
		{
			parallel.Measure{Value: parallel.Similarity, MinSimilarity: 0.1}, parallel.Row{Targets: []int32{1}, Distances: []int32{2}},
			header("<f8") + "\x01\x00\x00\x00\x00\x00\xf8\x7f" + "\x00\x00\x00\x00\x00\x00\xe0\x3f", // NaN, 0.5
		},
	} {
		labels := []parallel.Label{{Length: 4}, {Length: 4}}
		e := npyEncoding(&parallel.Layout{Measure: c.measure, Queries: labels[:1], Targets: labels, Against: true})
		if got := string(e.Row(e.Header, &c.row)); got != c.want {
			t.Errorf("got\n%q, want\n%q", got, c.want)
		}
	}
}
