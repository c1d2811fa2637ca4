package parallel

import (
	"cmp"
	"reflect"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// plainLeaders follows the definition of a linkage on the list of all pairs within the cutoff.
func plainLeaders(t *testing.T, m Matrix, linkage Linkage) []int32 {
	t.Helper()
	l, gaps := &m.layout, map[[2]int32]float64{}
	if l.Value = Distance; l.fields().identities {
		l.Value = Identity
	}
	for _, cell := range cellsOf(t, &m) {
		gap := float64(cell.distance)
		if l.MinIdentity > 0 || l.MinSimilarity == 0 && l.Options.Mode == align.Overlap {
			gap = -cell.identity
		} else if l.MinSimilarity > 0 {
			gap = -cell.similarity
		}
		gaps[[2]int32{int32(cell.query), int32(cell.target)}], gaps[[2]int32{int32(cell.target), int32(cell.query)}] = gap, gap
	}
	leaders, order := counting(len(m.queries)), counting(len(m.queries))
	for changed := linkage == SingleLinkage; changed; {
		changed = false
		for pair := range gaps {
			if leaders[pair[0]] > leaders[pair[1]] {
				leaders[pair[0]], changed = leaders[pair[1]], true
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(len(m.queries[b].Seq), len(m.queries[a].Seq)) })
	for turn := 0; linkage == CentroidLinkage && turn < len(order); turn++ {
		record := order[turn]
		for _, other := range order[:turn] {
			gap, within := gaps[[2]int32{record, other}]
			if within && leaders[other] == other && (leaders[record] == record || gap < gaps[[2]int32{record, leaders[record]}]) {
				leaders[record] = other
			}
		}
	}
	return leaders
}

func TestClustersFollowTheirDefinitions(t *testing.T) {
	folder := t.TempDir()
	for seed := range seqtest.Seeds(120) {
		source := seqtest.New(seed)
		m := randomMatrix(source)
		for !m.layout.isTriangle() || !m.layout.limitsDifference() {
			m = randomMatrix(source)
		}
		if len(m.queries) > 9 && !m.layout.Options.Metric.ComparesColumns() {
			// Behind a long record, the others are too many letters to be compared all with all.
			sequences := append(slices.Clone(m.queries), Sequence{"long", source.Random(9000, seqtest.DNA)})
			m.queries, m.targets, m.layout.Queries, m.layout.Targets = sequences, sequences, labels(sequences), labels(sequences)
		}
		shards, err := OpenShards(t.Context(), []string{saveShard(t, folder, 1, shardBytes(t, m, 1, 2)), saveShard(t, folder, 2, shardBytes(t, m, 2, 2))})
		if err != nil {
			t.Fatal(err)
		}
		for _, linkage := range []Linkage{SingleLinkage, CentroidLinkage} {
			want := gather(plainLeaders(t, *m, linkage), m.layout.Queries)
			for _, rows := range []RowSource{m, shards} {
				if got, err := Clusters(t.Context(), rows, linkage); err != nil || !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, linkage %d of %T, %+v: error %v,\n%v, want\n%v", seed, linkage, rows, m.layout.Measure, err, got, want)
				}
			}
		}
	}
}

func TestCentroidLinkageComputesOnlyPairsWithRepresentatives(t *testing.T) {
	sequences := slices.Repeat([]Sequence{{Seq: seqtest.New(1).Random(20_000, seqtest.DNA)}}, 64)
	m, err := NewMatrix(sequences, Measure{Options: align.Options{MaxDistance: align.AtMost(3)}})
	if err != nil {
		t.Fatal(err)
	}
	r := centroidRun{centroids: newCentroids(&m.layout), matrix: m}
	if err := r.split(t.Context(), 0, len(sequences)); err != nil || slices.Max(r.leaders) != 0 || r.pairs > 2*int64(len(sequences)) {
		t.Errorf("error %v, leaders %v after %d pairs", err, r.leaders, r.pairs)
	}
}

func TestSingleLinkageSkipsCopies(t *testing.T) {
	firsts := []int32{0, 1, 0, 0, 4, 1, 0, 1}
	if got, want := distinctRecords(firsts, false), []int32{0, 1, 4}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, want := distinctRecords(firsts, true), []int32{0, 1, 4, 6, 7}; !slices.Equal(got, want) {
		t.Errorf("with the last copies: got %v, want %v", got, want)
	}
}

// The reverse complement of UU is AA, but that of AA is TT. So the two are linked only where a copy of UU comes later.
func TestSingleLinkageKeepsBothOrdersOfCopies(t *testing.T) {
	u, a := Sequence{Seq: []byte("UU")}, Sequence{Seq: []byte("AA")}
	measure := Measure{Options: align.Options{Match: align.MatchExact, BothStrands: true, MaxDistance: align.AtMost(0)}}
	for want, sequences := range map[int][]Sequence{1: {u, u, a, u, a}, 2: {u, u, u, a, a}} {
		m, err := NewMatrix(sequences, measure)
		if err != nil {
			t.Fatal(err)
		}
		if clusters, err := Clusters(t.Context(), m, SingleLinkage); err != nil || len(clusters) != want {
			t.Errorf("error %v, clusters %v, want %d", err, clusters, want)
		}
	}
}
