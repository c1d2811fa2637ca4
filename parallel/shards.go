package parallel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/dnacmp/dnacmp/internal/pipeline"
)

// Shards is a matrix that lies in the files that Matrix.WriteShard wrote.
type Shards struct {
	// Threads is the number that format rows, and 0 for all CPUs.
	Threads int
	// MaxMemory, unless 0, bounds the bytes that they have in hand, by running fewer of them. One always runs.
	MaxMemory int
	// Progress, if not nil, is told which share (0 to 1) of the pairs has been emitted. Calls never overlap.
	Progress func(done float64)

	layout Layout
	stored Measure     // that of the files, where Select has given the layout another
	files  []shardFile // in order
}

type shardFile struct {
	path string
	shardHeader
	checksum uint32
}

// OpenShards checks that the files, in any order and plain, gzip or zstd, are all the shards of one matrix.
// It reads them through, so that an error names a missing, repeated, cut, corrupt or foreign one before any
// row is emitted. It keeps no file open.
func OpenShards(ctx context.Context, paths []string) (*Shards, error) {
	if len(paths) == 0 {
		return nil, errors.New("there are no shards")
	}
	s := new(Shards)
	for _, path := range paths {
		r := openShard(path)
		checksum := r.verify(ctx)
		if r.close(); r.err != nil {
			return nil, r.err
		}
		s.files = append(s.files, shardFile{path, r.header, checksum})
	}
	if err := refuseForeign(s.files); err != nil {
		return nil, err
	}
	slices.SortStableFunc(s.files, func(a, b shardFile) int { return cmp.Compare(a.Shard, b.Shard) })
	if err := refuseIncomplete(s.files); err != nil {
		return nil, err
	}
	r := s.files[0].reopen()
	defer r.close()
	s.layout = r.layout()
	if s.stored = s.layout.Measure; s.files[0].recheck(ctx, r) != nil {
		return nil, r.err
	}
	return s, nil
}

// refuseForeign names a file that does not belong with most of the others.
func refuseForeign(files []shardFile) error {
	type run struct {
		digest   string
		settings shardSettings
		shards   int
	}
	runOf := func(f shardFile) run { return run{f.Digest, f.Matrix, f.Shards} }
	votes := map[run]int{}
	for _, f := range files {
		votes[runOf(f)]++
	}
	usual := slices.MaxFunc(files, func(a, b shardFile) int { return cmp.Compare(votes[runOf(a)], votes[runOf(b)]) })
	for _, f := range files {
		switch {
		case f.Matrix.withoutSizes() != usual.Matrix.withoutSizes():
			return fmt.Errorf("%s: a foreign shard: it was made with other options than %s", f.path, usual.path)
		case f.Digest != usual.Digest || f.Matrix != usual.Matrix:
			return fmt.Errorf("%s: a foreign shard: it was made from other sequences or names than %s", f.path, usual.path)
		case f.Shards != usual.Shards:
			return fmt.Errorf("%s: a foreign shard: it is one of %d, and %s is one of %d", f.path, f.Shards, usual.path, usual.Shards)
		}
	}
	return nil
}

// refuseIncomplete checks that sorted files hold every pair once.
func refuseIncomplete(files []shardFile) error {
	for i, f := range files[1:] {
		if f.Shard == files[i].Shard {
			return fmt.Errorf("%s: shard %d/%d is repeated: it is also %s", f.path, f.Shard, f.Shards, files[i].path)
		}
	}
	if len(files) < files[0].Shards {
		return missingShards(files)
	}
	end := int64(0)
	for _, f := range files {
		if f.FirstPair != end || f.Shard == f.Shards && f.EndPair != f.Matrix.grid().pairs() {
			return fmt.Errorf("%s: its pairs do not join those of the other shards: make all with one version of dnacmp", f.path)
		}
		end = f.EndPair
	}
	return nil
}

func missingShards(files []shardFile) error {
	const mostNamed = 20
	shards, count := files[0].Shards, files[0].Shards-len(files)
	var names []string
	for shard := 1; len(names) < min(count, mostNamed); shard++ {
		if len(files) > 0 && files[0].Shard == shard {
			files = files[1:]
		} else {
			names = append(names, strconv.Itoa(shard)+"/"+strconv.Itoa(shards))
		}
	}
	switch list := strings.Join(names, ", "); {
	case count == 1:
		return fmt.Errorf("shard %s is missing", list)
	case count > mostNamed:
		return fmt.Errorf("shards %s and %d more are missing", list, count-mostNamed)
	default:
		return fmt.Errorf("shards %s are missing", list)
	}
}

func (f *shardFile) reopen() *shardReader {
	r := openShard(f.path)
	if r.header != f.shardHeader {
		r.fail(errChanged)
	}
	return r
}

// recheck reads the rest of a reopened file, and checks that all its bytes are those of the first reading.
func (f *shardFile) recheck(ctx context.Context, r *shardReader) error {
	if r.verify(ctx) != f.checksum {
		r.fail(errChanged)
	}
	return r.err
}

// Layout describes the rows that Rows emits.
func (s *Shards) Layout() Layout { return s.layout }

// Rows streams the rows that Matrix.Rows would emit. The format may be nil. It checks each file's checksum
// again, so it fails, at the latest at the end of that file, if one has changed since OpenShards.
func (s *Shards) Rows(ctx context.Context, format FormatRow, emit EmitRows) error {
	if s.layout.Nearest != s.stored.Nearest {
		return s.nearestRows(ctx, format, emit)
	}
	return s.storedRows(ctx, format, emit)
}

func (s *Shards) storedRows(ctx context.Context, format FormatRow, emit EmitRows) error {
	g := s.files[0].Matrix.grid()
	joiner := rowJoiner{grid: g, files: s.files}
	defer joiner.closeFile()
	workers := pipeline.Threads(s.Threads)
	if s.MaxMemory > 0 {
		workers = max(min(workers, s.MaxMemory/s.layout.batchesMemory(rowBatchPairs+len(s.layout.Targets))), 1)
	}
	return pipeline.Pool[rowBatch]{
		Workers: workers,
		Read:    func(batch *rowBatch) error { return joiner.read(ctx, batch) },
		Work: func(_ context.Context, _ int, batch *rowBatch) error {
			s.applyCutoffs(batch.rows)
			batch.format(format)
			return nil
		},
		Write: func(batch *rowBatch) error {
			if s.Progress != nil && g.pairs() > 0 {
				s.Progress(float64(g.start(batch.rows[len(batch.rows)-1].Query+1)) / float64(g.pairs()))
			}
			return emit(batch.rows, batch.text)
		},
	}.Run(ctx)
}

// rowJoiner reads shards in order, and joins the rows that lie in more than one.
type rowJoiner struct {
	grid   grid
	files  []shardFile // not yet opened
	file   *shardFile
	reader *shardReader // of the file
	share  share        // of the reader
	row    int
	pair   int64
}

func (j *rowJoiner) read(ctx context.Context, batch *rowBatch) error {
	if batch.reset(); j.row == j.grid.rows {
		return io.EOF
	}
	for start := j.pair; j.row < j.grid.rows && int(j.pair-start)+len(batch.rows) < rowBatchPairs; j.row++ {
		for j.pair < j.grid.start(j.row+1) {
			if err := j.readSpan(ctx, &batch.cells); err != nil {
				return err
			}
		}
		batch.endRow(j.row)
	}
	return nil
}

func (j *rowJoiner) readSpan(ctx context.Context, cells *Row) error {
	for j.pair == j.share.end {
		j.closeFile()
		j.file, j.files = &j.files[0], j.files[1:]
		j.reader, j.share = j.file.reopen(), j.grid.share(j.file.FirstPair, j.file.EndPair)
		if j.file.Shard == 1 {
			j.reader.layout()
		}
	}
	s := j.share.span(j.row)
	j.reader.readSpan(j.grid, s, cells)
	if j.pair += int64(s.to - s.from); j.pair == j.share.end {
		j.reader.expectEnd()
		return j.file.recheck(ctx, j.reader)
	}
	return j.reader.err
}

func (j *rowJoiner) closeFile() {
	if j.reader != nil {
		j.reader.close()
	}
}
