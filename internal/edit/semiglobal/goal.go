package semiglobal

import "github.com/dnacmp/dnacmp/internal/edit/myers"

// goal describes the alignments of interest: they end in a row, between two columns, within a cost.
// A cell is live if one of them may pass through it. Live cells are always computed exactly.
type goal struct{ row, from, to, limit int }

// deadRun returns how many cells, from this one on in either direction, cannot be live: from
// one column to the next, the score and the gap letters still needed each change by one at most.
func (g *goal) deadRun(row, column, score int) int {
	straight := column + g.row - row
	gaps := max(0, g.from-straight, straight-g.to)
	return max((score+gaps-g.limit+1)>>1, score-g.limit)
}

// trim cuts r down to its first and last live cell, and reports whether it has any.
func (g *goal) trim(r *myers.Row) bool {
	if r.Lo > g.to {
		return false
	}
	r.LowerHi(min(r.Hi, g.to))
	if !g.trimLeft(r) {
		return false
	}
	for skip := g.deadRun(r.Index, r.Hi, r.HiScore); skip > 0; skip = g.deadRun(r.Index, r.Hi, r.HiScore) {
		r.LowerHi(r.Hi - skip)
	}
	return true
}

// trimLeft drops the dead cells with which r begins, and reports whether it has reached a live one.
func (g *goal) trimLeft(r *myers.Row) bool {
	for skip := g.deadRun(r.Index, r.Lo, r.LoScore); skip > 0; skip = g.deadRun(r.Index, r.Lo, r.LoScore) {
		if r.Lo+skip > r.Hi {
			return false
		}
		r.RaiseLo(r.Lo + skip)
	}
	return r.Lo <= g.to
}

// appendRuns appends the runs of equal cells in a trimmed last row that meet g.
// With falling, each run lowers the limit to its distance.
func (g *goal) appendRuns(runs []Run, r *myers.Row, falling bool) []Run {
	known := len(runs)
	end, last := max(r.Lo, g.from), r.Hi
	if end > last {
		return runs
	}
	for score := r.Score(end); ; {
		switch previous := len(runs) - 1; {
		case score > g.limit:
		case previous >= known && runs[previous].Last == end-1 && runs[previous].Distance == score:
			runs[previous].Last = end
		default:
			if runs = append(runs, Run{end, end, score}); falling {
				g.limit = score
			}
		}
		next := end + max(1, score-g.limit)
		if next > last {
			return runs
		}
		end, score = next, score+r.Rise(end, next)
	}
}
