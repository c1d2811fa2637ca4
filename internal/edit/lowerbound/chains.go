package lowerbound

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// Chains answers questions about the bound. Any number of goroutines may ask at once.
//
// Let u be the first match that a path from a cell goes through, or the last cell if there is none.
// Up to u, the path pays for each window what it costs outside its matches. It also pays for the gap
// between its diagonal and those of u. One edit may serve both, so only the larger is certain:
//
//	bound = min over u of  u.total + max(windows before u, gap to u)
type Chains struct {
	rows int
	// links has the last cell and then the matches, from the end of the query backwards.
	links []link
	// tails[i] describes the last i windows.
	tails []tail
}

// link is a match, on diagonals lo to hi, with the bound from the start of its window to the end.
type link struct {
	lo, hi, total int
	// saving is how far total is below the cost of the same windows without any match.
	saving int
	// mostSaving is the highest saving of this link and those nearer to the end.
	mostSaving int
}

type tail struct {
	unmatched int // what the windows cost without any match
	links     int // how many of Chains.links lie in them
}

// mostLinks limits the links that one question reads, and so the time in long repeats. The others
// are taken to need no gap, which weakens the bound only across gaps of more than about 200 kbp.
const mostLinks = 4096

func (c *Chains) link(windows []window, rows, columns int) {
	c.rows = rows
	c.links = append(slices.Grow(c.links[:0], len(windows)+len(windows)/8), link{lo: columns - rows, hi: columns - rows})
	c.tails = append(slices.Grow(c.tails[:0], len(windows)+1), tail{links: 1})
	for i := range windows {
		w, after := &windows[len(windows)-1-i], c.tails[i]
		unmatched := after.unmatched + w.elsewhere
		for _, m := range w.matches[:w.count] {
			if m.cost < w.elsewhere {
				total := m.cost + c.from(after, m.lo, m.hi)
				saving := unmatched - total
				c.links = append(c.links, link{m.lo, m.hi, total, saving, max(saving, c.links[len(c.links)-1].mostSaving)})
			}
		}
		c.tails = append(c.tails, tail{unmatched, len(c.links)})
	}
}

// tailOf returns the whole windows below a row.
func (c *Chains) tailOf(row int) tail { return c.tails[(c.rows-row)/myers.Height] }

// At returns the bound of a cell. From one column to the next it changes by one at most.
func (c *Chains) At(row, column int) int { return c.from(c.tailOf(row), column-row, column-row) }

// from returns the least bound on diagonals lo to hi.
func (c *Chains) from(t tail, lo, hi int) int {
	best := dp.NoLimit
	for i := t.links - 1; i >= 0; i-- {
		u := &c.links[i]
		if rest := t.unmatched - u.mostSaving; rest >= best || t.links-i > mostLinks {
			return min(best, rest)
		}
		best = min(best, max(t.unmatched-u.saving, u.total+max(u.lo-hi, lo-u.hi)))
	}
	return best
}

// Reach returns the longest gap after a cell, to the right or to the left, whose length and the bound at its
// end are together within budget. It is negative if the bound of the cell itself is too high.
func (c *Chains) Reach(row, column, budget int, right bool) int {
	t, diagonal, best := c.tailOf(row), column-row, -1
	for i := t.links - 1; i >= 0; i-- {
		u := &c.links[i]
		if most := budget - (t.unmatched - u.mostSaving); most <= best || t.links-i > mostLinks {
			return max(best, most)
		}
		near, far := u.lo-diagonal, u.hi-diagonal
		if !right {
			near, far = -far, -near
		}
		if spare := budget - u.total; near <= spare {
			best = max(best, min(budget-(t.unmatched-u.saving), (spare+far)>>1))
		}
	}
	return best
}
