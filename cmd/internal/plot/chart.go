package plot

import (
	"image/color"
	"math"
	"strconv"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

const (
	titleSize, tickLabelSize = 12, 10
	axisGap, tickLength      = 5, 6 // from the data to an axis, and from there outwards
	labelGap                 = 3
)

var (
	lineColour = color.RGBA{0x1f, 0x5f, 0xa8, 0xff}
	areaColour = color.RGBA{0xc6, 0xdb, 0xef, 0xff}
	gridLine   = canvas.LineStyle{Colour: color.RGBA{0xe0, 0xe0, 0xe0, 0xff}, Width: 0.25}
	axisLine   = canvas.LineStyle{Width: 0.5}
)

// tick is a labelled value on an axis.
type tick struct {
	value float64
	label string
}

// roundTicks marks up to eight multiples of 1, 2 or 5 times a power of ten, at least leastStep apart and without exponents.
func roundTicks(low, high, leastStep float64) (ticks []tick) {
	const mostSteps, roundingError = 7, 1e-9
	least := max((high-low)/mostSteps, leastStep)
	exponent := int(math.Floor(math.Log10(least)))
	step := math.Pow10(exponent)
	step *= float64(roundUp(int(math.Ceil(least/step - roundingError))))
	for i := math.Ceil(low/step - roundingError); i <= high/step+roundingError; i++ {
		value, _ := strconv.ParseFloat(strconv.FormatFloat(i*step, 'g', 12, 64), 64) // 3 × 0.1 becomes 0.3
		ticks = append(ticks, tick{value, strconv.FormatFloat(value+0, 'f', -1, 64)})
	}
	return ticks
}

// roundUp returns the first of 1, 2, 5, 10, 20, 50 and so on that is at least n.
func roundUp(n int) int {
	for scale := 1; ; scale *= 10 {
		for _, digit := range []int{1, 2, 5} {
			if digit*scale >= n {
				return digit * scale
			}
		}
	}
}

// axis runs from 0 to its end.
type axis struct {
	title string
	end   float64
	ticks []tick
}

// newAxis returns an axis of whole numbers, such as positions or counts.
func newAxis(title string, end int) axis {
	length := float64(max(end, 1))
	return axis{title, length, roundTicks(0, length, 1)}
}

func (a *axis) widestLabel() (width float64) {
	for _, mark := range a.ticks {
		width = max(width, canvas.TextStyle{Size: tickLabelSize}.Width(mark.label))
	}
	return width
}

// chart is a rectangle of the page that shows data against two axes.
type chart struct {
	area canvas.Rect
	x, y axis
}

// at returns the place of a data point on the page.
func (c *chart) at(x, y float64) canvas.Point {
	return c.area.Min.Plus(x/c.x.end*c.area.Width(), y/c.y.end*c.area.Height())
}

// place applies at to each point.
func (c *chart) place(data []canvas.Point) []canvas.Point {
	places := make([]canvas.Point, len(data))
	for i, p := range data {
		places[i] = c.at(p.X, p.Y)
	}
	return places
}

// drawAxes draws the grid, and the axes with their ticks but without their titles.
func (c *chart) drawAxes(page canvas.Canvas) {
	corner := c.area.Min
	var grid [][]canvas.Point
	lines := [][]canvas.Point{
		{corner.Plus(0, -axisGap), corner.Plus(c.area.Width(), -axisGap)},
		{corner.Plus(-axisGap, 0), corner.Plus(-axisGap, c.area.Height())},
	}
	for _, mark := range c.x.ticks {
		p := c.at(mark.value, 0)
		grid = append(grid, []canvas.Point{p, c.at(mark.value, c.y.end)})
		lines = append(lines, []canvas.Point{p.Plus(0, -axisGap), p.Plus(0, -axisGap-tickLength)})
		page.Text(canvas.TextStyle{Size: tickLabelSize, Align: canvas.Centre}, p.Plus(0, -axisGap-tickLength-tickLabelSize*0.7), mark.label)
	}
	for _, mark := range c.y.ticks {
		p := c.at(0, mark.value)
		grid = append(grid, []canvas.Point{p, c.at(c.x.end, mark.value)})
		lines = append(lines, []canvas.Point{p.Plus(-axisGap, 0), p.Plus(-axisGap-tickLength, 0)})
		page.Text(canvas.TextStyle{Size: tickLabelSize, Align: canvas.Right}, p.Plus(-axisGap-tickLength-labelGap, 0), mark.label)
	}
	page.Stroke(gridLine, grid...)
	page.Stroke(axisLine, lines...)
}

// drawSteps draws a value for each window, as a line above a pale area. Each of the points gives
// a window's start and value, and the last the end of the last window.
func (c *chart) drawSteps(page canvas.Canvas, steps []canvas.Point) {
	if len(steps) < 2 {
		return
	}
	outline := []canvas.Point{c.at(steps[0].X, 0)}
	for i, step := range steps[:len(steps)-1] {
		outline = append(outline, c.at(step.X, step.Y), c.at(steps[i+1].X, step.Y))
	}
	page.Fill(areaColour, append(outline, c.at(steps[len(steps)-1].X, 0)))
	page.Stroke(canvas.LineStyle{Colour: lineColour, Width: 1}, outline[1:])
}

// stackedCharts is a page with a large chart above a low one, along the same x axis.
type stackedCharts struct {
	title           string
	x, upper, lower axis
	// Extra space above and to the right of the upper chart, for labels that the caller draws.
	roomAbove, roomRight float64
}

// saveStacked draws the titles and axes, lets paint draw the data, and puts the file in place.
func (f *File) saveStacked(s *stackedCharts, paint func(page canvas.Canvas, upper, lower *chart)) error {
	const (
		margin, titleRoom      = canvas.Inch / 4, 1.6 * titleSize
		side, lowerHeight, gap = 5.5 * canvas.Inch, 1.7 * canvas.Inch, 40
		belowAxis              = axisGap + tickLength + 1.4*tickLabelSize
	)
	left := margin + titleRoom + max(s.upper.widestLabel(), s.lower.widestLabel()) + labelGap + tickLength + axisGap
	lower := chart{x: s.x, y: s.lower}
	lower.area.Min = canvas.Point{X: left, Y: margin/2 + titleRoom + belowAxis}
	lower.area.Max = lower.area.Min.Plus(side, lowerHeight)
	upper := chart{canvas.Rect{Min: lower.area.Min.Plus(0, lowerHeight+gap), Max: lower.area.Max.Plus(0, gap+side)}, s.x, s.upper}
	size := upper.area.Max.Plus(max(s.x.widestLabel()/2, s.roomRight)+margin, s.roomAbove+titleRoom+margin)

	return f.save(size, func(page canvas.Canvas) {
		writeTitle(page, canvas.Point{X: left + side/2, Y: size.Y - margin - titleSize/4}, 0, side+2*margin, s.title)
		writeTitle(page, canvas.Point{X: left + side/2, Y: margin/2 + titleRoom/2}, 0, side+2*margin, s.x.title)
		for _, c := range []*chart{&upper, &lower} {
			writeTitle(page, canvas.Point{X: margin + titleSize/2, Y: c.at(0, c.y.end/2).Y}, 90, c.area.Height()+gap, c.y.title)
			c.drawAxes(page)
		}
		paint(page, &upper, &lower)
	})
}

// writeTitle centres a text, and makes it smaller if it would be longer than room.
func writeTitle(page canvas.Canvas, at canvas.Point, degrees, room float64, text string) {
	style := canvas.TextStyle{Size: titleSize, Align: canvas.Centre, Degrees: degrees}
	style.Size *= min(room/style.Width(text), 1)
	page.Text(style, at, text)
}

// shortName makes a user's name fit for a label.
func shortName(name string) string {
	const longest = 40
	if letters := []rune(format.Escape(name)); len(letters) > longest {
		return string(letters[:longest]) + "..."
	}
	return format.Escape(name)
}
