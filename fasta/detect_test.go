package fasta

import (
	"errors"
	"strings"
	"testing"
)

func TestTitleIsSkippedWithAWarning(t *testing.T) {
	for _, title := range []string{
		"My sequences", "DNA", "Data", "2024-01-02", "16S rRNA genes", "SEQUENCES FROM THE SECOND RUN", "=====",
		"Donn\xe9es", "Locus list", "mitochondrial genomes", "Export 1", "My multiple sequence alignment", "Clustal input", "2 16",
	} {
		readText(t, "\n"+title+"\n\n>a\nAC\n", Options{Name: "f"}).
			expect(t, "a=AC", "f: line 2: skipping a title above the first record")
	}
	readText(t, "Run 7\n-----\n@a\nAC\n+\nII\n", Options{}).
		expect(t, "a=AC/II", "line 1: skipping a title of 2 lines above the first record")
}

func TestSequenceAboveTheFirstHeaderIsRefused(t *testing.T) {
	for _, line := range []string{
		"A", "acgt", "ACGU", "NNNN", "1 acgtacgtac gtacg", "AC--GT", "ACGTRYKM", "ACGTACGTXACGT",
		"MENLNMDLLYMAAAVMMGLAAIGAAIGIG*", "MENLNMDLLY MAAAVMMGLA AIG",
	} {
		readText(t, line+"\n>a\nAC\n", Options{}).expectRefusal(t, 1, "sequence before the first header")
		readText(t, "seq1\n"+line+"\n>a\nAC\n", Options{}).expectRefusal(t, 2, "sequence before the first header")
	}
	readText(t, "+\nI5I5\n@a\nAC\n+\nII\n", Options{}).expectRefusal(t, 1, "damaged FASTQ")
	readText(t, "ACGT\n+\nI5I5\n@a\nAC\n+\nII\n", Options{}).expectRefusal(t, 2, "damaged FASTQ")
}

func TestBareSequenceIsNamedAfterTheFile(t *testing.T) {
	for file, name := range map[string]string{
		"probe": "probe", "dir/probe.txt": "probe", "v1.2.seq.gz": "v1.2", "my probe.txt": "my_probe", "": "sequence",
	} {
		readText(t, "; note\n  1 acgt acgt\r\n  9 NN", Options{Name: file}).expect(t, name+"=acgtacgtNN")
	}
}

func TestBareSequenceMayHaveNumbersThatTouchIt(t *testing.T) {
	readText(t, "1acgtacgtac\u00a0gtacgtacgt20\n21 acgtacgtac ry 1,032\n", Options{}).expect(t, "sequence=acgtacgtacgtacgtacgtacgtacgtacry")
}

func TestAWordBetweenRecordsGetsAWarning(t *testing.T) {
	const first, warning = ">z\nAC\n>a\nACGTACGTACGT\n", "line 5: this line is read as sequence but looks like text; is a '>' missing?"
	readText(t, first+"Orangutan\n>b\nAC\n", Options{}).expect(t, "z=AC,a=ACGTACGTACGTOrangutan,b=AC", warning)
	readText(t, first+"Pongo\nAC\n", Options{}).expect(t, "z=AC,a=ACGTACGTACGTPongoAC", warning)
	readText(t, ">z\nAC\n>p\nMENLNMDLLYMA\nAAVMMGLAAIGE\n>b\nAC\n", Options{}).expect(t, "z=AC,p=MENLNMDLLYMAAAVMMGLAAIGE,b=AC")
}

func TestBareSequenceKeepsItsLeadingGaps(t *testing.T) {
	for _, gap := range []string{"--", "-----\n---\n", strings.Repeat("-", 3*startSize)} {
		want := "sequence=" + strings.ReplaceAll(gap, "\n", "") + "AC"
		readText(t, gap+"AC\n", Options{KeepGaps: true}).expect(t, want)
	}
}

func TestInputWithoutRecords(t *testing.T) {
	for _, text := range []string{"", "\n", bom, " \r\n; nothing\n", "\xff\xfe"} {
		if got := readText(t, text, Options{}); !errors.Is(got.err, ErrNoRecords) {
			t.Errorf("%q: got %v", text, got)
		}
		readText(t, text, Options{AllowEmpty: true}).expect(t, "")
	}
	for _, text := range []string{"404: Not Found\n", `{"error": "no such id"}`, "hello world\n"} {
		readText(t, text, Options{AllowEmpty: true}).expectRefusal(t, 1, "not FASTA or FASTQ")
	}
}

func TestOtherFormatsAreRefusedByName(t *testing.T) {
	zip := "PK\x03\x04" + strings.Repeat("\x00", 26)
	for _, c := range []struct {
		text string
		line int
		name string
	}{
		{"\n<!DOCTYPE html>\n<pre>\n>a\nACGT\n", 2, "HTML"},
		{"HTTP/1.1 404 Not Found\n\n<HTML>\n", 3, "HTML"},
		{"<?xml version=\"1.0\"?>\n<Error/>\n", 1, "XML"},
		{bgzfMember(t, "BAM\x01\x00\x00\x00\x00") + bgzfMember(t, ""), 1, "BAM"},
		{"CRAM\x03\x00", 1, "CRAM"},
		{"@HD\tVN:1.6\n", 1, "SAM"},
		{"{\\rtf1\\ansi\n>a\\\nACGT}", 1, "word-processor"},
		{zip + "[Content_Types].xml", 1, "Word .docx"},
		{zip + "mimetypeapplication/vnd.oasis.opendocument.text", 1, "word-processor"},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 1, "Word .doc"},
		{zip + "a.fa", 1, "ZIP"},
		{"a.fa" + strings.Repeat("\x00", 253) + "ustar\x0000", 1, "tar archive"},
		{"%PDF-1.7\n", 1, "PDF"},
		{"CLUSTAL W (1.83)\n", 1, "Clustal"},
		{"# STOCKHOLM 1.0\n", 1, "Stockholm"},
		{" 2 40\nAlpha     " + strings.Repeat("ACGTACGTAC ", 4) + "\n", 1, "PHYLIP"},
		{"2 16\n1         $a\n2         $b\n", 1, "PHYLIP"},
		{"  2  16 I\nCAT       $a\nRAT       $b\n", 1, "PHYLIP"},
		{"2 16\n1\n$a\n2\n$b\n", 1, "PHYLIP"},
		{"2 4\n1 ACGT\n2 ACGA\n", 1, "PHYLIP"},
		{"#MEGA\n!Title t;\n#a\n$a\n#b\n$b\n", 1, "MEGA"},
		{"#mega\nTITLE: t\n\n#a $a\n#b $b\n", 1, "MEGA"},
		{"#a\n$a$a$a$a\n$a\n#b\n$b$b$b$b\n$b\n", 1, "GDE"},
		{"#a\n$a\n#b\n$b\n", 1, "GDE"},
		{"#nexus\nbegin data;\n", 1, "NEXUS"},
		{"MUSCLE (3.8) multiple sequence alignment\n\na $a\nb $b\n", 1, "Clustal"},
		{"NewAligner 2\n\na   $a\nb   $b\n      * *\n", 5, "Clustal"},
		{"NewAligner v2 output\n\na $a\nb $b\n\na $c\nb $c\n", 3, "Clustal"},
		{"#FormatVersion Mauve1\n> 1:1-16 + a.fa\n$a\n=\n", 1, "XMFA"},
		{"> 1:1-16 + a.fa\n$a\n> 2:1-16 + b.fa\n$a\n= score = 3\n", 5, "XMFA"},
		{"##maf version=1\na score=1\n", 1, "MAF"},
		{"a\ns hg.chr1 0 16 + 99 $a\n", 2, "MAF"},
		{"0 chr1 1 16 chr2 1 16 + 90\n$a\n$b\n", 1, "AXT"},
		{"PileUp\n\n MSF: 16 Type: N Check: 1 ..\n", 1, "MSF"},
		{"x Length: 16 Check: 1 ..\n\n 1 $a\n", 1, "GCG"},
		{";; by hand\n;first\nseq1\n$a\n", 3, "MASE"},
		{"(a) $a\n(b) $b\n(a) $c\n(b) $c\n", 1, "alignment"},
		{"#=ID x\na $a\n", 1, "SELEX"},
		{"H\tVN:Z:1.0\nS\t1\t$a\n", 1, "GFA"},
		{"S\t1\t$a\nS\t2\t$b\n", 1, "GFA"},
		{"L\t1\t+\t2\t+\t0M\nS\t1\t$a\nS\t2\t$b\n", 2, "GFA"},
		{"S\t1\t16\t$a\n", 1, "GFA"},
		{"HT\tVN:i:1\nVT\tr1\t$a\n", 1, "ASQG"},
		{"2\t0\t31\t1\nNODE\t1\t16\t0\n$a\n$b\n", 2, "Velvet"},
		{"#FASTG:begin;\n>a:b;\n$a\n", 1, "FASTG"},
		{"AS 1 2\n\nCO c 16 2 1 U\n$a\n", 1, "ACE"},
		{"r1\t0\tchr1\t1\t60\t16M\t*\t0\t0\t$a\t*\n", 1, "SAM"},
		{"chr1\t5\t.\tACGTA\tA\t50\tPASS\t.\n", 1, "VCF"},
		{"BLASTN 2.12.0+\n\n>a\nLength=16\n", 1, "BLAST"},
		{"version https://git-lfs.github.com/spec/v1\noid sha256:00\n", 1, "Git LFS"},
		{"\x43\x27\x41\x1a\x00\x00\x00\x00", 1, "2bit"},
		{"\x1a\x41\x27\x43\x00\x00\x00\x00", 1, "2bit"},
		{"ABIF\x00\x65tdir", 1, "trace"},
		{"\x09\x00\x00\x00\x0eSnapGene\x00\x01", 1, "SnapGene"},
		{zip + "xl/workbook.xml", 1, "Excel"},
		{">N1;a\ntest\n$a*\n", 1, "PIR"},
		{">XX;a\n\n$a\n*\n", 1, "PIR"},
		{">D1;a\ncat\n$a*\n>D1;b\nrat\n$b*\n", 1, "PIR"},
		{">P1;a\nsome protein\nMENLNMDLLYMAAAVMMGLAAIG\n", 1, "PIR"},
		{"C; an alignment\n>P1;a\nstructureX:1abc\nMENL*\n", 2, "PIR"},
		{"#NEXUS\n", 1, "NEXUS"},
		{";a remark\nCAT\n$a$b$c1\n", 2, "IntelliGenetics"},
		{"DNA : a\n$a\n\nDNA : b\n$b\n", 1, "CAF"},
		{"{RED\niid:1\nseq:\n$a\n.\n}\n", 1, "AMOS"},
		{"#:lav\nd {\n", 1, "LAV"},
		{"q 16 0 16 + t 16 0 16 + -80 16 0 0 0 254 $a |||||||||||||||| $a\n", 1, "BLASR"},
		{"##fileformat=VCFv4.2\n", 1, "VCF"},
		{">DL;X1\nsome gene\nACGT*\n", 1, "PIR"},
		{"\x7fELF\x02\x01\x01\x00", 1, "binary data"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", 3, "binary data"},
	} {
		t.Run(c.name, func(t *testing.T) {
			readText(t, expand(c.text), Options{AllowEmpty: true}).expectRefusal(t, c.line, c.name)
		})
	}
}

func TestHeadersThatResembleOtherFormatsAreRead(t *testing.T) {
	readText(t, ">P1;size=3\nACGT\n", Options{}).expect(t, "P1;size=3=ACGT")
	readText(t, ">P1;forward\nACGT\n>P2;reverse\nAC\n", Options{}).expect(t, "P1;forward=ACGT,P2;reverse=AC")
}

func TestAChosenFormatLeavesFilesWithHeadersAlone(t *testing.T) {
	tryExamples(t, map[string]example{
		"list":              {text: ">a\n$a\n$b\n", want: "a=$a$b", options: Options{Format: List}},
		"FASTQ":             {text: ">a\n$a\n", want: "a=$a", options: Options{Format: FASTQ}},
		"no header":         {text: "$a\n", line: 1, want: "no header of the fasta format", options: Options{Format: FASTA}},
		"not PIR after all": {text: ">P1;a\nMKVL\nMKV*\n", want: "P1;a=MKVLMKV*", options: Options{Format: FASTA}},
		"unknown":           {text: ">a\n", line: 1, want: "unknown Format(99)", options: Options{Format: 99}},
	})
}

func TestFormatNames(t *testing.T) {
	for format := range Table + 1 {
		var got Format
		if text, err := format.MarshalText(); err != nil || got.UnmarshalText(text) != nil || got != format {
			t.Errorf("%v comes back as %v", format, got)
		}
	}
	if err := new(Format).UnmarshalText([]byte("xlsx")); err == nil || !strings.Contains(err.Error(), "table") {
		t.Errorf("got %v", err)
	}
}

func TestCommentsMayBeLongerThanTheSample(t *testing.T) {
	comments := strings.Repeat("# a remark\n", 2*maxSampleLines) + ";" + strings.Repeat(" ", 2*maxSampleBytes) + "\n"
	read(strings.NewReader(comments+">a\nAC\n"), Options{}).expect(t, "a=AC")
}

func TestAFolderIsRefusedByName(t *testing.T) {
	if _, err := Open(t.TempDir(), Options{}); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("got %v", err)
	}
}
