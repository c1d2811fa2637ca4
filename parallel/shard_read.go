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
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

var (
	errNoShard = errors.New("not a shard of a dnacmp matrix")
	errCut     = errors.New("the shard is cut off")
	errCorrupt = errors.New("the shard is corrupt")
)

// shardReader reads one shard file. Its first failure stays in err, and later reads give zeros.
type shardReader struct {
	path     string
	in       *bufio.Reader
	closers  []io.Closer
	header   shardHeader
	checksum uint32 // of the two lines of text
	err      error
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
	r.in, r.closers = bufio.NewReaderSize(file, shardBufferSize), []io.Closer{file}
	var plain io.ReadCloser
	switch start, _ := r.in.Peek(2); string(start) {
	case "\x1f\x8b":
		if plain, err = gzip.NewReader(r.in); err != nil {
			return err
		}
	case "\x28\xb5":
		decoder, err := zstd.NewReader(r.in, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return err
		}
		plain = decoder.IOReadCloser()
	default:
		return nil
	}
	r.in, r.closers = bufio.NewReaderSize(plain, shardBufferSize), append(r.closers, plain)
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
	if version := line[len(shardMagic) : len(line)-1]; string(version) != shardVersion {
		return fmt.Errorf("the shard has format version %.20q, and this dnacmp reads version %s", version, shardVersion)
	}
	if line, err = r.readLine(); err != nil {
		return err
	}
	if json.Unmarshal(line, &r.header) != nil || !r.header.isPlausible() {
		return fmt.Errorf("%w: its header makes no sense", errCorrupt)
	}
	return nil
}

func (r *shardReader) readLine() ([]byte, error) {
	line, err := r.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		return nil, errCorrupt
	}
	r.checksum = crc32.Update(r.checksum, checksumTable(), line)
	return line, err
}

func (h *shardHeader) isPlausible() bool {
	m := &h.Matrix
	measure := m.measure()
	return 1 <= h.Shard && h.Shard <= h.Shards &&
		min(m.Queries, m.Targets) >= 0 && max(m.Queries, m.Targets) <= math.MaxInt32 && (m.Against || m.Queries == m.Targets) &&
		0 <= h.FirstPair && h.FirstPair <= h.EndPair && h.EndPair <= m.grid().pairs() && measure.validate() == nil
}

// verify reads the rest of the file, and checks its end mark and its checksum.
func (r *shardReader) verify(ctx context.Context) {
	for checksum := r.checksum; r.err == nil; r.fail(ctx.Err()) {
		data, err := r.in.Peek(shardBufferSize)
		if err != nil && !errors.Is(err, io.EOF) || len(data) < trailerBytes {
			r.fail(err)
			return
		}
		body, trailer := data[:len(data)-trailerBytes], data[len(data)-trailerBytes:]
		checksum = crc32.Update(checksum, checksumTable(), body)
		switch {
		case err == nil:
			_, _ = r.in.Discard(len(body)) // cannot fail for bytes that Peek returned
			continue
		case !bytes.HasPrefix(trailer, []byte(shardEnd)):
			r.fail(errCut)
		case crc32.Update(checksum, checksumTable(), []byte(shardEnd)) != binary.LittleEndian.Uint32(trailer[len(shardEnd):]):
			r.fail(fmt.Errorf("%w: its checksum does not match", errCorrupt))
		}
		return
	}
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
	return layout
}

// readSpan adds the pairs that the shard has for a span to cells.
func (r *shardReader) readSpan(g grid, s span, cells *Row) {
	count := r.number(0, s.to-s.from)
	listed, identities := g.listsTargets(s, count), r.header.Matrix.Value == Identity
	for target := s.from - 1; count > 0 && r.err == nil; count-- {
		switch {
		case g.wholeRows:
			target = r.number(s.from, s.to-1)
		case listed:
			target = r.number(target+1, s.to-1)
		default:
			target++
		}
		cells.Targets, cells.Distances = append(cells.Targets, int32(target)), append(cells.Distances, int32(r.number(0, math.MaxInt32)))
		if identities {
			cells.Identities = append(cells.Identities, math.Float64frombits(binary.LittleEndian.Uint64(r.take(8))))
		}
	}
}

// expectEnd checks that the last row is followed by the end mark.
func (r *shardReader) expectEnd() {
	if r.err == nil && string(r.take(len(shardEnd))) != shardEnd {
		r.fail(errCorrupt)
	}
}
