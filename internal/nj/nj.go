// Package nj builds neighbour-joining trees (Saitou and Nei 1987, in the form of Studier and Keppler 1988).
//
// Counts of edits often tie, and then rounding decides which pair is joined. The choice is therefore made in
// the precision and the order that quicktree uses, so that the two give the same splits.
package nj

import (
	"context"
	"math"
	"slices"
)

// Distance is a cell of the matrix.
type Distance = float32

// Distances is a lower triangle: row i has the columns before i.
type Distances [][]Distance

// NewDistances returns distances that are all 0.
func NewDistances(items int) Distances {
	rows, cells := make(Distances, items), make([]Distance, int64(items)*int64(items-1)/2)
	for i := range rows {
		rows[i], cells = cells[:i], cells[i:]
	}
	return rows
}

func (d Distances) at(a, b int) *Distance { return &d[max(a, b)][min(a, b)] }

// Branch leads down to a node. The items are nodes 0 to n-1, and join i is node n+i.
type Branch struct {
	Node   int
	Length float64
}

// joiner is the state between joins. A joined pair goes on in the later of its two rows.
type joiner struct {
	d      Distances
	active []int      // the rows in use, increasing
	nodes  []int      // by row
	mean   []Distance // by row: the sum of its distances over the number of rows less 2
	// floor[i] - drift is at most d[i][j] - mean[j] for every j before i. It spares a search most rows.
	floor    []float64
	drift    float64
	searched int // the cells looked at so far
}

// Join returns the branches below each inner node. The last has three, unless there are fewer items. It overwrites d.
func Join(ctx context.Context, d Distances) (joins [][]Branch, err error) {
	items := len(d)
	switch items {
	case 1:
		return [][]Branch{{{0, 0}}}, nil
	case 2:
		return [][]Branch{{{0, float64(d[1][0]) / 2}, {1, float64(d[1][0]) / 2}}}, nil
	}
	j := newJoiner(d)
	for len(j.active) > 3 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		late, early := j.closest()
		joins = append(joins, []Branch{j.branch(early, late), j.branch(late, early)})
		j.merge(late, early)
		j.nodes[late] = items + len(joins) - 1
	}
	a, b, c := j.active[0], j.active[1], j.active[2]
	return append(joins, []Branch{j.branch(a, b), j.branch(b, a), j.branch(c, a)}), nil
}

func newJoiner(d Distances) *joiner {
	j := &joiner{d: d, mean: make([]Distance, len(d)), floor: slices.Repeat([]float64{math.Inf(-1)}, len(d))}
	sums := make([]float64, len(d))
	for i, row := range d {
		j.active = append(j.active, i)
		for k, distance := range row {
			sums[i] += float64(distance)
			sums[k] += float64(distance)
		}
	}
	for i, sum := range sums {
		j.mean[i] = Distance(sum / float64(len(d)-2))
	}
	j.nodes = slices.Clone(j.active)
	return j
}

// closest returns the pair with the least distance less its two means, and the first of those, row by row.
func (j *joiner) closest() (late, early int) {
	bound := func(row int) float64 { return j.floor[row] - j.drift - float64(j.mean[row]) }
	likeliest, largest := 1, 0.0
	for place, row := range j.active {
		if largest = max(largest, math.Abs(float64(j.mean[row]))); place > 0 && bound(row) < bound(j.active[likeliest]) {
			likeliest = place
		}
	}
	// A value is rounded twice, by at most this much in all.
	slack := func(value Distance) float64 { return (2*largest + math.Abs(float64(value))) / (1 << 22) }
	search := func(place int) (Distance, int) {
		row := j.active[place]
		least, column := searchRow(j.d[row], j.mean, j.mean[row], j.active[:place])
		j.floor[row], j.searched = float64(least)-slack(least)+float64(j.mean[row])+j.drift, j.searched+place
		return least, column
	}
	best, early := search(likeliest)
	late = j.active[likeliest]
	for place, row := range j.active {
		if reach := float64(best) + slack(best); place == 0 || bound(row) > reach || bound(row) == reach && row > late {
			continue
		}
		if value, column := search(place); value < best || value == best && row < late {
			best, late, early = value, row, column
		}
	}
	return late, early
}

// searchRow returns the least value among some columns of a row whose mean is own, and the first column that has it.
func searchRow(cells, means []Distance, own Distance, columns []int) (least Distance, column int) {
	least, means = Distance(math.Inf(1)), means[:len(cells)]
	for _, k := range columns {
		if value := cells[k] - (own + means[k]); value < least {
			least, column = value, k
		}
	}
	return least, column
}

// branch returns the branch to a row from its join with another. It sums afresh, since the means gather rounding errors.
func (j *joiner) branch(row, other int) Branch {
	var surplus, size float64
	for _, k := range j.active {
		if k != row && k != other {
			own := float64(*j.d.at(row, k))
			surplus, size = surplus+own-float64(*j.d.at(other, k)), size+math.Abs(own)
		}
	}
	others := float64(len(j.active) - 2)
	length := (float64(*j.d.at(row, other)) + surplus/others) / 2
	if math.Abs(length) < size/others/(1<<23) {
		length = 0 // no more than the rounding of the cells
	}
	return Branch{j.nodes[row], length}
}

// merge replaces two rows by that of their join.
func (j *joiner) merge(late, early int) {
	count, between := float64(len(j.active)), float64(j.d[late][early])
	j.active = slices.DeleteFunc(j.active, func(row int) bool { return row == early })
	sum, rise := Distance(0), math.Inf(-1)
	for _, k := range j.active {
		if k == late {
			continue
		}
		cell := j.d.at(late, k)
		toLate, toEarly, before := float64(*cell), float64(*j.d.at(early, k)), float64(j.mean[k])
		*cell = Distance((toLate + toEarly - between) / 2)
		// The conversion forbids a fused multiply-add, so that every CPU finds the same tree.
		j.mean[k] = Distance((float64(before*(count-2)) - toLate - toEarly + float64(*cell)) / (count - 3))
		sum, rise = sum+*cell, max(rise, float64(j.mean[k])-before)
	}
	j.mean[late] = Distance(float64(sum) / (count - 3))
	j.drift, j.floor[late] = j.drift+rise, math.Inf(-1)
	for _, k := range j.active {
		if k > late {
			j.floor[k] = min(j.floor[k], float64(j.d[k][late])-float64(j.mean[late])+j.drift)
		}
	}
}
