package diffformat

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align/diff"
)

// vcfRecords returns POS, REF, ALT and the genotypes of samples of one reference.
func vcfRecords(t *testing.T, samples ...*diff.Result) string {
	t.Helper()
	reference, err := diff.NewReference(t.Context(), [][]byte{[]byte("ACGTCAGTCA")}, diff.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	w, err := NewWriter(&out, "vcf", Reference{reference, []string{"r"}}, Options{NoHeader: true})
	for i := 0; i < len(samples) && err == nil; i++ {
		err = w.Write([]Sample{{Name: fmt.Sprint(i), Result: samples[i]}}, nil)
	}
	if err == nil {
		err = w.Finish(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	var records []string
	for line := range strings.Lines(out.String()) {
		cells := strings.Fields(line)
		records = append(records, strings.Join(append([]string{cells[1], cells[3], cells[4]}, cells[9:]...), " "))
	}
	return strings.Join(records, "; ")
}

func TestVCFSites(t *testing.T) {
	change := func(position int, ref, alt string) diff.Variant {
		return diff.Variant{Position: position, Ref: ref, Alt: alt}
	}
	has := func(variants ...diff.Variant) *diff.Result {
		return &diff.Result{Variants: variants, Called: []diff.Span{{End: 10}}}
	}
	lacks := func(position int, variants ...diff.Variant) *diff.Result {
		return &diff.Result{Variants: variants, Called: []diff.Span{{End: position}, {Start: position + 1, End: 10}}}
	}
	short, long, onFirstBase, inside := change(2, "G", ""), change(2, "GTCA", ""), change(1, "C", "T"), change(4, "C", "A")
	for _, c := range []struct {
		name    string
		samples []*diff.Result
		want    string
	}{
		{"alleles of one site", []*diff.Result{has(short), has(long), has(onFirstBase), has(change(2, "", "TT")), has(long), has()},
			"2 CGTCA CTCA,C,TGTCA,CTTGTCA 1 2 3 4 2 0"},
		{"a SNP in another's deletion", []*diff.Result{has(long), has(inside), has()}, "2 CGTCA C 1 . 0; 5 C A,* 2 1 0"},
		{"a deletion from another's deletion on", []*diff.Result{has(long), has(change(5, "AG", ""))}, "2 CGTCA C 1 .; 5 CAG C,* 2 1"},
		{"an insertion after another's deletion", []*diff.Result{has(long), has(change(6, "", "C"))}, "2 CGTCA C 1 0; 6 A AC,* 2 1"},
		{"missing in another's deletion", []*diff.Result{has(long), lacks(5), lacks(6)}, "2 CGTCA C 1 . 0"},
		{"missing beside another's insertion", []*diff.Result{has(change(2, "", "T")), lacks(1), lacks(2), lacks(3)}, "2 C CT 1 . . 0"},
		{"a shorter allele that differs further on", []*diff.Result{has(long), has(onFirstBase, inside)}, "2 C T 0 1; 2 CGTCA C 1 .; 5 C A,* 2 1"},
		{"a shorter allele that is missing further on", []*diff.Result{has(long), lacks(4, short)}, "2 CG C . 1; 2 CGTCA C 1 ."},
		{"a shorter allele before an indel", []*diff.Result{has(short), has(change(2, "", "T"), change(3, "", "A"))}, "2 C CT 0 1; 2 CG C 1 .; 3 G GA,* 2 1"},
		{"the first and last positions", []*diff.Result{has(change(0, "A", "G"), change(9, "A", "T")), has(change(1, "C", ""))}, "1 AC GC,A 1 2; 10 A T 1 0"},
		{"an insertion that meets a deletion", []*diff.Result{has(change(2, "GT", "AAA")), has()}, "3 GT AAA 1 0"},
	} {
		if got := vcfRecords(t, c.samples...); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
