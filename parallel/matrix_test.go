package parallel

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// matrixCell is a pair and all that a row says of it.
type matrixCell struct {
	query, target, distance int
	similarity, identity    float64
	divergence              float64 // -1 for none
}

// cellsOf also checks that there is one row for each query, with its text.
func cellsOf(t *testing.T, source RowSource) (cells []matrixCell) {
	t.Helper()
	layout, next := source.Layout(), 0
	format := func(dst []byte, row *Row) []byte { return append(dst, byte(row.Query)) }
	err := source.Rows(t.Context(), format, func(rows []Row, text []byte) error {
		for i, row := range rows {
			if row.Query != next || text[i] != byte(next) {
				return fmt.Errorf("row %d with text %d, want %d", row.Query, text[i], next)
			}
			for k, target := range row.Targets {
				cell := matrixCell{next, int(target), int(row.Distances[k]), layout.At(Similarity, &row, k), 0, 0}
				switch layout.Value {
				case Identity:
					cell.identity = layout.At(Identity, &row, k)
				case Divergence:
					if cell.divergence = layout.At(Divergence, &row, k); math.IsNaN(cell.divergence) {
						cell.divergence = -1
					}
				}
				cells = append(cells, cell)
			}
			next++
		}
		return nil
	})
	if err != nil || next != len(layout.Queries) {
		t.Fatalf("%d of %d rows: %v", next, len(layout.Queries), err)
	}
	return cells
}

// plainCells compares every pair by itself.
func plainCells(t *testing.T, m *Matrix) (cells []matrixCell) {
	t.Helper()
	l := m.Layout()
	aligner, err := align.New(l.Options)
	if err != nil {
		t.Fatal(err)
	}
	for q, query := range m.queries {
		var row []matrixCell
		for i, target := range m.targets {
			if !l.Against && (i == q || i > q && l.Nearest == 0) {
				continue
			}
			if cell, kept := plainCell(t, aligner, &l.Measure, target.Seq, query.Seq); kept {
				cell.query, cell.target = q, i
				row = append(row, cell)
			}
		}
		if l.Nearest > 0 {
			slices.SortStableFunc(row, func(a, b matrixCell) int {
				if l.Options.Mode == align.Overlap {
					return cmp.Compare(b.identity, a.identity)
				}
				return a.distance - b.distance
			})
			row = row[:min(l.Nearest, len(row))]
		}
		for i := 0; l.Value != Identity && i < len(row); i++ {
			row[i].identity = 0
		}
		cells = append(cells, row...)
	}
	return cells
}

// plainCell applies the cutoffs to a finished alignment.
func plainCell(t *testing.T, aligner *align.Aligner, m *Measure, target, query []byte) (cell matrixCell, kept bool) {
	t.Helper()
	var a align.Alignment
	var err error
	if m.Options.Metric == align.OSA || m.Options.Metric == align.Damerau {
		a.Result, err = aligner.Distance(t.Context(), target, query)
	} else {
		a, err = aligner.Align(t.Context(), target, query)
	}
	if err != nil {
		t.Fatal(err)
	}
	cell = matrixCell{distance: a.Distance, similarity: a.Similarity, identity: a.Identity()}
	if m.Value == Divergence && a.Found {
		if cell.divergence = 1 - a.Identity(); m.Options.Metric == align.SNP {
			cell.divergence = plainSNPDivergence(m.Options.Match, &a, target, query)
		}
	}
	span := a.QueryEnd - a.QueryStart
	if other := a.TargetEnd - a.TargetStart; len(target) < len(query) || len(target) == len(query) && other < span {
		span = other
	}
	tooShort := float64(span)/float64(min(len(target), len(query))) < m.MinOverlap
	return cell, a.Found && a.Similarity >= m.MinSimilarity && a.Identity() >= m.MinIdentity && !tooShort
}

func plainSNPDivergence(match align.Match, a *align.Alignment, target, query []byte) float64 {
	bases, sites := "ACGTU", 0
	if match == align.MatchExact {
		bases = "ACGT"
	}
	if a.Strand == align.Reverse {
		query = align.AppendReverseComplement(nil, query)
	}
	for i, letter := range query {
		if strings.IndexByte(bases, letter) >= 0 && strings.IndexByte(bases, target[(a.TargetStart+i)%len(target)]) >= 0 {
			sites++
		}
	}
	if sites == 0 {
		return -1
	}
	return float64(a.Distance) / float64(sites)
}

// relatives returns mutants of root, with some copies among them.
func relatives(source seqtest.Source, root []byte, count int, sameLength bool) []Sequence {
	sequences, copies := make([]Sequence, count), source.IntN(3)
	for i := range sequences {
		seq := source.Mutate(root, source.Float64()/3, "ACGTACGUNR")
		if sameLength {
			seq = append(seq, root...)[:len(root)]
		} else if source.IntN(3) == 0 {
			seq = seq[source.IntN(len(seq)/2+1):]
		}
		if i > 0 && source.IntN(4) < copies {
			seq = sequences[source.IntN(i)].Seq
		}
		sequences[i] = Sequence{fmt.Sprint("s", i), seq}
	}
	return sequences
}

// randomMatrix draws measures until one has a meaning.
func randomMatrix(source seqtest.Source) *Matrix {
	pick := func(values ...int) int { return values[source.IntN(len(values))] }
	for {
		measure := Measure{Value: Value(source.IntN(5)), Nearest: pick(0, 0, 0, 0, 1, 3, 100), MinSimilarity: float64(pick(0, 0, 0, 80)) / 100}
		measure.Options = align.Options{
			Metric: align.Metric(pick(0, source.IntN(7))), Mode: align.Mode(pick(0, source.IntN(4))),
			Match: align.Match(source.IntN(4)), BothStrands: source.IntN(4) == 0, Circular: source.IntN(8) == 0,
		}
		if measure.MinIdentity = float64(pick(0, 0, 0, 70, 90)) / 100; source.IntN(5) == 0 {
			measure.Options.Metric, measure.Options.Mode, measure.MinOverlap = align.Affine, align.Overlap, float64(pick(0, 50, 80))/100
		}
		if source.IntN(4) == 0 {
			measure.Options.MaxDistance = align.AtMost(source.IntN(12))
		}
		root, columnwise := source.Random(pick(2, 20, 60), seqtest.DNA), measure.Options.Metric == align.Hamming || measure.Options.Metric == align.SNP
		queries := relatives(source, root, pick(0, 1, 2, 9, 40, 40), columnwise)
		m, err := NewMatrix(queries, measure)
		if source.IntN(3) == 0 {
			m, err = NewMatrixAgainst(queries, relatives(source, root, pick(0, 1, 9, 40), columnwise), measure)
		}
		if err == nil {
			m.Threads, m.MaxMemory = pick(1, 2, 5), pick(0, 0, 1, 3000)
			return m
		}
	}
}

func TestMatrixAgreesWithSinglePairs(t *testing.T) {
	for seed := range seqtest.Seeds(800) {
		m := randomMatrix(seqtest.New(seed))
		if got, want := cellsOf(t, m), plainCells(t, m); !slices.Equal(got, want) {
			t.Fatalf("seed %d, %+v:\n%v, want\n%v", seed, m.layout.Measure, got, want)
		}
	}
}

func TestMatrixSharesOutTheRowsOfFewQueries(t *testing.T) {
	source := seqtest.New(1)
	sequences := relatives(source, source.Random(1500, seqtest.DNA), 100, false)
	for _, measure := range []Measure{{}, {Nearest: 4}, {Value: Identity, MinSimilarity: 0.85}} {
		m, err := NewMatrixAgainst(sequences[:2], sequences, measure)
		if err != nil {
			t.Fatal(err)
		}
		done := 0.0
		m.Threads, m.Progress = 3, func(share float64) { done = share }
		if got, want := cellsOf(t, m), plainCells(t, m); !slices.Equal(got, want) || done != 1 {
			t.Errorf("%+v: progress %v,\n%v, want\n%v", measure, done, got, want)
		}
	}
}

func TestMatrixComparesSeveralRowsAtOnceWithManyTargets(t *testing.T) {
	source, targets := seqtest.New(1), make([]Sequence, 33_000)
	for i := range targets {
		targets[i].Seq = source.Random(9, seqtest.DNA)
	}
	queries := slices.Concat(targets[:5], targets[3:9])
	for _, measure := range []Measure{{Nearest: 2}, {Value: Identity, Options: align.Options{MaxDistance: align.AtMost(1)}}} {
		m, err := NewMatrixAgainst(queries, targets, measure)
		if err != nil {
			t.Fatal(err)
		}
		m.Threads = 1
		together := cellsOf(t, m)
		m.Threads = len(queries) // leaves a thread no more than one row
		if alone := cellsOf(t, m); len(together) < 2*len(queries) || !slices.Equal(together, alone) {
			t.Errorf("%+v:\n%v, want\n%v", measure, together, alone)
		}
	}
}

func TestCopiesShareARowAndAColumn(t *testing.T) {
	var sequences []Sequence
	for _, letter := range "ACAGCCT" {
		sequences = append(sequences, Sequence{Seq: []byte{byte(letter)}})
	}
	repeats, byRow := findRepeats(sequences, newGrid(7, 7, false, 0).whole(), 5)
	if len(repeats) != 2 || !slices.Equal(byRow, []*repeat{repeats[1], repeats[0], repeats[1], nil, repeats[0], repeats[0], nil}) {
		t.Fatalf("repeats %v, by row %v", repeats, byRow)
	}
	if got, want := newColumnMap(sequences, repeats).slots, []int32{3, 2, 3, 0, 2, 2, 1}; !slices.Equal(got, want) {
		t.Errorf("slots %v, want %v", got, want)
	}
}

func TestMatrixErrors(t *testing.T) {
	sequences := []Sequence{{"a", []byte("AC")}, {"b", []byte("AC")}, {"c", []byte("A!")}}
	iupac, discard := Measure{Options: align.Options{Match: align.MatchIUPAC}}, func([]Row, []byte) error { return nil }
	for _, c := range []struct {
		queries, targets []Sequence
		query, target    int
	}{{sequences[:2], sequences, -1, 2}, {sequences, sequences[:2], 2, -1}} {
		m, err := NewMatrixAgainst(c.queries, c.targets, iupac)
		if err != nil {
			t.Fatal(err)
		}
		err = m.Rows(t.Context(), nil, discard)
		if got, ok := errors.AsType[*MatrixError](err); !ok || got.Query != c.query || got.Target != c.target {
			t.Errorf("got %v, want query %d and target %d", err, c.query, c.target)
		}
	}
	for _, options := range []align.Options{{Mode: align.Infix}, {Match: align.MatchQueryIUPAC}} {
		if _, err := NewMatrix(sequences, Measure{Options: options}); !errors.Is(err, ErrAsymmetric) {
			t.Errorf("%+v gave %v", options, err)
		}
	}
}

func TestProgressMovesWithinALongRow(t *testing.T) {
	source := seqtest.New(1)
	sequences := make([]Sequence, 5)
	for i := range sequences {
		sequences[i].Seq = source.Random(12_000, seqtest.DNA)
	}
	for _, targets := range [][]Sequence{sequences[1:], sequences[1:2]} {
		m, err := NewMatrixAgainst(sequences[:1], targets, Measure{})
		if err != nil {
			t.Fatal(err)
		}
		partial := 0
		m.Threads, m.Progress = 1, func(share float64) {
			if 0 < share && share < 1 {
				partial++
			}
		}
		if cellsOf(t, m); partial < 3 {
			t.Errorf("%d targets: %d reports before the end", len(targets), partial)
		}
	}
}
