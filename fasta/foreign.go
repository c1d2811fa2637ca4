package fasta

import (
	"bytes"
	"fmt"
	"slices"
)

const (
	saveAsText    = "save it as plain text"
	convertFirst  = "convert it to FASTA first"
	unpackFirst   = "unpack it first"
	samtoolsFirst = "convert it with samtools fastq"
)

func foreign(what, advice string) error {
	return fmt.Errorf("this is %s, not FASTA or FASTQ; %s", what, advice)
}

func hasPrefix(text []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) })
}

func contains(text []byte, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return bytes.Contains(text, []byte(part)) })
}

// refuseFile names the format of a file that begins with head, if it is a known one that we do not read.
func refuseFile(head []byte) error {
	const tarMagicOffset = 257
	zip := hasPrefix(head, "PK\x03\x04")
	switch {
	case hasPrefix(head, "BAM\x01"):
		return foreign("a BAM file", samtoolsFirst)
	case hasPrefix(head, "CRAM\x02", "CRAM\x03", "CRAM\x04"):
		return foreign("a CRAM file", samtoolsFirst)
	case zip && contains(head, "word/", "[Content_Types].xml", "_rels/", "docProps/"):
		return foreign("a word-processor or other Office file (Word .docx)", saveAsText)
	case zip && contains(head, "opendocument"):
		return foreign("a word-processor or other OpenDocument file (.odt)", saveAsText)
	case zip:
		return foreign("a ZIP archive or a word-processor file", "unpack it, or "+saveAsText)
	case hasPrefix(head, "\xd0\xcf\x11\xe0"):
		return foreign("a word-processor or other Office file (Word .doc)", saveAsText)
	case hasPrefix(head, "%PDF-"):
		return foreign("a PDF file", saveAsText)
	case hasPrefix(head[min(len(head), tarMagicOffset):], "ustar\x00", "ustar  \x00"):
		return foreign("a tar archive", unpackFirst)
	case hasPrefix(head, "# STOCKHOLM 1"):
		return foreign("a Stockholm alignment", convertFirst)
	case hasPrefix(head, "#NEXUS"):
		return foreign("a NEXUS file", convertFirst)
	case hasPrefix(head, "##fileformat=VCF"):
		return foreign("a VCF file", "it holds variants, not sequences")
	}
	return nil
}

// refuseText names the format that a line gives away, if it is one that we do not read.
func refuseText(line []byte) error {
	switch {
	case hasPrefix(line, "LOCUS  "), hasPrefix(line, "LOCUS ", "LOCUS\t") && contains(line, " bp", " aa"):
		return foreign("a GenBank file", convertFirst)
	case hasPrefix(line, "ID   "):
		return foreign("an EMBL file", convertFirst)
	case hasPrefix(line, `{\rtf`):
		return foreign("a word-processor file (RTF)", saveAsText)
	case hasPrefix(line, "<") && contains(bytes.ToLower(line), "html", "<head", "<body", "<title", "<h1", "<pre"):
		return foreign("an HTML page", "did a download fail?")
	case hasPrefix(line, "<?xml"):
		return foreign("an XML or HTML page", "did a download fail?")
	case hasPrefix(line, "@HD\tVN:", "@SQ\tSN:", "@RG\tID:", "@PG\tID:"):
		return foreign("a SAM file", samtoolsFirst)
	case hasPrefix(line, "CLUSTAL "):
		return foreign("a Clustal alignment", convertFirst)
	case !hasPrefix(line, ">", "@") && slices.ContainsFunc(line, isBinary):
		return errBinary
	}
	return nil
}

// refusePIR looks at the first record, since PIR passes for FASTA: it has a type and ';' before the
// name, a line of description that would be taken for letters, and a '*' at the end.
func refusePIR(first Record) error {
	if hasPrefix(first.Header, "P1;", "F1;", "DL;", "DC;", "RL;", "RC;") && bytes.HasSuffix(first.Seq, []byte("*")) {
		return foreign("a PIR file", convertFirst)
	}
	return nil
}

// isBinary reports whether b is a control character that text files do not use.
func isBinary(b byte) bool { return b < ' ' && !isBlank(rune(b)) }
