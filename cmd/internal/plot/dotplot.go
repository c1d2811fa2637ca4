package plot

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

const (
	recordLabelSize = 7
	// leastBlockLine is the length in points that keeps an inversion of a gene visible in a genome.
	leastBlockLine = 5
	// finestDetail is the share of an axis below which a gap or a missing stretch is not drawn.
	finestDetail = 1.0 / 2000
)

var (
	// Blue and vermilion stay apart in the common kinds of colour blindness.
	strandColours  = [...]color.RGBA{align.Forward: lineColour, align.Reverse: {0xd5, 0x5e, 0x00, 0xff}}
	bandColour     = color.RGBA{0xef, 0xef, 0xef, 0xff}
	uncalledColour = color.RGBA{0xc8, 0xc8, 0xc8, 0xff}
	recordLine     = canvas.LineStyle{Colour: color.RGBA{0x90, 0x90, 0x90, 0xff}, Width: 0.4}
	recordLabel    = canvas.TextStyle{Size: recordLabelSize, Colour: color.RGBA{0x50, 0x50, 0x50, 0xff}}
)

// SaveDotPlot draws the sample's blocks above the density of its variants along the reference.
func (f *File) SaveDotPlot(d *DotPlot) error {
	reference, sample := d.layouts()
	window := windowSize(d.ReferenceLen)
	steps, most := d.densitySteps(reference, window)
	charts := stackedCharts{
		title: fmt.Sprintf("Blocks %d, SNPs %d, indels %d, identity %s",
			len(d.Blocks), d.SNPs, d.Insertions+d.Deletions, format.AppendFraction(nil, d.GapCompressedIdentity())),
		x:         newAxis("Reference: "+shortName(d.Reference.Name)+" (bp)", d.ReferenceLen),
		upper:     newAxis("Sample: "+shortName(d.Sample.Name)+" (bp)", d.SampleLen),
		lower:     newAxis(fmt.Sprintf("Variants in %d bp", window), most),
		roomAbove: 4 * recordLabelSize,
	}
	if len(sample.order) > 1 {
		charts.roomRight = 1.2 * canvas.Inch
	}
	return f.saveStacked(&charts, func(page canvas.Canvas, upper, lower *chart) {
		for _, s := range d.missingStretches(reference, finestDetail*lower.x.end) {
			page.Fill(uncalledColour, canvas.Rect{Min: lower.at(s[0], 0), Max: lower.at(s[1], lower.y.end)}.Corners())
		}
		lower.drawSteps(page, steps)
		drawSampleRecords(page, upper, sample, charts.roomRight)
		drawReferenceRecords(page, upper, reference)
		drawBlocks(page, upper, d.Blocks, reference, sample)
		drawKey(page, upper.at(0, upper.y.end).Plus(0, 3*recordLabelSize))
	})
}

// drawSampleRecords shades every other record, and names those that are tall enough.
func drawSampleRecords(page canvas.Canvas, c *chart, sample *recordLayout, room float64) {
	for i, record := range sample.order {
		start, end := sample.record(record)
		band := canvas.Rect{Min: c.at(0, start), Max: c.at(c.x.end, end)}
		if i%2 == 1 && end-start >= finestDetail*c.y.end {
			page.Fill(bandColour, band.Corners())
		}
		if len(sample.order) > 1 && band.Height() >= recordLabelSize {
			page.Text(recordLabel, band.Max.Plus(labelGap, -band.Height()/2), fitName(sample.RecordNames[record], room))
		}
	}
}

// drawReferenceRecords draws a line between records, and names those that are wide enough.
func drawReferenceRecords(page canvas.Canvas, c *chart, reference *recordLayout) {
	centred := recordLabel
	centred.Align = canvas.Centre
	for _, record := range reference.order {
		start, end := reference.record(record)
		width := c.at(end, 0).X - c.at(start, 0).X
		if start > 0 && width >= 1 {
			page.Stroke(recordLine, []canvas.Point{c.at(start, 0), c.at(start, c.y.end)})
		}
		if len(reference.order) > 1 && width >= 3*recordLabelSize {
			page.Text(centred, c.at((start+end)/2, c.y.end).Plus(0, recordLabelSize), fitName(reference.RecordNames[record], width-labelGap))
		}
	}
}

// fitName cuts a record's name down to a width.
func fitName(name string, width float64) string {
	label := shortName(name)
	for letters := []rune(label); len(letters) > 1 && recordLabel.Width(label) > width; {
		letters = letters[:len(letters)-1]
		label = string(letters) + "..."
	}
	return label
}

// drawBlocks draws the short blocks last, so that the long ones do not hide them.
func drawBlocks(page canvas.Canvas, c *chart, blocks []diff.Block, reference, sample *recordLayout) {
	blocks = slices.Clone(blocks)
	slices.SortStableFunc(blocks, func(a, b diff.Block) int {
		return cmp.Compare(b.Sample.End-b.Sample.Start, a.Sample.End-a.Sample.Start)
	})
	for i := range blocks {
		points := c.place(blockPoints(&blocks[i], reference, sample, int(finestDetail*min(c.x.end, c.y.end))))
		first, last := points[0], points[len(points)-1]
		x, y := last.X-first.X, last.Y-first.Y
		if length := math.Hypot(x, y); length < leastBlockLine {
			more := (leastBlockLine/length - 1) / 2
			points = []canvas.Point{first.Plus(-more*x, -more*y), last.Plus(more*x, more*y)}
		}
		page.Stroke(canvas.LineStyle{Colour: strandColours[blocks[i].Strand], Width: 1.5}, points)
	}
}

func drawKey(page canvas.Canvas, at canvas.Point) {
	const sampleWidth = 14
	style := canvas.TextStyle{Size: recordLabelSize + 1}
	for _, entry := range []struct {
		line  canvas.LineStyle
		label string
	}{
		{canvas.LineStyle{Colour: strandColours[align.Forward], Width: 1.5}, "same strand"},
		{canvas.LineStyle{Colour: strandColours[align.Reverse], Width: 1.5}, "other strand"},
		{canvas.LineStyle{Colour: uncalledColour, Width: 6}, "missing data, below"},
	} {
		page.Stroke(entry.line, []canvas.Point{at, at.Plus(sampleWidth, 0)})
		page.Text(style, at.Plus(sampleWidth+labelGap, 0), entry.label)
		at = at.Plus(2*sampleWidth+style.Width(entry.label), 0)
	}
}
