package fasta

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// A signature is how a format shows itself. The first that matches decides.
type signature struct {
	scope    scope
	prefixes []string          // one of these begins the text, if there are any
	test     func(cursor) bool // and this holds, if it is set
	format   Format            // Auto if the format is refused
	what     string            // for the refusal, or else for a warning
	advice   string
}

// scope says where a signature is looked for.
type scope uint8

const (
	// fileStart is the first bytes, before UTF-16 is decoded.
	fileStart scope = iota
	// anyLine is each line down to the first header.
	anyLine
	// guess is anyLine for a signature that a rare FASTA file has too. Options.Format turns it off.
	guess
	// headless is each line of a file that has no header, so a FASTA title may say such things.
	// Options.Format turns it off.
	headless
)

const (
	saveAsText    = "save it as plain text"
	saveAsCSV     = "save the sheet as CSV"
	convertFirst  = "convert it to FASTA first"
	unpackFirst   = "unpack it first"
	exportFirst   = "export it as FASTA or GenBank"
	callFirst     = "call its bases first"
	failedFetch   = "did a download fail?"
	samtoolsFirst = "convert it with samtools fastq"
	seqretFirst   = "convert it with EMBOSS: seqret FILE out.fa"
	holdsNone     = "it does not hold the sequences themselves"
	graphFirst    = "use the assembler's FASTA file of contigs"
	zipMagic      = "PK\x03\x04"
)

// signatures is the table of formats. A file that matches none is told by its shape: see shape.go.
var signatures = [...]signature{
	{scope: fileStart, prefixes: []string{"BAM\x01"}, what: "a BAM file", advice: samtoolsFirst},
	{scope: fileStart, prefixes: []string{"CRAM\x02", "CRAM\x03", "CRAM\x04"}, what: "a CRAM file", advice: samtoolsFirst},
	{scope: fileStart, prefixes: []string{"BCF\x02", "BCF\x04"}, what: "a BCF file of variants", advice: "bcftools consensus makes a sequence of them"},
	{scope: fileStart, prefixes: []string{"\x43\x27\x41\x1a", "\x1a\x41\x27\x43"}, what: "a 2bit file", advice: "convert it with twoBitToFa"},
	{scope: fileStart, prefixes: []string{"\x3a\x3d\xe9\x6b", "\x6b\xe9\x3d\x3a"}, what: "a nib file", advice: "convert it with nibFrag"},
	{scope: fileStart, prefixes: []string{"ABIF\x00"}, what: "an ab1 (ABI) Sanger trace", advice: seqretFirst},
	{scope: fileStart, prefixes: []string{".scf\x00", "\xaeZTR"}, what: "an SCF or ZTR Sanger trace", advice: "export its bases as FASTA"},
	{scope: fileStart, prefixes: []string{".sff\x00"}, what: "an SFF file of 454 or Ion Torrent reads", advice: "convert it with sff2fastq"},
	{scope: fileStart, prefixes: []string{"\x09\x00\x00\x00\x0eSnapGene"}, what: "a SnapGene file", advice: exportFirst},
	{scope: fileStart, prefixes: []string{"NCBI.sra"}, what: "an SRA archive", advice: "convert it with fasterq-dump"},
	{scope: fileStart, prefixes: []string{"\x89HDF"}, what: "an HDF5 file, such as nanopore FAST5", advice: callFirst},
	{scope: fileStart, prefixes: []string{"\x8bPOD"}, what: "a POD5 file of nanopore signal", advice: callFirst},
	{scope: fileStart, prefixes: []string{zipMagic}, test: isWorkbook, what: "a spreadsheet (Excel .xlsx or .ods)", advice: saveAsCSV},
	{scope: fileStart, prefixes: []string{zipMagic}, test: isOffice, what: "an Office file (Word .docx or Excel .xlsx)", advice: saveAsText + " or CSV"},
	{scope: fileStart, prefixes: []string{zipMagic}, test: isOpenDocument, what: "a word-processor or other OpenDocument file (.odt)", advice: saveAsText},
	{scope: fileStart, prefixes: []string{zipMagic}, what: "a ZIP archive or a word-processor file", advice: "unpack it, or " + saveAsText},
	{scope: fileStart, prefixes: []string{"\xd0\xcf\x11\xe0"}, what: "an Office file (Word .doc or Excel .xls)", advice: saveAsText + " or CSV"},
	{scope: fileStart, prefixes: []string{"%PDF-"}, what: "a PDF file", advice: saveAsText},
	{scope: fileStart, prefixes: []string{"7z\xbc\xaf", "Rar!\x1a", "\x04\x22\x4d\x18", "\x1f\x9d"}, what: "a 7z, RAR, LZ4 or .Z archive", advice: unpackFirst},
	{scope: fileStart, test: isTar, what: "a tar archive", advice: unpackFirst},

	{scope: anyLine, prefixes: []string{"@HD\tVN:", "@SQ\tSN:", "@RG\tID:", "@PG\tID:", "@CO\t"}, what: "a SAM file", advice: samtoolsFirst},
	{scope: guess, prefixes: []string{">"}, test: isPIR, what: "a PIR (NBRF) file", advice: seqretFirst},
	{scope: guess, prefixes: []string{">", "@"}, test: isRowWithSign, format: Table},
	{scope: guess, prefixes: []string{">EDGE_", ">NODE_"}, test: isFASTG, format: FASTA, what: "a FASTG assembly graph, which has each edge on both strands"},
	{scope: anyLine, prefixes: []string{">"}, format: FASTA},
	{scope: anyLine, prefixes: []string{"@"}, format: FASTQ},
	{scope: anyLine, prefixes: []string{"LOCUS ", "LOCUS\t"}, test: isGenBank, format: GenBank},
	{scope: anyLine, prefixes: []string{"ORIGIN"}, test: isOrigin, format: GenBank},
	{scope: anyLine, prefixes: []string{"ID   "}, test: isEMBL, format: EMBL},
	{scope: anyLine, prefixes: []string{"##gff-version"}, format: GFF3},
	{scope: anyLine, test: isFeature, format: GFF3},

	{scope: anyLine, prefixes: []string{"version https://git-lfs", "version https://hawser"}, what: "a Git LFS pointer", advice: "fetch the file itself with git lfs pull"},
	{scope: anyLine, prefixes: []string{"/annex/objects/"}, what: "a git-annex pointer", advice: "fetch the file itself with git annex get"},
	{scope: anyLine, prefixes: []string{`{\rtf`}, what: "a word-processor file (RTF)", advice: saveAsText},
	{scope: anyLine, prefixes: []string{"<"}, test: isHTML, what: "an HTML page", advice: failedFetch},
	{scope: anyLine, prefixes: []string{"<?xml"}, what: "an XML or HTML page", advice: failedFetch},
	{scope: anyLine, prefixes: []string{"##fileformat=VCF", "#CHROM\tPOS\t"}, what: "a VCF file", advice: "it holds variants, not sequences"},
	{scope: anyLine, prefixes: []string{"# STOCKHOLM 1"}, what: "a Stockholm alignment", advice: "convert it with esl-reformat afa"},
	{scope: anyLine, prefixes: []string{"#FormatVersion Mauve", "#FormatVersion Parsnp", "#FormatVersion MultiSNiP"}, what: xmfa, advice: xmfaAdvice},
	{scope: anyLine, prefixes: []string{"#FASTG"}, what: "a FASTG assembly graph", advice: graphFirst},
	{scope: anyLine, prefixes: []string{"BLASTN ", "BLASTP ", "BLASTX ", "TBLASTN ", "TBLASTX "}, test: hasVersion, what: "a BLAST report", advice: holdsNone},
	{scope: anyLine, prefixes: []string{"NUCMER", "PROMER"}, test: isOneWord, what: "a MUMmer delta file", advice: holdsNone},
	{scope: anyLine, prefixes: []string{"!!NA_MULTIPLE", "!!AA_MULTIPLE"}, what: msf, advice: seqretFirst},
	{scope: anyLine, prefixes: []string{"!!NA_SEQUENCE", "!!AA_SEQUENCE", "!!RICH_SEQUENCE"}, what: gcg, advice: seqretFirst},

	{scope: headless, prefixes: []string{"#"}, test: isNEXUS, what: "a NEXUS file", advice: seqretFirst},
	{scope: headless, prefixes: []string{"#"}, test: isMEGA, what: "a MEGA alignment", advice: "export it from MEGA as FASTA"},
	{scope: headless, test: isPHYLIP, what: "a PHYLIP alignment", advice: seqretFirst},
	{scope: headless, test: isClustal, what: clustal, advice: seqretFirst},
	{scope: headless, test: isMSF, what: msf, advice: seqretFirst},
	{scope: headless, test: isGCG, what: gcg, advice: seqretFirst},
	{scope: headless, prefixes: []string{"#=ID", "#=AU", "#=SQ", "#=RF", "#=CS", "#=GF", "#=GS", "#=GC"}, what: "a SELEX or Stockholm alignment", advice: "convert it with esl-reformat afa"},
	{scope: headless, prefixes: []string{"##maf", "a score=", "s "}, test: isMAF, what: "a MAF alignment", advice: "convert its blocks to FASTA first"},
	{scope: headless, test: isAXT, what: "an AXT alignment", advice: "convert its blocks to FASTA first"},
	{scope: headless, prefixes: []string{"# Aligned_sequences:"}, what: "an EMBOSS alignment report", advice: "have it written with -aformat fasta"},
	{scope: headless, prefixes: []string{"Query ", "Query:"}, test: isBLASTRow, what: "a BLAST report", advice: holdsNone},
	{scope: headless, prefixes: []string{"xread"}, test: isOneWord, what: "a Hennig86 or TNT matrix", advice: seqretFirst},
	{scope: headless, test: isMASE, what: "a MASE alignment or an IntelliGenetics file", advice: seqretFirst},
	{scope: headless, prefixes: []string{"; ### from DNA Strider"}, what: "a DNA Strider file", advice: seqretFirst},
	{scope: headless, prefixes: []string{"H\t", "S\t"}, test: isGFA, what: "a GFA assembly graph", advice: `convert it with awk '/^S/{print ">"$2"\n"$3}' or gfatools gfa2fa`},
	{scope: headless, prefixes: []string{"HT\tVN:", "VT\t"}, what: "an ASQG assembly graph", advice: graphFirst},
	{scope: headless, prefixes: []string{"NODE\t1\t"}, what: "a Velvet assembly graph (LastGraph)", advice: graphFirst},
	{scope: headless, prefixes: []string{"AS "}, test: isACE, what: "an ACE assembly", advice: graphFirst},
	{scope: headless, prefixes: []string{"DNA : ", "Sequence : "}, test: isCAF, what: "a CAF assembly", advice: graphFirst},
	{scope: headless, prefixes: []string{"{RED", "{CTG", "{UNV", "{LIB", "{FRG"}, test: isOneWord, what: "an AMOS or Celera assembly", advice: graphFirst},
	{scope: headless, prefixes: []string{"#:lav"}, what: "a LAV file of alignments", advice: holdsNone},
	{scope: headless, test: isBLASRRow, what: "a BLASR (m5) file of alignments", advice: convertFirst},
	{scope: headless, test: isSAMRow, what: "a SAM file", advice: samtoolsFirst},
	{scope: headless, test: isVCFRow, what: "a VCF file", advice: "it holds variants, not sequences"},
	{scope: headless, test: isPAFRow, what: "a PAF file of alignments", advice: holdsNone},
	{scope: headless, test: isPileupRow, what: "a pileup", advice: "samtools consensus makes a sequence of the reads"},
	{scope: headless, prefixes: []string{"psLayout", "chain "}, test: hasVersionOrScore, what: "a PSL or chain file of alignments", advice: holdsNone},
	{scope: headless, prefixes: []string{"BEGIN_SEQUENCE "}, what: "a PHD file of base calls", advice: "convert it with phd2fasta"},
	{scope: headless, prefixes: []string{"Seq-entry ::=", "Bioseq-set ::=", "Seq-submit ::="}, what: "an ASN.1 file", advice: exportFirst},
	{scope: headless, prefixes: []string{"HMMER2", "HMMER3", "INFERNAL1"}, what: "a profile model", advice: holdsNone},
	{scope: headless, prefixes: []string{"SEQRES ", "ATOM      1", "_entry.id"}, what: "a PDB or mmCIF structure", advice: convertFirst},
	{scope: headless, prefixes: []string{"{", `[{`, `["`}, test: isJSON, what: "a JSON file", advice: failedFetch},
}

const (
	clustal    = "a Clustal alignment, or one laid out like it"
	msf        = "an MSF alignment"
	gcg        = "a GCG file"
	xmfa       = "an XMFA (Mauve) alignment"
	xmfaAdvice = "join its blocks into a FASTA alignment first, as harvesttools -M does"
)

// recognise returns the first signature of those scopes that the text at c has, or nil.
func recognise(c cursor, scopes ...scope) *signature {
	for i := range signatures {
		s := &signatures[i]
		if slices.Contains(scopes, s.scope) && (s.prefixes == nil || hasPrefix(c.text(), s.prefixes...)) && (s.test == nil || s.test(c)) {
			return s
		}
	}
	return nil
}

func (s *signature) refusal() error { return foreign(s.what, s.advice) }

func foreign(what, advice string) error {
	return fmt.Errorf("this is %s, not FASTA or FASTQ; %s", what, advice)
}

func hasPrefix(text []byte, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix {
			return true
		}
	}
	return false
}

func contains(text []byte, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return bytes.Contains(text, []byte(part)) })
}

func isOneOf(text []byte, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return len(word) == len(text) && strings.EqualFold(string(text), word) })
}
