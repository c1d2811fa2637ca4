package fasta

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
)

// maxLayers allows for a compressed file that a server compressed again.
const maxLayers = 3

var errManyLayers = errors.New("the file is compressed more than three times over")

// decode undoes compression and wide encodings. The size of the text is 0 unless source is a plain file.
func decode(source io.Reader) (text io.Reader, size int64, err error) {
	size = fileSize(source)
	for layer := 0; ; layer++ {
		head, whole, err := sniff(source)
		if err != nil {
			return nil, 0, err
		}
		if method := compressionOf(head); method != nil {
			if layer == maxLayers {
				return nil, 0, errManyLayers
			}
			if source, err = method.open(whole); err != nil {
				return nil, 0, err
			}
			size = 0
			continue
		}
		if found := recognise(sampleOf(head), fileStart); found != nil {
			return nil, 0, found.refusal()
		}
		if wide := wideEncodingOf(head); wide != nil {
			wide.source = bufio.NewReaderSize(whole, bufferSize)
			return wide, 0, nil
		}
		return whole, size, nil
	}
}

// sniff returns the start of source, and a reader of all of it.
// It does not wait for a slow pipe once it has seen a header begin.
func sniff(source io.Reader) (head []byte, whole io.Reader, err error) {
	buffered := bufio.NewReaderSize(source, startSize) // longer reads go straight to the source
	head, err = buffered.Peek(2)
	if err == nil && (head[0] != '>' && head[0] != '@' || head[1] == 0) {
		head, err = buffered.Peek(startSize)
	}
	if isEnd(err) { // a terminal would wait for another end
		return head, bytes.NewReader(head), nil
	}
	return head, buffered, err
}

func fileSize(source io.Reader) int64 {
	if file, ok := source.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}
