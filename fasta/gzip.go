package fasta

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

var (
	errNoEndMarker = errors.New("the BGZF file is cut off: its end marker is missing")
	errAfterGzip   = errors.New("the gzip file has other data after its end")
)

// gzipReader reads the members of a gzip file one by one, to see that BGZF ends with its marker,
// an empty member. Without that check, BGZF cut between two members would pass as whole.
type gzipReader struct {
	source      *bufio.Reader
	member      gzip.Reader
	needsMarker bool // the last member is BGZF and has data
	bgzf        bool
}

func newGzipReader(source *bufio.Reader) (io.Reader, error) {
	g := &gzipReader{source: source}
	return g, g.nextMember()
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		g.needsMarker = g.needsMarker || g.bgzf && n > 0
		if !isEnd(err) {
			return n, err
		}
		if n > 0 { // the member says io.EOF again next time
			return n, nil
		}
		if err := g.nextMember(); err != nil {
			return 0, err
		}
	}
}

// nextMember returns io.EOF only where the file may end.
func (g *gzipReader) nextMember() error {
	if err := g.skipPadding(); err != nil {
		if errors.Is(err, io.EOF) && g.needsMarker {
			return errNoEndMarker
		}
		return err
	}
	if magic, _ := g.source.Peek(2); string(magic) != "\x1f\x8b"[:len(magic)] {
		return errAfterGzip
	}
	if err := g.member.Reset(g.source); errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	} else if err != nil {
		return err
	}
	g.member.Multistream(false)
	if g.bgzf = isBGZF(g.member.Extra); g.needsMarker && !g.bgzf {
		return errNoEndMarker
	}
	g.needsMarker = false
	return nil
}

// skipPadding moves past the zeros with which tapes, tar and some transfers fill a last block.
func (g *gzipReader) skipPadding() error {
	for {
		if b, err := g.source.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			return g.source.UnreadByte()
		}
	}
}

// isBGZF looks for the subfield "BC" in a member's extra field.
func isBGZF(extra []byte) bool {
	for len(extra) >= 4 {
		size := int(binary.LittleEndian.Uint16(extra[2:]))
		if hasPrefix(extra, "BC") && size == 2 {
			return true
		}
		extra = extra[min(len(extra), 4+size):]
	}
	return false
}
