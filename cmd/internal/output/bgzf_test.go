package output

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

// An index leads straight to a block, so each must state its size and be a gzip file by itself.
func TestBGZFBlocksStandAlone(t *testing.T) {
	noise := make([]byte, 3*bgzfBlockSize+1)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // never fails
	for _, source := range [][]byte{noise, bytes.Repeat([]byte("ACGT\n"), len(noise))} {
		for _, size := range []int{0, 1, bgzfBlockSize - 1, bgzfBlockSize, len(noise)} {
			file := compressBGZF(t, source[:size])
			if !bytes.HasSuffix(file, []byte(bgzfEnd)) {
				t.Errorf("%d bytes: no end marker", size)
			}
			if text := readBlocks(t, file); !bytes.Equal(text, source[:size]) {
				t.Errorf("%d bytes came back as %d others", size, len(text))
			}
		}
	}
}

func compressBGZF(t *testing.T, text []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	writer, err := newBGZFWriter(&file)
	if err != nil {
		t.Fatal(err)
	}
	for piece := range slices.Chunk(text, 50_000) {
		if count, err := writer.Write(piece); count != len(piece) || err != nil {
			t.Fatal(count, err)
		}
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func readBlocks(t *testing.T, file []byte) (text []byte) {
	t.Helper()
	for len(file) > 0 {
		size := int(binary.LittleEndian.Uint16(file[16:])) + 1
		block, err := gzip.NewReader(bytes.NewReader(file[:size]))
		if err != nil {
			t.Fatal(err)
		}
		content, err := io.ReadAll(block)
		if err != nil || !bytes.HasPrefix(block.Extra, []byte("BC\x02\x00")) {
			t.Fatalf("a block with the extra field %q: %v", block.Extra, err)
		}
		text, file = append(text, content...), file[size:]
	}
	return text
}
