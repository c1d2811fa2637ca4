package canvas

import (
	"encoding/binary"
	"fmt"
	"slices"
	"unicode/utf16"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
)

// pdfFont numbers the letters of a document in the order of their first use. Codes stand for letters,
// not for glyphs, so that even a letter that the font lacks can be searched for and copied.
type pdfFont struct{ used []glyph }

// code counts from 1, as 0 means a missing letter.
func (f *pdfFont) code(g glyph) int {
	if i := slices.IndexFunc(f.used, func(used glyph) bool { return used.letter == g.letter }); i >= 0 {
		return i + 1
	}
	f.used = append(f.used, g)
	return len(f.used)
}

// embed adds the typeface as a composite font with codes of two bytes (PDF 1.7, sections 9.7 to 9.10).
func (f *pdfFont) embed(file *pdfFile) pdfReference {
	const name, serifAndSymbolic = "/LiberationSerif", 2 | 4
	indexes, widths := []byte{0, 0}, []byte(nil)
	for _, g := range f.used {
		indexes, widths = binary.BigEndian.AppendUint16(indexes, uint16(g.index)), appendNumbers(widths, g.advance)
	}
	box, _ := typeface().Bounds(nil, emSizeFixed, font.HintingNone)
	metrics, _ := typeface().Metrics(nil, emSizeFixed, font.HintingNone)
	descriptor := file.add("/Type /FontDescriptor /FontName %s /Flags %d /FontBBox [%d %d %d %d] /ItalicAngle 0 "+
		"/Ascent %d /Descent %d /CapHeight %d /StemV 80 /FontFile2 %v",
		name, serifAndSymbolic, box.Min.X.Floor(), -box.Max.Y.Ceil(), box.Max.X.Ceil(), -box.Min.Y.Floor(),
		metrics.Ascent.Round(), -metrics.Descent.Round(), metrics.CapHeight.Round(),
		file.addStream(liberationserifregular.TTF, "/Length1 %d", len(liberationserifregular.TTF)))
	glyphs := file.add("/Type /Font /Subtype /CIDFontType2 /BaseFont %s /FontDescriptor %v /W [1 [%s]] /CIDToGIDMap %v "+
		"/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>", name, descriptor, widths, file.addStream(indexes, ""))
	return file.add("/Type /Font /Subtype /Type0 /BaseFont %s /Encoding /Identity-H /DescendantFonts [%v] /ToUnicode %v",
		name, glyphs, file.addStream(f.unicodeMap(), ""))
}

// unicodeMap gives the letter of each code.
func (f *pdfFont) unicodeMap() []byte {
	const mostInBlock = 100
	text := []byte(`/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
`)
	for block := range slices.Chunk(f.used, mostInBlock) {
		text = fmt.Appendf(text, "%d beginbfchar\n", len(block))
		for _, g := range block {
			text = fmt.Appendf(text, "<%04x> <", f.code(g))
			for _, unit := range utf16.AppendRune(nil, g.letter) {
				text = fmt.Appendf(text, "%04x", unit)
			}
			text = append(text, ">\n"...)
		}
		text = append(text, "endbfchar\n"...)
	}
	return append(text, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
