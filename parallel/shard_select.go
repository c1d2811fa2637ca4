package parallel

import (
	"context"
	"errors"
	"slices"

	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

// Select returns the same shards with the rows that a Matrix would have under another measure: that of their
// Layout with another Value, a Nearest, or tighter cutoffs. It says why if they do not hold what that needs.
func (s *Shards) Select(measure Measure) (*Shards, error) {
	if err := measure.validate(); err != nil {
		return nil, err
	}
	selected := *s
	selected.layout.Measure = measure
	had, want := s.files[0].Matrix, settingsOf(&selected.layout)
	others := want
	others.Value, others.Nearest, others.MaxDistance = had.Value, had.Nearest, had.MaxDistance
	others.MinSimilarity, others.MinIdentity = had.MinSimilarity, had.MinIdentity
	held, needed, options := s.stored.fields(), measure.fields(), measure.scanOptions()
	switch {
	case others != had:
		return nil, errors.New("the shards were made with other options")
	case needed.identities && !held.identities:
		return nil, errors.New("the shards hold no identities")
	case needed.sites && !held.sites:
		return nil, errors.New("the shards hold no counts of called columns")
	// The nearest within a cutoff need not be among the nearest without it.
	case had.Nearest > 0 && selected.tightens(), want.MinSimilarity < had.MinSimilarity, want.MinIdentity < had.MinIdentity,
		had.MaxDistance >= 0 && (want.MaxDistance < 0 || want.MaxDistance > had.MaxDistance):
		return nil, errors.New("the shards do not hold all the pairs within that cutoff")
	// A triangle has each pair with one choice of the query, and the nearest targets need both.
	case had.Nearest > 0 && (want.Nearest == 0 || want.Nearest > had.Nearest),
		want.Nearest > 0 && had.grid().triangle && (options.Identities || want.Circular && !options.DistanceIsSymmetric()):
		return nil, errors.New("the shards do not hold all that is needed to pick so many nearest targets")
	}
	return &selected, nil
}

// tightens reports whether the layout's cutoffs are not those of the files.
func (s *Shards) tightens() bool {
	l, stored := &s.layout, &s.stored
	return l.Options.MaxDistance != stored.Options.MaxDistance || l.MinSimilarity != stored.MinSimilarity || l.MinIdentity != stored.MinIdentity
}

// applyCutoffs drops the pairs that the files hold and the layout leaves out.
func (s *Shards) applyCutoffs(rows []Row) {
	l, fields := &s.layout, s.stored.fields()
	most, limited := l.Options.MaxDistance.Get()
	for r := 0; r < len(rows) && s.tightens(); r++ {
		row, kept := &rows[r], rows[r].slice(0, 0)
		for i := range row.Targets {
			if hit := row.hit(i); (!limited || int(hit.Distance) <= most) && hit.Identity >= l.MinIdentity && l.At(Similarity, row, i) >= l.MinSimilarity {
				kept.add(hit.Index, &hit, fields)
			}
		}
		*row = kept
	}
}

// nearestRows picks each query's nearest targets from files that have more. It holds
// all lists until the end, since the last row of a triangle has a pair for each of them.
func (s *Shards) nearestRows(ctx context.Context, format FormatRow, emit EmitRows) error {
	options, count := s.layout.scanOptions(), s.layout.Nearest
	lists, triangle := make([][]onetomany.Hit, len(s.layout.Queries)), s.files[0].Matrix.grid().triangle
	offer := func(query int, hit onetomany.Hit) {
		list := lists[query]
		if len(list) < count || options.Closer(hit, list[count-1]) < 0 {
			list = list[:min(len(list), count-1)]
			at, _ := slices.BinarySearchFunc(list, hit, options.Closer)
			lists[query] = slices.Insert(list, at, hit)
		}
	}
	err := s.storedRows(ctx, nil, func(rows []Row, _ []byte) error {
		for _, row := range rows {
			for i, target := range row.Targets {
				hit := row.hit(i)
				if offer(row.Query, hit); triangle {
					hit.Index = int32(row.Query)
					offer(int(target), hit)
				}
			}
		}
		return nil
	})
	var batch rowBatch
	for query := 0; err == nil && query < len(lists); query++ {
		for _, hit := range lists[query] {
			batch.cells.add(hit.Index, &hit, s.layout.fields())
		}
		if batch.endRow(query); batch.begun+len(batch.rows) >= rowBatchPairs || query == len(lists)-1 {
			batch.format(format)
			err = emit(batch.rows, batch.text)
			batch.reset()
		}
	}
	return err
}
