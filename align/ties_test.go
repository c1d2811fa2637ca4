package align

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestTiedWhereAnotherPlaceIsAsGood(t *testing.T) {
	source := seqtest.New(1)
	random := func(length int) string { return string(source.Random(length, seqtest.DNA)) }
	gene, left, right := "GATTACAGGCTTCCGAATGCCATGGTCAAC", random(40), random(40)
	other := string(AppendReverseComplement(nil, []byte(gene)))
	for name, c := range map[string]struct {
		target, query string
		tied          bool
	}{
		"one copy":                {left + gene + right, gene, false},
		"one copy at the start":   {gene + left + right, gene, false},
		"one reversed copy":       {left + other + right, gene, false},
		"mismatches at both ends": {left + gene + right, "T" + gene[1:29] + "G", false},
		"a worse copy":            {left + gene[:15] + "T" + gene[16:] + right + gene, gene, false},
		"two copies":              {left + gene + right + gene, gene, true},
		"two copies far apart":    {gene + random(9000) + gene, gene[:15] + "T" + gene[16:], true},
		"a copy on each strand":   {left + gene + right + other, gene, true},
		"its own other strand":    {left + gene + other + right, gene + other, true},
		"a tandem repeat":         {left + "GGCACACACACACACACATT" + right, "CACACACACACACA", true},
	} {
		for _, o := range eachCombination(Levenshtein, Indel, Hamming, Affine) {
			for _, o.Circular = range []bool{false, true} {
				if o.Mode != Infix && o.Mode != Local && (o.Mode != Overlap || o.Circular) {
					continue
				}
				o.BothStrands = true
				plain := must(must(New(o)).Align(t.Context(), []byte(c.target), []byte(c.query)))
				asked := o
				asked.FindTies = true
				got := must(must(New(asked)).Align(t.Context(), []byte(c.target), []byte(c.query)))
				if got.Tied != c.tied || plain.Tied || got.Result != plain.Result || got.TargetStart != plain.TargetStart {
					t.Errorf("%s: %v, %v, circular %v: %+v, and without asking %+v", name, o.Metric, o.Mode, o.Circular, got, plain)
				}
			}
		}
	}
}

func TestWholeSequencesAreTiedOnlyByStrandOrRotation(t *testing.T) {
	for _, c := range []struct {
		options       Options
		target, query string
		tied          bool
	}{
		{Options{}, "ACACACAC", "ACACAC", false},
		{Options{Mode: Prefix}, "ACACACAC", "ACACAT", false},
		{Options{Mode: Suffix}, "ACACACAC", "TCACAC", false},
		{Options{BothStrands: true}, "GAATTC", "GAATTC", true},
		{Options{BothStrands: true}, "GATTACA", "TGTAATC", false},
		{Options{Circular: true}, "GATTACAGGC", "ACAGGCGAT", false},
		{Options{Circular: true}, "GATTACAGATTACA", "TACAGATTACAGAT", true},
		{Options{Circular: true, Metric: Affine}, "GATTACAGATCACA", "TACAGATTACAGAT", true},
	} {
		c.options.FindTies = true
		if got := must(must(New(c.options)).Align(t.Context(), []byte(c.target), []byte(c.query))); got.Tied != c.tied {
			t.Errorf("%+v: %+v", c, got)
		}
	}
}
