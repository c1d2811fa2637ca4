package align

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// plainCodes encodes a letter at a time.
func plainCodes(rule seqcode.Rule, text []byte) (codes []byte) {
	for _, letter := range text {
		code := rule.Code(letter)
		if seqcode.IsGap(letter) && rule != seqcode.Exact {
			code = 64
		}
		codes = append(codes, code)
	}
	return codes
}

// plainStrand is the full table's answer for the query as given.
func plainStrand(o *Options, targetText, queryText []byte) Alignment {
	rule, mode := seqcode.Rule(o.Match), dp.Mode(o.Mode)
	target, query, bases := plainCodes(rule, targetText), plainCodes(rule, queryText), rule.Bases()
	relation := map[Match]seqcode.Relation{MatchIUPAC: seqcode.Overlap, MatchQueryIUPAC: seqcode.Subset}[o.Match]
	place := naive.Placement{End: len(target)}
	switch {
	case o.Metric == Affine:
		s := naive.Affine(target, query, relation, mode, o.costs())
		return Alignment{
			Result: Result{Distance: s.Distance, Score: s.Score}, CIGAR: appendPath(nil, s.Path),
			TargetStart: s.TargetStart, TargetEnd: s.TargetEnd, QueryStart: s.QueryStart, QueryEnd: s.QueryEnd,
		}
	case o.Metric == Levenshtein && o.Mode == Global:
		place.Distance, place.Path = naive.Levenshtein(target, query, relation)
	case o.Metric == Levenshtein:
		place = naive.LevenshteinPlacement(target, query, relation, mode)
	case o.Metric == Indel:
		place = naive.Indel(target, query, relation, mode)
	case o.Metric.ComparesColumns():
		place = naive.Columns(target, query, relation, mode, func(t, q byte) bool {
			return o.Metric == Hamming || slices.Contains(bases[:], t) && slices.Contains(bases[:], q)
		})
	default:
		place.Distance = naive.Swaps(target, query, relation, mode, o.Metric == OSA)
	}
	return Alignment{
		Result: Result{Distance: place.Distance}, CIGAR: appendPath(nil, place.Path),
		TargetStart: place.Start, TargetEnd: place.End, QueryEnd: len(query),
	}
}

// plainAnswer solves each strand in full.
func plainAnswer(o *Options, target, query []byte) Alignment {
	best := plainStrand(o, target, query)
	if o.BothStrands {
		other := plainStrand(o, target, AppendReverseComplement(nil, query))
		if other.Score > best.Score || !o.Mode.Scored() && other.Distance < best.Distance {
			best = other
			best.Strand, best.QueryStart, best.QueryEnd = Reverse, len(query)-other.QueryEnd, len(query)-other.QueryStart
		}
	}
	best.Found = true
	best.Similarity = o.similarityOf(&dp.Solution{Distance: best.Distance, Score: best.Score}, len(target), len(query))
	return best
}

// drawPair returns a pair that suits the options, with a query of about the given length.
func drawPair(source seqtest.Source, o *Options, length int) (target, query []byte) {
	alphabet := []string{"ACGT", "ACGTN", "ACGTRYSWKMBDHVNacgu"}[source.IntN(3)]
	if !o.BothStrands && o.Match == MatchExact {
		alphabet += "\x00\xff*"
	}
	if query, target = source.Pair(length, alphabet); o.Metric.ComparesColumns() {
		alphabet += "-."
		target = slices.Clone(query)
		for range source.IntN(length+1) >> source.IntN(6) {
			target[source.IntN(length)], query[source.IntN(length)] = source.Random(1, alphabet)[0], source.Random(1, alphabet)[0]
		}
	} else {
		target = withSwaps(source, target, alphabet)
	}
	if o.Mode != Global {
		flank := func() []byte { return source.Random(source.IntN(3)*source.IntN(100), alphabet) }
		target = slices.Concat(flank(), target, flank())
	}
	if o.BothStrands && source.IntN(2) == 0 {
		query = AppendReverseComplement(nil, query)
	}
	return target, query
}

// withSwaps exchanges some neighbours, and adds or drops letters between a few of them.
func withSwaps(source seqtest.Source, seq []byte, alphabet string) []byte {
	for range source.IntN(3) * source.IntN(len(seq)/16+2) {
		at, dropped, added := source.IntN(len(seq)+1), source.IntN(2)*source.IntN(4), source.IntN(2)*source.IntN(4)
		if last := at + 1 + dropped; last < len(seq) {
			seq = slices.Concat(seq[:at], seq[last:last+1], source.Random(added, alphabet), seq[at:at+1], seq[last+1:])
		}
	}
	return seq
}

// harness keeps one Aligner for each set of options, so that leftovers of an earlier pair would show.
type harness map[string]*Aligner

// check compares a pair with the full table under several limits and memory budgets.
func (h harness) check(t *testing.T, name string, o Options, target, query []byte) {
	t.Helper()
	name = fmt.Sprintf("%v, %v, %v, both strands %v; %s", o.Metric, o.Mode, o.Match, o.BothStrands, name)
	key := fmt.Sprint(o)
	if h[key] == nil {
		h[key] = must(New(o))
	}
	a, full := h[key], plainAnswer(&o, target, query)
	for i, limit := range []int{dp.NoLimit, dp.NoLimit, full.Distance, max(full.Distance-1, 0), full.Distance*3/2 + 1} {
		a.problem.Limit, a.problem.Memory = limit, cmp.Or(i%2, defaultMemory)
		want := full
		if limit < full.Distance {
			want = Alignment{}
		}
		if got, err := a.Distance(t.Context(), target, query); err != nil || got != want.Result {
			t.Fatalf("%s, limit %d: %+v, error %v, want %+v", name, limit, got, err, want.Result)
		}
		got, err := a.Align(t.Context(), target, query)
		if _, refused := errors.AsType[*SwapError](err); refused != (o.Metric == OSA || o.Metric == Damerau) {
			t.Fatalf("%s: error %v", name, err)
		} else if !refused && (err != nil || fmt.Sprint(got) != fmt.Sprint(want)) {
			t.Fatalf("%s, limit %d: %+v, error %v, want %+v", name, limit, got, err, want)
		}
	}
}
