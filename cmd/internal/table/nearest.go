package table

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/panel"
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
	lists, triangle := make([][]panel.Neighbor, len(layout.Queries)), !layout.Against && layout.Nearest == 0
	err := n.source.Rows(ctx, nil, func(rows []parallel.Row, _ []byte) error {
		for _, row := range rows {
			for i, target := range row.Targets {
				n.offer(&lists[row.Query], panel.Neighbor{Index: int(target), Distance: int(row.Distances[i])})
				if triangle {
					n.offer(&lists[target], panel.Neighbor{Index: row.Query, Distance: int(row.Distances[i])})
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

func (n nearest) offer(list *[]panel.Neighbor, neighbor panel.Neighbor) {
	if len(*list) == n.count {
		if neighbor.Compare((*list)[n.count-1]) > 0 {
			return
		}
		*list = (*list)[:n.count-1]
	}
	at, _ := slices.BinarySearchFunc(*list, neighbor, panel.Neighbor.Compare)
	*list = slices.Insert(*list, at, neighbor)
}
