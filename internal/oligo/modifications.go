package oligo

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// longestName bounds the name of a modification, so that a remark in brackets is not taken for one.
const longestName = 24

// mayBeModified is a quick test that spares the lines of an alignment a closer look.
func mayBeModified(body []byte) bool { return bytes.ContainsAny(body, openers+"+") || HasLabel(body) }

// HasLabel reports whether a dash joins a known label, such as FAM, to an end of body.
func HasLabel(body []byte) bool {
	dash := bytes.LastIndexByte(body, '-')
	if dash > 0 && dash == len(body)-2 && isDigit(body[dash+1]) { // BHQ-1
		dash = bytes.LastIndexByte(body[:dash], '-')
	}
	return dash > 0 && (labelSize(body, false) > 0 || labelSize(body[dash+1:], false) > 0)
}

// dropModifications appends body to dst without its modifications, and returns the first of them.
// The error is for a bracket whose bases cannot be known.
func dropModifications(dst, body []byte, marked bool) (_, example []byte, err error) {
	for at := 0; at < len(body); {
		m := modificationAt(body, at, marked)
		if m.size == 0 {
			dst, at = append(dst, body[at]), at+1
			continue
		}
		text := body[at : at+m.size]
		if example == nil {
			example = text
		}
		if m.unclear {
			err = fmt.Errorf("%s may be a repeat, a choice of bases or a stretch of them; write the bases out", text)
		}
		dst = append(bytes.TrimRight(dst, joiners), m.bases...)
		at = len(body) - len(bytes.TrimLeft(body[at+m.size:], joiners))
	}
	return dst, example, err
}

// modification is a piece of notation, and the bases that it stands for.
type modification struct {
	size    int // 0 where there is none
	bases   []byte
	unclear bool
}

const openers, closers = "/[({", "/])}"

func modificationAt(body []byte, at int, marked bool) modification {
	rest := body[at:]
	switch beforeBase := len(rest) > 1 && IsBase(rest[1]); {
	case rest[0] == '+' && beforeBase: // LNA
		return modification{size: 2, bases: rest[1:2]}
	case rest[0] == 'p' && beforeBase && at == 0 && marked: // phosphate
		return modification{size: 1}
	case strings.IndexByte("rdm", rest[0]) >= 0 && len(rest) > 1 && rest[1] == '(' && allBases(enclosed(rest[1:])): // r(ACGU)
		bases := enclosed(rest[1:])
		size := len(bases) + len("r()")
		return modification{size, bases, size < len(rest) && isDigit(rest[size])}
	case strings.IndexByte(openers, rest[0]) >= 0:
		return bracketAt(body, at, marked)
	case at == 0 || body[at-1] == '-':
		if size := labelSize(rest, marked); size < len(body) {
			return modification{size: size}
		}
	}
	return modification{}
}

func bracketAt(body []byte, at int, marked bool) modification {
	name := enclosed(body[at:])
	if name == nil {
		return modification{}
	}
	m, slashes := modification{size: len(name) + 2}, body[at] == '/'
	after := body[at+m.size:]
	// A word in brackets that stands apart from the bases is a name or a remark.
	if apart := at > 0 && body[at-1] == ' ' || len(after) > 0 && after[0] == ' '; apart && !slashes && !marked && !isKnownLabel(name) {
		return modification{}
	}
	if base := baseOf(name); base != 0 {
		m.bases = []byte{base}
	}
	m.unclear = !slashes && len(after) > 0 && isDigit(after[0]) || len(name) > 1 && allBases(name)
	return m
}

// enclosed returns the name between the slash or bracket that begins text and its partner, or nil if there is none.
func enclosed(text []byte) []byte {
	closer := closers[strings.IndexByte(openers, text[0])]
	end := bytes.IndexByte(text[1:], closer)
	if end < 0 {
		return nil
	}
	name := text[1 : 1+end]
	if allBases(name) && closer != '/' {
		return name
	}
	// Bases between slashes are a choice, as in A/G/T, and no name.
	if len(name) > longestName || !slices.ContainsFunc(name, isLetter) || closer == '/' && allBases(name) ||
		bytes.Contains(name, []byte(" ")) && !isKnownLabel(name) {
		return nil
	}
	return name
}

func allBases(text []byte) bool {
	return len(text) > 0 && !slices.ContainsFunc(text, func(b byte) bool { return !IsBase(b) })
}

// baseOf returns the base that a modification stands for, or 0 if it is a label, a spacer or a blocked end.
func baseOf(name []byte) byte {
	last := name[len(name)-1]
	lower := strings.ToLower(string(name))
	stem := lower[:len(lower)-1]
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(lower, part) })
	}
	ends := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.HasSuffix(stem, part) })
	}
	switch {
	case len(name) == 1 && IsCode(last):
		return last
	case len(name) == 1:
		return 0
	case has("/", ","):
		return codeOfChoice(name)
	case has("inosin"):
		return 'I'
	case has("nitind", "nitroind"), lower[0] == 'n' && len(name) > 1 && (name[1] == ':' || isDigit(name[1])): // (N:25252525)
		return 'N'
	case has("2ampr"): // 2-aminopurine
		return 'A'
	case has("inv", "dd"), strings.IndexByte("ACGTUI", last) < 0:
		return 0
	case strings.IndexByte("+rdm", name[len(name)-2]) >= 0, // dU, iMe-dC, i2MOErA, iFluorT
		len(name) == 2 && isPrefixed(name), ends("deoxy", "ribo", "2f", "me", "lna", "lna-", "c6"):
		return last
	}
	return 0
}

// codeOfChoice returns the IUPAC code of a choice such as A/G, or else '/', which gets the text refused.
func codeOfChoice(name []byte) byte {
	var set byte
	for i, b := range name {
		if i%2 == 0 && !IsBase(b) || i%2 == 1 && b != '/' && b != ',' || len(name)%2 == 0 {
			return '/'
		}
		set |= seqcode.IUPAC.Code(b)
	}
	return seqcode.LettersOfSets[set]
}

// labelSize returns the size of the dye, quencher or linker that text has up to its first dash, or 0.
// In a marked oligo, any short word that is not nucleotides is one.
func labelSize(text []byte, marked bool) int {
	size := 0
	if len(text) > 2 && isDigit(text[0]) && text[1] == '-' { // 6-FAM
		size = 2
	}
	word, rest, _ := bytes.Cut(text[size:min(len(text), longestName+2)], []byte("-"))
	if len(word) > longestName-2 {
		return 0
	}
	if !isKnownLabel(word) && (!marked || !mayBeLabel(word)) {
		return 0
	}
	if size += len(word); len(rest) > 0 && isDigit(rest[0]) && (len(rest) == 1 || rest[1] == '-') { // BHQ-1
		size += 2
	}
	return size
}

// mayBeLabel reports whether word is a linker, or else no stretch of nucleotides.
func mayBeLabel(word []byte) bool {
	_, nucleotides := countNucleotides(word)
	return slices.Contains([]string{"C3", "C6", "C7", "C12", "NH2", "SH", "CY3", "CY5"}, string(word)) ||
		!nucleotides && !bytes.ContainsAny(word, "/[({+'") && slices.ContainsFunc(word, isLetter) && !isTypo(word)
}

// isTypo reports whether word is bases but for a slip, and so must not be dropped as a label.
func isTypo(word []byte) bool {
	bases := countBases(word)
	return bases >= shortestOligo && 4*bases >= 3*len(word)
}

// isKnownLabel recognises the labels that papers join to an oligo with only a dash, with any numbers around them.
func isKnownLabel(word []byte) bool {
	word = bytes.Trim(word, "0123456789. ")
	return slices.ContainsFunc([]string{
		"FAM", "HEX", "VIC", "TET", "ROX", "JOE", "NED", "TAMRA", "FITC", "Texas Red", "Alexa", "Alexa Fluor", "Quasar",
		"BHQ", "BBQ", "MGB", "NFQ", "MGBNFQ", "QSY", "ZEN", "IBFQ", "IABkFQ", "Dabcyl", "Eclipse",
		"Biotin", "Bio", "DIG", "Phos", "Phosphate", "PO", "Amine", "Amino", "Thiol",
	}, func(label string) bool { return len(label) == len(word) && bytes.EqualFold(word, []byte(label)) }) || string(word) == "Cy"
}
