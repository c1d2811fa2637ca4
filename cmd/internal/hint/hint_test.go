package hint

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func place(record *fasta.Record) string { return string(record.Header) }

// hints returns what a run says that meets the pair twice.
func hints(t *testing.T, options align.Options, target, query []byte) (said []string) {
	t.Helper()
	aligner, err := align.New(options)
	if err != nil {
		t.Fatal(err)
	}
	pair := Pair{Target: &fasta.Record{Header: []byte("T"), Seq: target}, Query: &fasta.Record{Header: []byte("Q"), Seq: query}, TargetPlace: place, QueryPlace: place}
	if pair.Result, err = aligner.Distance(t.Context(), target, query); err != nil {
		t.Fatal(err)
	}
	h := New(options, func(message string) { said = append(said, message) })
	for range 2 {
		h.Record(pair.Target, place)
		h.Record(pair.Query, place)
		h.Pair(pair)
	}
	return said
}

func TestEachCauseGetsItsHintOnce(t *testing.T) {
	for seed := range seqtest.Seeds(12) {
		source := seqtest.New(seed)
		genome := source.Random(3000, seqtest.DNA)
		strain := source.Mutate(genome, 0.005, seqtest.DNA)
		turned := func(seq []byte, offset int) []byte { return slices.Concat(seq[offset:], seq[:offset]) }
		masked := func(seq []byte, from, to int) []byte {
			return slices.Concat(seq[:from], bytes.Repeat([]byte("N"), to-from), seq[to:])
		}
		protein := source.Random(3000, "ACDEFGHIKLMNPQRSTVWY")
		scaffold, adapter := masked(genome, 1000, 1300), source.Random(44, seqtest.DNA)
		other := func(seq []byte) []byte { return align.AppendReverseComplement(nil, seq) }
		for name, c := range map[string]struct {
			options       align.Options
			target, query []byte
			want          string
		}{
			"other strand":             {align.Options{}, genome, other(strain), "--strand both"},
			"other origin":             {align.Options{}, genome, turned(strain, 1200), "--circular"},
			"origin a little on":       {align.Options{}, genome, turned(strain, 30), "--circular"},
			"origin a little back":     {align.Options{}, turned(strain, 30), genome, "--circular"},
			"origin, other species":    {align.Options{}, genome, source.Mutate(turned(genome, 2500), 0.15, seqtest.DNA), "--circular"},
			"origin, beyond a cutoff":  {align.Options{MaxDistance: align.AtMost(50)}, genome, turned(strain, 1200), "--circular"},
			"origin and strand":        {align.Options{BothStrands: true}, genome, other(turned(strain, 1400)), "--circular"},
			"contig on the origin":     {align.Options{Mode: align.Infix}, genome, turned(strain, 2700)[:800], "--circular"},
			"short query":              {align.Options{}, genome, strain[1000:1400], "Q is much shorter than T"},
			"short target":             {align.Options{}, genome[:400], strain, "longer one as the target"},
			"ragged ends":              {align.Options{}, genome[:2950], strain[70:], "dnacmp diff"},
			"ragged ends, affine":      {align.Options{Metric: align.Affine}, genome, strain[200:2800], "dnacmp diff"},
			"half an overlap":          {align.Options{}, genome[:2000], strain[1000:], "dnacmp diff"},
			"one end ragged, one poor": {align.Options{}, genome, slices.Concat(strain[300:len(strain)-44], adapter), "dnacmp diff"},
			"N in the query":           {align.Options{}, genome, masked(strain, 900, 1100), "dnacmp diff"},
			"N at the start":           {align.Options{}, genome, masked(strain, 0, 100), "dnacmp diff"},
			"N in both":                {align.Options{}, masked(genome, 100, 300), masked(strain, 900, 1100), "dnacmp diff"},
			"N under hamming":          {align.Options{Metric: align.Hamming}, genome, masked(genome, 900, 1100), "--metric snp"},
			"end gaps under hamming":   {align.Options{Metric: align.Hamming}, genome, slices.Concat(bytes.Repeat([]byte("-"), 80), genome[80:]), "--metric snp"},
			"mostly uncalled":          {align.Options{Metric: align.SNP}, genome, masked(genome, 0, 1600), "Q has a base in only 1400 of its 3000"},
			"proteins":                 {align.Options{Metric: align.SNP}, []byte("MKVLFEEQLP"), []byte("MKILFDEQLP"), "protein"},

			"the same N in both":       {align.Options{}, masked(genome, 0, 300), masked(source.Mutate(genome, 0.02, seqtest.DNA), 0, 300), ""},
			"the same N, shifted":      {align.Options{}, scaffold, slices.Concat(scaffold[:100], scaffold[140:]), ""},
			"asparagine":               {align.Options{}, protein, source.Mutate(protein, 0.02, "ACDEFGHIKLMNPQRSTVWY"), ""},
			"a deletion near an end":   {align.Options{}, genome, slices.Concat(genome[:12], genome[72:]), ""},
			"only an adapter shared":   {align.Options{}, slices.Concat(genome[:90], adapter), slices.Concat(genome[200:230], adapter, genome[300:360]), ""},
			"an adapter at two ends":   {align.Options{}, slices.Concat(genome[:90], adapter), slices.Concat(genome[200:208], adapter, genome[300:380]), ""},
			"inner gaps under hamming": {align.Options{Metric: align.Hamming}, genome, slices.Concat(genome[:80], bytes.Repeat([]byte("-"), 80), genome[160:]), ""},
			"N that match":             {align.Options{Match: align.MatchIUPAC}, genome, masked(strain, 900, 1100), ""},
			"some N under snp":         {align.Options{Metric: align.SNP}, genome, masked(genome, 0, 1000), ""},
			"a long deletion":          {align.Options{}, genome, slices.Concat(strain[:100], strain[900:]), ""},
			"already circular":         {align.Options{Circular: true}, genome, turned(strain, 1200), ""},
			"a read in infix mode":     {align.Options{Mode: align.Infix}, genome, source.Mutate(genome[:900], 0.1, seqtest.DNA), ""},
		} {
			said := hints(t, c.options, c.target, c.query)
			if len(said) != min(len(c.want), 1) || !strings.Contains(strings.Join(said, ""), c.want) {
				t.Errorf("seed %d, %s: %q", seed, name, said)
			}
		}
	}
}

func TestPlainPairsGetNoHint(t *testing.T) {
	for seed := range seqtest.Seeds(2000) {
		source := seqtest.New(seed)
		target := source.Random(20<<source.IntN(7), seqtest.DNA)
		query := source.Mutate(target, 0.3*source.Float64(), seqtest.DNA)
		if seed%4 == 0 {
			query = source.Random(len(target), seqtest.DNA)
		}
		if said := hints(t, align.Options{}, target, query); said != nil {
			t.Errorf("seed %d: %q", seed, said)
		}
	}
}

func TestChecksStopWhenTheirCreditIsSpent(t *testing.T) {
	source := seqtest.New(1)
	pair := Pair{
		Target: &fasta.Record{Seq: source.Random(1000, seqtest.DNA)}, Query: &fasta.Record{Seq: source.Random(1000, seqtest.DNA)},
		Result: align.Result{Found: true, Distance: 520, Similarity: 0.48},
	}
	h, examined := New(align.Options{BothStrands: true}, func(message string) { t.Error(message) }), 0
	for range 10_000 {
		before := h.ends.credit
		if h.Pair(pair); h.ends.credit < before {
			examined++
		}
	}
	if examined < 10 || examined > 100 {
		t.Errorf("%d pairs were examined", examined)
	}
}

func TestNameOrder(t *testing.T) {
	for queries, want := range map[string]int{"abcd": 0, "dcba": 1, "acbd": 1, "bcda": 1, "wxyz": 0, "bcde": 0, "bbcd": 0} {
		var order NameOrder
		hints := 0
		for i := range queries {
			if order.Add(&fasta.Record{Header: []byte{"abcd"[i]}}, &fasta.Record{Header: []byte{queries[i], ' ', 'x'}}) {
				hints++
			}
		}
		if hints != want {
			t.Errorf("%s: %d hints", queries, hints)
		}
	}
}
