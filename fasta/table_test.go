package fasta

import (
	"strings"
	"testing"
)

const twoRows = "bc1=$a,bc2=$b"

func TestTables(t *testing.T) {
	for _, separator := range []string{"\t", ",", ";"} {
		examples := map[string]example{
			"plain":             {text: "bc1|$a\nbc2|$b\n", want: twoRows},
			"one row":           {text: "bc1|$a", want: "bc1=$a"},
			"names last":        {text: "$a|bc1\n$b|bc2\n", want: twoRows},
			"short barcodes":    {text: "A1|ACGT\nA2|TTGA\n", want: "A1=ACGT,A2=TTGA"},
			"wells last":        {text: "ACGTTGCA|A1\nTTGACCGA|A2\n", want: "A1=ACGTTGCA,A2=TTGACCGA"},
			"codons":            {text: "Met|ATG\nAla|GCC\n", want: "Met=ATG,Ala=GCC"},
			"numbers for names": {text: "1|$a\n2|$b\n", want: "1=$a,2=$b"},
			"names of codes":    {text: "CAT|$a\nRAT|$b\n", want: "CAT=$a,RAT=$b"},
			"one-letter names":  {text: "A|$a\nC|$b\nH|$c\nS|$c\n", want: "A=$a,C=$b,H=$c,S=$c"},
			"a gene of bases":   {text: "SOX2|$a\nMYC|$b\nGATA|$c\n", want: "SOX2=$a,MYC=$b,GATA=$c"},
			"counts":            {text: "$a|7\n$b|7\n", want: "f_1=$a,f_2=$b"},
			"headings":          {text: "Name|Sequence\nbc1|$a\nbc2|$b\n", want: twoRows},
			"headings of codes": {text: "ID|DNA\nbc1|$a\nbc2|$b\n", want: twoRows},
			"heading of bases":  {text: "tag|sample\n$a|bc1\n$b|bc2\n", want: twoRows},
			"unknown headings":  {text: "x|y\nbc1|$a\nbc2|$b\n", want: twoRows, notes: notes("line 1: taking this line for")},
			"commented heading": {text: "#Well|SampleID|Barcode\nA1|bc1|$a\nA2|bc2|$b\n", want: twoRows},
			"title and gaps":    {text: bom + "Plate 4||\n||\nName|Sequence|Note\nbc1|$a|\"x| y\"\n||\n\nbc2|$b|\n||\n", want: twoRows, notes: notes("line 1: skipping a title")},
			"empty first cells": {text: "|Name|Sequence\n|bc1|$a\n|bc2|$b\n", want: twoRows},
			"separator line":    {text: "sep=|\nbc1|$a\nbc2|$b\n", want: twoRows},
			"all quoted":        {text: "\"\"|\"name\"|\"seq\"\n\"1\"|\"bc1\"|\"$a\"\n\"2\"|\"bc2\"|\"$b\"\n", want: twoRows},
			"row names":         {text: "name|seq\n1|bc1|$a\n2|bc2|$b\n", want: twoRows},
			"quotes in a name":  {text: "\"a\"\"|b\"|$a\n\"odd|$b\nc\"d|$c\n", want: "a\"" + map[string]string{"\t": "_", ",": ",", ";": ";"}[separator] + "b=$a,\"odd=$b,c\"d=$c"},
			"lines in a cell":   {text: "name|seq|note\nbc1|$a|\"one\ntwo\"\nbc2|$b|\n", want: twoRows},
			"padded":            {text: " bc1 | $a \nbc2\u00a0| \"$b\" \n", want: twoRows},
			"spaces in names":   {text: "primer 1|$a\ncaf\xe9 2|$b\n", want: "primer_1=$a,café_2=$b"},
			"spaces kept":       {text: "primer 1|$a\n", want: "primer 1=$a", options: Options{KeepNameSpaces: true}},
			"a name missing":    {text: "bc1|$a\n|$b\n", want: "bc1=$a,f_2=$b"},
			"numbered names":    {text: "#1|$a\n#2|$b\n", want: "#1=$a,#2=$b"},
			"FASTA's signs":     {text: ">bc1|$a\n>bc2|$b\n", want: twoRows},
			"order form": {
				text: "Well|Sequence Name|Sequence|Scale|Purification|Type|Stock\nA1|bc1|/5Phos/$a|25nm|STD|DNA|N\nA2|bc2|5'-TTG ACC GAT AGC ATC G-3'|25nm|STD|DNA|N\n",
				want: twoRows, notes: notes("line 2: dropping oligo"),
			},
			"sample sheet": {
				text: "[Settings]\nAdapter|CTGTCTCTTATACACATCT\n[Data]\nSample_ID|Plate|index\nbc1|p|$a\nbc2|p|$b\n",
				want: twoRows, notes: notes("title of 3 lines"),
			},
			"names guessed": {text: "1|bc1|$a|x\n2|bc2|$b|x\n", want: twoRows, notes: notes("names from column 2")},
			"PAM":           {text: "name|guide|PAM\nbc1|$a|TGG\nbc2|$b|AGG\n", want: twoRows, notes: notes("not those in column 3 (PAM)")},
			"empty wells":   {text: "name|seq\nbc0|\nbc1|$a\nbc3|NA\nPlate 2|\nbc2|$b\n", want: twoRows, notes: notes("line 2: skipping", "line 4: skipping", "line 5: skipping")},
			"commented row": {text: "bc1|$a\n#bc3|$c\n# remark\nbc2|$b\n", want: twoRows, notes: notes("line 2: skipping a row")},
			"joined tables": {text: "name|seq\nbc1|$a\n" + bom + "name|seq\nbc2|$b\n", want: twoRows},
			"aligned":       {text: "bc1|AC-GT~\nbc2|ACCGTA\n", want: "bc1=AC-GT-,bc2=ACCGTA", options: Options{KeepGaps: true}},
			"proteins":      {text: "p|MENLNMDLLYMAAAVMMGLAAIG\nq|MKV\n", want: "p=MENLNMDLLYMAAAVMMGLAAIG,q=MKV"},
			"peptides":      {text: "Name|Sequence\np1|SIINFEKL\np2|GILGFVFTL\n", want: "p1=SIINFEKL,p2=GILGFVFTL"},
			"words":         {text: "w1|kitten\nw2|sitting\n", want: "w1=kitten,w2=sitting", options: Options{Format: Table}},

			"two columns":       {text: "Name|Forward|Reverse\nbc1|$a|$b\n", line: 2, want: "columns 2 (Forward) and 3 (Reverse); choose with --sequence-column"},
			"only two columns":  {text: "ACGTACGTAC|TTGACCGATA\nACGTACGTAA|TTGACCGATT\n", line: 1, want: "ambiguous"},
			"by heading":        {text: "Name|Forward|Reverse\nbc1|$a|$b\n", want: "bc1=$b", options: Options{SequenceColumns: []string{"reverse"}}},
			"by number":         {text: "bc1|$a|$b\n", want: "bc1=$b", options: Options{SequenceColumns: []string{"3"}}},
			"both":              {text: "Name|F|R\nbc1|$a|$b\nbc2|$c|\n", want: "bc1_F=$a,bc1_R=$b,bc2_F=$c", notes: notes("line 3"), options: Options{SequenceColumns: []string{"2", "R"}}},
			"names chosen":      {text: "Well|Name|Seq\nA1|bc1|$a\n", want: "A1=$a", options: Options{NameColumn: "Well"}},
			"no such heading":   {text: "Name|Seq\nbc1|$a\n", line: 2, want: `no heading "Rev"`, options: Options{SequenceColumns: []string{"Rev"}}},
			"no such column":    {text: "bc1|$a\n", line: 1, want: "no column 3", options: Options{NameColumn: "3"}},
			"a slip":            {text: "bc1|$a\nbc2|ACGTACGTE\nbc3|$c\n", line: 2, want: "not a sequence"},
			"a slip in row 1":   {text: "bc1|ACGTACG%\nbc2|$b\n", line: 1, want: "unexpected character '%'"},
			"a remark":          {text: "bc1|$a\nbc2|ask Ann\nbc3|$c\n", line: 2, want: "not a sequence"},
			"a repeat":          {text: "bc1|$a\nbc2|ACGT30VN\nbc3|$c\n", line: 2, want: "not a sequence"},
			"only headings":     {text: "Name|Sequence\n", line: 1, want: "no records"},
			"another code page": {text: "\xc0\xb9\xc0\xb9|$a\n", want: "À¹À¹=$a", notes: notes("not UTF-8")},
			"colour codes":      {text: "\x1b[31mbc1\x1b[0m|$a\n", line: 1, want: "colour codes"},
			"no sequences":      {text: "name|mark\nAnn|A\nBob|C\n", line: 1, want: "not FASTA"},
		}
		for name, e := range examples {
			e.text = strings.ReplaceAll(e.text, "|", separator)
			examples[name] = e
		}
		t.Run(separator, func(t *testing.T) { tryExamples(t, examples) })
	}
}

func TestTablesPartedByBlanks(t *testing.T) {
	tryExamples(t, map[string]example{
		"spaces":                {text: "bc1 $a\nbc2   $b\n", want: twoRows},
		"tabs that align":       {text: "bc1\t\t$a\nbc2\t$b\n", want: twoRows},
		"headings":              {text: "ID   Sequence\nbc1  $a\nbc2  $b\n", want: twoRows},
		"names of codes":        {text: "CAT $a\nRAT $b\n", want: "CAT=$a,RAT=$b"},
		"names last":            {text: "$a CAT\n$b RAT\n", want: "CAT=$a,RAT=$b"},
		"short barcodes":        {text: "A1 ACGTTGCA\nA2 TTGACCGA\n", want: "A1=ACGTTGCA,A2=TTGACCGA"},
		"numbers":               {text: "1 $a\n2 $b\n", want: "1=$a,2=$b"},
		"names of words":        {text: "GAPDH forward: $a\nGAPDH reverse = $b\n", want: "GAPDH_forward=$a,GAPDH_reverse=$b"},
		"triplets":              {text: "bc1 ACG TTG CAA GGC TTA C\nbc2 5' TTG ACC GAT AGC ATC G 3'\n", want: twoRows},
		"a name ends in codes":  {text: "GAPDH F  $a\nGAPDH R  $b\nlacZ WT $c\n", want: "GAPDH_F=$a,GAPDH_R=$b,lacZ_WT=$c", notes: notes(`line 2: taking "GAPDH R" for the name`)},
		"a name ends in a base": {text: "primer A $a\nprimer C $b\n", want: "primer_A=$a,primer_C=$b", notes: notes("for the name")},
		"an overhang":           {text: "fwd CGC $a\nrev CCG $b\n", want: "fwd=CGC$a,rev=CCG$b", notes: notes(`"fwd" for the name`)},
		"RNA in triplets":       {text: "si1\trArCrG rUrUrG rCrA\nsi2\trA rC rG rU\n", want: "si1=ACGUUGCA,si2=ACGU", notes: notes("prefixes")},
		"colons":                {text: "bc1: $a\nbc2: $b\n", want: twoRows},
		"Markdown":              {text: "| Name | Sequence |\n|---|---|\n| bc1 | $a |\n| bc2 | $b |\n", want: twoRows},
		"two columns":           {text: "$a $b\n$b $c\n", line: 1, want: "ambiguous"},
		"blocks and names":      {text: "bc1 ACGTACGTAC GT\nbc2 ACGTACGTAA GT\n", line: 1, want: "ambiguous"},
		"prose":                 {text: "We used the primer $a in all runs.\n", line: 1, want: "not FASTA"},
	})
}

func TestRowsKeepTheirLineNumbers(t *testing.T) {
	got := readText(t, expand("name,seq,note\r\nbc1,$a,\"one\r\ntwo\"\r\n\r\nbc2,$b,\r\n"), Options{})
	if lines := got.lines(); len(lines) != 2 || lines[0] != 2 || lines[1] != 5 {
		t.Errorf("got %v", got)
	}
}
