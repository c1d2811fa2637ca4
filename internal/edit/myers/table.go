package myers

import "github.com/dnacmp/dnacmp/internal/seqcode"

// Table is the pair whose rows are computed. Sweepers on several goroutines may share it once AllowWide has run.
type Table struct {
	// FreeStart says that row 0 is zero throughout, instead of rising by one a column. Reset keeps it.
	FreeStart bool

	target, query seqcode.Seq
	rule          seqcode.Rule
	relation      seqcode.Relation
	wideReady     bool
	text          textPlanes
}

// Reset makes t the table of a pair, keeping its memory.
func (t *Table) Reset(target, query *seqcode.Seq, rule seqcode.Rule, relation seqcode.Relation) {
	t.target, t.query, t.rule, t.relation, t.wideReady = *target, *query, rule, relation, false
}

// NarrowHeight returns the height of the narrow stripe below a row.
func (t *Table) NarrowHeight(top int) int { return (t.query.Len()-top-1)%Height + 1 }

// AllowWide prepares the target for stripes taller than Height, and reports whether its letters permit them.
func (t *Table) AllowWide() bool {
	if t.wideReady {
		return true
	}
	masked := !t.target.Letters.Within(t.rule.BaseSet())
	// Only under Overlap can a target code that is not a base match a base.
	if masked && t.relation == seqcode.Overlap {
		return false
	}
	t.text.build(&t.target, t.rule.Bases())
	t.text.masked, t.wideReady = masked, true
	return true
}

var classes = func() (classes [seqcode.Exact + 1][256]byte) {
	for rule := range seqcode.Exact + 1 {
		for code := range classes[rule] {
			classes[rule][code] = notBase
		}
		for class, code := range rule.Bases() {
			classes[rule][code] = byte(class)
		}
	}
	return classes
}()
