// Package block finds the collinear blocks that a sample shares with a reference, and aligns them.
//
// Anchors are chained, the stretches between them are aligned exactly, and the alignment is cut where
// its score falls. Each stretch of the sample then goes to its best block.
package block

import (
	"cmp"
	"context"
	"io"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/interval"
	"github.com/dnacmp/dnacmp/internal/pipeline"
)

const (
	// leastBlockScore is that of 40 matches. Two random bacterial genomes reach about 60.
	leastBlockScore = 80
	// leastChainScore is one anchor longer than chance gives, or two short ones.
	leastChainScore = 22
	// matchesPerTask is how much of a long chain a thread takes at a time.
	matchesPerTask = 1024
)

// Block is an alignment of a part of a record of the sample with a part of a record of the reference.
// Its path has no gap at either end.
type Block struct {
	RefRecord, SampleRecord int
	Reverse                 bool
	// Query is the strand of the sample's record that the path's query positions are in.
	Query []byte
	// Path has its reference positions in the text given to NewFinder.
	Path Path
}

// Forward returns the block's part of its record on the forward strand.
func (b *Block) Forward() interval.Interval { return b.flip(b.Path.Query()) }

// flip turns query positions on the path's strand into those on the forward strand, or back.
func (b *Block) flip(query interval.Interval) interval.Interval {
	if b.Reverse {
		return interval.Interval{Start: len(b.Query) - query.End, End: len(b.Query) - query.Start}
	}
	return query
}

// Finder has an indexed reference. It is safe for concurrent use.
type Finder struct {
	text    []byte
	starts  []int
	index   *anchor.Index
	scratch sync.Pool // of *scratch
}

type scratch struct {
	chainer anchor.Chainer
	filler  *filler
	path    Path
}

// NewFinder takes a reference as anchor.NewIndex does, and the costs of the alignment between anchors.
func NewFinder(ctx context.Context, text []byte, starts []int, costs scoring.Costs) (*Finder, error) {
	index, err := anchor.NewIndex(ctx, text, starts)
	if err != nil {
		return nil, err
	}
	return &Finder{text, starts, index, sync.Pool{New: func() any { return &scratch{filler: newFiller(costs)} }}}, nil
}

// chainJob is a chain on its way to becoming candidates.
type chainJob struct {
	anchor.Chain
	sampleRecord int
	pair         pair
	filled       [][][]segment // the pieces of each task
	candidates   []*candidate
}

// Find returns the blocks of a sample, whose letters are those of an anchor query, in the order of the reference.
// progress is told of the sample's letters as they are passed, from any of the threads.
func (f *Finder) Find(ctx context.Context, sample [][]byte, threads int, progress func(letters int)) ([]Block, error) {
	byRecord := make([][]*chainJob, len(sample))
	err := f.each(ctx, len(sample), threads, func(s *scratch, i int) (err error) {
		byRecord[i], err = f.chain(ctx, s, i, sample[i], progress)
		return err
	})
	if err == nil {
		err = f.align(ctx, slices.Concat(byRecord...), threads)
	}
	if err != nil {
		return nil, err
	}
	candidates, claims := make([][]*candidate, len(sample)), make([][]*claim, len(sample))
	sampleLen := 0
	for i, jobs := range byRecord {
		sampleLen += len(sample[i])
		for _, job := range jobs {
			candidates[i] = append(candidates[i], job.candidates...)
		}
		claims[i] = choose(candidates[i], f.leastScore())
	}
	resolveMoves(claims)
	var blocks []Block
	for _, c := range slices.Concat(candidates...) {
		blocks = c.appendBlocks(blocks, f.leastScore())
	}
	blocks = f.dropForeign(blocks, sampleLen)
	f.joinAtOrigins(blocks)
	slices.SortStableFunc(blocks, func(a, b Block) int { return cmp.Compare(a.Path[0].Ref, b.Path[0].Ref) })
	return blocks, ctx.Err()
}

// record returns where a record of the reference lies in the text.
func (f *Finder) record(number int) interval.Interval {
	return interval.Interval{Start: f.starts[number], End: f.starts[number+1] - 1}
}

// leastScore asks less of a block where the reference is too short to have another.
func (f *Finder) leastScore() int { return min(leastBlockScore, len(f.text)) }

func (f *Finder) chain(ctx context.Context, s *scratch, record int, forward []byte, progress func(int)) ([]*chainJob, error) {
	chains, err := s.chainer.Chains(ctx, f.index, forward, min(leastChainScore, len(f.text)/2), progress)
	var reverse []byte
	jobs := make([]*chainJob, len(chains))
	for i, chain := range chains {
		p := pair{f.text, forward, f.record(chain.Record)}
		if chain.Reverse {
			if reverse == nil {
				reverse = anchor.ReverseComplement(forward)
			}
			p.query = reverse
		}
		chain.Matches = dropDetours(chain.Matches)
		jobs[i] = &chainJob{Chain: chain, sampleRecord: record, pair: p}
	}
	return jobs, err
}

// align gives the jobs their candidates.
func (f *Finder) align(ctx context.Context, jobs []*chainJob, threads int) error {
	type task struct {
		*chainJob
		number int
	}
	var tasks []task
	for _, job := range jobs {
		job.filled = make([][][]segment, (len(job.Matches)+matchesPerTask-1)/matchesPerTask)
		for i := range job.filled {
			tasks = append(tasks, task{job, i})
		}
	}
	err := f.each(ctx, len(tasks), threads, func(s *scratch, i int) (err error) {
		t := tasks[i]
		first := t.number * matchesPerTask
		t.filled[t.number], err = s.filler.fill(ctx, t.pair, t.Matches, first, min(first+matchesPerTask, len(t.Matches)))
		return err
	})
	if err != nil {
		return err
	}
	return f.each(ctx, len(jobs), threads, func(s *scratch, i int) error {
		jobs[i].finish(s, f.leastScore())
		return nil
	})
}

// finish joins what the tasks have aligned, and cuts it into candidates.
func (j *chainJob) finish(s *scratch, leastScore int) {
	pieces := j.filled[0]
	for _, more := range j.filled[1:] {
		last := &pieces[len(pieces)-1]
		*last = append(*last, more[0]...)
		pieces = append(pieces, more[1:]...)
	}
	for _, piece := range pieces {
		s.path = j.pair.spell(s.path, j.pair.leftAlign(piece))
		for _, path := range splitAtFalls(s.path) {
			path = j.pair.trim(path)
			if score := path.score(); score >= leastScore {
				block := Block{j.Record, j.sampleRecord, j.Reverse, j.pair.query, j.pair.spanLeadingRepeat(slices.Clone(path))}
				j.candidates = append(j.candidates, &candidate{Block: block, pair: j.pair, score: score})
			}
		}
	}
	j.filled, j.Matches = nil, nil
}

// each does the tasks from 0 to count-1 on up to so many threads.
func (f *Finder) each(ctx context.Context, count, threads int, do func(s *scratch, task int) error) error {
	work := func(task int) error {
		s := f.scratch.Get().(*scratch)
		defer f.scratch.Put(s)
		return cmp.Or(ctx.Err(), do(s, task))
	}
	if threads <= 1 || count <= 1 {
		for task := range count {
			if err := work(task); err != nil {
				return err
			}
		}
		return nil
	}
	next := 0
	return pipeline.Pool[int]{
		Workers: min(threads, count),
		Read: func(task *int) error {
			if *task, next = next, next+1; *task >= count {
				return io.EOF
			}
			return nil
		},
		Work:  func(_ context.Context, _ int, task *int) error { return work(*task) },
		Write: func(*int) error { return nil },
	}.Run(ctx)
}
