package parallel

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/dnacmp/dnacmp/parallel/internal/onetomany"
)

var (
	errNoShard = errors.New("not a shard of a dnacmp matrix")
	errCut     = errors.New("the shard is cut off")
	errCorrupt = errors.New("the shard is corrupt")
	errChanged = errors.New("the shard changed while it was being merged")
)

// shardReader reads one shard file. Its first failure stays in err, and later reads give zeros.
type shardReader struct {
	path    string
	in      *bufio.Reader
	closers []io.Closer
	header  shardHeader
	fields  rowFields
	sum     checksummer // of all that in has read
	err     error
}

// checksummer passes on a stream, and keeps the checksum of all of it but the trailer.
type checksummer struct {
	io.Reader
	checksum uint32
	last     []byte // up to trailerBytes, which checksum does not cover yet
}

func (c *checksummer) Read(data []byte) (int, error) {
	count, err := c.Reader.Read(data)
	early := max(count-trailerBytes, 0)
	if early > 0 {
		c.checksum = crc32.Update(crc32.Update(c.checksum, checksumTable(), c.last), checksumTable(), data[:early])
		c.last = c.last[:0]
	}
	c.last = append(c.last, data[early:count]...)
	if extra := len(c.last) - trailerBytes; extra > 0 {
		c.checksum, c.last = crc32.Update(c.checksum, checksumTable(), c.last[:extra]), c.last[extra:]
	}
	return count, err
}

const shardBufferSize = 64 << 10

// openShard reads the two lines of text. Call close whatever err says.
func openShard(path string) *shardReader {
	r := &shardReader{path: path}
	if r.fail(r.open()); r.err == nil {
		r.fail(r.readHeader())
	}
	return r
}

func (r *shardReader) open() error {
	if info, err := os.Stat(r.path); err == nil && !info.Mode().IsRegular() {
		return errors.New("not a regular file, which a shard must be: it is read twice")
	}
	file, err := os.Open(r.path)
	if err != nil {
		return err
	}
	r.closers = []io.Closer{file}
	raw := bufio.NewReader(file)
	plain := io.NopCloser(raw)
	switch start, _ := raw.Peek(4); {
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		if plain, err = gzip.NewReader(raw); err != nil {
			return err
		}
	// A zstd file may begin with a skippable frame, as those of pzstd do.
	case bytes.HasPrefix(start, []byte("\x28\xb5")) || len(start) == 4 && binary.LittleEndian.Uint32(start)&^0xf == 0x184d2a50:
		decoder, err := zstd.NewReader(raw, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return err
		}
		plain = decoder.IOReadCloser()
	}
	r.sum.Reader, r.closers = plain, append(r.closers, plain)
	r.in = bufio.NewReaderSize(&r.sum, shardBufferSize)
	return nil
}

func (r *shardReader) close() {
	for _, closer := range r.closers {
		_ = closer.Close() // a file that was only read loses nothing
	}
}

// fail keeps the first error, with the file's name.
func (r *shardReader) fail(err error) {
	if err == nil || r.err != nil {
		return
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCut
	}
	r.err = fmt.Errorf("%s: %w", r.path, err)
}

func (r *shardReader) readHeader() error {
	if start, err := r.in.Peek(len(shardMagic)); !strings.HasPrefix(shardMagic, string(start)) {
		return errNoShard
	} else if err != nil {
		return err
	}
	line, err := r.readLine()
	if err != nil {
		return err
	}
	version := string(line[len(shardMagic) : len(line)-1])
	if !slices.Contains(shardVersions, version) {
		return fmt.Errorf("the shard has format version %.20q, and this dnacmp reads versions %s", version, strings.Join(shardVersions, " and "))
	}
	if line, err = r.readLine(); err != nil {
		return err
	}
	if json.Unmarshal(line, &r.header) != nil || !r.header.isPlausible() || r.header.Matrix.version() != version {
		return fmt.Errorf("%w: its header makes no sense", errCorrupt)
	}
	measure := r.header.Matrix.measure()
	r.fields = measure.fields()
	return nil
}

func (r *shardReader) readLine() ([]byte, error) {
	line, err := r.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		return nil, errCorrupt
	}
	return line, err
}

func (h *shardHeader) isPlausible() bool {
	m := &h.Matrix
	measure := m.measure()
	return 1 <= h.Shard && h.Shard <= h.Shards &&
		min(m.Queries, m.Targets) >= 0 && max(m.Queries, m.Targets) <= math.MaxInt32 && (m.Against || m.Queries == m.Targets) &&
		0 <= h.FirstPair && h.FirstPair <= h.EndPair && h.EndPair <= m.grid().pairs() && measure.validate() == nil
}

// verify reads the rest of the file, checks its end mark and its checksum, and returns that.
func (r *shardReader) verify(ctx context.Context) (checksum uint32) {
	for ; r.err == nil; r.fail(ctx.Err()) {
		if _, err := r.in.Discard(shardBufferSize); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			r.fail(err)
		}
	}
	checksum = crc32.Update(r.sum.checksum, checksumTable(), []byte(shardEnd))
	if trailer := r.sum.last; len(trailer) < trailerBytes || !bytes.HasPrefix(trailer, []byte(shardEnd)) {
		r.fail(errCut)
	} else if checksum != binary.LittleEndian.Uint32(trailer[len(shardEnd):]) {
		r.fail(fmt.Errorf("%w: its checksum does not match", errCorrupt))
	}
	return checksum
}

// number reads an integer from least to most.
func (r *shardReader) number(least, most int) int {
	if r.err != nil {
		return 0
	}
	number, err := binary.ReadUvarint(r.in)
	if err == nil && (number > math.MaxInt32 || int(number) < least || int(number) > most) {
		err = errCorrupt
	}
	if err != nil {
		r.fail(err)
		return 0
	}
	return int(number)
}

func (r *shardReader) labels(count int) (labels []Label) {
	for len(labels) < count && r.err == nil {
		var name strings.Builder
		for left := r.number(0, math.MaxInt32); left > 0 && r.err == nil; left -= shardBufferSize {
			name.Write(r.take(min(left, shardBufferSize)))
		}
		labels = append(labels, Label{name.String(), r.number(0, math.MaxInt32)})
	}
	return labels
}

// take returns the next count bytes, which are valid until the next read.
func (r *shardReader) take(count int) []byte {
	data, err := r.in.Peek(count)
	if err != nil {
		r.fail(err)
		return make([]byte, count)
	}
	_, _ = r.in.Discard(count) // cannot fail for bytes that Peek returned
	return data
}

// layout reads the labels that the first shard has after its header.
func (r *shardReader) layout() Layout {
	m := &r.header.Matrix
	layout := Layout{Measure: m.measure(), Queries: r.labels(m.Queries), Against: m.Against}
	if layout.Targets = layout.Queries; m.Against {
		layout.Targets = r.labels(m.Targets)
	}
	for r.fields.sites && len(layout.Called) < m.Queries && r.err == nil {
		layout.Called = append(layout.Called, r.number(0, math.MaxInt32))
	}
	return layout
}

// readSpan adds the pairs that the shard has for a span to cells.
func (r *shardReader) readSpan(g grid, s span, cells *Row) {
	count := r.number(0, s.to-s.from)
	listed := g.listsTargets(s, count)
	for target := s.from - 1; count > 0 && r.err == nil; count-- {
		switch {
		case g.wholeRows:
			target = r.number(s.from, s.to-1)
		case listed:
			target = r.number(target+1, s.to-1)
		default:
			target++
		}
		hit := onetomany.Hit{Distance: int32(r.number(0, math.MaxInt32))}
		if r.fields.identities {
			hit.Identity = r.fraction()
		}
		if r.fields.similarities {
			hit.Similarity = r.fraction()
		}
		if r.fields.sites {
			hit.Sites = int32(r.number(0, math.MaxInt32))
		}
		cells.add(int32(target), &hit, r.fields)
	}
}

func (r *shardReader) fraction() float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(r.take(8)))
}

// expectEnd checks that the last row is followed by the end mark.
func (r *shardReader) expectEnd() {
	if r.err == nil && string(r.take(len(shardEnd))) != shardEnd {
		r.fail(errCorrupt)
	}
}
