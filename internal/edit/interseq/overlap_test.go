package interseq

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// leastOverlapEdits returns the least cost with which a path within the band crosses a row or ends above it.
func leastOverlapEdits(rule seqcode.Rule, target, query []byte, band Band, rows int) int {
	const outside = 1 << 20
	t, q := encoded(rule, target), encoded(rule, query)
	relation, least := rule.Relation(t.Letters, q.Letters), outside
	var above []int
	for i := range rows + 1 {
		row := make([]int, len(query)+1)
		for j := range row {
			switch {
			case j-i < band.Low || j-i > band.High:
				row[j] = outside
			case i > 0 && j > 0:
				row[j] = min(above[j-1]+1, above[j]+1, row[j-1]+1)
				if relation.Matches(t.Codes()[i-1], q.Codes()[j-1]) {
					row[j] = min(row[j], above[j-1])
				}
			}
			if i == rows || j == len(query) {
				least = min(least, row[j])
			}
		}
		above = row
	}
	if rows < -band.Low {
		return 0 // a path may start further down
	}
	return least
}

func TestOverlapSweepLiesBetweenItsBandAndAWiderOne(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		for seed := range seqtest.Seeds(24) {
			source, rule := seqtest.New(seed), seqcode.Rule(seed%4)
			targets, query := family(source)
			alphabet, rows := NewAlphabet(rule, targets), 0
			for _, target := range targets {
				rows = max(rows, len(target))
			}
			band := Band{-source.IntN(rows/3 + 1), source.IntN(len(query)/3 + 1)}
			wider := Band{band.Low - passRows, band.High + passRows} // a pass is a rectangle
			var sweep OverlapSweep
			var alive LaneSet
			for lane := range targets {
				alive.Add(lane)
			}
			edits, judged := source.IntN(rows/3+1), alive
			sweep.Start(alphabet.NewProfile(targets), alphabet.Query(nil, encoded(rule, query)), band, rows, edits)
			for sweep.Rows(0) < rows {
				step := 1 + source.IntN(60)
				done := sweep.Rows(step)
				for lane, target := range targets {
					if len(target) < done {
						alive.Remove(lane)
						judged.Remove(lane)
					}
				}
				sweep.Advance(step, &alive)
				for lane, target := range targets {
					if !judged.Has(lane) {
						continue
					}
					most, least := leastOverlapEdits(rule, target, query, band, done), leastOverlapEdits(rule, target, query, wider, done)
					if got := alive.Has(lane); !got && most <= edits || got && least > edits {
						t.Fatalf("seed %d, lane %d, band %v, row %d: alive is %v, at %d to %d of %d edits", seed, lane, band, done, got, least, most, edits)
					}
				}
			}
		}
	})
}

func TestTheBandNarrowsToTheRelatedDiagonals(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		source := seqtest.New(1)
		gene := source.Random(1000, seqtest.DNA)
		targets := [][]byte{source.Mutate(gene[100:], 0.01, seqtest.DNA)}
		alphabet, alive := NewAlphabet(seqcode.DNA, targets), LaneSet{1}
		var sweep OverlapSweep
		sweep.Start(alphabet.NewProfile(targets), alphabet.Query(nil, encoded(seqcode.DNA, gene)), Band{-200, 200}, len(targets[0]), 20)
		if sweep.Advance(300, &alive); !alive.Has(0) || sweep.Width() > 41 {
			t.Errorf("lanes %v are alive on %d diagonals", alive, sweep.Width())
		}
	})
}
