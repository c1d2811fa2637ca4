package levenshtein

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align/internal/letters"
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/reference"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// trial is a pair with the full table's answer.
type trial struct {
	name     string
	problem  pair.Problem
	distance int
	path     pair.Path
}

func newTrial(name string, rule letters.Rule, target, query []byte) *trial {
	t := &trial{name: name, problem: pair.Problem{Rule: rule, Limit: pair.NoLimit, Memory: 24 << 20, Threads: 1, Trace: true}}
	p := &t.problem
	p.Target.Encode(rule, target)
	p.Query.Encode(rule, query)
	p.Relation = rule.Relation(p.Target.Letters, p.Query.Letters)
	t.distance, t.path = reference.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
	return t
}

var alphabets = []struct {
	rule    letters.Rule
	letters string
}{
	{letters.DNA, "ACGT"},
	{letters.DNA, "ACGTacgtuN"},
	{letters.IUPAC, "ACGTRYSWKMBDHVN"},
	{letters.DNA, "ACGTN"},
	{letters.QueryIUPAC, "ACGTRYSWKMBDHVN"},
	{letters.Exact, "ACGTa\x00\xffMKV*"},
}

func seededTrial(seed uint64, length int) *trial {
	alphabet := alphabets[seed%uint64(len(alphabets))]
	source := seqtest.New(seed)
	target, query := source.Pair(length, alphabet.letters)
	if source.IntN(2) == 0 {
		target, query = query, target
	}
	return newTrial(fmt.Sprintf("seed %d, length %d", seed, length), alphabet.rule, target, query)
}

// check solves the trial in every way that must not change the answer.
func (tr *trial) check(t *testing.T, e *Engine) {
	t.Helper()
	for name, change := range map[string]func(*pair.Problem){
		"plain":          func(*pair.Problem) {},
		"distance only":  func(p *pair.Problem) { p.Trace = false },
		"no memory":      func(p *pair.Problem) { p.Memory = 1 },
		"little memory":  func(p *pair.Problem) { p.Memory = 40_000 },
		"three threads":  func(p *pair.Problem) { p.Threads = 3 },
		"limit met":      func(p *pair.Problem) { p.Limit = tr.distance },
		"limit missed":   func(p *pair.Problem) { p.Limit = max(tr.distance-1, 0) },
		"limit generous": func(p *pair.Problem) { p.Limit = tr.distance*3/2 + 1 },
	} {
		p := tr.problem
		change(&p)
		var s pair.Solution
		s.Reset(&p)
		if err := e.Solve(t.Context(), &p, &s); err != nil {
			t.Fatalf("%s, %s: %v", tr.name, name, err)
		}
		if s.Found != (tr.distance <= p.Limit) || s.Found && s.Distance != tr.distance {
			t.Fatalf("%s, %s: found %v at distance %d, want %d", tr.name, name, s.Found, s.Distance, tr.distance)
		}
		if s.Found && p.Trace && !slices.Equal(s.Path, tr.path) {
			t.Fatalf("%s, %s: the path is not the textbook one", tr.name, name)
		}
	}
}

func checkAll(t *testing.T, trials []*trial) {
	t.Helper()
	simdtest.EachLevel(t, func(t *testing.T) {
		var e Engine
		for _, tr := range trials {
			tr.check(t, &e)
		}
	})
}

func TestShortPairs(t *testing.T) {
	var trials []*trial
	for seed := range uint64(1500) {
		trials = append(trials, seededTrial(seed, int(seed/6%140)))
	}
	checkAll(t, trials)
}

func TestLengthsAroundEveryBoundary(t *testing.T) {
	var trials []*trial
	for _, boundary := range []int{64, 128, 192, 256, 448, 512, 576, 1024, 1536, 2048} {
		for i := range 24 {
			trials = append(trials, seededTrial(uint64(100*boundary+i), boundary-1+i/8))
		}
	}
	checkAll(t, trials)
}

func TestLongPairs(t *testing.T) {
	var trials []*trial
	for seed := range uint64(24) {
		trials = append(trials, seededTrial(seed, 3000+250*int(seed)))
	}
	checkAll(t, trials)
}
