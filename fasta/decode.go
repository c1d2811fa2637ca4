package fasta

import (
	"bufio"
	"errors"
	"io"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// maxLayers allows for a compressed file that a server compressed again.
const maxLayers = 3

var errManyLayers = errors.New("the file is compressed more than three times over")

// decode undoes compression and wide encodings. The size of the text is 0 unless source is a plain file.
func decode(source io.Reader) (text io.Reader, size int64, err error) {
	size = fileSize(source)
	for layer := 0; ; layer++ {
		// Reads longer than this buffer go straight to the source.
		buffered := bufio.NewReaderSize(source, sampleSize)
		head, err := sniff(buffered)
		if err != nil {
			return nil, 0, err
		}
		if method := compressionOf(head); method != nil {
			if layer == maxLayers {
				return nil, 0, errManyLayers
			}
			if source, err = method.open(buffered); err != nil {
				return nil, 0, err
			}
			size = 0
			continue
		}
		if err := refuseFile(head); err != nil {
			return nil, 0, err
		}
		if wide := wideEncodingOf(head); wide != nil {
			return wide.NewDecoder().Reader(buffered), 0, nil
		}
		return buffered, size, nil
	}
}

// sniff returns the start of the input. It does not wait for a slow pipe once it has seen a header.
func sniff(source *bufio.Reader) ([]byte, error) {
	head, err := source.Peek(2)
	if err == nil && (head[0] != '>' && head[0] != '@' || head[1] == 0) {
		head, err = source.Peek(sampleSize)
	}
	if err == io.EOF { //nolint:errorlint // A wrapped io.EOF is no clean end.
		err = nil
	}
	return head, err
}

func fileSize(source io.Reader) int64 {
	if file, ok := source.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// wideEncodingOf recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by the zero
// halves of its first two characters. The mark is decoded too, and later skipped as a blank.
func wideEncodingOf(head []byte) encoding.Encoding {
	narrowAt := func(i int) bool {
		return len(head) >= 4 && head[i] != 0 && head[i+2] != 0 && head[1-i] == 0 && head[3-i] == 0
	}
	switch {
	case hasPrefix(head, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case hasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case hasPrefix(head, "\xff\xfe"), narrowAt(0):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case hasPrefix(head, "\xfe\xff"), narrowAt(1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
