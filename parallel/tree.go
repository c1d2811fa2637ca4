package parallel

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/dnacmp/dnacmp/internal/nj"
)

// Tree is a node, with all below it. A leaf is a record: it has a Name and no Children.
type Tree struct {
	Name string
	// Length is that of the branch above the node.
	Length   float64
	Children []*Tree
}

// NeighborJoining returns the neighbour-joining tree of a matrix whose Value is a distance, and that has neither
// Against nor Nearest. It returns nil for no records.
// The tree is unrooted: its top node has three children. A branch that comes out negative is set to 0.
//
// It holds 4 bytes for each pair. For a pair without a value it returns an error that wraps ErrMissingValue.
func NeighborJoining(ctx context.Context, source RowSource) (*Tree, error) {
	layout := source.Layout()
	switch {
	case !layout.isTriangle():
		return nil, errNotAllPairs
	case !layout.Value.IsDistance():
		return nil, fmt.Errorf("a tree needs a distance, and %v is greatest for equal sequences", layout.Value)
	}
	distances := nj.NewDistances(len(layout.Queries))
	err := source.Rows(ctx, nil, func(rows []Row, _ []byte) error {
		for _, row := range rows {
			if err := layout.CheckComplete(&row); err != nil {
				return err
			}
			for i := range row.Targets {
				distances[row.Query][i] = nj.Distance(layout.At(layout.Value, &row, i))
			}
		}
		return nil
	})
	if err != nil || len(distances) == 0 {
		return nil, err
	}
	joins, err := nj.Join(ctx, distances)
	if err != nil {
		return nil, err
	}
	nodes := make([]Tree, len(distances)+len(joins))
	for i, label := range layout.Queries {
		nodes[i].Name = label.Name
	}
	for i, branches := range joins {
		parent := &nodes[len(distances)+i]
		for _, branch := range branches {
			nodes[branch.Node].Length = max(branch.Length, 0)
			parent.Children = append(parent.Children, &nodes[branch.Node])
		}
	}
	return &nodes[len(nodes)-1], nil
}

// Newick returns the tree as one line, up to its semicolon. Lengths have 7 significant digits.
// A name is quoted if it has white space, an underscore or any of ()[]':;,".
func (t *Tree) Newick() string { return string(append(t.appendNewick(nil), ';')) }

func (t *Tree) appendNewick(dst []byte) []byte {
	switch {
	case t == nil:
		return dst
	case len(t.Children) == 0:
		return appendNewickName(dst, t.Name)
	}
	separator := byte('(')
	for _, child := range t.Children {
		dst = append(child.appendNewick(append(dst, separator)), ':')
		// Rounding through text keeps out exponents, which not every reader takes.
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(child.Length, 'g', 7, 64), 64)
		dst, separator = strconv.AppendFloat(dst, rounded, 'f', -1, 64), ','
	}
	return append(dst, ')')
}

// appendNewickName quotes underscores too, since readers turn one into a space where it is not quoted.
func appendNewickName(dst []byte, name string) []byte {
	if name != "" && !strings.ContainsAny(name, `()[]':;,"_`) && !strings.ContainsFunc(name, unicode.IsSpace) {
		return append(dst, name...)
	}
	return append(append(append(dst, '\''), strings.ReplaceAll(name, "'", "''")...), '\'')
}
