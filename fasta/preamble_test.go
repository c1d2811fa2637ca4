package fasta

import (
	"errors"
	"strings"
	"testing"
)

func TestTitleIsSkippedWithAWarning(t *testing.T) {
	for _, title := range []string{
		"My sequences", "DNA", "Data", "2024-01-02", "16S rRNA genes", "SEQUENCES FROM THE SECOND RUN", "=====",
		"Donn\xe9es", "Locus list", "mitochondrial genomes", "Export 1",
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
	for _, gap := range []string{"--", "-----\n---\n", strings.Repeat("-", 3*sampleSize)} {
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
		{"LOCUS       X1 4 bp DNA\nORIGIN\n  1 acgt\n//\n", 1, "GenBank"},
		{"Release 250\n\nLOCUS       X1 4 bp DNA\n", 3, "GenBank"},
		{"ID   X1; SV 1; linear; DNA; 4 BP.\n", 1, "EMBL"},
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
		{"bc1\tACGTACGTACGTACGTACGTACGT\nbc2\tTTGTACGTAAAAACGTACGTACGT\n", 1, "table"},
		{"bc1,ACGTACGTACGTACGTACGTACGT\n", 1, "table"},
		{"ACGTACGTACGTACGTACGTACGTACGTACGT\tleft\n", 1, "table"},
		{" 2 40\nAlpha     " + strings.Repeat("ACGTACGTAC ", 4) + "\n", 2, "PHYLIP"},
		{"#NEXUS\n", 1, "NEXUS"},
		{"##fileformat=VCFv4.2\n", 1, "VCF"},
		{">DL;X1\nsome gene\nACGT*\n", 1, "PIR"},
		{"\x7fELF\x02\x01\x01\x00", 1, "binary data"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", 3, "binary data"},
	} {
		t.Run(c.name, func(t *testing.T) { readText(t, c.text, Options{AllowEmpty: true}).expectRefusal(t, c.line, c.name) })
	}
}

func TestHeadersThatResembleOtherFormatsAreRead(t *testing.T) {
	readText(t, ">P1;size=3\nACGT\n", Options{}).expect(t, "P1;size=3=ACGT")
	readText(t, ">P1;forward\nACGT\n>P2;reverse\nAC\n", Options{}).expect(t, "P1;forward=ACGT,P2;reverse=AC")
}
