package gotoh

import (
	"context"
	"sync/atomic"

	"github.com/dnacmp/dnacmp/internal/affine/forkjoin"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// WidestTile is a number of columns that takes well under a millisecond with vectors, and a few without.
	WidestTile = 1 << 14
	// columnsForAThread is the least share of a band's width that pays for a thread, on a nanopore pair and 1 Mbp at 1%.
	columnsForAThread = 1500
	// widthToHeight trades the columns that a taller block adds to a band for how often threads wait for each other.
	widthToHeight = 16
)

// Tiler computes the columns after from, up to and including to, of one stripe of a block.
type Tiler interface{ Tile(stripe, from, to int) }

// Block is consecutive stripes over the same columns. It is a single stripe unless threads
// share it. They then take stripes in turn, each a tile behind the stripe above.
type Block[T Lane] struct {
	Stripes []Stripe[T]
	// Cells counts the cells swept, and Shared those of them that were open to other threads.
	Cells, Shared int64
	prices        Prices[T]
	all           []Stripe[T]
	pool          forkjoin.Pool
}

// NewBlock returns a block that is ready for Begin.
func NewBlock[T Lane](prices Prices[T]) Block[T] { return Block[T]{prices: prices} }

// BlockHeight returns the number of rows to take at once in a band of this width.
func BlockHeight[T Lane](threads, width int) int {
	if threads = min(threads, width/columnsForAThread); threads <= 1 {
		return Height[T]()
	}
	const mostEach = 16
	return threads * min(max(width/widthToHeight/Height[T]()/threads, 2), mostEach) * Height[T]()
}

// Begin starts the stripes for the letters of query. If last is set, the block leaves an arbitrary border.
func (b *Block[T]) Begin(query []byte, relation seqcode.Relation, last bool) {
	count := 0
	for ; len(query) > 0; count++ {
		if count == len(b.all) {
			b.all = append(b.all, NewStripe(b.prices))
		}
		height := min(Height[T](), len(query))
		b.all[count].Begin(query[:height], relation, last && height == len(query))
		query = query[height:]
	}
	b.Stripes = b.all[:count]
}

// Sweep has t compute the columns after lo, up to and including hi, of every stripe.
func (b *Block[T]) Sweep(ctx context.Context, t Tiler, lo, hi, threads int) error {
	last := len(b.Stripes) - 1
	cells := int64(hi-lo) * int64(last*Height[T]()+b.Stripes[last].Rows())
	b.Cells += cells
	if threads = min(threads, len(b.Stripes), (hi-lo)/columnsForAThread); threads > 1 {
		b.Shared += cells
		return b.sweepInParallel(ctx, t, lo, hi, threads)
	}
	for stripe := range b.Stripes {
		for from := lo; from < hi; from += WidestTile {
			if err := ctx.Err(); err != nil {
				return err
			}
			t.Tile(stripe, from, min(from+WidestTile, hi))
		}
	}
	return nil
}

func (b *Block[T]) sweepInParallel(ctx context.Context, t Tiler, lo, hi, threads int) error {
	// A thread starts one tile after the one before it, but each tile costs a vector's lanes in extra steps.
	tiles := max(2*threads, (hi-lo+WidestTile-1)/WidestTile)
	width := (hi - lo + tiles - 1) / tiles
	reached := make([]atomic.Int64, len(b.Stripes)) // the last column done
	b.pool.Run(threads, len(b.Stripes), func(stripe int) {
		for from := lo; from < hi; from += width {
			to := min(from+width, hi)
			forkjoin.Await(func() bool { return stripe == 0 || reached[stripe-1].Load() >= int64(to) || ctx.Err() != nil })
			if ctx.Err() != nil {
				return
			}
			t.Tile(stripe, from, to)
			reached[stripe].Store(int64(to))
		}
	})
	return ctx.Err()
}
