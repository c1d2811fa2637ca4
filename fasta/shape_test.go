package fasta

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

const (
	asList = "as a list"
	asOne  = "as one sequence"
)

func TestLists(t *testing.T) {
	const three = "f_1=$a,f_2=$b,f_3=$c"
	tryExamples(t, map[string]example{
		"barcodes":             {text: "$a\n$b\n$c\n", want: three, notes: notes(asList)},
		"untidy":               {text: bom + "\n $a \n\n# plate 2\n$b\t\n$c", want: three, notes: notes(asList)},
		"shorter last":         {text: "$a\nACGT\n", want: "f_1=$a,f_2=ACGT", notes: notes(asList)},
		"long and ragged":      {text: "$a$a$a$a\n$b$b$b$b$b\n", want: "f_1=$a$a$a$a,f_2=$b$b$b$b$b", notes: notes(asList)},
		"heading":              {text: "Barcode\n$a\n$b\n$c\n", want: three, notes: notes(asList)},
		"heading of bases":     {text: "Tag\n$a\n$b\n$c\n", want: three, notes: notes(asList)},
		"heading and one line": {text: "sequence\n$a\n", want: "f=$a"},
		"title":                {text: "Plate 4\n$a\n$b\n$c\n", want: three, notes: notes(asList, "title")},
		"quoted":               {text: "\"$a\"\n\"$b\"\n\"$c\"\n", want: three},
		"empty columns":        {text: "$a,,\n$b,,\n,,\n$c,,\n", want: three},
		"cell barcodes":        {text: "$a-1\n$b-1\n$c-2\n", want: three, notes: notes("suffix")},
		"triplets":             {text: "ACG TTG CA\nTTG ACC GAT\n", want: "f_1=ACGTTGCA,f_2=TTGACCGAT", notes: notes(asList)},
		"marked ends":          {text: "5'-$a-3'\n5'-$b-3'\n5'-$c-3'\n", want: three},
		"modified":             {text: "/5Phos/$a\n$b\n$c\n", want: three, notes: notes(asList, "/5Phos/")},
		"codes":                {text: "GTGYCAGCMGCCGCGGTAA\nGGACTACNVGGGTITCTAAT\n", want: "f_1=GTGYCAGCMGCCGCGGTAA,f_2=GGACTACNVGGGTITCTAAT", notes: notes(asList)},
		"much inosine":         {text: "GGIGARYTIGCIMGIGG\nGARTTYGGIATHCC\n", want: "f_1=GGIGARYTIGCIMGIGG,f_2=GARTTYGGIATHCC", notes: notes(asList)},
		"proteins":             {text: "MENLNMDLLYMAAAVMMGLAAIG\nMENLNMDLLYMAAAVMMGLAAIGE\n", want: "f_1=MENLNMDLLYMAAAVMMGLAAIG,f_2=MENLNMDLLYMAAAVMMGLAAIGE", notes: notes(asList)},
		"commented out":        {text: "$a\n#$b\n$c\n", want: "f_1=$a,f_2=$c", notes: notes(asList, "line 2: skipping a comment")},
		"a word among them":    {text: "$a\nreverse\n$b\n", line: 2, want: "text in place"},
		"names between":        {text: "bc1\n$a\nbc2\n$b\n", line: 2, want: "is a '>' line missing"},
		"wells between":        {text: "A1\n$a\nA2\n$b\n", line: 1, want: "not FASTA"},
		"chosen":               {text: "kitten\nsitting\n", want: "f_1=kitten,f_2=sitting", options: Options{Format: List}},
		"chosen, wide":         {text: "$a$a$a$a\n$b\n", want: "f_1=$a$a$a$a,f_2=$b", options: Options{Format: List}},
		"a table is no list":   {text: "bc1\t$a\n", line: 1, want: "is a table", options: Options{Format: List}},
		"joined by choice":     {text: "$a\n$b\n", want: "f=$a$b", options: Options{Format: Bare}},
	})
}

func TestBareSequenceStaysOneRecord(t *testing.T) {
	tryExamples(t, map[string]example{
		"one line":          {text: "$a\n", want: "f=$a"},
		"wrapped":           {text: "$a$a$a$a\n$b$b$b$b\n$c\n", want: "f=$a$a$a$a$b$b$b$b$c"},
		"full last line":    {text: "$a$a$a$a\n$b$b$b$b\n", want: "f=$a$a$a$a$b$b$b$b", notes: notes(asOne)},
		"edited":            {text: "$a$a$a$a\n$b$b$b\n$a$a$a$a\n$c\n", want: "f=$a$a$a$a$b$b$b$a$a$a$a$c", notes: notes(asOne)},
		"numbered":          {text: "1 $a\n17 $b\n33 $c\n", want: "f=$a$b$c", notes: notes(asOne)},
		"numbered after":    {text: "$a$a$a\t48\n$b\t64\n", want: "f=$a$a$a$b"},
		"numbered down":     {text: "196 $a$a$a\n148 $b\n", want: "f=$a$a$a$b"},
		"blocks":            {text: "ACGTACGTAC ACGTACGTAC ACGTACGTAC\nACGTACGTAC AC\n", want: "f=" + strings.Repeat("ACGTACGTAC", 4) + "AC"},
		"ruler":             {text: "        10         20\nACGTACGTAC ACGTACGTAC\n        30\nACGTACGTAC\n", want: "f=" + strings.Repeat("ACGTACGTAC", 3), notes: notes(asOne)},
		"blocks of 16":      {text: "$a $b $c\n$a AC\n", want: "f=$a$b$c$aAC", notes: notes(asOne)},
		"words of a line":   {text: "$a $b $c\n", want: "f=$a$b$c", notes: notes("words of this line")},
		"blocks with tabs":  {text: "ACGTACGTAC\tACGTACGTAC\tACGTACGTAC\nACGTACGTAC\tAC\n", want: "f=" + strings.Repeat("ACGTACGTAC", 4) + "AC"},
		"codons":            {text: "ATG GCC TAA\n", want: "f=ATGGCCTAA"},
		"primers on a line": {text: "$a $bAC $cT $aGT $b\n", want: "f=$a$bAC$cT$aGT$b", notes: notes("words of this line")},
		"narrow":            {text: strings.Repeat("$aACGTACGTA\n", 13) + "AC\n", want: "f=" + strings.Repeat("$aACGTACGTA", 13) + "AC", notes: notes(asOne)},
		"ragged":            {text: strings.Repeat("$a$a$a$aAC\n$b$b$b$bTGCAT\n$c$c$c$c\n", 5) + "AC\n", want: "f=" + strings.Repeat("$a$a$a$aAC$b$b$b$bTGCAT$c$c$c$c", 5) + "AC", notes: notes(asOne)},
		"random blanks":     {text: "ACGTAC GT\n", want: "f=ACGTACGT"},
		"ends marked":       {text: "5'-$a\n$b-3'\n", want: "f=$a$b"},
		"protein in blocks": {text: "MENLNMDLLY MAAAVMMGLA AIG\n", want: "f=MENLNMDLLYMAAAVMMGLAAIG"},
		"lost header":       {text: "seq1\n$a$a$a$a\n$b\n", line: 2, want: "is a '>' line missing"},
		"stray character":   {text: "$a$a$a$a\n$b%\n", line: 2, want: "unexpected character '%'"},
	})
}

func TestEveryUsualWrapIsOneSequence(t *testing.T) {
	source := seqtest.New(1)
	for _, width := range []int{50, 60, 70, 72, 80, 100} {
		for _, length := range []int{width + 1, 2 * width, 5*width - 1, 1234} {
			for _, block := range []int{width, usualBlock} {
				seq := source.Random(length, seqtest.DNA)
				var plain, numbered strings.Builder
				for i, line := range slices.Collect(slices.Chunk(seq, width)) {
					fmt.Fprintf(&numbered, "%9d", 1+i*width)
					for word := range slices.Chunk(line, block) {
						fmt.Fprintf(&plain, " %s", word)
						fmt.Fprintf(&numbered, " %s", word)
					}
					plain.WriteString("\n")
					numbered.WriteString("\n")
				}
				for _, text := range []string{plain.String(), numbered.String()} {
					if got := read(strings.NewReader(text), Options{}); got.err != nil || got.content() != "sequence="+string(seq) {
						t.Fatalf("%q: got %v", text, got)
					}
				}
			}
		}
	}
}

func TestLongBareSequenceGetsANoteOnlyIfItMayBeAList(t *testing.T) {
	lines := strings.Repeat(a+a+b+c+"\n", 2*maxTableRows)
	for last, warnings := range map[string]int{"": 1, a: 0, a + "\n": 0} {
		if got := read(strings.NewReader(lines+last), Options{}); got.err != nil || len(got.records) != 1 || len(got.warnings) != warnings {
			t.Errorf("with last line %q: %d records, warnings %q, error %v", last, len(got.records), got.warnings, got.err)
		}
	}
}

func TestFilesLongerThanTheSample(t *testing.T) {
	long := strings.Repeat(a, maxSampleBytes/len(a)+1)
	for name, e := range map[string]struct {
		text             string
		records, letters int
	}{
		"list":         {strings.Repeat(a+"\n", 2*maxSampleLines), 2 * maxSampleLines, len(a)},
		"table":        {strings.Repeat("x,"+a+"\n", 2*maxSampleLines), 2 * maxSampleLines, len(a)},
		"wrapped":      {strings.Repeat(a+a+b+c+"\n", maxSampleLines), 1, 64 * maxSampleLines},
		"one line":     {long, 1, len(long)},
		"long lines":   {long + "\n" + long, 2, len(long)},
		"long cells":   {"x\t" + long + "\ny\t" + long, 2, len(long)},
		"with heading": {"name,seq\nx," + long + "\ny," + long, 2, len(long)},
	} {
		got := read(strings.NewReader(e.text), Options{})
		if got.err != nil || len(got.records) != e.records || len(got.records[e.records-1].Seq) != e.letters {
			t.Errorf("%s: got %d records, error %v", name, len(got.records), got.err)
		}
	}
}
