// Package onetomany compares queries with a list of targets that is prepared once. It is the engine of matrices.
//
// Every method gives the results of an align.Aligner on each pair. A query takes the first that applies and pays:
//
//   - an index of pieces, for a cutoff of a few edits (candidates.go);
//   - packed columns, for Hamming and SNP distances (columns.go);
//   - hundreds of targets at once, for global Levenshtein distances (lanes.go), or to rule pairs out before an affine
//     alignment (filter.go);
//   - pair by pair (pair.go).
package onetomany

import (
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/interseq"
	"github.com/dnacmp/dnacmp/internal/edit/pigeonhole"
	"github.com/dnacmp/dnacmp/internal/hamming"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Targets is a list of sequences, prepared for a list of queries. It is safe for concurrent use.
type Targets struct {
	sequences, queries [][]byte
	options            Options
	rule               seqcode.Rule
	// sideBySide is true where the metric compares whole sequences column by column, and all have one length.
	sideBySide bool

	// Each of these is nil where its method does not apply.
	index    *pigeonhole.Index
	packed   *hamming.Packed
	called   [][]uint64 // by target, as hamming.Called gives it
	alphabet *interseq.Alphabet
	groups   []*laneGroup
}

// Error says what could not be compared.
type Error struct {
	// Query and Target are indexes. One is -1 when the fault lies with the other alone.
	Query, Target int
	Err           error
}

func (e *Error) Error() string {
	return fmt.Sprintf("query %d, target %d: %v", e.Query, e.Target, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// New prepares targets for the queries, under options that have passed Validate. Neither may change afterwards.
func New(targets, queries [][]byte, options Options) (*Targets, error) {
	o := &options.Align
	t := &Targets{sequences: targets, queries: queries, options: options, rule: seqcode.Rule(o.Match)}
	if len(queries) == 0 || len(targets) == 0 {
		return t, nil
	}
	whole := o.Mode == align.Global && !o.Circular
	t.sideBySide = whole && o.Metric.ComparesColumns() && haveLength(targets, len(queries[0])) && haveLength(queries, len(queries[0]))
	var seq seqcode.Seq
	for index, target := range targets {
		if err := t.encode(&seq, target, false); err != nil {
			return nil, &Error{-1, index, err}
		}
		if options.Sites && t.sideBySide && !o.BothStrands {
			t.called = append(t.called, hamming.Called(nil, t.rule, &seq))
		}
	}
	switch {
	case t.sideBySide:
		t.pack()
	case whole && o.Metric == align.Levenshtein || options.filters():
		t.makeGroups()
	}
	if whole {
		t.makeIndex()
	}
	return t, nil
}

func haveLength(sequences [][]byte, length int) bool {
	for _, seq := range sequences {
		if len(seq) != length {
			return false
		}
	}
	return true
}

// encode refuses the letters that an align.Aligner would.
func (t *Targets) encode(seq *seqcode.Seq, text []byte, isQuery bool) error {
	o := &t.options.Align
	if at := seq.EncodeFor(t.rule, text, o.Metric.ComparesColumns(), o.BothStrands); at >= 0 {
		return &align.LetterError{InQuery: isQuery, Position: at, Letter: text[at]}
	}
	return nil
}
