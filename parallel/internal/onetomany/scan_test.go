package onetomany

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// scanCase is sequences, and options to compare them under. Only the first two queries are scanned.
type scanCase struct {
	targets, queries [][]byte
	options          Options
}

func pick[T int | string](source seqtest.Source, values ...T) T {
	return values[source.IntN(len(values))]
}

// newCase makes count relatives of root, on both strands if the options try both.
func newCase(source seqtest.Source, options Options, count int, relative func() []byte) scanCase {
	c := scanCase{options: options}
	c.options.Align.Match, c.options.Align.BothStrands = align.Match(source.IntN(4)), source.IntN(4) == 0
	c.options.IndexMemory = 1 << 30
	for range count + 2 {
		seq := relative()
		if c.options.Align.BothStrands && source.IntN(3) == 0 {
			seq = align.AppendReverseComplement(nil, seq)
		}
		c.queries = append(c.queries, seq)
	}
	c.targets = c.queries[2:]
	return c
}

// levenshteinCase has outliers in length and divergence.
func levenshteinCase(source seqtest.Source) scanCase {
	length, alphabet := pick(source, 3, 24, 24, 70, 200, 450), pick(source, "ACGT", "AC", "ACGTACGTacguNRYB")
	root, rate := source.Random(length, alphabet), float64(pick(source, 1, 5, 15, 40))/100
	var options Options
	if source.IntN(3) == 0 {
		options.Align.MaxDistance = align.AtMost(source.IntN(2 + int(3*rate*float64(length))))
	}
	if least := float64(100-source.IntN(2+int(200*rate))) / 100; source.IntN(3) == 0 {
		options.MinSimilarity = least
	} else if source.IntN(4) == 0 {
		options.MinIdentity, options.Identities = least, true
	}
	return newCase(source, options, pick(source, 1, 5, 100, 257, 512, 600), func() []byte {
		seq := source.Mutate(root, rate*float64(pick(source, 0, 1, 1, 1, 1, 1, 2)), alphabet)
		if source.IntN(12) == 0 {
			seq = source.Rearrange(seq, length, alphabet)
		}
		return seq
	})
}

// substituted returns seq with about so many of its letters replaced.
func substituted(source seqtest.Source, seq []byte, count int, alphabet string) []byte {
	seq = slices.Clone(seq)
	for range count {
		seq[source.IntN(len(seq))] = alphabet[source.IntN(len(alphabet))]
	}
	return seq
}

func columnsCase(source seqtest.Source) scanCase {
	root, alphabet := source.Random(pick(source, 1, 24, 64, 65, 1500), seqtest.DNA), pick(source, "ACGT", "ACGTacguNRY-.")
	options := Options{Align: align.Options{Metric: align.Hamming}}
	if source.IntN(2) == 0 {
		options.Align.Metric = align.SNP
	}
	if source.IntN(2) == 0 {
		options.Align.MaxDistance = align.AtMost(source.IntN(2 + len(root)/4))
	}
	return newCase(source, options, pick(source, 3, 40, 600), func() []byte { return substituted(source, root, source.IntN(2+len(root)/4), alphabet) })
}

// barcodeCase has many unrelated sequences, and a few that are close to the queries.
func barcodeCase(source seqtest.Source) scanCase {
	root, alphabet, made := source.Random(pick(source, 16, 20, 40), seqtest.DNA), pick(source, "ACGT", "ACGTACGTACGTacguN"), 0
	options := Options{Align: align.Options{MaxDistance: align.AtMost(source.IntN(3))}}
	options.Align.Metric = []align.Metric{align.Levenshtein, align.Levenshtein, align.Indel, align.Hamming}[source.IntN(4)]
	return newCase(source, options, 6000, func() []byte {
		switch made++; {
		case made > 2 && source.IntN(400) > 0:
			return source.Random(len(root), seqtest.DNA)
		case options.Align.Metric == align.Hamming:
			return substituted(source, root, source.IntN(3), alphabet)
		}
		return source.Mutate(root, 1/float64(len(root)), alphabet)
	})
}

// affineCase has trimmed relatives whose identities and overlaps straddle the cutoffs.
func affineCase(source seqtest.Source) scanCase {
	alphabet, percent := pick(source, "ACGT", "ACGT", "ACGTACGTacguNRYB"), pick(source, 2, 5, 12)
	root := source.Random(pick(source, 30, 150, 400), alphabet)
	options := Options{Align: align.Options{Metric: align.Affine}, Identities: true, MinIdentity: float64(100-percent) / 100}
	if options.Align.Mode = align.Mode(pick(source, 0, 1, 2, 3, 5, 5, 5, 5, 5, 5)); options.Align.Mode == align.Overlap {
		options.MinOverlap = float64(pick(source, 0, 40, 80, 80, 80, 100)) / 100
		switch source.IntN(6) {
		case 0:
			options.MinIdentity, options.MinSimilarity = 0, float64(100-3*percent)/100
		case 1:
			options.MinIdentity, options.Align.MaxDistance = 0, align.AtMost(4*percent*len(root)/100)
		}
	}
	if source.IntN(3) == 0 {
		options.Align.Penalties = align.Penalties{Mismatch: 1 + source.IntN(5), GapOpen: source.IntN(8), GapExtend: 1 + source.IntN(3), MatchScore: 1 + source.IntN(3)}
	}
	trim := len(root)*pick(source, 0, 1, 4, 4)/16 + 1
	return newCase(source, options, pick(source, 2, 60, 260), func() []byte {
		return source.Mutate(root[source.IntN(trim):len(root)-source.IntN(trim)], source.Float64()*float64(percent)/70, alphabet)
	})
}

// oneByOne returns what a plain Aligner finds for the targets from from to to-1, by index.
func (c *scanCase) oneByOne(t *testing.T, query []byte, from, to int) (hits []Hit) {
	t.Helper()
	o := &c.options
	aligner, err := align.New(o.Align)
	if err != nil {
		t.Fatal(err)
	}
	for index := from; index < to; index++ {
		target := c.targets[index]
		a, err := aligner.Align(t.Context(), target, query)
		if err != nil {
			t.Fatal(err)
		}
		spansTooLittle := func(letters int, seq []byte) bool {
			return len(seq) == min(len(target), len(query)) && float64(letters)/float64(len(seq)) < o.MinOverlap
		}
		if !a.Found || a.Similarity < o.MinSimilarity || a.Identity() < o.MinIdentity ||
			spansTooLittle(a.TargetEnd-a.TargetStart, target) || spansTooLittle(a.QueryEnd-a.QueryStart, query) {
			continue
		}
		hit := Hit{Index: int32(index), Distance: int32(a.Distance)}
		if o.Identities {
			hit.aligned, hit.Identity, hit.Similarity = true, a.Identity(), a.Similarity
		}
		hits = append(hits, hit)
	}
	return hits
}

func (c *scanCase) newScanner(t *testing.T) *Scanner {
	t.Helper()
	targets, err := New(c.targets, c.queries, c.options)
	if err = errors.Join(c.options.Validate(), err); err != nil {
		t.Fatal(err)
	}
	return targets.NewScanner()
}

func (c *scanCase) check(t *testing.T, source seqtest.Source, seed uint64) tally {
	t.Helper()
	var scans []*Scan
	for query := range 2 {
		from := query * source.IntN(len(c.targets)/3+1)
		to := len(c.targets) - query*source.IntN(len(c.targets)/3+1)
		scans = append(scans, &Scan{Query: query, From: from, To: to}, &Scan{Query: query, From: from, To: to, Count: pick(source, 1, 3, 40)})
		if o := &c.options; o.mostDistance(1000, 1000) == noLimit && !o.Identities {
			scans[2*query].Distances = make([]int32, to-from)
		}
	}
	scanner, split := c.newScanner(t), source.IntN(len(scans))
	if err := errors.Join(scanner.Run(t.Context(), scans[:split]...), scanner.Run(t.Context(), scans[split:]...)); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	for both := range slices.Chunk(scans, 2) {
		all, few := both[0], both[1]
		for i, distance := range all.Distances {
			all.Hits = append(all.Hits, Hit{Index: int32(all.From + i), Distance: distance})
		}
		slices.SortFunc(all.Hits, func(a, b Hit) int { return int(a.Index - b.Index) })
		want := c.oneByOne(t, c.queries[all.Query], all.From, all.To)
		if !slices.Equal(all.Hits, want) {
			t.Fatalf("seed %d, %+v:\n%v, want\n%v", seed, c.options, all.Hits, want)
		}
		slices.SortFunc(want, c.options.Closer)
		if want = want[:min(few.Count, len(want))]; !slices.Equal(few.Hits, want) {
			t.Fatalf("seed %d, %+v: nearest\n%v, want\n%v", seed, c.options, few.Hits, want)
		}
	}
	return scanner.tally
}

func TestEachMethodAgreesWithSinglePairs(t *testing.T) {
	for name, method := range map[string]struct {
		newCase func(seqtest.Source) scanCase
		seeds   uint64
		taken   func(tally) int
		inLanes bool // whose number and cost depend on the vector level
	}{
		"lanes":   {levenshteinCase, 60, func(c tally) int { return c.swept }, true},
		"columns": {columnsCase, 48, func(c tally) int { return c.packed }, false},
		"index":   {barcodeCase, 20, func(c tally) int { return c.indexed }, false},
		"filter":  {affineCase, 40, func(c tally) int { return c.filtered }, true},
	} {
		test := func(t *testing.T) {
			taken := uint64(0)
			for seed := range seqtest.Seeds(method.seeds) {
				source := seqtest.New(seed)
				if c := method.newCase(source); method.taken(c.check(t, source, seed)) > 0 {
					taken++
				}
			}
			if taken < seqtest.Seeds(method.seeds)/5 {
				t.Errorf("only %d cases took the method", taken)
			}
		}
		if method.inLanes {
			t.Run(name, func(t *testing.T) { simdtest.EachLevel(t, test) })
		} else {
			t.Run(name, test)
		}
	}
}

// A slower method would give the same results, so only the counts can tell.
func TestTypicalInputsAreNotComparedPairByPair(t *testing.T) {
	source := seqtest.New(1)
	gene, genome := source.Random(1500, seqtest.DNA), source.Random(5000, seqtest.DNA)
	random := func(length int) func() []byte { return func() []byte { return source.Random(length, seqtest.DNA) } }
	genes := func() []byte { return source.Mutate(gene[source.IntN(40):1500-source.IntN(40)], 0.1, seqtest.DNA) }
	overlap := Options{Align: align.Options{Metric: align.Affine, Mode: align.Overlap}, Identities: true, MinIdentity: 0.97, MinOverlap: 0.8}
	for name, c := range map[string]struct {
		options Options
		count   int
		next    func() []byte
		taken   func(tally) int
	}{
		"barcodes": {Options{}, 1000, random(24), func(c tally) int { return c.swept }},
		"genes":    {Options{}, 512, genes, func(c tally) int { return c.swept }},
		"UMIs":     {Options{Align: align.Options{MaxDistance: align.AtMost(2)}, IndexMemory: 1 << 30}, 20_000, random(16), func(c tally) int { return c.indexed }},
		"Hamming":  {Options{Align: align.Options{Metric: align.Hamming, MaxDistance: align.AtMost(8)}}, 1000, random(24), func(c tally) int { return c.packed }},
		"SNPs": {Options{Align: align.Options{Metric: align.SNP}}, 100,
			func() []byte { return substituted(source, genome, 20, "ACGTN-") }, func(c tally) int { return c.packed }},
		"OTUs": {overlap, 512, genes, func(c tally) int { return c.filtered }},
		// Two targets are too few for a sweep, which leaves them to the filter for single pairs.
		"few OTUs": {overlap, 2, genes, func(tally) int { return 2 }},
	} {
		sequences := make([][]byte, c.count+1)
		for i := range sequences {
			sequences[i] = c.next()
		}
		scanner := (&scanCase{sequences[1:], sequences, c.options}).newScanner(t)
		if err := scanner.Run(t.Context(), &Scan{To: c.count}); err != nil {
			t.Fatal(err)
		}
		if got := scanner.tally; c.taken(got) < c.count*9/10 || got.single > c.count/10 {
			t.Errorf("%s: of %d pairs, %+v", name, c.count, got)
		}
	}
}

func TestSequencesTooLongForLanes(t *testing.T) {
	source := seqtest.New(1)
	root := source.Random(70_000, seqtest.DNA)
	c := scanCase{
		targets: [][]byte{root[:65_000], root, nil, root[:65_600]},
		queries: [][]byte{root[:65_500], source.Mutate(root, 0.001, seqtest.DNA)},
	}
	c.check(t, source, 1)
}

func TestAPairExactlyAtTheCutoffIsKept(t *testing.T) {
	for edits := range 100 {
		target, query := slices.Repeat([]byte("A"), 100), slices.Repeat([]byte("A"), 100-edits)
		least := float64(100-edits) / 100
		for _, options := range []Options{
			{MinSimilarity: least},
			{MinIdentity: least, Identities: true},
			{MinIdentity: least, Identities: true, Align: align.Options{Metric: align.Affine}},
		} {
			c, scan := scanCase{[][]byte{target, append(target, 'A')}, [][]byte{query}, options}, Scan{To: 2}
			if err := c.newScanner(t).Run(t.Context(), &scan); err != nil || len(scan.Hits) != 1 || scan.Hits[0].Index != 0 {
				t.Errorf("%d edits, %+v: error %v, hits %v", edits, options, err, scan.Hits)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	sequences, iupac := [][]byte{[]byte("ACGT"), []byte("AC!T")}, Options{Align: align.Options{Match: align.MatchIUPAC}}
	_, err := New(sequences, sequences, iupac)
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Target != 1 {
		t.Errorf("a bad letter in target 1 gave %v", err)
	}
	scanner, good := (&scanCase{sequences[:1], sequences, iupac}).newScanner(t), &Scan{To: 1}
	err = scanner.Run(t.Context(), good, &Scan{Query: 1, To: 1})
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Query != 1 || fault.Target != -1 {
		t.Errorf("a bad letter in query 1 gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := scanner.Run(ctx, good); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
}
