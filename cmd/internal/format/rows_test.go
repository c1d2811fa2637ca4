package format

import (
	"io"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
)

// text returns a row in a format, and the warnings that it gave.
func text(t *testing.T, name string, options Options, row *Row) (lines, warnings string) {
	t.Helper()
	options.Alignments, options.Warn = true, func(message string) { warnings += message }
	w, err := NewWriter(io.Discard, name, options)
	if err != nil {
		t.Fatal(err)
	}
	written, err := w.Append(nil, row)
	if err != nil {
		t.Fatal(err)
	}
	return string(written), warnings
}

func alignedRow(t *testing.T, options align.Options, target, query string) *Row {
	t.Helper()
	aligner, err := align.New(options)
	if err != nil {
		t.Fatal(err)
	}
	alignment, err := aligner.Align(t.Context(), []byte(target), []byte(query))
	if err != nil {
		t.Fatal(err)
	}
	return &Row{Target: Sequence{Name: []byte("t"), Seq: []byte(target)}, Query: Sequence{Name: []byte("q"), Seq: []byte(query)}, Alignment: &alignment}
}

func TestLinesAreSplitAtTheOrigin(t *testing.T) {
	row := alignedRow(t, align.Options{Mode: align.Infix, Circular: true, BothStrands: true}, "TTCAGGTCCCCCCCCCCCGATTAC", "ACCTGCAGTATC")
	held := *row
	held.Target.Seq, held.TargetLen, held.TargetPart = nil, 24, []byte("GATTACTTCAGGT")
	for format, want := range map[string]string{
		"bed": "t\t18\t24\tq\t2\t-\nt\t0\t7\tq\t2\t-\n",
		"paf": "q\t12\t7\t12\t-\tt\t24\t18\t24\t5\t6\t0\tNM:i:1\tcg:Z:2=1D3=\ttp:A:P\tcs:Z::2-t:3\n" +
			"q\t12\t0\t7\t-\tt\t24\t0\t7\t6\t7\t0\tNM:i:1\tcg:Z:1=1X5=\ttp:A:P\tcs:Z::1*tg:5\n",
		"sam":   "q\t16\tt\t19\t0\t2=1D4=1X5=\t*\t0\t0\tGATACTGCAGGT\t*\tNM:i:2\tMD:Z:2^T4T5\n",
		"edits": "q\tt\t-\tdeletion\t21\t11\t1\tT\t-\nq\tt\t-\tsubstitution\t2\t6\t1\tT\tG\n",
	} {
		for _, row := range []*Row{row, &held} {
			if got, _ := text(t, format, Options{Circular: true}, row); got != want {
				t.Errorf("%s:\n%s\nwant\n%s", format, got, want)
			}
		}
	}
}

func TestSiteThatGoesRoundTwiceHasThreeLines(t *testing.T) {
	row := alignedRow(t, align.Options{}, "CGACGAC", "CGACGAC")
	row.Target.Seq, row.TargetStart, row.TargetEnd = []byte("ACG"), 1, 8
	if got, _ := text(t, "bed", Options{}, row); got != "t\t1\t3\tq\t0\t+\nt\t0\t3\tq\t0\t+\nt\t0\t2\tq\t0\t+\n" {
		t.Error(got)
	}
}

func TestNamesThatBedtoolsTakesForAHeader(t *testing.T) {
	for name, want := range map[string]bool{
		"#1": true, ">a": true, "!a": true, "Track1": true, "BROWSERS": true, "visibility2": true, "chrom": true, "Chrom 1": true, "chr 1": true,
		"chr": false, "chr1": false, "chromosome": false, "trac": false, "": false,
	} {
		if LooksLikeBEDHeader([]byte(name)) != want {
			t.Errorf("%q: want %v", name, want)
		}
	}
}

func TestNameThatBeginsWithAQuote(t *testing.T) {
	row := alignedRow(t, align.Options{}, "ACGT", "AGGT")
	row.Query.Name = []byte(`"odd`)
	for format, want := range map[string]string{"tsv": QuoteWarning, "edits": QuoteWarning, "jsonl": ""} {
		if lines, warnings := text(t, format, Options{}, row); warnings != want || !strings.Contains(lines, `"odd`) {
			t.Errorf("%s: %q with the warning %q", format, lines, warnings)
		}
	}
}

func TestPrettyFoldsWholeBlocks(t *testing.T) {
	flank := strings.Repeat("ACGTTGCA", 50)
	row := alignedRow(t, align.Options{}, flank+"G"+flank, flank+"T"+flank)
	folded, _ := text(t, "pretty", Options{}, row)
	_, blocks, _ := strings.Cut(folded, "\n\n")
	lines := strings.Split(blocks, "\n")
	if len(lines) != 9 || !strings.Contains(lines[0], " 360 equal bases") || !strings.HasPrefix(lines[2], "target 361 ") || !strings.Contains(lines[6], " 381 equal bases") {
		t.Error(folded)
	}
	if all, _ := text(t, "pretty", Options{Unfolded: true}, row); strings.Count(all, "|") != 800 {
		t.Error(all)
	}
}

func TestSiteRowsMakeNoGarbage(t *testing.T) {
	row := alignedRow(t, align.Options{Mode: align.Infix, BothStrands: true}, "TTGATTACAGGCTT", "GCCTGAAATC")
	row.TargetFile = "a/folder/of/assemblies/with/long/names.fasta"
	for _, format := range []string{"tsv", "jsonl", "bed", "paf", "sam"} {
		w, err := NewWriter(io.Discard, format, Options{Alignments: true, Sites: true})
		if err != nil {
			t.Fatal(err)
		}
		buffer := make([]byte, 0, 1000)
		if count := testing.AllocsPerRun(2, func() { _, err = w.Append(buffer, row) }); count != 0 || err != nil {
			t.Errorf("%s: %v allocations, error %v", format, count, err)
		}
	}
}
