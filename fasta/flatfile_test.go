package fasta

import (
	"strings"
	"testing"
)

const (
	genBankEntry = `LOCUS       p1    16 bp    DNA     circular SYN 01-JAN-2020
DEFINITION  A small
            plasmid.
FEATURES             Location/Qualifiers
     CDS             <1..>16
                     /note="the
                     ORIGIN of replication"
ORIGIN      upstream of EcoRI
        1 ACGTTGCAAG GCTTAC
//
`
	emblEntry = `ID   p1; SV 1; linear; DNA; STD; SYN; 16 BP.
XX
DE   A small
DE   plasmid.
SQ   Sequence 16 BP;
     ACGTTGCAAG GCTTAC        16
//
`
	feature = "c1\t.\tgene\t1\t9\t.\t+\t.\tID=g1\n"
)

func TestFlatFiles(t *testing.T) {
	const record = "p1 A small plasmid.=$a"
	for name, entry := range map[string]string{"GenBank": genBankEntry, "EMBL": emblEntry} {
		head, _, _ := strings.Cut(entry, "ACGTT")
		lines := strings.Count(entry, "\n")
		t.Run(name, func(t *testing.T) {
			tryExamples(t, map[string]example{
				"one":                {text: entry, want: record},
				"two":                {text: entry + "\n" + bom + entry, want: record + "," + record},
				"joined in one line": {text: strings.TrimSpace(entry) + entry, want: record + "," + record},
				"title":              {text: "Release 250\n\n" + entry, want: record, notes: notes("title")},
				"no end mark":        {text: strings.TrimSuffix(entry, "//\n"), want: record},
				"another length":     {text: strings.Replace(entry, "16", "17", 1), want: record, notes: notes("length as 17, but has 16")},
				"cut in the bases":   {text: entry + head + "ACG", line: lines + 1, want: "cut off"},
				"cut above them":     {text: entry[:70], line: 1, want: "cut off"},
				"no bases":           {text: strings.TrimSpace(head) + "\n//\n", line: 1, want: "no sequence"},
				"FASTA after it":     {text: entry + ">a\nAC\n", line: lines + 1, want: "another " + name + " entry"},
				"after FASTA":        {text: ">a\n$a\n" + entry, line: 3, want: "two formats"},
			})
		})
	}
	tryExamples(t, map[string]example{
		"only a contig":  {text: "LOCUS       c 16 bp DNA\nCONTIG      join(x:1..16)\n//\n", line: 1, want: "no sequence"},
		"name of words":  {text: "LOCUS       my vector  4 bp ds-DNA\nDEFINITION  .\nORIGIN\n 1 acgt\n//\n", want: "my_vector=acgt"},
		"no name":        {text: "LOCUS        4 bp DNA\nORIGIN\n 1 acgt\n//\n", want: "f_1=acgt"},
		"no length":      {text: "LOCUS       x\nORIGIN\n 1 acgt\n//\n", want: "x=acgt"},
		"only the end":   {text: "ORIGIN\n 1 acgt\n//\n", want: "f=acgt"},
		"FASTG":          {text: ">EDGE_1_length_4_cov_2';\nACGT\n", want: "EDGE_1_length_4_cov_2';=ACGT", notes: notes("FASTG")},
		"UniProt":        {text: "ID   X_HUMAN   Reviewed;   12 AA.\nSQ   SEQUENCE   12 AA;\n     MENLNMDLLY MA\n//\n", want: "X_HUMAN=MENLNMDLLYMA"},
		"GFF3":           {text: "##gff-version 3\n" + feature + "###\n##FASTA\n>c1\n$a\n>c2\n$b\n", want: "c1=$a,c2=$b"},
		"GFF3, no marks": {text: feature + ">c1\n$a\n", want: "c1=$a"},
		"only features":  {text: "##gff-version 3\n" + feature, line: 1, want: "no ##FASTA part"},
	})
}

func TestGFF3MayHaveAnyNumberOfFeatures(t *testing.T) {
	text := "##gff-version 3\n" + strings.Repeat(feature, 3*maxSampleLines) + "##FASTA\n>c1\nACGT\n"
	read(strings.NewReader(text), Options{}).expect(t, "c1=ACGT")
}
