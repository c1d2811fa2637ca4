package canvas

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
)

// pdfFile is the numbered objects of a document (PDF 1.7, chapter 7).
type pdfFile struct{ objects [][]byte }

// pdfReference is the number of an object, from 1.
type pdfReference int

func (r pdfReference) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

// add makes a dictionary of the formatted entries.
func (f *pdfFile) add(entries string, arguments ...any) pdfReference {
	f.objects = append(f.objects, []byte("<< "+fmt.Sprintf(entries, arguments...)+" >>"))
	return pdfReference(len(f.objects))
}

// addStream is add with data, which it compresses.
func (f *pdfFile) addStream(data []byte, entries string, arguments ...any) pdfReference {
	var packed bytes.Buffer
	compressor := zlib.NewWriter(&packed)
	_, _ = compressor.Write(data) // a buffer takes everything
	_ = compressor.Close()
	object := f.add("%s /Filter /FlateDecode /Length %d", fmt.Sprintf(entries, arguments...), packed.Len())
	f.objects[object-1] = fmt.Appendf(f.objects[object-1], "\nstream\n%s\nendstream", packed.Bytes())
	return object
}

// write ends the objects with the table of their offsets.
func (f *pdfFile) write(w io.Writer, catalog pdfReference) error {
	// The date is fixed, so that the same drawing gives the same bytes.
	info := f.add("/Creator (dnacmp) /CreationDate (D:19700101000000Z)")
	text := []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n") // the second line marks the file as binary
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(f.objects)+1)
	for i, object := range f.objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(text))
		text = fmt.Appendf(text, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	_, err := fmt.Fprintf(w, "%s%strailer\n<< /Size %d /Root %v /Info %v >>\nstartxref\n%d\n%%%%EOF\n",
		text, table, len(f.objects)+1, catalog, info, len(text))
	return err
}
