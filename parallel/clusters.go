package parallel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
)

// Linkage is a way to make clusters of the pairs that are within a cutoff.
type Linkage uint8

const (
	// SingleLinkage joins whatever a chain of such pairs connects.
	SingleLinkage Linkage = iota
	// CentroidLinkage takes the records longest first, and in input order where lengths are equal. Each joins
	// the closest representative within the cutoff, the earliest on a tie, or else becomes one.
	//
	// The closest has the greatest identity under MinIdentity. Otherwise it has the greatest
	// similarity under MinSimilarity, the greatest identity in overlap mode, or the least distance.
	CentroidLinkage
)

// Cluster is a set of records, by their indexes in a Layout.
type Cluster struct {
	// Representative is the longest member, and the first of those.
	Representative int
	// Members increase.
	Members []int
}

var (
	errNoCutoff    = errors.New("clusters need a cutoff that says which pairs are close")
	errNotAllPairs = errors.New("clusters and trees need the pairs of one set of records with each other")
)

// Clusters returns the clusters of a matrix that has a cutoff, and neither Against nor Nearest: the largest
// first, and ties by their first members.
//
// Its memory grows with the records and not with the pairs, except that CentroidLinkage of a source other than a
// *Matrix may hold the pairs within the cutoff. Of a *Matrix, CentroidLinkage computes few pairs but those with
// representatives, and SingleLinkage skips the pairs of most copies of a sequence.
func Clusters(ctx context.Context, source RowSource, linkage Linkage) ([]Cluster, error) {
	layout := source.Layout()
	var leaders []int32
	var err error
	switch m, computed := source.(*Matrix); {
	case !layout.isTriangle():
		err = errNotAllPairs
	case !layout.limitsDifference():
		err = errNoCutoff
	case linkage == SingleLinkage && computed:
		leaders, err = m.connectWithoutCopies(ctx)
	case linkage == SingleLinkage:
		leaders, err = connect(ctx, source)
	case linkage != CentroidLinkage:
		err = fmt.Errorf("unknown linkage: %d", linkage)
	case computed:
		leaders, err = m.centroids(ctx)
	default:
		c := newCentroids(&layout)
		leaders, err = c.leaders, c.settle(ctx, source, counting(len(layout.Queries)), c.order)
	}
	if err != nil {
		return nil, err
	}
	return gather(leaders, layout.Queries), nil
}

// connect returns one member of its connected component for each record, by union-find.
func connect(ctx context.Context, source RowSource) (leaders []int32, err error) {
	leaders = counting(len(source.Layout().Queries))
	find := func(record int32) int32 {
		for leaders[record] != record {
			leaders[record] = leaders[leaders[record]]
			record = leaders[record]
		}
		return record
	}
	err = source.Rows(ctx, nil, func(rows []Row, _ []byte) error {
		for _, row := range rows {
			for _, target := range row.Targets {
				a, b := find(int32(row.Query)), find(target)
				leaders[max(a, b)] = min(a, b)
			}
		}
		return nil
	})
	for record := range leaders {
		leaders[record] = find(int32(record))
	}
	return leaders, err
}

// connectWithoutCopies is connect without the pairs of the copies that add nothing to a cluster.
// Reads of a few abundant UMIs or amplicons would otherwise cost the square of their number.
func (m *Matrix) connectWithoutCopies(ctx context.Context) (leaders []int32, err error) {
	firsts := originals(m.queries)
	options := m.layout.scanOptions()
	records := distinctRecords(firsts, options.MinIdentity > 0 || !options.DistanceIsSymmetric())
	triangle := m.part(records, nil)
	triangle.Progress = m.Progress
	among, err := connect(ctx, triangle)
	if err != nil {
		return nil, locateInPart(err, records, records)
	}
	leaders = make([]int32, len(firsts))
	for i, record := range records {
		leaders[record] = records[among[i]]
	}
	for record, first := range firsts {
		leaders[record] = leaders[first]
	}
	return leaders, nil
}

// distinctRecords returns the first copy of each sequence, in input order. Where it matters which record of a pair is the
// query, withLast adds the last copy: two sequences then still meet in each order that any of their copies do.
func distinctRecords(firsts []int32, withLast bool) (records []int32) {
	lasts := make([]int32, len(firsts))
	for record, first := range firsts {
		lasts[first] = int32(record)
	}
	for record, first := range firsts {
		if int32(record) == first || withLast && int32(record) == lasts[first] {
			records = append(records, int32(record))
		}
	}
	return records
}

// gather makes a cluster of the records that have the same leader.
func gather(leaders []int32, labels []Label) (clusters []Cluster) {
	numbers := make([]int, len(leaders)) // by leader, from 1
	for record, leader := range leaders {
		if numbers[leader] == 0 {
			clusters = append(clusters, Cluster{Representative: record})
			numbers[leader] = len(clusters)
		}
		c := &clusters[numbers[leader]-1]
		if c.Members = append(c.Members, record); labels[record].Length > labels[c.Representative].Length {
			c.Representative = record
		}
	}
	slices.SortStableFunc(clusters, func(a, b Cluster) int { return cmp.Compare(len(b.Members), len(a.Members)) })
	return clusters
}
