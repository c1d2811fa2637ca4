package canvas

import (
	"math"
	"slices"

	"golang.org/x/image/font/sfnt"
)

// appendOutline covers a line with polygons: a rectangle for each segment, and a wedge outside each corner.
// All run anticlockwise, so that they add up where they overlap.
func appendOutline(polygons [][]Point, path []Point, halfWidth float64) [][]Point {
	var before Point // the last segment's value of left
	for i := 1; i < len(path); i++ {
		from, to := path[i-1], path[i]
		length := math.Hypot(to.X-from.X, to.Y-from.Y)
		if length == 0 {
			continue
		}
		left := Point{(from.Y - to.Y) * halfWidth / length, (to.X - from.X) * halfWidth / length}
		polygons = append(polygons, []Point{
			from.Plus(-left.X, -left.Y), to.Plus(-left.X, -left.Y), to.Plus(left.X, left.Y), from.Plus(left.X, left.Y),
		})
		if turn := before.X*left.Y - before.Y*left.X; turn > 0 {
			polygons = append(polygons, wedge(from, Point{-before.X, -before.Y}, Point{-left.X, -left.Y}))
		} else if turn < 0 {
			polygons = append(polygons, wedge(from, left, before))
		}
		before = left
	}
	return polygons
}

// wedge fills the angle at corner between the equally long offsets a and b.
func wedge(corner, a, b Point) []Point {
	polygon := []Point{corner, corner.Plus(a.X, a.Y), corner.Plus(b.X, b.Y)}
	cosine := (a.X*b.X + a.Y*b.Y) / (a.X*a.X + a.Y*a.Y)
	if 2 > miterLimit*miterLimit*(1+cosine) {
		return polygon
	}
	return slices.Insert(polygon, 2, corner.Plus((a.X+b.X)/(1+cosine), (a.Y+b.Y)/(1+cosine)))
}

// glyphContours turns the lines and quadratic curves of a TrueType glyph into polygons, with y upwards.
func glyphContours(segments sfnt.Segments) (contours [][]Point) {
	const piecesPerCurve = 4 // too short to see at the size of a label
	for _, segment := range segments {
		argument := func(i int) Point { return Point{toFloat(segment.Args[i].X), -toFloat(segment.Args[i].Y)} }
		if segment.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, nil)
		}
		contour := &contours[len(contours)-1]
		if segment.Op != sfnt.SegmentOpQuadTo {
			*contour = append(*contour, argument(0))
			continue
		}
		from, control, to := (*contour)[len(*contour)-1], argument(0), argument(1)
		for piece := range piecesPerCurve {
			share := float64(piece+1) / piecesPerCurve
			*contour = append(*contour, between(between(from, control, share), between(control, to, share), share))
		}
	}
	return contours
}

func between(a, b Point, share float64) Point { return a.Plus((b.X-a.X)*share, (b.Y-a.Y)*share) }
