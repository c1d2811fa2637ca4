package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

// A file without headers is one sequence, a list or a table. Only the shape of its lines tells which.

var errNotLikeOthers = errors.New("this line is not sequence, as those before it are; a name needs a '>' before it, or a column of its own")

const (
	joinedLines = "reading the %slines as one sequence; --input-format list takes each as a sequence of its own"
	noNumber    = -1
)

// lineShape is what a line looks like once oligo notation is taken off.
type lineShape struct {
	cursor
	columns, letters    int  // with and without gaps
	words, block, last  int  // the count of words of letters, and the sizes of the first and the last
	irregular           bool // the words are not blocks of one size with a shorter one at the end
	leading, trailing   int  // the numbers at its ends
	firstMark, lastMark bool // of a sequence's ends, such as 5' and 3'
	tabbed              bool // a tab parts two words of letters
	other               bool // it has more than letters, gaps and numbers
	numberedWord        bool // it has a short word with a number on it, such as A1
	namedBases          bool // it has a word of bases beside one that is not nucleotides
	sequence            bool // its letters look like sequence, or it has only gaps
}

func shapeOf(c cursor, buffer *[]byte) lineShape {
	shape := lineShape{cursor: c, leading: noNumber, trailing: noNumber}
	var notation oligo.Notation
	text := oligo.Fold(nil, withoutWell(c.text()))
	if stripped, err := notation.Strip(buffer, text, false); err == nil {
		text = stripped
	}
	shape.firstMark, shape.lastMark = notation.Ends()
	shape.lastMark = shape.lastMark || len(withoutWell(c.text())) < len(c.text())
	hasBases, hasName := false, false
	for word := range bytes.FieldsSeq(text) {
		stem := shape.cutNumbers(word)
		if len(stem) == 0 {
			continue
		}
		shape.addWord(stem)
		shape.numberedWord = shape.numberedWord || len(stem) < min(len(word), usualBlock)
		hasBases = hasBases || len(stem) >= usualBlock && plainBases.span(stem) == len(stem)
		hasName = hasName || nucleotides.span(stem) < len(stem)
	}
	shape.namedBases = hasBases && hasName
	_, afterTab, _ := bytes.Cut(bytes.Trim(c.text(), "0123456789, \t"), []byte("\t"))
	shape.tabbed = len(afterTab) > 0 && (shape.block != usualBlock || shape.words < 3)
	text = bytes.TrimLeft(text, "-.~ ")
	start := notation.Finish(text[:min(len(text), startSize)])
	shape.sequence = !shape.other && (shape.letters == 0 || notation.Marked() || looksLikeSequence(start))
	return shape
}

// cutNumbers notes the positions that a word may begin or end with, and returns the rest of it.
func (l *lineShape) cutNumbers(word []byte) (stem []byte) {
	stem = word
	if isDigit(word[0]) {
		if stem = bytes.TrimLeft(word, "0123456789,"); len(stem) > 0 && contains(word, ",") {
			return word // a row of a table
		}
		if number := parsePosition(word[:len(word)-len(stem)]); l.words == 0 {
			l.leading = number
		} else {
			l.trailing = number
		}
	}
	if cut := bytes.TrimRight(stem, "0123456789"); len(cut) < len(stem) {
		stem, l.trailing = cut, parsePosition(stem[len(cut):])
	}
	return stem
}

func parsePosition(digits []byte) int {
	number, _ := strconv.Atoi(string(bytes.ReplaceAll(digits, []byte(","), nil)))
	return number
}

func (l *lineShape) addWord(word []byte) {
	for _, b := range word {
		l.letters += count(letters.has[b])
		l.other = l.other || !lettersAndGaps.has[b] && !isOtherGap(b)
	}
	if l.words++; l.words == 1 {
		l.block = len(word)
	} else if l.last != l.block || len(word) > l.block {
		l.irregular = true
	}
	l.columns, l.last = l.columns+len(word), len(word)
}

func (l lineShape) hasNumber() bool { return l.leading != noNumber || l.trailing != noNumber }

// isHeading tells the heading of a list, such as Barcode, from a name that lost its '>', such as seq1.
func (l lineShape) isHeading() bool {
	return l.trailing == noNumber && l.words <= 3 && isSequenceHeading(l.text())
}

// usualBlock is the size of the blocks in which GenBank, EMBL and most programs print a sequence.
const usualBlock = 10

// reading is what the shape of a file suggests, and whether it leaves no doubt.
type reading struct {
	format Format
	sure   bool
}

// detectByShape decides the format of a file that has content but no header.
func (r *Reader) detectByShape(s *sample) error {
	chosen := r.options.Format
	if chosen == Table {
		return r.beginTable(s)
	}
	title, lines := splitTitle(s, chosen != Auto)
	if chosen != Auto && len(lines) > 0 {
		if first := lines[0]; first.words > 1 && (first.namedBases || first.numberedWord) {
			return r.failAt(first.number(), fmt.Errorf("this line has a name beside its sequence, so the file is a table and not the %v format that --input-format asks for", chosen))
		}
		return r.beginLines(reading{chosen, true}, title, lines)
	}
	found := readingOf(lines, s.whole)
	wantsColumns := len(r.options.SequenceColumns) > 0 && len(lines) > 0 && lines[0].words > 1
	if found.format == Table || wantsColumns {
		if err := r.beginTable(s); !errors.Is(err, errNotSequence) {
			return err
		}
		if err := r.refuseLines(s, title, lines); err != nil {
			return err
		}
		found = reading{Bare, false} // letters with blanks at random places
	}
	if len(title) > longestTitle || slices.ContainsFunc(title, func(l lineShape) bool { return holdsSequence(l.start()) }) {
		return r.failAt(title[0].number(), errNotSequence)
	}
	if len(title) > 0 && found.format == Bare {
		if len(title) > 1 || !title[0].isHeading() || lines[0].words > 1 || lines[0].columns >= narrowestWrap {
			return r.failAt(lines[0].number(), errHeadless)
		}
		found = reading{List, len(lines) == 1}
	}
	if isNamedByComments(lines, found.format) {
		return r.failAt(lines[0].number()-1, foreign("a GDE or MEGA file, or another with a comment for each name", "put '>' before the names"))
	}
	return r.beginLines(found, title, lines)
}

// splitTitle returns the shapes of the lines above the first that looks like sequence, and of the rest.
// It leaves out comments and rulers. With anyLetters, only a column's heading is a title.
func splitTitle(s *sample, anyLetters bool) (title, lines []lineShape) {
	var buffer []byte
	for c := range s.from(0) {
		if isComment(c.text()[0]) {
			continue
		}
		switch shape := shapeOf(c, &buffer); {
		case shape.words == 0 && !shape.firstMark:
		case len(lines) == 0 && (shape.isHeading() || !anyLetters && !shape.sequence || len(title) > 0 && shape.letters == 0):
			title = append(title, shape)
		default:
			lines = append(lines, shape)
		}
		if len(title) > maxTableRows { // no list has such a title, and a table is split in its own way
			break
		}
	}
	return title, lines
}

// readingOf returns Table for whatever is not plainly one of the other two.
func readingOf(lines []lineShape, whole bool) reading {
	if !areOnlySequence(lines) {
		return reading{format: Table}
	}
	first, last := lines[0], lines[len(lines)-1]
	switch {
	case len(lines) > 1 && hasPositions(lines):
		return reading{Bare, first.words > 1 || first.columns >= narrowestWrap}
	case slices.ContainsFunc(lines, func(l lineShape) bool { return l.numberedWord }) || first.words > 1 && !first.isInBlocks():
		return reading{format: Table}
	case first.lastMark && (len(lines) == 1 || lines[1].lastMark) || len(lines) > 1 && first.firstMark && lines[1].firstMark:
		return reading{List, true}
	case len(lines) == 1:
		return reading{Bare, first.words == 1 || isUsualBlock(first.block) && !first.irregular}
	case first.firstMark && last.lastMark || first.letters == 0 && first.columns != lines[1].columns:
		return reading{Bare, true}
	case first.words == 1 && !slices.ContainsFunc(lines, func(l lineShape) bool { return !l.hasNumber() }):
		return reading{format: Table}
	case slices.ContainsFunc(lines, lineShape.hasNumber):
		return reading{Bare, false}
	default:
		return readingByBlocks(lines, whole)
	}
}

// areOnlySequence reports whether nothing in the lines suggests names or columns.
func areOnlySequence(lines []lineShape) bool {
	if len(lines) == 0 || lines[0].numberedWord || lines[0].namedBases || lines[0].tabbed {
		return false
	}
	return slices.ContainsFunc(lines, func(l lineShape) bool { return l.letters > 0 }) &&
		!slices.ContainsFunc(lines, func(l lineShape) bool { return l.other || l.tabbed && lines[0].words == 1 })
}

func isUsualBlock(size int) bool { return size == 1 || size == 3 || size == 5 || size == usualBlock }

// isInBlocks wants three blocks of an unusual size, since two may be a pair of barcodes.
func (l lineShape) isInBlocks() bool {
	return l.words > 1 && !l.irregular && (isUsualBlock(l.block) || l.words > 2)
}

// readingByBlocks takes lines that end with whole blocks for one sequence. Triplets do not count, as vendors print each oligo in them.
func readingByBlocks(lines []lineShape, whole bool) reading {
	first, last := lines[0], lines[len(lines)-1]
	if !first.isInBlocks() || first.block <= 3 || slices.ContainsFunc(lines[:len(lines)-1], func(l lineShape) bool { return l.last != first.block }) {
		return readingByWidth(lines, whole)
	}
	return reading{Bare, first.block == usualBlock && first.words > 2 && lines[len(lines)-2].columns == first.columns && last.columns <= first.columns}
}

// hasPositions reports whether the numbers at one end of the lines count their letters, up or down.
func hasPositions(lines []lineShape) bool {
	counts := func(from, to int, l lineShape) bool {
		step := max(to-from, from-to)
		return from != noNumber && to != noNumber && (step == l.columns || step == l.letters)
	}
	leading, trailing := true, true
	for i, line := range lines[1:] {
		leading = leading && counts(lines[i].leading, line.leading, lines[i])
		trailing = trailing && counts(lines[i].trailing, line.trailing, line)
	}
	return leading || trailing
}

// narrowestWrap is the least width at which programs wrap by default. Barcodes, primers and guides are shorter.
// widestWrap is the greatest.
const narrowestWrap, widestWrap = 40, 120

func isUsualWrap(width int) bool {
	return narrowestWrap <= width && width <= widestWrap && width%10 == 0 || slices.Contains([]int{64, 72, 75, 76, 78, 79}, width)
}

// readingByWidth tells wrapped sequence, whose lines are equally long but for the last, from a list.
func readingByWidth(lines []lineShape, whole bool) reading {
	others, last := lines[:len(lines)-1], lines[len(lines)-1].columns
	width, full := slices.MaxFunc(others, func(a, b lineShape) int { return a.columns - b.columns }).columns, 0
	for _, line := range others {
		full += count(line.columns == width)
	}
	even, wide := full == len(others), width > narrowestWrap
	if even && last < width && whole {
		if isUsualWrap(width) {
			return reading{Bare, wide || full > 1}
		}
		if isLikelyWrap(width, full) {
			return reading{Bare, false}
		}
	}
	const many = 12 // lines, of which a list is far likelier than a sequence wrapped at an odd width
	switch {
	case isUsualWrap(width) && wide && 2*full >= len(others) && last <= width: // full to the end, or edited
		return reading{Bare, false}
	case !even && isRaggedWrap(others, width):
		// Trimmed reads look the same, but for a last line that is shorter than all the others.
		if whole && len(others) >= 3 && !slices.ContainsFunc(others, func(l lineShape) bool { return l.columns <= last }) {
			return reading{Bare, false}
		}
		return reading{List, false}
	case len(lines) < many:
		return reading{List, false}
	case even && last <= width:
		return reading{List, last == width && !wide && width%10 != 0}
	default:
		return reading{List, 2*full < len(lines) || !wide}
	}
}

// isLikelyWrap judges full lines of an unusual width above a shorter one. A few primers may look so by chance.
func isLikelyWrap(width, full int) bool {
	return width > narrowestWrap && (full >= 2 || width%50 == 0) || full >= 5 && (width >= 30 || width == 25 || width%10 == 0)
}

// isRaggedWrap reports whether lines are nearly as long as the widest, as in text copied from a page with a proportional font.
func isRaggedWrap(lines []lineShape, width int) bool {
	return narrowestWrap < width && width <= widestWrap && !slices.ContainsFunc(lines, func(l lineShape) bool { return 5*l.columns < 4*width })
}

// isNamedByComments reports whether a #name comes before the first line, and again before a later one.
// In a list, such comments may also head its parts, unless each line has one.
func isNamedByComments(lines []lineShape, format Format) bool {
	nameAbove := func(l lineShape) bool {
		if l.index == 0 {
			return false
		}
		above := cursor{l.sample, l.index - 1}.text()
		return len(above) > 1 && above[0] == '#' && above[1] != ' ' && above[1] != '#'
	}
	return nameAbove(lines[0]) && slices.ContainsFunc(lines[1:], nameAbove) &&
		(format == Bare || !slices.ContainsFunc(lines, func(l lineShape) bool { return !nameAbove(l) }))
}

// refuseLines says why lines that are no table are no sequence either, if they are not.
func (r *Reader) refuseLines(s *sample, title, lines []lineShape) error {
	first := s.lines[s.content-1].number
	switch odd := slices.IndexFunc(lines, func(l lineShape) bool { return l.other || l.numberedWord || l.namedBases }); {
	case !slices.ContainsFunc(lines, func(l lineShape) bool { return l.letters > 0 }) && !s.whole:
		return r.failAt(first, errLongTitle)
	case !slices.ContainsFunc(lines, func(l lineShape) bool { return l.letters > 0 }):
		return r.failAt(first, errNotSequence)
	case odd == 0 || lines[0].tabbed || lines[0].words == 1 && lines[0].hasNumber():
		return r.failAt(first, errNotSequence)
	case len(title) > 0:
		return r.failAt(lines[0].number(), errHeadless)
	case odd > 0 && lines[odd].other:
		text := oligo.Fold(nil, lines[odd].text())
		rest := bytes.TrimLeftFunc(text, func(char rune) bool { return isLetter(char) || strings.ContainsRune("0123456789 -.~", char) })
		return r.failAt(lines[odd].number(), unexpected(text, rest))
	case odd > 0:
		return r.failAt(lines[odd].number(), errNotLikeOthers)
	}
	return nil
}

// beginLines moves to the first line of bare sequence or of a list, and says which it takes them for.
func (r *Reader) beginLines(found reading, title, lines []lineShape) error {
	r.format = found.format
	first, total := lines[0].number(), strconv.Itoa(len(lines))+" "
	if !lines[0].sample.whole {
		total = ""
	}
	if len(lines) == 1 && !lines[0].sample.whole && r.options.Format == Auto {
		// A line that fills the sample is not wrapped. Whether others follow it is not known yet.
		r.format, found.sure = List, true
	}
	r.wordsAllowed = r.options.Format != Auto
	switch {
	case found.sure:
	case len(lines) == 1:
		if line := lines[0]; line.isInBlocks() || line.words > 1 && min(line.block, line.last) >= shortestClean {
			r.warn(first, "reading the words of this line as one sequence; in a list, each needs a line of its own")
		}
	case r.format == Bare && !lines[0].sample.whole && lines[0].words == 1:
		r.wrapWidth = lines[0].columns // only the last line can tell
	case r.format == List:
		r.warn(first, fmt.Sprintf("reading the %slines as a list, with a sequence on each; --input-format bare joins them into one", total))
	default:
		r.warn(first, fmt.Sprintf(joinedLines, total))
	}
	if len(title) > 0 && title[len(title)-1].isHeading() {
		title = title[:len(title)-1]
	}
	if len(title) > 0 {
		r.warnOfTitle(title[0].number(), len(title))
	}
	return r.skipTo(first)
}
