// Package table writes matrices, and holds in memory those that cannot stream.
package table

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dnacmp/dnacmp/parallel"
)

// Formats are the names that a Style can have.
var Formats = []string{"tsv", "csv", "phylip", "lower", "pairs", "npy", "clusters", "newick", "jsonl", "phylip-strict", "lower-strict"}

// Style says how a matrix is written.
type Style struct {
	Format   string
	NoHeader bool
}

func (s Style) isLower() bool { return strings.HasPrefix(s.Format, "lower") }

// IsPHYLIP is true for the layouts of tree programs, which have no way to write a missing value.
func (s Style) IsPHYLIP() bool { return strings.HasPrefix(s.Format, "phylip") || s.isLower() }

// HasRows is false for clusters and trees, which have no Encoding.
func (s Style) HasRows() bool { return s.Format != "clusters" && s.Format != "newick" }

// listsPairs is also true for the nearest targets as tsv or csv, since they make no table.
func (s Style) listsPairs(measure *parallel.Measure) bool {
	return s.Format == "pairs" || s.Format == "jsonl" || measure.Nearest > 0
}

// Check says why the style cannot carry a matrix. It needs no labels.
func (s Style) Check(layout *parallel.Layout) error {
	// Records mostly overlap enough, so that cutoff alone is refused only when it leaves a pair out.
	others := layout.Measure
	others.MinOverlap = 0
	switch {
	case layout.Nearest > 0 && (s.IsPHYLIP() || !s.HasRows() || s.Format == "npy"):
		return fmt.Errorf("--nearest gives a list of pairs, which %s cannot hold: use --format pairs", s.Format)
	case layout.Against && s.IsPHYLIP():
		return errors.New("PHYLIP holds only square matrices, and --against makes a rectangle: use --format tsv, csv, npy or pairs")
	case layout.Against && !s.HasRows():
		return fmt.Errorf("--format %s needs the pairs of all records with each other: give all files without --against", s.Format)
	case others.HasCutoff() && s.IsPHYLIP():
		return errors.New("PHYLIP has no NA for the pairs that -k, --min-similarity or --min-identity leaves out, " +
			"and tree programs would misread one: drop the cutoff, or use --format tsv or pairs")
	case !others.HasCutoff() && s.Format == "clusters":
		return errors.New("--format clusters needs a cutoff that says which pairs are close: -k, --min-similarity or --min-identity")
	case !layout.Value.IsDistance() && s.Format == "newick":
		return fmt.Errorf("a tree needs a distance, and %v is none: use --value distance, normalized or divergence", layout.Value)
	case s.NoHeader && s.Format == "npy":
		return errors.New("an npy file cannot do without its header")
	}
	return nil
}

// NeedsSquare reports whether the style shows both halves of a matrix of which one is computed.
func (s Style) NeedsSquare(layout *parallel.Layout) bool {
	return s.HasRows() && !layout.Against && !s.listsPairs(&layout.Measure) && !s.isLower()
}

// Encoding is a header, and then the text of each row: those of Table.WriteSquare if the style needs that.
type Encoding struct {
	Header []byte
	Row    parallel.FormatRow
}

// Encoding prepares a style that has passed Check. It tells warn of the names that it rewrites.
func (s Style) Encoding(layout *parallel.Layout, warn func(string)) (Encoding, error) {
	if s.Format == "npy" {
		return npyEncoding(layout), nil
	}
	rule, separator := tsvNames, byte('\t')
	switch {
	case strings.HasSuffix(s.Format, "-strict"):
		rule, separator = strictNames(layout.Queries), ' '
	case s.IsPHYLIP():
		rule, separator = phylipNames(s.Format), ' '
	case s.Format == "jsonl":
		rule = jsonNames
	case s.Format == "csv":
		rule, separator = csvNames, ','
	}
	t := &text{layout: layout, separator: separator}
	var err error
	if t.queries, err = rule.apply(layout.Queries, warn); err != nil {
		return Encoding{}, err
	}
	if t.targets = t.queries; layout.Against {
		if t.targets, err = rule.apply(layout.Targets, warn); err != nil {
			return Encoding{}, err
		}
	}
	var e Encoding
	switch {
	case s.Format == "jsonl":
		e = t.jsonl()
	case s.listsPairs(&layout.Measure):
		e = t.pairs()
	case s.IsPHYLIP():
		e = t.phylip(s.isLower(), strings.HasSuffix(s.Format, "-strict"))
	default:
		e = t.delimited()
	}
	if s.NoHeader {
		e.Header = nil
	}
	return e, nil
}
