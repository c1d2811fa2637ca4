package table

import (
	"cmp"
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/parallel"
)

// Nearest picks each query's count nearest targets from a source that has more. It has no identities.
func Nearest(source Source, count int) Source { return nearest{source, count} }

type nearest struct {
	source Source
	count  int
}

func (n nearest) Layout() parallel.Layout {
	layout := n.source.Layout()
	layout.Nearest = n.count
	return layout
}

// Rows holds all lists until the end, since the last row of a triangle has a pair for each of them.
func (n nearest) Rows(ctx context.Context, format parallel.FormatRow, emit parallel.EmitRows) error {
	layout := n.source.Layout()
	lists, triangle := make([][]candidate, len(layout.Queries)), !layout.Against && layout.Nearest == 0
	err := n.source.Rows(ctx, nil, func(rows []parallel.Row, _ []byte) error {
		for _, row := range rows {
			for i, target := range row.Targets {
				n.offer(&lists[row.Query], candidate{Index: int(target), Distance: int(row.Distances[i])})
				if triangle {
					n.offer(&lists[target], candidate{Index: row.Query, Distance: int(row.Distances[i])})
				}
			}
		}
		return nil
	})
	for query := 0; err == nil && query < len(lists); query++ {
		row, text := parallel.Row{Query: query}, []byte(nil)
		for _, neighbor := range lists[query] {
			row.Targets, row.Distances = append(row.Targets, int32(neighbor.Index)), append(row.Distances, int32(neighbor.Distance))
		}
		if format != nil {
			text = format(nil, &row)
		}
		err = emit([]parallel.Row{row}, text)
	}
	return err
}

func (n nearest) offer(list *[]candidate, neighbor candidate) {
	if len(*list) == n.count {
		if neighbor.compare((*list)[n.count-1]) > 0 {
			return
		}
		*list = (*list)[:n.count-1]
	}
	at, _ := slices.BinarySearchFunc(*list, neighbor, candidate.compare)
	*list = slices.Insert(*list, at, neighbor)
}

// candidate is a target that may be among a query's nearest.
type candidate struct{ Index, Distance int }

// compare puts the closer one first, and on a tie the earlier.
func (c candidate) compare(other candidate) int {
	return cmp.Or(cmp.Compare(c.Distance, other.Distance), cmp.Compare(c.Index, other.Index))
}
