package plot

import (
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/plot/canvas"
)

// pathPoints returns the corners of the path, in forward coordinates. It leaves out
// those too close to be seen, so that the file stays small for any length.
func pathPoints(a *align.Alignment) []canvas.Point {
	const resolution = 2000
	x, y, step := a.TargetStart, a.QueryStart, 1
	if a.Strand == align.Reverse {
		y, step = a.QueryEnd, -1
	}
	points := []canvas.Point{{X: float64(x), Y: float64(y)}}
	least, undrawn := a.CIGAR.Columns()/resolution, 0
	for i, run := range a.CIGAR {
		if run.Op != align.OpInsert {
			x += int(run.Len)
		}
		if run.Op != align.OpDelete {
			y += step * int(run.Len)
		}
		undrawn += int(run.Len)
		if i == len(a.CIGAR)-1 || undrawn+int(a.CIGAR[i+1].Len) > least {
			points, undrawn = append(points, canvas.Point{X: float64(x), Y: float64(y)}), 0
		}
	}
	return points
}

// identitySteps returns the start and the percent identity of each window of
// the target, and then the end of the last. An insertion counts in the window after it.
func identitySteps(a *align.Alignment, window int) (steps []canvas.Point) {
	length := a.TargetEnd - a.TargetStart
	if length == 0 {
		return nil
	}
	windows := (length + window - 1) / window
	matches, columns := make([]int, windows), make([]int, windows)
	at := 0
	for _, run := range a.CIGAR {
		if run.Op == align.OpInsert {
			columns[min(at/window, windows-1)] += int(run.Len)
			continue
		}
		for end := at + int(run.Len); at < end; {
			count := min(end-at, window-at%window)
			columns[at/window] += count
			if run.Op == align.OpMatch {
				matches[at/window] += count
			}
			at += count
		}
	}
	for i := range windows {
		steps = append(steps, canvas.Point{X: float64(a.TargetStart + i*window), Y: 100 * float64(matches[i]) / float64(columns[i])})
	}
	return append(steps, canvas.Point{X: float64(a.TargetEnd), Y: steps[windows-1].Y})
}

func windowSize(length int) int {
	const mostWindows = 200
	return roundUp(max(length/mostWindows, min(length/10, 20)))
}

// splitAtOrigin cuts a line that runs past the end of a circular target, and moves the rest to its start.
// A line of steps stays level between its points.
func splitAtOrigin(line []canvas.Point, length int, steps bool) [][]canvas.Point {
	end := float64(length)
	first := slices.IndexFunc(line, func(p canvas.Point) bool { return p.X > end })
	if first <= 0 {
		return [][]canvas.Point{line}
	}
	before, after := line[first-1], line[first]
	height := before.Y
	if !steps {
		height += (after.Y - before.Y) * (end - before.X) / (after.X - before.X)
	}
	rest := []canvas.Point{{Y: height}}
	for _, p := range line[first:] {
		rest = append(rest, p.Plus(-end, 0))
	}
	return [][]canvas.Point{append(line[:first:first], canvas.Point{X: end, Y: height}), rest}
}
