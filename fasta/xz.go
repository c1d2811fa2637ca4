package fasta

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
)

// xzReader sees that the file ends with a stream footer. The decoder alone takes a file that is cut
// between two blocks, or within a block's header, as whole.
type xzReader struct {
	decoder io.Reader
	tail    *xzTail
}

func newXZReader(source *bufio.Reader) (io.Reader, error) {
	tail := &xzTail{source: source}
	decoder, err := xz.NewReader(bufio.NewReaderSize(tail, bufferSize))
	return xzReader{decoder, tail}, err
}

func (x xzReader) Read(p []byte) (int, error) {
	n, err := x.decoder.Read(p)
	if isEnd(err) && !x.tail.isFooter() {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

const xzFooterSize = 12

// xzTail keeps the last bytes read from source, apart from the zeros that may pad a file.
type xzTail struct {
	source io.Reader
	last   []byte
	zeros  int // read after last
}

func (t *xzTail) Read(p []byte) (int, error) {
	n, err := t.source.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	if len(data) > 0 {
		t.last = append(t.last, make([]byte, t.zeros)...)
		t.last = append(t.last, data[max(0, len(data)-xzFooterSize):]...)
		t.last = append(t.last[:0], t.last[max(0, len(t.last)-xzFooterSize):]...)
		t.zeros = 0
	}
	t.zeros = min(t.zeros+n-len(data), xzFooterSize)
	return n, err
}

// isFooter checks for a CRC32 of the next six bytes, those bytes, and "YZ".
func (t *xzTail) isFooter() bool {
	return len(t.last) == xzFooterSize && string(t.last[10:]) == "YZ" &&
		binary.LittleEndian.Uint32(t.last) == crc32.ChecksumIEEE(t.last[4:10])
}
