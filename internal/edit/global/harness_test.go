package global

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// trial is a pair with the full table's answer.
type trial struct {
	name     string
	problem  dp.Problem
	distance int
	path     dp.Path
}

func newTrial(name string, rule seqcode.Rule, target, query []byte) *trial {
	p := dptest.New(rule, target, query)
	t := &trial{name: name, problem: *p}
	t.distance, t.path = naive.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
	return t
}

// longTrial is newTrial for a pair whose distance is at most about bound.
func longTrial(t *testing.T, name string, rule seqcode.Rule, target, query []byte, bound int) *trial {
	t.Helper()
	p := dptest.New(rule, target, query)
	gap := max(len(target)-len(query), len(query)-len(target))
	tr := &trial{name: name, problem: *p}
	tr.distance, tr.path = naive.LevenshteinNear(p.Target.Codes(), p.Query.Codes(), p.Relation, (bound+gap)/2+1)
	if tr.distance > bound {
		t.Fatalf("%s: the distance %d is too large for the reference's band", name, tr.distance)
	}
	return tr
}

func seededTrial(seed uint64, length int) *trial {
	alphabet, source := dptest.AlphabetOf(seed), seqtest.New(seed)
	target, query := source.Pair(length, alphabet.Letters)
	if source.IntN(2) == 0 {
		target, query = query, target
	}
	return newTrial(fmt.Sprintf("seed %d, length %d", seed, length), alphabet.Rule, target, query)
}

// check solves the trial in every way that must not change the answer.
func (tr *trial) check(t *testing.T, e *Engine) {
	t.Helper()
	for name, change := range map[string]func(*dp.Problem){
		"plain":          func(*dp.Problem) {},
		"distance only":  func(p *dp.Problem) { p.Trace = false },
		"no memory":      func(p *dp.Problem) { p.Memory = 1 },
		"little memory":  func(p *dp.Problem) { p.Memory = 40_000 },
		"three threads":  func(p *dp.Problem) { p.Threads = 3 },
		"limit met":      func(p *dp.Problem) { p.Limit = tr.distance },
		"limit missed":   func(p *dp.Problem) { p.Limit = max(tr.distance-1, 0) },
		"limit generous": func(p *dp.Problem) { p.Limit = tr.distance*3/2 + 1 },
	} {
		p := tr.problem
		change(&p)
		var s dp.Solution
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
