package main

import (
	"fmt"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// unrelated stands among the divergences for two independent sequences.
const unrelated = -1

// sweepSize is a row of the sweep. Short pairs come in numbers, so that start-up is not all that is timed.
type sweepSize struct{ length, pairs int }

var (
	sweepSizes       = []sweepSize{{100, 100_000}, {1000, 5000}, {10_000, 200}, {100_000, 4}, {1_000_000, 1}}
	sweepDivergences = []float64{0, 0.001, 0.01, 0.05, 0.10, 0.20, 0.40, unrelated}
)

// at gives more pairs to the divergences at which a pair takes little time.
func (size sweepSize) at(divergence float64) sweepSize {
	switch {
	case divergence == unrelated:
	case divergence < 0.01:
		size.pairs = 40_000_000 / size.length
	case divergence < 0.05:
		size.pairs *= 4
	}
	return size
}

// sweep holds a result for each length and divergence.
type sweep struct {
	lengths, divergences []string
	results              [][]result
}

func (s *session) runSweep() error {
	var grid sweep
	for _, divergence := range sweepDivergences {
		grid.divergences = append(grid.divergences, divergenceLabel(divergence))
	}
	for _, size := range sweepSizes {
		if float64(size.length) > s.scale*1e6 {
			break
		}
		var row []result
		for _, divergence := range sweepDivergences {
			name := lengthLabel(size.length) + ", " + divergenceLabel(divergence)
			r, err := s.race(workload{name: name, job: alignPairs, recipe: randomPairs(size.at(divergence), divergence)}, s.sweepLimit)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			row = append(row, r)
		}
		grid.lengths, grid.results = append(grid.lengths, lengthLabel(size.length)), append(grid.results, row)
	}
	return s.reportSweep(grid)
}

func (s *session) reportSweep(grid sweep) error {
	ratios := [][]string{append([]string{"Length"}, grid.divergences...)}
	details := [][]string{append([]string{"Length", "Divergence", "Pairs"}, resultHeader...)}
	for i, length := range grid.lengths {
		row := []string{length}
		for j, r := range grid.results[i] {
			row = append(row, r.speedUp())
			details = append(details, append([]string{length, grid.divergences[j], fmt.Sprint(r.pairs)}, r.cells()...))
		}
		ratios = append(ratios, row)
	}
	if err := s.writeTable("Sweep: speed-up over the fastest of edlib, WFA2 and BiWFA", ratios); err != nil {
		return err
	}
	return s.writeTable("Sweep in full", details)
}

func divergenceLabel(divergence float64) string {
	if divergence == unrelated {
		return "unrelated"
	}
	return fmt.Sprintf("%.3g%%", 100*divergence)
}

func randomPairs(size sweepSize, divergence float64) recipe {
	return recipe{nil, func(m maker) (targets, queries [][]byte) {
		return repeat(m.scaled(size.pairs), func() (target, query []byte) {
			target = m.random(size.length)
			if divergence == unrelated {
				return target, m.random(size.length)
			}
			return target, m.mutate(target, divergence)
		})
	}}
}

// runShapes tries the inputs on which bounds and bands work worst.
func (s *session) runShapes() error {
	return s.runTable("Unequal lengths, long gaps and repeats", []workload{
		shape("long target", "1 kbp from within 1 Mbp, 5%", 5, 1_000_000, func(m maker, n int) (target, query []byte) {
			target = m.random(n)
			return target, m.mutate(target[n/2:][:n/1000], 0.05)
		}),
		shape("long query", "1 Mbp against 1 kbp, unrelated", 5, 1_000_000, func(m maker, n int) (target, query []byte) {
			return m.random(n / 1000), m.random(n)
		}),
		shape("tiny query", "100 bp against 10 kbp, unrelated", 1000, 10_000, func(m maker, n int) (target, query []byte) {
			return m.random(n), m.random(max(1, n/100))
		}),
		shape("first half", "100 kbp against its first half, 1%", 2, 100_000, func(m maker, n int) (target, query []byte) {
			target = m.random(n)
			return target, m.mutate(target[:n/2], 0.01)
		}),
		shape("insertion", "1 Mbp with 20 kbp inserted, 0.1%", 1, 1_000_000, func(m maker, n int) (target, query []byte) {
			target = m.random(n)
			return target, m.mutate(slices.Concat(target[:n/3], m.random(n/50), target[n/3:]), 0.001)
		}),
		shape("rotation", "100 kbp rotated by 10 kbp, 1%", 2, 100_000, func(m maker, n int) (target, query []byte) {
			target = m.random(n)
			return target, m.mutate(slices.Concat(target[n/10:], target[:n/10]), 0.01)
		}),
		shape("homopolymer", "100 kbp of one base, 1%", 10, 100_000, tandem(1, 0.01)),
		shape("microsatellite", "100 kbp of a 5 bp unit, 5%", 5, 100_000, tandem(5, 0.05)),
		shape("satellite", "1 Mbp of a 171 bp unit, 2%", 1, 1_000_000, tandem(171, 0.02)),
		shape("duplications", "1 Mbp of a 10 kbp unit, 1%", 1, 1_000_000, tandem(10_000, 0.01)),
	}, s.sweepLimit)
}

type pairMaker func(m maker, length int) (target, query []byte)

func shape(name, about string, count, length int, pair pairMaker) workload {
	return workload{name: name, about: fmt.Sprintf("%d × %s", count, about), job: alignPairs, recipe: recipe{nil,
		func(m maker) (targets, queries [][]byte) {
			return repeat(count, func() (target, query []byte) { return pair(m, m.scaled(length)) })
		}}}
}

func tandem(period int, rate float64) pairMaker {
	return func(m maker, length int) (target, query []byte) {
		target = m.Tandem(length, period, seqtest.DNA)
		return target, m.mutate(target, rate)
	}
}
