package diffformat

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

// pretty is a table for people, whose columns are as wide as their widest cell.
type pretty struct{ rows [][]string }

func newPretty(options Options) *pretty {
	if options.NoHeader {
		return new(pretty)
	}
	return &pretty{[][]string{
		{"", "reference", "sample", "", "", "", "insertions", "deletions", ""},
		{"sample", "covered", "covered", "blocks", "identity", "SNPs", "(bases)", "(bases)", "ambiguous"},
	}}
}

func (f *pretty) add(s *Sample) error {
	identity := "-"
	if s.ReferenceCovered > 0 {
		identity = percent(s.GapCompressedIdentity(), 4)
	}
	f.rows = append(f.rows, []string{
		format.Escape(s.Name),
		percent(float64(s.ReferenceCovered)/float64(max(s.ReferenceLen, 1)), 2),
		percent(float64(s.SampleCovered)/float64(max(s.SampleLen, 1)), 2),
		strconv.Itoa(len(s.Blocks)), identity, strconv.Itoa(s.SNPs),
		fmt.Sprintf("%d (%d)", s.Insertions, s.InsertedBases), fmt.Sprintf("%d (%d)", s.Deletions, s.DeletedBases),
		strconv.Itoa(s.Ambiguous),
	})
	return nil
}

// percent never rounds to 100, so that one difference in a genome still shows.
func percent(share float64, decimals int) string {
	if share == 0 || share == 1 {
		return fmt.Sprintf("%.0f%%", 100*share)
	}
	step := math.Pow10(-decimals)
	return fmt.Sprintf("%.*f%%", decimals, min(max(100*share, step), 100-step))
}

func (f *pretty) finish(_ context.Context, out io.Writer) error {
	widths := map[int]int{}
	for _, row := range f.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range f.rows {
		line := fmt.Appendf(nil, "%-*s", widths[0], row[0])
		for i, cell := range row[1:] {
			line = fmt.Appendf(line, "  %*s", widths[i+1], cell)
		}
		if _, err := fmt.Fprintln(out, strings.TrimRight(string(line), " ")); err != nil {
			return err
		}
	}
	return nil
}
