package fasta

import (
	"bytes"
	"cmp"
)

func isGap(char rune) bool { return char == '-' || char == '.' }

// noteGapIn remembers the current line if letters, which come from it, have the sequence's first gap.
func (r *Reader) noteGapIn(letters []byte) {
	if r.gapLine == 0 && !r.told.gaps && (bytes.IndexByte(letters, '-') >= 0 || bytes.IndexByte(letters, '.') >= 0) {
		r.gapLine = r.in.line
	}
}

func (r *Reader) warnOfGaps(line int) {
	r.warnOnce(&r.told.gaps, line, "dropping gap characters ('-' and '.')")
}

func (r *Reader) dropGaps() {
	if kept := dropGapsIn(r.seq); len(kept) < len(r.seq) {
		r.warnOfGaps(cmp.Or(r.gapLine, r.firstLine))
		r.seq = kept
	}
}

// dropGapsIn works in place on seq, which has only letters and gaps.
func dropGapsIn(seq []byte) []byte {
	kept := letters.span(seq)
	for rest := seq[kept:]; len(rest) > 0; {
		rest = rest[gaps.span(rest):]
		n := copy(seq[kept:], rest[:letters.span(rest)])
		kept, rest = kept+n, rest[n:]
	}
	return seq[:kept]
}

// Some programs write '.' for a gap. MEGA, BioEdit and BLAST write it for "as in the first record".

// keepFirstRow copies the first record, if a later one may refer to it.
func (r *Reader) keepFirstRow() {
	// Copying a chromosome would double the memory, so a long record is kept only if the next begins with dots.
	// Where columns are compared, an alignment of bacterial genomes is not yet long.
	const lookAhead = 4096
	alwaysKept := 256 << 10
	if r.options.KeepGaps {
		alwaysKept = 16 << 20
	}
	if r.records > 0 || bytes.IndexByte(r.seq[:min(len(r.seq), alwaysKept)], '.') >= 0 {
		return
	}
	if len(r.seq) > alwaysKept {
		if next := r.in.peek(lookAhead); !contains(next[:min(len(next), lookAhead)], "....") {
			return
		}
	}
	r.firstRow = bytes.Clone(r.seq)
}

// isMostlyDots leaves out the ends of seq, which gaps may fill in any alignment.
func isMostlyDots(seq []byte) bool {
	if bytes.Count(seq, []byte(".")) < usualBlock {
		return false
	}
	inner := bytes.Trim(seq, ".-")
	return len(inner) < shortestClean || 4*bytes.Count(inner, []byte(".")) >= 3*len(inner)
}

// resolveDots replaces each '.' that means "as in the first record". Where dots mean that, a letter is
// written only if it differs from the first record's; where they are gaps, most letters agree with it.
func (r *Reader) resolveDots() {
	dots := bytes.Count(r.seq, []byte("."))
	if dots == 0 || r.dotsAreGaps {
		return
	}
	if len(r.seq) != len(r.firstRow) {
		if isMostlyDots(r.seq) {
			r.warnOnce(&r.told.dots, r.firstLine, "reading the dots as gaps; they can mean \"as in the first record\" only below a full record of the same length")
		}
		return
	}
	written, same := 0, 0
	for i, letter := range r.seq {
		if known := !isGap(rune(letter)) && letter != '?' && letter|0x20 != 'n'; known {
			written, same = written+1, same+count(letter|0x20 == r.firstRow[i]|0x20)
		}
	}
	const fewLetters = 8 // may all differ by chance
	// Among very many dots, a hand-edited letter or two may repeat the first record's.
	agree := same > 0 && (10*same >= written || dots < 2*written)
	if !r.dotsAreCopies && (agree || written < fewLetters && dots < written) {
		r.dotsAreGaps = 2*same >= max(written, fewLetters)
		if 10*same < written || dots > written && 2*same < written {
			r.warnOnce(&r.told.dots, r.firstLine, "reading the dots as gaps; if they mean \"as in the first record\", write the letters out")
		}
		return
	}
	r.dotsAreCopies = r.dotsAreCopies || written > 0
	r.warnOnce(&r.told.dots, r.firstLine, "reading each dot as the first record's letter in that column; write '-' for a gap")
	r.gapLine = 0
	for i, letter := range r.seq {
		if letter == '.' {
			r.seq[i] = r.firstRow[i]
		}
	}
}
