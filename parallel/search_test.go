package parallel

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"weak"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

type targetList []fasta.Record

func (l *targetList) Next() (record fasta.Record, _ error) {
	if len(*l) == 0 {
		return record, io.EOF
	}
	record, *l = (*l)[0], (*l)[1:]
	return record, nil
}

func searchSources(files []targetList) (sources []Source) {
	for _, file := range files {
		sources = append(sources, &file)
	}
	return sources
}

// searchFiles are short records with long ones between them, and a file without any.
func searchFiles(source seqtest.Source) (files []targetList, work int64) {
	files = make([]targetList, 3)
	for i := range 600 {
		length := source.IntN(200)
		if i%250 == 249 {
			length = 17_000
		}
		record := fasta.Record{Header: fmt.Appendf(nil, "r%d sample", i), Seq: source.Random(length, seqtest.DNA)}
		files[i/500*2], work = append(files[i/500*2], record), work+int64(length)+1
	}
	return files, work
}

func appendSite(dst []byte, s *Site) ([]byte, error) {
	dst = fmt.Appendln(dst, s.Source, s.Target, s.Pattern, s.PAM, s.Result, s.TargetStart, s.TargetEnd, s.QueryEnd, s.TargetLen, s.BestDistance, s.BestCount)
	return append(s.CIGAR.Append(append(append(dst, s.TargetHeader...), s.TargetBases...)), '\n'), nil
}

// plainSites searches a record at a time for all its sites, and then chooses among them.
func plainSites(t *testing.T, s Searcher, files []targetList) (text []byte) {
	options := s.Options
	options.Best, options.BestPerTarget = false, false
	searcher, err := align.NewSearcher(options)
	for _, pattern := range s.Patterns {
		err = errors.Join(err, searcher.AddPattern(pattern))
	}
	var sites []Site
	distances, leastInTarget := make([][]int, len(s.Patterns)), map[[2]int]int{}
	for source, file := range files {
		for target, record := range file {
			leastInTarget[[2]int{source, target}] = options.MaxDistance
			for site, failure := range searcher.Search(t.Context(), record.Seq) {
				site.Target, err = target, errors.Join(err, failure)
				bases := make([]byte, site.TargetEnd-site.TargetStart)
				for i := range bases {
					bases[i] = record.Seq[(site.TargetStart+i)%len(record.Seq)]
				}
				sites = append(sites, Site{Site: site, Source: source, TargetHeader: record.Header, TargetLen: len(record.Seq), TargetBases: bases})
				distances[site.Pattern] = append(distances[site.Pattern], site.Distance)
				leastInTarget[[2]int{source, target}] = min(leastInTarget[[2]int{source, target}], site.Distance)
			}
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	if s.Options.Best {
		slices.SortStableFunc(sites, func(a, b Site) int { return a.Pattern - b.Pattern })
	}
	for _, list := range distances {
		slices.Sort(list)
	}
	for _, site := range sites {
		list := distances[site.Pattern]
		if s.Rank || s.Options.Best {
			site.BestDistance = list[0]
			site.BestCount, _ = slices.BinarySearch(list, list[0]+1)
		}
		if (!s.Options.Best || site.Distance == list[0]) && (!s.Options.BestPerTarget || site.Distance == leastInTarget[[2]int{site.Source, site.Target}]) {
			text, _ = appendSite(text, &site)
		}
	}
	return text
}

// A bound of 1 makes the sites spill, and one of 8 MiB makes the threads wait for their turn to write.
func TestSearcherGivesTheSameSitesOnAnyThreadsAndMemory(t *testing.T) {
	files, work := searchFiles(seqtest.New(1))
	patterns := [][]byte{[]byte("GATTACAGG"), []byte("ACGT"), []byte("TTGACCGATAGCATCG"), []byte("CCATA")}
	for _, s := range []Searcher{
		{Options: align.SearchOptions{MaxDistance: 1}},
		{Options: align.SearchOptions{MaxDistance: 1, Best: true, BothStrands: true}},
		{Options: align.SearchOptions{MaxDistance: 1, BestPerTarget: true}},
		{Options: align.SearchOptions{MaxDistance: 1, BestPerTarget: true, BothStrands: true}, Rank: true},
		{Options: align.SearchOptions{MaxDistance: 1, Circular: true, PAMs: []string{"GG", "A"}}, Rank: true},
	} {
		s.Patterns = patterns
		want := plainSites(t, s, files)
		for _, resources := range [][2]int{{1, 0}, {1, 1}, {3, 8 << 20}} {
			var done atomic.Int64
			s.Threads, s.MaxMemory, s.Progress = resources[0], resources[1], func(work int64) { done.Add(work) }
			var written bytes.Buffer
			var each []byte
			err := errors.Join(s.Write(t.Context(), &written, appendSite, searchSources(files)...), s.Each(t.Context(), func(site *Site) (err error) {
				each, err = appendSite(each, site)
				return err
			}, searchSources(files)...))
			if err != nil || len(want) == 0 || !bytes.Equal(written.Bytes(), want) || !bytes.Equal(each, want) || done.Load() != 2*work {
				t.Errorf("%+v: %d and %d bytes, want %d; work %d of %d; error %v", s, written.Len(), len(each), len(want), done.Load(), 2*work, err)
			}
		}
	}
}

func TestShortTargetsGoToSearchersOfSingleThreads(t *testing.T) {
	files, _ := searchFiles(seqtest.New(1))
	for patterns, want := range map[int]int{1: 2, manyPatterns: 0} {
		s := Searcher{Patterns: slices.Repeat([][]byte{[]byte("GATTACAGG")}, patterns), Threads: 2}
		run, err := s.newRun(searchSources(files))
		if err == nil {
			err = run.stream(t.Context(), packSite, func([]byte) error { return nil })
		}
		if err != nil || len(run.singles) != want {
			t.Errorf("%d patterns: %v", patterns, err)
		}
	}
}

type targetFunc func() (fasta.Record, error)

func (next targetFunc) Next() (fasta.Record, error) { return next() }

func TestSearcherLetsGoOfALongTargetBeforeItReadsTheNext(t *testing.T) {
	for _, threads := range []int{1, 2} {
		var last weak.Pointer[byte]
		records := 0
		genomes := targetFunc(func() (fasta.Record, error) {
			if runtime.GC(); last.Value() != nil {
				t.Errorf("%d threads: target %d is still in memory", threads, records)
			}
			if records++; records > 2 {
				return fasta.Record{}, io.EOF
			}
			seq := bytes.Repeat([]byte("C"), 1<<20)
			last = weak.Make(&seq[0])
			return fasta.Record{Seq: seq}, nil
		})
		s := Searcher{Patterns: [][]byte{[]byte("GATTACA")}, Threads: threads}
		if err := s.Each(t.Context(), func(*Site) error { return nil }, genomes); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSearcherPassesOnTheSitesBeforeARefusedTarget(t *testing.T) {
	file := slices.Repeat(targetList{{Header: []byte("good"), Seq: bytes.Repeat([]byte("GATTC"), 20)}}, 2000)
	file[1500] = fasta.Record{Header: []byte("bad one"), Seq: []byte("GATTCE"), Line: 7}
	for _, threads := range []int{1, 3} {
		s, count := Searcher{Options: align.SearchOptions{BothStrands: true}, Patterns: [][]byte{[]byte("GATT")}, Threads: threads, MaxMemory: 12 << 20}, 0
		err := s.Each(t.Context(), func(*Site) error { count++; return nil }, searchSources([]targetList{nil, file})...)
		refused, ok := errors.AsType[*TargetError](err)
		if !ok || refused.Source != 1 || refused.Target.Line != 7 || count != 1500*20 || !strings.HasPrefix(err.Error(), `target "bad": letter 6 of the target`) {
			t.Errorf("%d threads: %d sites, then %v", threads, count, err)
		}
	}
}

func TestSearcherCallsABadLetterThePatterns(t *testing.T) {
	s := Searcher{Options: align.SearchOptions{BothStrands: true}, Patterns: [][]byte{[]byte("GATT"), []byte("GE")}}
	err := s.Each(t.Context(), func(*Site) error { return nil })
	if _, ok := errors.AsType[*align.LetterError](err); !ok || !strings.HasPrefix(err.Error(), "pattern 2: letter 2 of the pattern is 'E'") {
		t.Errorf("got %v", err)
	}
}

func TestSearcherSpillsOnlyWhatDoesNotFit(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	t.Setenv("TMPDIR", missing)
	t.Setenv("TMP", missing)
	files, _ := searchFiles(seqtest.New(1))
	s, ignore := Searcher{Patterns: [][]byte{[]byte("ACGT")}, Rank: true}, func(*Site) error { return nil }
	if err := s.Each(t.Context(), ignore, searchSources(files)...); err != nil {
		t.Errorf("without a bound: %v", err)
	}
	s.MaxMemory = 1
	if err := s.Each(t.Context(), ignore, searchSources(files)...); err == nil || !strings.Contains(err.Error(), "TMPDIR") {
		t.Errorf("with a bound: %v", err)
	}
}

func TestSpoolKeepsListsInOrder(t *testing.T) {
	source, want := seqtest.New(1), make([][]string, 4)
	s := newSpool(len(want), 0)
	defer s.discard()
	for range 20_000 {
		list, other := source.IntN(3), 3
		var err error
		switch source.IntN(300) {
		case 0:
			s.clear(list)
			want[list] = nil
		case 1, 2, 3, 4:
			err, want[other], want[list] = s.move(list, other), append(want[other], want[list]...), nil
		default:
			item := source.Random(source.IntN(40), seqtest.DNA)
			err, want[list] = s.add(list, item), append(want[list], string(item))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	for list := range want {
		var got []string
		err := s.each(list, func(item []byte) error { got = append(got, string(item)); return nil })
		if err != nil || !slices.Equal(got, want[list]) || s.file == nil {
			t.Errorf("list %d: %d items, want %d; error %v", list, len(got), len(want[list]), err)
		}
	}
}
