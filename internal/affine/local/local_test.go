package local

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestScoresStayInTheNarrowestLanes(t *testing.T) {
	c, source := scoring.Costs{Match: 1, Mismatch: 2, Open: 3, Extend: 1}, seqtest.New(1)
	for _, test := range []struct {
		name                 string
		length, least, bytes int
	}{
		{"a short match", 60, 0, 1},
		{"a score that outgrows a byte", 300, 0, 2},
		{"a score beyond 16 bits that was foreseen", 40_000, 39_900, 2},
	} {
		shared, f := source.Random(test.length, seqtest.DNA), New(c)
		p := dptest.New(seqcode.DNA, slices.Concat([]byte("RRR"), shared, []byte("R")), slices.Concat(shared, []byte("YY")))
		end, err := f.FirstEnd(t.Context(), p, test.least)
		if want := (Peak{test.length, test.length, 3 + test.length}); err != nil || end != want {
			t.Fatalf("%s: the end is %+v, error %v; want %+v", test.name, end, err, want)
		}
		if bytes := 1 << slices.Index(f.forward.widths[:], f.forward.current); bytes != test.bytes {
			t.Errorf("%s: lanes of %d bytes, want %d", test.name, bytes, test.bytes)
		}
		if start, err := f.Start(t.Context(), end); err != nil || start != (Peak{test.length, 0, 3}) {
			t.Errorf("%s: the start is %+v, error %v", test.name, start, err)
		}
	}
}
