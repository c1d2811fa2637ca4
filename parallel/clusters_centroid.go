package parallel

import (
	"cmp"
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align"
)

// centroids is CentroidLinkage in progress.
type centroids struct {
	closeness Value
	order     []int32 // the records, longest first
	turns     []int32 // by record: its place in order
	// leaders holds each record's closest representative so far, or the record itself. gaps says how close that is.
	leaders []int32
	gaps    []float64
}

func newCentroids(l *Layout) *centroids {
	count := len(l.Queries)
	c := &centroids{order: counting(count), turns: make([]int32, count), leaders: counting(count), gaps: make([]float64, count)}
	slices.SortStableFunc(c.order, func(a, b int32) int { return cmp.Compare(l.Queries[b].Length, l.Queries[a].Length) })
	for turn, record := range c.order {
		c.turns[record] = int32(turn)
	}
	switch {
	case l.MinIdentity > 0 || l.MinSimilarity == 0 && l.Options.Mode == align.Overlap:
		c.closeness = Identity
	case l.MinSimilarity > 0:
		c.closeness = Similarity
	}
	return c
}

// gap is smaller for a closer pair.
func (c *centroids) gap(l *Layout, row *Row, i int) float64 {
	if c.closeness == Distance {
		return l.At(Distance, row, i)
	}
	return -l.At(c.closeness, row, i)
}

// offer lets a record join another that has had its turn, if that is a representative and the closest so far.
func (c *centroids) offer(record, other int32, gap float64) {
	leader := c.leaders[record]
	if c.leaders[other] == other && (leader == record || cmp.Or(cmp.Compare(gap, c.gaps[record]), cmp.Compare(c.turns[other], c.turns[leader])) < 0) {
		c.leaders[record], c.gaps[record] = other, gap
	}
}

// settle gives some records their turns, from the triangle of their pairs. They are listed twice: in input
// order, as the rows are, and in the order of their turns.
func (c *centroids) settle(ctx context.Context, triangle RowSource, records, waiting []int32) error {
	type link struct {
		other int32
		gap   float64
	}
	layout, links := triangle.Layout(), map[int32][]link{}
	return triangle.Rows(ctx, nil, func(rows []Row, _ []byte) error {
		for _, row := range rows {
			for i, target := range row.Targets {
				early, late := records[target], records[row.Query]
				if c.turns[early] > c.turns[late] {
					early, late = late, early
				}
				if c.turns[early] < c.turns[waiting[0]] {
					c.offer(late, early, c.gap(&layout, &row, i))
				} else {
					links[late] = append(links[late], link{early, c.gap(&layout, &row, i)})
				}
			}
			// A record can have its turn once its row, and the rows of all before it, have come.
			for ; len(waiting) > 0 && waiting[0] <= records[row.Query]; waiting = waiting[1:] {
				for _, link := range links[waiting[0]] {
					c.offer(waiting[0], link.other, link.gap)
				}
				delete(links, waiting[0])
			}
		}
		return nil
	})
}

// centroidRun computes only the pairs that CentroidLinkage needs. It settles the first half of some records,
// compares the second half with the representatives among them, and then settles that half in the same way.
// Each comparison is thus a rectangle, which uses all threads and the methods for many targets.
type centroidRun struct {
	*centroids
	matrix *Matrix
	pairs  int64 // computed so far
}

func (m *Matrix) centroids(ctx context.Context) (leaders []int32, err error) {
	r := centroidRun{centroids: newCentroids(&m.layout), matrix: m}
	return r.leaders, r.split(ctx, 0, len(r.order))
}

// split settles the turns from first to end-1, whose records have met the representatives of all earlier turns.
func (r *centroidRun) split(ctx context.Context, first, end int) error {
	// All pairs of so many letters cost about as much as setting up the matrices of further splits: 20 16S genes, or 1,000 UMIs.
	const fewLetters = 32 << 10
	if first == end {
		return nil
	}
	if records := r.order[first:end]; len(records) <= 2 || int64(len(records))*weight(r.matrix.layout.Queries[records[0]]) <= fewLetters {
		sorted := slices.Sorted(slices.Values(records))
		triangle := r.matrix.part(sorted, nil)
		triangle.Progress = r.progress(first, end)
		r.pairs += triangle.layout.grid().pairs()
		return locateInPart(r.settle(ctx, triangle, sorted, records), sorted, sorted)
	}
	middle := (first + end) / 2
	if err := r.split(ctx, first, middle); err != nil {
		return err
	}
	representatives := slices.DeleteFunc(slices.Clone(r.order[first:middle]), func(record int32) bool { return r.leaders[record] != record })
	if err := r.meet(ctx, r.order[middle:end], representatives, middle); err != nil {
		return err
	}
	return r.split(ctx, middle, end)
}

// meet offers representatives to the records whose turns start at first.
func (r *centroidRun) meet(ctx context.Context, records, representatives []int32, first int) error {
	if len(representatives) == 0 {
		return nil
	}
	m := r.matrix.part(records, representatives)
	m.Progress = r.progress(first, first)
	r.pairs += m.layout.grid().pairs()
	if options := m.layout.scanOptions(); options.Identities || !options.DistanceIsSymmetric() {
		// As in the triangle, the later record of a pair is its query.
		m.swapped = func(query, target int) bool { return records[query] < representatives[target] }
	}
	err := m.Rows(ctx, nil, func(rows []Row, _ []byte) error {
		for _, row := range rows {
			for i, target := range row.Targets {
				r.offer(records[row.Query], representatives[target], r.gap(&m.layout, &row, i))
			}
		}
		return nil
	})
	return locateInPart(err, records, representatives)
}

// progress returns that of a part which takes the run from turn first to turn end.
func (r *centroidRun) progress(first, end int) func(done float64) {
	if r.matrix.Progress == nil {
		return nil
	}
	return func(done float64) {
		r.matrix.Progress((float64(first) + done*float64(end-first)) / float64(len(r.order)))
	}
}
