package rotation

import (
	"context"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// The column of a piece that does not occur in the target, and of one that may occur more than once.
const nowhere, repeated = -1, -2

// pieces is the query cut into k-mers that do not overlap, with the place of each in the circular target.
// A path pays an edit within every piece that it does not match exactly.
type pieces struct {
	length  int
	columns []int32
	// wild counts the target's ambiguous letters. Each may let one piece match where its k-mer does not occur.
	wild int

	slots  []slot   // a hash table of the pieces' k-mers
	filter []uint64 // a bit for each hash in the table; most places in the target get no further
}

// slot holds a k-mer and, so that the zero slot is empty, its column less emptyColumn.
type slot struct {
	kmer   uint32
	column int32
}

const emptyColumn = -3

// twoBits tells the four bases apart under every rule: as letters, and as the sets 1, 2, 4 and 8.
// Other codes pass for an A, which only weakens the bounds.
var twoBits = [256]uint8{'C': 1, 'c': 1, 2: 1, 'G': 2, 'g': 2, 4: 2, 'T': 3, 't': 3, 'U': 3, 'u': 3, 8: 3}

func zeroed[T any](values []T, length int) []T {
	values = slices.Grow(values[:0], length)[:length]
	clear(values)
	return values
}

func hash(kmer uint32) uint64 { return uint64(kmer) * 0x9e3779b97f4a7c15 }

func (p *pieces) find(kmer uint32) *slot {
	mask := uint64(len(p.slots) - 1)
	for at := hash(kmer) >> (bits.LeadingZeros64(mask) & 63); ; at = (at + 1) & mask {
		if s := &p.slots[at]; s.column == 0 || s.kmer == kmer {
			return s
		}
	}
}

// place cuts the query, and finds the pieces. The target must be longer than a piece.
func (p *pieces) place(ctx context.Context, problem *dp.Problem) error {
	target, query := problem.Target.Codes(), problem.Query.Codes()
	// Short pieces prove more, as long as few of them occur by chance: here one in ten at most.
	p.length = min((bits.Len(uint(len(target)))+4)/2+1, 16)
	if 10*int64(len(target)) <= 1<<(2*p.length-2) {
		p.length--
	}
	count := len(query) / p.length
	p.slots = zeroed(p.slots, 1<<bits.Len(uint(count+count/3+4)))
	p.filter, p.columns = zeroed(p.filter, len(p.slots)/4), zeroed(p.columns, count)
	shift := bits.LeadingZeros64(uint64(64*len(p.filter)-1)) & 63
	for i := range count {
		kmer := pack(query[i*p.length:][:p.length])
		*p.find(kmer), p.columns[i] = slot{kmer, nowhere - emptyColumn}, int32(kmer) //nolint:gosec // the k-mer waits here for its column
		bit := hash(kmer) >> shift
		p.filter[bit/64] |= 1 << (bit % 64)
	}
	if err := p.scan(ctx, target, shift); err != nil {
		return err
	}
	for i, kmer := range p.columns {
		p.columns[i] = p.find(uint32(kmer)).column + emptyColumn //nolint:gosec // as above
	}
	p.allowForAmbiguity(problem)
	return nil
}

func pack(codes []byte) (kmer uint32) {
	for _, code := range codes {
		kmer = kmer<<2 | uint32(twoBits[code])
	}
	return kmer
}

// scan looks up every k-mer of the circle. It filters a block before it goes to the
// table, since whether a k-mer passes is too random for a branch.
func (p *pieces) scan(ctx context.Context, target []byte, shift int) error {
	var passed [1024]slot
	filter, mask, kmer := p.filter, uint32(1<<(2*p.length)-1), pack(target[len(target)-p.length:])
	for from := 0; from < len(target) && ctx.Err() == nil; from += len(passed) {
		count := 0
		for i, code := range target[from:min(from+len(passed), len(target))] {
			kmer = kmer<<2 | uint32(twoBits[code])
			bit := hash(kmer&mask) >> (shift & 63)
			passed[count%len(passed)] = slot{kmer & mask, int32(from + i + 1 - p.length)}
			count += int(filter[bit/64] >> (bit % 64) & 1)
		}
		for _, seen := range passed[:count] {
			if seen.column < 0 {
				seen.column += int32(len(target))
			}
			if s := p.find(seen.kmer); s.column == nowhere-emptyColumn {
				s.column = seen.column - emptyColumn
			} else if s.column != 0 {
				s.column = repeated - emptyColumn
			}
		}
	}
	return ctx.Err()
}

// allowForAmbiguity keeps the bounds true where unequal codes match.
func (p *pieces) allowForAmbiguity(problem *dp.Problem) {
	if p.wild = 0; problem.Relation == seqcode.Equal {
		return
	}
	for at, code := range problem.Query.Codes()[:len(p.columns)*p.length] {
		if code&(code-1) != 0 {
			p.columns[at/p.length] = repeated
		}
	}
	for _, code := range problem.Target.Codes() {
		if code&(code-1) != 0 {
			p.wild++
		}
	}
}

// leastCost is a lower bound for every rotation.
func (p *pieces) leastCost() int {
	missing := 0
	for _, column := range p.columns {
		if column == nowhere {
			missing++
		}
	}
	return missing - p.wild
}

// guess returns the rotation that the first trustworthy piece suggests. That piece is near the
// commonest diagonal, unlike one in a moved gene, and another one soon after it agrees, unlike with a chance hit.
func (p *pieces) guess(circle int) (start int, ok bool) {
	const sectors, followers, furthest = 32, 8, 32
	diagonal := func(i int) int { return ((int(p.columns[i])-i*p.length)%circle + circle) % circle }
	apart := func(a, b int) int { return min(max(a-b, b-a), circle-max(a-b, b-a)) }
	var votes [sectors]int
	width := circle/sectors + 1
	for i, step := 0, len(p.columns)/4096+1; i < len(p.columns); i += step {
		if p.columns[i] >= 0 {
			votes[diagonal(i)/width]++
		}
	}
	commonest := slices.Index(votes[:], slices.Max(votes[:]))*width + width/2
	for i, column := range p.columns {
		if column < 0 || apart(diagonal(i), commonest%circle) > 4*width {
			continue
		}
		for j := i + 1; j < min(i+1+followers, len(p.columns)); j++ {
			if p.columns[j] >= 0 && apart(diagonal(i), diagonal(j)) <= furthest {
				return diagonal(i), true
			}
		}
	}
	return 0, false
}

// forced returns a stretch of guide that some best path of every rotation includes, unless it costs more than guide.
//
// Call a piece private if it occurs nowhere but on guide. A path pays for every private piece before it first touches guide
// and after it last does, and may as well follow guide in between. So it cannot meet guide late, or leave it
// early, where the private pieces outnumber guide's own edits.
func (p *pieces) forced(guide path, circle int) (s stretch, ok bool) {
	count := len(p.columns)
	// Each has the number for the rows above a piece, and then for all rows.
	private, cost := make([]int32, count+2), make([]int32, count+2)
	next := 0
	for i, column := range p.columns {
		for guide[next].row < i*p.length {
			next++
		}
		at := guide.enterBefore(next, i*p.length)
		if private[i+1], cost[i] = private[i], int32(at.cost); column == nowhere || column >= 0 && (at.column-int(column))%circle == 0 {
			private[i+1]++
		}
	}
	private[count+1], cost[count], cost[count+1] = private[count], int32(guide.enter(count*p.length).cost), int32(guide.cost())

	// A path pays at least this much more than guide if it meets it, or leaves it, in the rows of piece i.
	meeting := func(i int) int { return int(private[i] - cost[i+1]) }
	leaving := func(i int) int { return int(private[count+1] - private[i+1] - (cost[count+1] - cost[i])) }
	leastMeeting, leastLeaving := 0, 0
	for i := range count + 1 {
		leastMeeting, leastLeaving = min(leastMeeting, meeting(i)), min(leastLeaving, leaving(i))
	}
	lastMeeting, firstLeaving := count, 0
	for meeting(lastMeeting)+leastLeaving > p.wild {
		lastMeeting--
	}
	for leaving(firstLeaving)+leastMeeting > p.wild {
		firstLeaving++
	}
	if lastMeeting+1 >= firstLeaving {
		return s, false
	}
	first, last := guide.enter((lastMeeting+1)*p.length), guide.enter(firstLeaving*p.length-1)
	return stretch{first.cell, last.cell, last.cost - first.cost}, true
}

// shortestInPieces is the length from which placing the pieces takes less time than the pass that it may save.
const shortestInPieces = 256

// tryPieces aligns the rotation that the pieces suggest, and reports whether they prove f.best to be final.
func (f *Finder) tryPieces(ctx context.Context) (proved bool, err error) {
	p, circle := f.problem, f.problem.Target.Len()
	if min(circle, p.Query.Len()) < shortestInPieces {
		return false, nil
	}
	if err := f.pieces.place(ctx, p); err != nil || f.pieces.leastCost() > f.best.cost {
		return true, err
	}
	start, ok := f.pieces.guess(circle)
	if !ok {
		return false, nil
	}
	// The guess may be a little off, so it may be beyond a limit that the best rotation is within.
	guide, err := f.align(ctx, start, start+circle, 2*f.best.cost+64, p.Progress)
	if guide == nil {
		return false, err
	}
	f.offer(guide)
	s, ok := f.pieces.forced(guide, circle)
	if !ok {
		return false, nil
	}
	// A start further away needs more gap letters than there are edits to spare.
	spare := guide.cost() - s.cost
	starts := span{max(start-2*spare, s.last.column-circle), min(start+2*spare, s.first.column)}
	return true, f.offerThrough(ctx, s, region{}, starts)
}
