package align

import "fmt"

// LengthError reports a pair that Hamming or SNP cannot lay side by side: the
// lengths differ in Global mode, or the query is the longer one in another.
type LengthError struct {
	Metric              Metric
	TargetLen, QueryLen int
}

func (e *LengthError) Error() string {
	return fmt.Sprintf("the target has %d letters and the query %d, but the %v metric compares column by column and opens no gaps",
		e.TargetLen, e.QueryLen, e.Metric)
}

// SwapError is the refusal to align under OSA or Damerau, which give a distance only.
type SwapError struct{ Metric Metric }

func (e *SwapError) Error() string {
	return fmt.Sprintf("a CIGAR has no swap, so the %v metric gives a distance but no alignment", e.Metric)
}

// checkPair says why the metric has no answer for sequences of these lengths, or no path.
func (o *Options) checkPair(targetLen, queryLen int, trace bool) error {
	switch {
	case trace && !o.metric().CIGAR:
		return &SwapError{o.Metric}
	case o.Metric.ComparesColumns() && (queryLen > targetLen || o.Mode == Global && queryLen < targetLen):
		return &LengthError{o.Metric, targetLen, queryLen}
	}
	return nil
}

// CommonSubsequence returns the letters in the alignment's matching columns, as they stand in target, which
// must be the sequence that was aligned. Under Indel, it is a longest common subsequence of the aligned parts.
// It returns nil for a target that ends before the alignment starts, and reads one that ends within it as a circle.
func (a Alignment) CommonSubsequence(target []byte) []byte {
	if a.TargetStart < 0 || a.TargetStart >= len(target) && a.CIGAR.Count(OpMatch) > 0 {
		return nil
	}
	common, at := make([]byte, 0, a.CIGAR.Count(OpMatch)), a.TargetStart
	for _, run := range a.CIGAR {
		for i := 0; run.Op == OpMatch && i < int(run.Len); i++ {
			common = append(common, target[(at+i)%len(target)]) // an alignment may cross the origin of a circle
		}
		if run.Op != OpInsert {
			at += int(run.Len)
		}
	}
	return common
}
