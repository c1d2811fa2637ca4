package format

import (
	"fmt"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/align"
)

const (
	flagUnmapped  = 0x4
	flagReverse   = 0x10
	flagSecondary = 0x100

	// longestRun is the most that BAM stores in one CIGAR operation.
	longestRun = 1<<28 - 1
)

type sam struct {
	Options
	references []byte // the @SQ lines
	declared   map[string]bool
	rewriting  sync.Once
}

func newSAM(options Options) *sam { return &sam{Options: options, declared: map[string]bool{}} }

func (f *sam) header() []byte {
	return slices.Concat([]byte("@HD\tVN:1.6\tSO:unsorted\n"), f.references,
		[]byte("@PG\tID:dnacmp\tPN:dnacmp\tVN:"+f.Version+"\n"))
}

// Mapped reports whether SAM gives the row a place: it has to cover a letter of each sequence.
func (r *Row) Mapped() bool {
	return r.Found && r.TargetEnd > r.TargetStart && r.QueryEnd > r.QueryStart
}

func (f *sam) appendRow(dst []byte, row *Row) ([]byte, error) {
	mapped := row.Mapped()
	if !mapped && row.Secondary {
		return dst, nil
	}
	dst = append(f.appendQueryName(dst, row.Query.Name), '\t')
	if mapped {
		dst = appendCell(dst, samFlags(row))
		dst = append(f.appendTargetName(dst, row.Target.Name), '\t')
		dst = appendCell(dst, row.TargetStart+1)
		dst = appendCell(dst, row.mappingQuality())
		dst = appendClippedCIGAR(dst, row)
	} else {
		dst = append(appendCell(dst, flagUnmapped), "*\t0\t0\t*"...)
	}
	dst = append(dst, "\t*\t0\t0\t"...)

	reverse, start := mapped && row.Strand == align.Reverse, len(dst)
	dst, err := appendSAMLetters(dst, row.Query.Seq, reverse)
	if err != nil {
		return nil, err
	}
	letters := dst[start:]
	dst = appendQualities(append(dst, '\t'), row.Query.Qual, reverse)
	if mapped {
		before, _ := clips(row)
		md, differences := appendMD(new(scratch)[:0], row.targetPart(), letters[before:], row.CIGAR)
		dst = AppendInt(append(dst, "\tNM:i:"...), differences)
		if f.Scored {
			dst = AppendInt(append(dst, "\tAS:i:"...), row.Score)
		}
		dst = append(append(dst, "\tMD:Z:"...), md...)
	}
	return append(dst, '\n'), nil
}

func samFlags(row *Row) (flags int) {
	if row.Strand == align.Reverse {
		flags |= flagReverse
	}
	if row.Secondary {
		flags |= flagSecondary
	}
	return flags
}

// clips returns the number of query letters on either side of the alignment, in the target's direction.
func clips(row *Row) (before, after int) {
	before, after = row.QueryStart, len(row.Query.Seq)-row.QueryEnd
	if row.Strand == align.Reverse {
		return after, before
	}
	return before, after
}

func appendClippedCIGAR(dst []byte, row *Row) []byte {
	before, after := clips(row)
	dst = appendSAMRun(dst, before, 'S')
	for _, run := range row.CIGAR {
		dst = appendSAMRun(dst, int(run.Len), byte(run.Op))
	}
	return appendSAMRun(dst, after, 'S')
}

func appendSAMRun(dst []byte, length int, op byte) []byte {
	for ; length > 0; length -= longestRun {
		dst = append(AppendInt(dst, min(length, longestRun)), op)
	}
	return dst
}

// samLetters writes U as T, which BAM would turn into N. It is 0 for what SAM cannot carry.
var samLetters = func() (table [256]byte) {
	for letter := byte('A'); letter <= 'Z'; letter++ {
		table[letter], table[letter|0x20] = letter, letter|0x20
	}
	table['U'], table['u'] = 'T', 't'
	return table
}()

func appendSAMLetters(dst, seq []byte, reverse bool) ([]byte, error) {
	if len(seq) == 0 {
		return append(dst, '*'), nil
	}
	start := len(dst)
	dst = append(dst, seq...)
	letters := dst[start:]
	for i, letter := range seq {
		if letters[i] = samLetters[letter]; letters[i] == 0 {
			return nil, fmt.Errorf("letter %d of the query is %+q, which SAM cannot carry", i+1, rune(letter))
		}
	}
	if reverse {
		dst = align.AppendReverseComplement(dst[:start], seq)
	}
	return dst, nil
}

func appendQualities(dst, qualities []byte, reverse bool) []byte {
	if len(qualities) == 0 {
		return append(dst, '*')
	}
	dst = append(dst, qualities...)
	if reverse {
		slices.Reverse(dst[len(dst)-len(qualities):])
	}
	return dst
}

// knownCodes folds the case of BAM's codes other than N, and is 0 for every other letter, U included.
var knownCodes = func() (table [256]byte) {
	for _, letter := range []byte("ACGTMRWSYKVHDB") {
		table[letter], table[letter|0x20] = letter, letter
	}
	return table
}()

// appendMD appends the MD tag's value and returns NM, both as samtools calmd has them,
// whatever our match rule was: N differs even from N.
func appendMD(dst, target, query []byte, cigar align.CIGAR) (md []byte, differences int) {
	equal := 0
	for _, run := range cigar {
		inTarget, inQuery := span(run)
		switch run.Op {
		case align.OpInsert:
			differences += inQuery
		case align.OpDelete:
			dst = append(AppendInt(dst, equal), '^')
			for _, letter := range target[:inTarget] {
				dst = append(dst, mdLetter(letter))
			}
			equal, differences = 0, differences+inTarget
		default:
			for i, letter := range target[:inTarget] {
				if code := knownCodes[letter]; code != 0 && code == knownCodes[query[i]] {
					equal++
					continue
				}
				dst = append(AppendInt(dst, equal), mdLetter(letter))
				equal, differences = 0, differences+1
			}
		}
		target, query = target[inTarget:], query[inQuery:]
	}
	return AppendInt(dst, equal), differences
}

// mdLetter returns a letter in upper case, and N for a gap or another sign, which MD cannot carry.
func mdLetter(letter byte) byte {
	if samLetters[letter] == 0 {
		return 'N'
	}
	return letter &^ 0x20
}
