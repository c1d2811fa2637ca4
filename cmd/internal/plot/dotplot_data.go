package plot

import (
	"cmp"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

// Genome is the records of a reference or a sample.
type Genome struct {
	Name        string
	RecordNames []string
	Lengths     []int
}

// DotPlot is one sample to draw against its reference.
type DotPlot struct {
	Reference, Sample Genome
	*diff.Result
}

// recordLayout is records laid end to end along an axis.
type recordLayout struct {
	Genome
	order  []int
	starts []int // by record
}

func newRecordLayout(genome Genome, compare func(a, b int) int) *recordLayout {
	l := &recordLayout{genome, make([]int, len(genome.Lengths)), make([]int, len(genome.Lengths))}
	for i := range l.order {
		l.order[i] = i
	}
	slices.SortStableFunc(l.order, compare)
	total := 0
	for _, record := range l.order {
		l.starts[record], total = total, total+l.Lengths[record]
	}
	return l
}

func (l *recordLayout) span(s diff.Span) (start, end float64) {
	return float64(l.starts[s.Record] + s.Start), float64(l.starts[s.Record] + s.End)
}

func (l *recordLayout) record(record int) (start, end float64) {
	return l.span(diff.Span{Record: record, End: l.Lengths[record]})
}

// layouts keeps the reference's records in their order. Each of the sample's goes where its longest
// block lies, so that a draft makes a diagonal, and those without a block go last.
func (d *DotPlot) layouts() (reference, sample *recordLayout) {
	reference = newRecordLayout(d.Reference, cmp.Compare)
	places, longest := slices.Repeat([]float64{math.Inf(1)}, len(d.Sample.Lengths)), make([]int, len(d.Sample.Lengths))
	for _, b := range d.Blocks {
		if length := b.Sample.End - b.Sample.Start; length > longest[b.Sample.Record] {
			longest[b.Sample.Record] = length
			places[b.Sample.Record], _ = reference.span(b.Reference)
		}
	}
	return reference, newRecordLayout(d.Sample, func(a, b int) int { return cmp.Compare(places[a], places[b]) })
}

// blockPoints returns the ends of a block's line, with the corners of each gap that has at least leastGap bases between them.
func blockPoints(b *diff.Block, reference, sample *recordLayout, leastGap int) []canvas.Point {
	var at canvas.Point
	at.X, _ = reference.span(b.Reference)
	start, end := sample.span(b.Sample)
	direction := 1.0
	if at.Y = start; b.Strand == align.Reverse {
		at.Y, direction = end, -1
	}
	points := []canvas.Point{at}
	for _, run := range b.CIGAR {
		before := at
		if run.Op != align.OpInsert {
			at.X += float64(run.Len)
		}
		if run.Op != align.OpDelete {
			at.Y += direction * float64(run.Len)
		}
		if (run.Op == align.OpInsert || run.Op == align.OpDelete) && int(run.Len) >= leastGap {
			points = append(points, before, at)
		}
	}
	return append(points, at)
}

// densitySteps returns the number of variants in each window of the reference, as drawSteps takes them, and the largest.
func (d *DotPlot) densitySteps(reference *recordLayout, window int) (steps []canvas.Point, most int) {
	counts := make([]int, (d.ReferenceLen+window-1)/window)
	for _, v := range d.Variants {
		counts[(reference.starts[v.Record]+v.Position)/window]++
	}
	for i, count := range counts {
		steps, most = append(steps, canvas.Point{X: float64(i * window), Y: float64(count)}), max(most, count)
	}
	return append(steps, canvas.Point{X: float64(d.ReferenceLen)}), most
}

// missingStretches returns the starts and ends of the stretches of at least least bases that are not called.
func (d *DotPlot) missingStretches(reference *recordLayout, least float64) (stretches [][2]float64) {
	from := 0.0
	add := func(to float64) {
		if to-from >= least {
			stretches = append(stretches, [2]float64{from, to})
		}
	}
	for _, called := range d.Called {
		start, end := reference.span(called)
		add(start)
		from = end
	}
	add(float64(d.ReferenceLen))
	return stretches
}
