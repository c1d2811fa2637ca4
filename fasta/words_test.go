package fasta

import (
	"strings"
	"testing"
)

func TestCommentsThatAreSequence(t *testing.T) {
	tryExamples(t, map[string]example{
		"!":              {text: ">a\n$a\n!$b\n$c\n", line: 3, want: "comment sign"},
		"# and a blank":  {text: ">a\n$a\n# $b\n", line: 3, want: "comment sign"},
		"; first":        {text: ">z\n$a\n>a\n;1 acgtacgtac gt\n$c\n", line: 4, want: "comment sign"},
		"protein":        {text: ">a\nMKVLF\n;MENLNMDLLYMAAAVMMGLAAIG\n", line: 3, want: "comment sign"},
		"short":          {text: ">a\n$a\n!AC\n", want: "a=$a", notes: notes("line 3: skipping a comment")},
		"above a header": {text: "#$b\n>a\n$a\n", want: "a=$a", notes: notes("line 1: skipping a comment")},
		"whole record":   {text: ">a\n$a\n#>b\n#$b\n>c\n$c\n", want: "a=$a,c=$c"},
		"remarks":        {text: ">a\n$a\n; and many days\n#--------------\n# a cat\n; primer $b\n", want: "a=$a"},
	})
}

func TestNotices(t *testing.T) {
	for _, notice := range []string{
		"Sequence unavailable", "Sequenceunavailable", "SEQUENCE UNAVAILABLE", "No UTR is annotated for this transcript",
		"Entry has been withdrawn.", "NO DATA", "None", "null", "MISSING", "Error", "#N/A", "#REF!",
	} {
		readText(t, expand(">a\n$a\n>b\n"+notice+"\n>c\n$c\n"), Options{}).expectRefusal(t, 4, "text in place of a sequence")
		readText(t, expand(">b\r\n"+notice+"\r\n>c\r\n$c\r\n"), Options{}).expectRefusal(t, 2, "text in place of a sequence")
	}
	tryExamples(t, map[string]example{
		"among proteins":  {text: ">a\nMKVLF\n>b\nSequence unavailable\n>c\nMKV\n", line: 4, want: "text in place"},
		"NA":              {text: ">a\n$a\n>b\nNA\n>c\n$c\n", want: "a=$a,b=NA,c=$c", notes: notes("line 4")},
		"another word":    {text: ">a\n$a\n>b\nRetired\n>c\n$c\n", want: "a=$a,b=Retired,c=$c", notes: notes("line 4")},
		"plain words":     {text: ">a\nkitten\n>b\nnone\n>c\nunavailable\n>d\nERROR\n>e\nDream\n", want: "a=kitten,b=none,c=unavailable,d=ERROR,e=Dream"},
		"DNA and protein": {text: ">a\n$a\n>b\nMKVLF*\n>c\nMENLNMDLLY MA\n", want: "a=$a,b=MKVLF*,c=MENLNMDLLYMA"},
		"by choice":       {text: ">a\n$a\n>b\nNone\n", want: "a=$a,b=None", options: Options{Format: FASTA}},
	})
}

func TestOligoNotation(t *testing.T) {
	const bonds, prefixes = "marks a bond", "letter prefixes"
	tryExamples(t, map[string]example{
		"ends":             {text: ">z\n$b\n>p\n5'-$a-3'\n>y\n5\x92 $c 3\x92\n", want: "z=$b,p=$a,y=$c"},
		"backquotes":       {text: ">p\n5`-$a-3`\n", want: "p=$a"},
		"ends, with gaps":  {text: ">p\n5′–AC-GT–3′\n", want: "p=AC-GT", options: Options{KeepGaps: true}},
		"wrapped":          {text: ">p\n5'-$a\n$b\n$c-3'\n", want: "p=$a$b$c"},
		"long":             {text: ">p\n5'-" + strings.Repeat("$a", 900) + "-3'\n", want: "p=" + strings.Repeat("$a", 900)},
		"backwards":        {text: ">p\n3'-AACG\nTC-5'\n", want: "p=CTGCAA", notes: notes("reversing")},
		"both strands":     {text: ">p\n5'-ACGT-3'\n3'-TGCA-5'\n", line: 3, want: "each oligo or strand"},
		"bonds":            {text: ">z\n$b\n>p\nA*C*GT\n>q\nA*C*GT\n>y\n$b\n", want: "z=$b,p=ACGT,q=ACGT,y=$b", notes: notes("line 4: dropping '*'")},
		"bond on line two": {text: ">p\n$a\nAC*G\n", want: "p=$aACG", notes: notes(bonds)},
		"RNA":              {text: ">z\n$b\n>p\nrArCrGrU\n>y\n$b\n", want: "z=$b,p=ACGU,y=$b", notes: notes(prefixes)},
		"LNA first":        {text: ">p\n+A+CGTA\n", want: "p=ACGTA", notes: notes("+A")},
		"modified":         {text: ">p\n/5Phos/$a/3BHQ_1/\n", want: "p=$a", notes: notes("line 2: dropping oligo modifications such as /5Phos/")},
		"inosine":          {text: ">p\n$a\nACIT\n", want: "p=$aACIT"},
		"a repeat":         {text: ">p\nACGT30VN\n", want: "p=ACGTVN", notes: notes("counts repeats")},
		"stops":            {text: ">p\nMKV*GT*\n>q\nGAT*\n>r\nM*\n", want: "p=MKV*GT*,q=GAT*,r=M*"},
		"soft-masked":      {text: ">p\nacgryACGTmACy\n", want: "p=acgryACGTmACy"},
		"FASTQ":            {text: "@p\nA*C*GT\n+\nIIIIII\n", want: "p=A*C*GT/IIIIII"},
	})
}

func TestGapSigns(t *testing.T) {
	keep := Options{KeepGaps: true}
	tryExamples(t, map[string]example{
		"dropped":            {text: ">a\n~~AC_G:T–A~\n", want: "a=ACGTA", notes: notes("line 2: dropping gap")},
		"kept":               {text: ">a\n~~AC__G:T~\n>b\nMKV_LF~\n", want: "a=--AC--G-T-,b=MKV-LF-", options: keep},
		"a name is no row":   {text: ">a\n$a\nseq_2\n", line: 3, want: "unexpected character '_'"},
		"a remark is no row": {text: ">a\nNote: old\n", line: 2, want: "unexpected character ':'"},
		"a label is no row":  {text: ">a\nDNA: $a\n", line: 2, want: "unexpected character ':'"},
		"MACSE":              {text: ">a\nAC!GT\n", line: 2, want: "MACSE"},
	})
}

func TestDotsForTheFirstRecord(t *testing.T) {
	const copies = "each dot as the first record's"
	keep, long := Options{KeepGaps: true}, strings.Repeat(a, 20_000)
	tryExamples(t, map[string]example{
		"kept gaps":      {text: ">a\nACG-TA\n>b\n..T..-\n>c\n......\n>d\nTCG-T.\n", want: "a=ACG-TA,b=ACT-T-,c=ACG-TA,d=TCG-TA", notes: notes(copies), options: keep},
		"without gaps":   {text: ">a\nACGTA\n>b\n..T\n..\n", want: "a=ACGTA,b=ACTTA", notes: notes(copies)},
		"the same first": {text: ">a\nACGTA\n>b\n.....\n", want: "a=ACGTA,b=ACGTA", notes: notes(copies)},
		"table":          {text: "a\t$a\nb\tT...............\n", want: "a=$a,b=T" + a[1:], notes: notes(copies)},
		"gaps":           {text: ">a\nACGTACGT\n>b\n.....CGT\n>c\nAC.TACGT\n", want: "a=ACGTACGT,b=.....CGT,c=AC.TACGT", options: keep},
		"gaps in both":   {text: ">a\n..GTACGT\n>b\n.......A\n", want: "a=..GTACGT,b=.......A", options: keep},
		"no first":       {text: ">b\n..A.........C..\n", want: "b=..A.........C..", notes: notes("dots as gaps"), options: keep},
	})
	read(strings.NewReader(">a\n"+long+"\n>b\nT"+strings.Repeat(".", len(long)-1)), keep).expectNotes(t, "a="+long+",b=T"+long[1:], copies)
	read(strings.NewReader(">a\n"+long+"\n>b\n"+long+"\n>c\n"+strings.Repeat(".", len(long))), keep).expectNotes(t, "a="+long+",b="+long+",c="+long, copies)
}
