package search

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/search/pieces"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func newPatterns(t *testing.T, settings Settings, patterns ...[]byte) *Patterns {
	t.Helper()
	var list List
	for _, pattern := range patterns {
		if at := list.Add(&settings, pattern); at >= 0 {
			t.Fatalf("letter %d of %s refused", at, pattern)
		}
	}
	return NewPatterns(settings, &list, 0)
}

func find(t *testing.T, f *Finder, patterns *Patterns, targets ...[]byte) (sites []Site) {
	t.Helper()
	err := f.Find(t.Context(), patterns, targets, func(site *Site) bool {
		sites = append(sites, *site)
		sites[len(sites)-1].Path = slices.Clone(site.Path)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return sites
}

// difference describes the first difference between two lists of sites, and is empty if there is none.
func difference(got, want []Site) string {
	for i := range max(len(got), len(want)) {
		if a, b := fmt.Sprint(got[i:min(i+1, len(got))]), fmt.Sprint(want[i:min(i+1, len(want))]); a != b {
			return fmt.Sprintf("site %d of %d is %s, want %s of %d", i, len(got), a, b, len(want))
		}
	}
	return ""
}

func randomSettings(source seqtest.Source, mostEdits int) Settings {
	one := func(in int) bool { return source.IntN(in) == 0 }
	s := Settings{
		Rule: seqcode.Rule(source.IntN(4)), BothStrands: one(2), Limit: source.IntN(mostEdits + 1),
		Hamming: one(4), Best: one(6), Circular: one(3),
	}
	if s.BestPerTarget = !s.Best && one(5); one(3) {
		s.PAMs, s.PAMFirst = [][]string{{"NRG"}, {"N"}, {"AN", "T", "NA"}, {"TV"}}[source.IntN(4)], one(2)
	}
	return s
}

// scenario has one long target, many short ones or a few tiny ones, and patterns of the given lengths taken from them.
func scenario(source seqtest.Source, longest, count int, lengths ...int) (targets, patterns [][]byte) {
	alphabet := []string{seqtest.DNA, seqtest.DNA, "AT", "ACGTACGTACGTNRY"}[source.IntN(4)]
	shape := [][2]int{{1, longest}, {longest / 80, 100}, {3, 12}}[source.IntN(3)]
	for range shape[0] {
		length := source.IntN(shape[1] + 1)
		if source.IntN(4) == 0 {
			targets = append(targets, source.Tandem(length, 1+source.IntN(3), alphabet))
		} else {
			targets = append(targets, source.Random(length, alphabet))
		}
	}
	for range count {
		circle := append(slices.Repeat(targets[source.IntN(len(targets))], 2), 'A')
		from := max(0, len(circle)/2-source.IntN(1+len(circle)/2)*source.IntN(2)-source.IntN(9))
		piece := circle[from:min(len(circle), from+lengths[source.IntN(len(lengths))])]
		pattern := append(source.Mutate(piece, 0.1, alphabet), source.Random(1, alphabet)...)
		if source.IntN(3) == 0 {
			pattern = reverseComplement(pattern)
		}
		patterns = append(patterns, pattern)
	}
	return targets, patterns
}

// finders returns one Finder as usual, and others with small blocks, more threads, and room for few sites.
func finders(source seqtest.Source) []*Finder {
	all := []*Finder{NewFinder(1, 0, nil), NewFinder(2, 0, nil), NewFinder(3, 0, nil), NewFinder(1, 0, nil)}
	all[1].blockSize, all[2].blockSize = 1+source.IntN(40), 1200
	all[2].budget.sites, all[3].budget.sites = 1000, source.IntN(200)
	return all
}

func TestSitesMatchTheDefinitionHoweverTheSearchIsCut(t *testing.T) {
	for seed := range seqtest.Seeds(240) {
		source := seqtest.New(seed)
		settings := randomSettings(source, 7)
		targets, patterns := scenario(source, 2500, 1+source.IntN(3), 2, 6, 12, 23, 23, 70)
		want := plainSearch(settings, targets, patterns)
		for i, f := range finders(source) {
			if wrong := difference(find(t, f, newPatterns(t, settings, patterns...), targets...), want); wrong != "" {
				t.Fatalf("seed %d, finder %d, %+v: %s", seed, i, settings, wrong)
			}
		}
	}
}

func TestTheIndexLosesNoSite(t *testing.T) {
	lookedUp := 0
	for seed := range seqtest.Seeds(60) {
		source := seqtest.New(seed)
		settings := randomSettings(source, 4)
		targets, letters := scenario(source, 500, 16, 8, 20, 23, 23, 30, 45)
		want, patterns := plainSearch(settings, targets, letters), newPatterns(t, settings, letters...)
		var err error
		if patterns.index.built, err = pieces.NewPlan(patterns.index.queries, 1<<30).Build(t.Context()); err != nil {
			t.Fatal(err)
		}
		for i, f := range finders(source) {
			if wrong := difference(find(t, f, patterns, targets...), want); wrong != "" {
				t.Fatalf("seed %d, finder %d, %+v: %s", seed, i, settings, wrong)
			}
			lookedUp += f.workers[0].work.lookedUp
		}
	}
	if lookedUp < 1000 {
		t.Errorf("only %d ends were looked up", lookedUp)
	}
}

// A run of equal distances that is longer than a stride has to be followed, and aligned in parts.
func TestLongRunsOfEndsMatchTheDefinition(t *testing.T) {
	run := bytes.Repeat([]byte("A"), 5000)
	targets := [][]byte{run, slices.Concat(run, []byte("CAAAG"), run), slices.Concat(run, []byte("GG"), run), slices.Concat([]byte("AAGGGG"), run)}
	patterns := [][]byte{[]byte("AACAA"), []byte("AAATTA")}
	for _, circular := range []bool{false, true} {
		settings := Settings{Limit: 2, Circular: circular}
		want := plainSearch(settings, targets, patterns)
		for i, f := range finders(seqtest.New(1)) {
			if wrong := difference(find(t, f, newPatterns(t, settings, patterns...), targets...), want); wrong != "" {
				t.Errorf("circular %v, finder %d: %s", circular, i, wrong)
			}
		}
	}
}

func TestLongPatternsMatchTheDefinition(t *testing.T) {
	source := seqtest.New(1)
	pattern := source.Random(700, seqtest.DNA)
	target := slices.Concat(source.Mutate(pattern, 0.03, seqtest.DNA), source.Random(4000, seqtest.DNA), reverseComplement(source.Mutate(pattern, 0.05, seqtest.DNA)))
	for _, settings := range []Settings{{BothStrands: true, Limit: 50}, {BothStrands: true, Limit: 50, PAMs: []string{"R"}}} {
		want := plainSearch(settings, [][]byte{target}, [][]byte{pattern})
		simdtest.EachLevel(t, func(t *testing.T) {
			if wrong := difference(find(t, NewFinder(1, 0, nil), newPatterns(t, settings, pattern), target), want); wrong != "" || len(want) < 2 {
				t.Errorf("%+v: %d sites: %s", settings, len(want), wrong)
			}
		})
	}
}

func primers(source seqtest.Source, genome []byte, count int) (patterns [][]byte) {
	for range count {
		patterns = append(patterns, source.Mutate(genome[source.IntN(len(genome)-23):][:23], 0.05, seqtest.DNA))
	}
	return patterns
}

func TestTypicalInputsTakeTheMethodMeantForThem(t *testing.T) {
	source := seqtest.New(1)
	genome := source.Random(1<<20, seqtest.DNA)
	reads := slices.Collect(slices.Chunk(genome, 128))
	degenerate := primers(source, genome, 60)
	for _, pattern := range degenerate {
		pattern[3], pattern[17] = 'R', 'N'
	}
	usual := Settings{Rule: seqcode.QueryIUPAC, BothStrands: true, Limit: 3}
	guides := Settings{Rule: seqcode.QueryIUPAC, BothStrands: true, Limit: 4, Hamming: true, PAMs: []string{"NGG"}}
	for _, c := range []struct {
		name              string
		settings          Settings
		patterns, targets [][]byte
		indexed           bool
	}{
		{"a primer in a genome", usual, primers(source, genome, 1), [][]byte{genome}, false},
		{"a primer in reads", usual, primers(source, genome, 1), reads, false},
		{"many primers in a genome", usual, primers(source, genome, 100), [][]byte{genome}, true},
		{"many barcodes in reads", usual, primers(source, genome, 100), reads, true},
		{"many degenerate primers", Settings{Rule: seqcode.IUPAC, BothStrands: true, Limit: 2}, degenerate, [][]byte{genome}, true},
		{"many guides", guides, primers(source, genome, 100), [][]byte{genome}, true},
	} {
		f := NewFinder(1, 0, nil)
		find(t, f, newPatterns(t, c.settings, c.patterns...), c.targets...)
		work, cells := f.workers[0].work, 2*len(c.patterns)*len(genome)
		right := work.filtered == cells && work.lookedUp == 0
		if c.indexed {
			right = work.lookedUp == len(genome) && work.filtered == 0
		}
		if !right || work.examined > cells/1000 {
			t.Errorf("%s: %+v of %d", c.name, work, cells)
		}
	}
}

// The index gives way where a block has N under IUPAC, or is so repetitive that most look-ups hit.
func TestTheIndexGivesWayToThePrefilter(t *testing.T) {
	source := seqtest.New(1)
	genome := source.Random(1<<20, seqtest.DNA)
	letters := primers(source, genome, 100)
	copy(genome[100_000:], bytes.Repeat([]byte("N"), 30))
	copy(genome[500_000:], bytes.Repeat([]byte("A"), 40_000))
	for i := range 20 {
		letters = append(letters, slices.Concat(bytes.Repeat([]byte("A"), 13), bytes.Repeat([]byte("CG"), 5+i%2)))
	}
	letters = append(letters, bytes.Repeat([]byte("A"), 23))
	settings := Settings{Rule: seqcode.IUPAC, Limit: 3}
	f, patterns := NewFinder(1, 0, nil), newPatterns(t, settings, letters...)
	got := find(t, f, patterns, genome)
	if work := f.workers[0].work; work.filtered == 0 || work.lookedUp < len(genome)/2 || work.lookedUp > len(genome)-80_000 {
		t.Errorf("%+v", work)
	}
	patterns = newPatterns(t, settings, letters...)
	patterns.index.queries.Memory = 0
	if wrong := difference(got, find(t, f, patterns, genome)); wrong != "" || patterns.index.built != nil {
		t.Errorf("beside the prefilter alone: %s", wrong)
	}
}

// Amplicons give a candidate every few letters, more than a block may hold.
func TestACrowdedBlockIsLookedUpInHalves(t *testing.T) {
	source := seqtest.New(1)
	primer := source.Random(24, seqtest.DNA)
	amplicons := bytes.Repeat(append(source.Random(100, seqtest.DNA), primer...), 600)
	letters := append(slices.Repeat([][]byte{primer}, 40), primers(source, source.Random(9000, seqtest.DNA), 400)...)
	f := NewFinder(1, 0, nil)
	patterns := newPatterns(t, Settings{Limit: 2}, letters...)
	patterns.index.letters = 1 << 30
	sites := find(t, f, patterns, amplicons)
	if work := f.workers[0].work; len(sites) != 40*600 || work.lookedUp != len(amplicons) || work.filtered != 0 {
		t.Errorf("%d sites, %+v", len(sites), work)
	}
}

func TestHeldSitesKeepWithinTheBound(t *testing.T) {
	const bound, length = 3 << 20, 200_000
	pattern, count, done := []byte("ACGTTGCAAGGCTTAC"), 0, 0.0
	f := NewFinder(8, bound, func(share float64) {
		if share <= done || share > 1 {
			t.Errorf("progress went from %v to %v", done, share)
		}
		done = share
	})
	patterns := newPatterns(t, Settings{Rule: seqcode.IUPAC, BothStrands: true, Limit: 1}, pattern, pattern)
	err := f.Find(t.Context(), patterns, [][]byte{bytes.Repeat([]byte("N"), length)}, func(*Site) bool { count++; return true })
	held := siteList{f.held.records[:cap(f.held.records)], f.held.paths[:cap(f.held.paths)]}
	if err != nil || count != 4*(length-len(pattern)+1) || held.bytes() > bound/3 || len(f.workers) > 1 || done != 1 {
		t.Errorf("%d sites in %d bytes on %d threads, progress %v, error %v", count, held.bytes(), len(f.workers), done, err)
	}
}

func TestARefusedLetterComesBeforeAnySite(t *testing.T) {
	f := NewFinder(1, 1, nil)
	targets := [][]byte{[]byte("AA"), append(bytes.Repeat([]byte("A"), 100_000), 'E')}
	err := f.Find(t.Context(), newPatterns(t, Settings{BothStrands: true}, []byte("A")), targets, func(*Site) bool {
		t.Error("got a site")
		return false
	})
	if at, ok := errors.AsType[*LetterError](err); !ok || *at != (LetterError{Target: 1, Position: 100_000}) {
		t.Errorf("got %v", err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	pattern := []byte("GATTACA")
	err := NewFinder(1, 0, nil).Find(ctx, newPatterns(t, Settings{Limit: 1}, pattern), [][]byte{pattern}, func(*Site) bool { return true })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
