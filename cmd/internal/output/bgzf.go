package output

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/flate"
)

const (
	// bgzfBlockSize is the most text in a block. It leaves room for text that does not compress,
	// as a whole block may not pass 64 KiB.
	bgzfBlockSize = 0xff00
	// bgzfHeader is a gzip header with the extra field BC, whose value, the block's size less 1, is yet to be set.
	bgzfHeader = "\x1f\x8b\x08\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00\x00\x00"
	// bgzfEnd is the empty block by which readers know that a file is whole.
	bgzfEnd = "\x1f\x8b\x08\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
)

// bgzfWriter writes BGZF (SAM specification, section 4.1): gzip in small members that state
// their size, which tabix and samtools can index. The writer of biogo/hts is tied to
// compress/gzip, which is slower than the compressor used here.
type bgzfWriter struct {
	sink     io.Writer
	deflater *flate.Writer
	text     []byte // what the next block will hold
	block    bytes.Buffer
}

func newBGZFWriter(sink io.Writer) (*bgzfWriter, error) {
	deflater, err := flate.NewWriter(nil, flate.DefaultCompression)
	return &bgzfWriter{sink: sink, deflater: deflater, text: make([]byte, 0, bgzfBlockSize)}, err
}

func (w *bgzfWriter) Write(text []byte) (written int, err error) {
	for written < len(text) && err == nil {
		count := min(len(text)-written, bgzfBlockSize-len(w.text))
		w.text = append(w.text, text[written:written+count]...)
		written += count
		if len(w.text) == bgzfBlockSize {
			err = w.writeBlock()
		}
	}
	return written, err
}

// Close writes the rest and the end marker. It leaves the sink open.
func (w *bgzfWriter) Close() error {
	if len(w.text) > 0 {
		if err := w.writeBlock(); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w.sink, bgzfEnd)
	return err
}

func (w *bgzfWriter) writeBlock() error {
	w.block.Reset()
	w.block.WriteString(bgzfHeader)
	w.deflater.Reset(&w.block)
	if _, err := w.deflater.Write(w.text); err != nil {
		return err
	}
	if err := w.deflater.Close(); err != nil {
		return err
	}
	block := binary.LittleEndian.AppendUint32(w.block.Bytes(), crc32.ChecksumIEEE(w.text))
	block = binary.LittleEndian.AppendUint32(block, uint32(len(w.text)))
	binary.LittleEndian.PutUint16(block[len(bgzfHeader)-2:], uint16(len(block)-1))
	w.text = w.text[:0]
	_, err := w.sink.Write(block)
	return err
}
