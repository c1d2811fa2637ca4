package fasta

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

const bom = "\ufeff"

func TestUntidyFASTAReadsAsTheCleanFile(t *testing.T) {
	for name, text := range map[string]string{
		"clean":               ">a x\nACGTAC\n>b\nGG\n",
		"wrapped":             ">a x\nAC\nGTA\nC\n>b\nG\nG\n",
		"CRLF":                ">a x\r\nACG\r\nTAC\r\n>b\r\nGG\r\n",
		"CR":                  ">a x\rACG\rTAC\r>b\rGG\r",
		"mixed ends":          ">a x\rACG\r\nTAC\n\r>b\r\r\nGG\n",
		"no last newline":     ">a x\nACGTAC\n>b\nGG",
		"byte-order marks":    bom + ">a x\nACGTAC\n" + bom + ">b\nGG\n" + bom,
		"blank lines":         "\n \n>a x\n\nACG\n\t\nTAC\n\n>b\nGG\n\n\n",
		"blanks in headers":   "> a x \nACGTAC\n \t>\u00a0b\t\nGG\n",
		"comments":            "# one\n>a x\n; two > @\nACG\n  !three\nTAC\n>b\nGG\n;",
		"positions":           ">a x\n   10   20\n  1 ACG TA 5\n1,006\tC\n>b\n1GG2\n",
		"no-break spaces":     ">a x\nAC\u00a0GT\xa0A\u202fC\u200b\n>b\nGG\n",
		"DOS end of file":     ">a x\r\nACGTAC\r\n>b\r\nGG\r\n\x1a",
		"form feed":           ">a x\nACGTAC\n\f\n>b\nGG\n",
		"Unicode line breaks": ">a x\nACG\u2028TAC\n>b\nGG\n",
	} {
		t.Run(name, func(t *testing.T) { readText(t, text, Options{}).expect(t, "a x=ACGTAC,b=GG") })
	}
}

func TestUntidyFASTQReadsAsTheCleanFile(t *testing.T) {
	for name, text := range map[string]string{
		"clean":            "@a x\nACGT\n+\n@+#;\n@b\nGG\n+\n>!\n",
		"wrapped":          "@a x\nAC\nGT\n+\n@\n+\n#\n;\n@b\nG\nG\n+\n>\n!\n",
		"repeated header":  "@a x\nACGT\n+a x\n@+#;\n@b\nGG\n+b\n>!\n",
		"repeated name":    "@a x\nACGT\n+a\n@+#;\n@b\nGG\n+ \n>!",
		"remarks":          "@a x\nACGT\n+ length=4\n@+#;\n@b\nGG\n+trimmed at both ends\n>!\n",
		"one-word remarks": "@a x\nACGT\n+Phred+33\n@+#;\n@b\nGG\n+trimmed\n>!\n",
		"name and remark":  "@a x\nACGT\n+a y\n@+#;\n@b\nGG\n+ sanger\n>!\n",
		"CRLF":             "@a x\r\nACGT\r\n+\r\n@+#;\r\n@b\r\nGG\r\n+\r\n>!\r\n",
		"CR":               "@a x\rACGT\r+\r@+#;\r@b\rGG\r+\r>!\r",
		"blanks":           "\n@ a x \n\nAC GT \n\n+\n\n @+#; \n\n@b\nGG\n+\n>!\u00a0\n\n",
		"comments":         "# one\n@a x\n;two\nACGT\n+\n@+#;\n#three\n@b\nGG\n+\n>!\n!four\n",
		"byte-order marks": bom + "@a x\nACGT\n+\n@+#;\n" + bom + "@b\nGG\n+\n>!\n",
	} {
		t.Run(name, func(t *testing.T) { readText(t, text, Options{}).expect(t, "a x=ACGT/@+#;,b=GG/>!") })
	}
}

func TestContent(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"letters as they are": {">a\nacgUNn\n>p\nMKV*?\n", "a=acgUNn,p=MKV*?"},
		"no bases":            {">a\n>b\n\n>c\nA\n>d", "a=,b=,c=A,d="},
		"no bases in FASTQ":   {"@a\n\n+\n\n@b\n+\n@c\nA\n+\nI\n@d\n\n+", "a=/,b=/,c=A/I,d=/"},
		"only a position":     {">a\n1\n", "a="},
		"duplicate names":     {">a\nA\n>a\nC\n", "a=A,a=C"},
		"empty header":        {">\nA\n", "=A"},
		"Latin-1":             {">caf\xe9 \x96 \xb5\nA\n", "café – µ=A"},
		"UTF-8":               {">é 中\ufffd\nA\n", "é 中\ufffd=A"},
		"marks in a header":   {">a>b\x01c\td @\nA\n", "a>b\x01c\td @=A"},
	} {
		t.Run(name, func(t *testing.T) { readText(t, c.text, Options{}).expect(t, c.want) })
	}
}

func TestHeaderLinesAreCounted(t *testing.T) {
	for text, want := range map[string][]int{
		">a\nA\n>b\nC\n>c\r\nA\r\nC\r\n\r>d\r;\r>e\n": {1, 3, 5, 9, 11},
		"\n@a\nA\n+\nI\n@b\nA\n+\nI\n\n@c\n+\n":       {2, 6, 11},
	} {
		if got := readText(t, text, Options{}).lines(); !slices.Equal(got, want) {
			t.Errorf("%q: got lines %v, want %v", text, got, want)
		}
	}
}

func TestGaps(t *testing.T) {
	const (
		aligned = ">a\nAC\n--G.T\n>b\n-A-\n>c\n---\n"
		reads   = "@a\nA\n+\nI\n@b\nA-C.\n+\n1234\n@c\n-\n+\n5\n"
		note    = ": dropping gap characters ('-' and '.')"
	)
	readText(t, aligned, Options{Name: "f"}).expect(t, "a=ACGT,b=A,c=", "f: line 3"+note)
	readText(t, aligned, Options{KeepGaps: true}).expect(t, "a=AC--G.T,b=-A-,c=---")
	readText(t, reads, Options{}).expect(t, "a=A/I,b=AC/13,c=/", "line 5"+note)
	readText(t, reads, Options{KeepGaps: true}).expect(t, "a=A/I,b=A-C./1234,c=-/5")
}

func TestWordsWithinNucleotidesGetAWarning(t *testing.T) {
	const warning = "line 4: this line is read as sequence but looks like text; is a '>' missing?"
	readText(t, ">a\nACGTAC\nGTACGT\nseq2\nAC\n", Options{}).expect(t, "a=ACGTACGTACGTseqAC", warning)
	readText(t, ">a\r\nACGTAC\r\nGTAC GT\r\nMy title\r\n", Options{}).expect(t, "a=ACGTACGTACGTMytitle", warning)
	readText(t, ">a\nACGTACGTAC\n11 RYXN\n", Options{}).expect(t, "a=ACGTACGTACRYXN")
	readText(t, ">p\n 1 MENLNMDLLY\n11 PQ FI\n", Options{}).expect(t, "p=MENLNMDLLYPQFI")
}

func TestDamagedRecordsAreRefused(t *testing.T) {
	const good = "@a\nACGT\n+\nIIII\n"
	for name, c := range map[string]struct {
		text  string
		line  int
		cause string
	}{
		"joined files":        {">a\nAC\nGT>b\nAC\n", 3, "'>' in the middle"},
		"joined after a gap":  {">a\nAC >b\n", 2, "'>' in the middle"},
		"stray character":     {">a\nAC\nG%T\n", 3, "unexpected character '%'"},
		"look-alike letter":   {">a\nAС\n", 2, "unexpected character 'С'"},
		"comment after bases": {">a\nAC ; note\n", 2, "unexpected character ';'"},
		"NUL in a sequence":   {">a\nAC\x00\x00", 2, "binary data"},
		"NUL in a header":     {">a\nA\n>b\x00\n", 3, "binary data"},
		"NUL in a comment":    {">a\nA\n;b\x00\n", 3, "binary data"},
		"HTML after records":  {">a\nA\n<html>\n", 3, "HTML"},
		"quality file":        {">a\n40 40 38\n", 2, "numbers but no bases"},
		"colour space":        {">a\nT0123012301230123\n", 2, "colour-space"},
		"FASTQ in FASTA":      {">a\nA\n" + good, 3, "FASTQ header"},
		"FASTQ with '>'":      {">a\nACGT\n+\nIIII\n", 3, "unexpected character '+'"},
		"FASTA in FASTQ":      {good + ">b\nA\n", 5, "FASTA header"},
		"cut in the header":   {good + "@b", 5, "ends before"},
		"cut in the sequence": {good + "@b\nAC", 5, "ends before"},
		"cut after the plus":  {good + "@b\nAC\n+\n", 8, "2 bases but 0 qualities"},
		"cut in qualities":    {good + "@b\nAC\n+\nI", 8, "2 bases but 1 qualities"},
		"few qualities":       {"@b\nACG\n+\nII\n" + good, 4, "3 bases but 2 qualities"},
		"many qualities":      {good + "@b\nAC\n+\nIII\n", 8, "more qualities than the 2 bases"},
		"many, from an '@'":   {good + "@b\nAC\n+\n@II\n", 8, "2 bases but 0 qualities"},
		"qualities twice":     {good + "IIII\n", 5, "expected a header"},
		"no plus line":        {"@b\nAC\n" + good, 3, "expected a '+' line"},
		"another header":      {good + "@b\nAC\n+c\nII\n", 7, "another record"},
		"another, set apart":  {good + "@r1\nAC\n+ r2 length=2\nII\n", 7, "another record"},
		"blank in qualities":  {"@b\nACG\n+\nI II\n", 4, "blank among"},
		"bad quality":         {"@b\nAC\n+\nI\x7f\n", 4, "not a quality character"},
	} {
		t.Run(name, func(t *testing.T) { readText(t, c.text, Options{}).expectRefusal(t, c.line, c.cause) })
	}
}

func TestEndlessInputIsRefusedAtTheLimits(t *testing.T) {
	const bases = 300_000
	for name, c := range map[string]struct {
		start, repeated string
		line            int
		cause           string
	}{
		"header":        {">a\nA\n>", "name", 3, "limit of 1 MiB"},
		"plus line":     {"@a\nA\n+", "name", 3, "limit of 1 MiB"},
		"title":         {"", "just some words\n", 1, "no header within"},
		"one-line text": {"", "just some words ", 1, "no header within"},
		"sequence":      {">a\n", "ACGT", 2, "longer than the limit"},
		"with blanks":   {">a\n", "AC GT", 2, "longer than the limit"},
		"bare sequence": {"", "ACGT", 1, "longer than the limit"},
		"qualities":     {"@a\nACGT\n+\n", "I", 4, "more qualities"},
		"zeros":         {"", "\x00", 1, "binary data"},
	} {
		t.Run(name, func(t *testing.T) {
			endless := &endlessReader{text: c.repeated}
			r := NewReader(io.MultiReader(strings.NewReader(c.start), endless), Options{})
			r.maxBases = bases
			drain(r, &outcome{}).expectRefusal(t, c.line, c.cause)
			if endless.given > 2*maxHeaderBytes {
				t.Errorf("read %d bytes before refusing", endless.given)
			}
		})
	}
}

func TestLimitsThemselvesAreAccepted(t *testing.T) {
	header := strings.Repeat("h", maxHeaderBytes)
	read(strings.NewReader(">"+header+"\r\nA\n"), Options{}).expect(t, header+"=A")
	read(strings.NewReader(">h"+header+"\nA\n"), Options{}).expectRefusal(t, 1, "limit of 1 MiB")

	r := NewReader(strings.NewReader(">a\nAC\nGT\n>b\nACGT\n>c\nACGTA\n>d\n"), Options{})
	r.maxBases = 4
	got := drain(r, &outcome{})
	got.expectRefusal(t, 7, "longer than the limit")
	if got.content() != "a=ACGT,b=ACGT" {
		t.Errorf("got %v", got)
	}
}

func TestLongRecordsFromAFile(t *testing.T) {
	source := seqtest.New(1)
	var text, want []string
	for _, length := range []int{4096, bufferSize - 4, bufferSize, 5 * bufferSize, 7, 9 * bufferSize, 2 * 4096} {
		seq := string(source.Random(length, seqtest.DNA))
		text, want = append(text, ">s\n"+seq), append(want, "s="+seq)
	}
	path := filepath.Join(t.TempDir(), "long.fa")
	if err := os.WriteFile(path, []byte(strings.Join(text, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	r, err := Open(path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := drain(r, &outcome{}); got.err != nil || got.content() != strings.Join(want, ",") {
		t.Errorf("the records differ from those written; error %v", got.err)
	}
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}

func TestNextDoesNotAllocate(t *testing.T) {
	for _, record := range []string{
		">a b\nACGTACGT\n",
		"> é\r\n1 ACGT-\r\n;\rACGT\r\n",
		">caf\xe9\nACGT\n",
		"@a\nACGT\n+\nIIII\n",
		"@a\nAC\nG.\n+a\nII\nII\n",
	} {
		r := NewReader(&endlessReader{text: record}, Options{})
		if allocations := testing.AllocsPerRun(1, func() {
			for range 20_000 {
				if _, err := r.Next(); err != nil {
					t.Fatal(err)
				}
			}
		}); allocations > 5 {
			t.Errorf("%q: %v allocations for 20,000 records", record, allocations)
		}
	}
}

func TestOrdinaryRecordsTakeTheFastPath(t *testing.T) {
	const records = 3000
	for _, record := range []string{
		">a\n$a\n", ">a b\r\n$a\r\nacgtnRY\r\n", ">aligned\n$a--\n", ">p\nMKVLF*\n", ">p\nMKVLF\nEEQ\n",
		"@a\n$a\n+\n$b\n", "@a\r\nAC\r\n+a\r\nII\r\n",
	} {
		// The first record is untidy, so the fast path also has to resume after one.
		text := " " + strings.Repeat(expand(record), records)
		r, fast := NewReader(strings.NewReader(text), Options{KeepGaps: true}), 0
		for range records {
			if _, _, _, lines := r.takeClean(); lines > 0 {
				fast++
			} else if _, err := r.Next(); err != nil {
				t.Fatal(err)
			}
		}
		// Besides the first and the last, one record straddles the end of each read.
		if want := records - 3 - len(text)/bufferSize; fast < want {
			t.Errorf("%q: %d records took the fast path, want %d", record, fast, want)
		}
	}
}

func TestGapsAreDroppedOnTheFastPath(t *testing.T) {
	for row, want := range map[string]string{"$a--\nAC-R\n": "$aACR", "-$a\n": "$a", "$a..$b\n": "$a$b", "MKV--LF*\n": "MKVLF*"} {
		r := NewReader(strings.NewReader(expand(">first\n"+strings.ReplaceAll(row, ".", "-")+strings.Repeat(">a\n"+row, 3))), Options{})
		for range 2 {
			if _, err := r.Next(); err != nil {
				t.Fatal(err)
			}
		}
		if _, seq, _, lines := r.takeClean(); lines == 0 || string(seq) != expand(want) {
			t.Errorf("%q: got %q in %d lines", row, seq, lines)
		}
	}
	readText(t, expand(">a\n$a-\n>b\n$b-TAMRA\n>c\n$c\n"), Options{}).expectNotes(t, expand("a=$a,b=$b,c=$c"), "dropping gap", "TAMRA")
	readText(t, expand(">a\n$a..\n>b\nA............C\n>c\n$c\n"), Options{}).expectNotes(t, expand("a=$a,b=AC,c=$c"), "dropping gap", "dots as gaps")
}

func TestZeroReaderAndWriterReturnErrors(t *testing.T) {
	var r Reader
	if got := drain(&r, &outcome{}); got.err == nil || !strings.Contains(got.err.Error(), "NewReader") || r.Close() != nil {
		t.Errorf("got %v", got)
	}
	var w Writer
	if w.Write(Record{}) == nil || w.Flush() == nil {
		t.Error("the zero Writer claims to write")
	}
}

func TestAppendingToARecordHarmsNoOther(t *testing.T) {
	r := NewReader(strings.NewReader(strings.Repeat("@a\nAC\n+\nII\n", 4)), Options{})
	for range 4 {
		record, err := r.Next()
		for _, record := range []Record{record, record.Clone()} {
			for _, part := range [][]byte{record.Name(), record.Header, record.Seq, record.Qual} {
				_ = append(part, "xx"...)
			}
			outcome{records: []Record{record}, err: err}.expect(t, "a=AC/II")
		}
	}
}

func TestRecordsArriveBeforeTheInputEnds(t *testing.T) {
	for _, text := range []string{">a\nAC\n>", "@a\nAC\n+\nII\n"} {
		stalled := iotest.ErrReader(errors.New("read too far"))
		record, err := NewReader(io.MultiReader(strings.NewReader(text), stalled), Options{}).Next()
		if err != nil || string(record.Seq) != "AC" {
			t.Errorf("%q: got %q, %v", text, record.Seq, err)
		}
	}
}

func TestReadErrorWithholdsThePartialRecord(t *testing.T) {
	cause := errors.New("disk on fire")
	r := NewReader(io.MultiReader(strings.NewReader(">a\nAC\n>b\nGT\n"), iotest.ErrReader(cause)), Options{Name: "f"})
	got := drain(r, &outcome{})
	if got.content() != "a=AC" || !errors.Is(got.err, cause) || got.err.Error() != "f: line 5: disk on fire" {
		t.Errorf("got %v", got)
	}
	if _, err := r.Next(); !errors.Is(err, cause) {
		t.Errorf("the next call gives %v", err)
	}
}

func TestOpenNamesAMissingFileOnce(t *testing.T) {
	_, err := Open("missing.fa", Options{})
	if !errors.Is(err, fs.ErrNotExist) || strings.Count(err.Error(), "missing.fa") != 1 {
		t.Errorf("got %v", err)
	}
}

func TestName(t *testing.T) {
	for header, want := range map[string]string{
		"": "", "a": "a", "a b c": "a", "a\tb": "a", "a\u00a0b": "a", "à|1 b": "à|1", "a\x01b c": "a\x01b",
	} {
		if got := (Record{Header: []byte(header)}).Name(); string(got) != want {
			t.Errorf("the name in %q is %q, want %q", header, got, want)
		}
	}
}
