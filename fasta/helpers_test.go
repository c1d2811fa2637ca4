package fasta

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// Some tests use the classes without a Reader.
func TestMain(m *testing.M) {
	buildClasses.Do(initClasses)
	m.Run()
}

// outcome is all that a Reader tells of an input.
type outcome struct {
	records  []Record
	warnings []string
	err      error
}

func read(source io.Reader, options Options) (o outcome) {
	options.Warn = func(message string) { o.warnings = append(o.warnings, message) }
	return drain(NewReader(source, options), &o)
}

func drain(r *Reader, o *outcome) outcome {
	for record, err := range r.All() {
		if o.err = err; err == nil {
			o.records = append(o.records, record)
		}
	}
	return *o
}

// readText reads text whole and byte by byte, which must come to the same.
func readText(t *testing.T, text string, options Options) outcome {
	t.Helper()
	whole := read(strings.NewReader(text), options)
	if split := read(iotest.OneByteReader(strings.NewReader(text)), options); split.String() != whole.String() {
		t.Fatalf("%q\nread whole: %v\nbyte by byte: %v", text, whole, split)
	}
	return whole
}

// content gives the records as "header=seq" or "header=seq/qual", with commas between them.
func (o outcome) content() string {
	var parts []string
	for _, record := range o.records {
		part := fmt.Sprintf("%s=%s", record.Header, record.Seq)
		if record.Qual != nil {
			part += "/" + string(record.Qual)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

func (o outcome) lines() (lines []int) {
	for _, record := range o.records {
		lines = append(lines, record.Line)
	}
	return lines
}

func (o outcome) String() string {
	return fmt.Sprintf("%q at lines %v, warnings %q, error %v", o.content(), o.lines(), o.warnings, o.err)
}

func (o outcome) expect(t *testing.T, content string, warnings ...string) {
	t.Helper()
	if o.err != nil || o.content() != content || !slices.Equal(o.warnings, warnings) {
		t.Errorf("got %v\nwant %q, warnings %q", o, content, warnings)
	}
}

func (o outcome) expectRefusal(t *testing.T, line int, cause string) {
	t.Helper()
	if e, ok := errors.AsType[*Error](o.err); !ok || e.Line != line || !strings.Contains(e.Err.Error(), cause) {
		t.Errorf("got error %v, want %q at line %d", o.err, cause, line)
	}
}

// choppyReader gives its text in reads whose sizes go round a list.
type choppyReader struct {
	text, sizes []byte
	reads       int
}

func (c *choppyReader) Read(p []byte) (int, error) {
	if len(c.text) == 0 {
		return 0, io.EOF
	}
	if len(c.sizes) > 0 {
		p = p[:min(len(p), 1+int(c.sizes[c.reads%len(c.sizes)]))]
	}
	n := copy(p, c.text)
	c.text, c.reads = c.text[n:], c.reads+1
	return n, nil
}

// endlessReader repeats its text for ever.
type endlessReader struct {
	text  string
	given int
}

func (e *endlessReader) Read(p []byte) (int, error) {
	for n := 0; n < len(p); {
		n += copy(p[n:], e.text[(e.given+n)%len(e.text):])
	}
	e.given += len(p)
	return len(p), nil
}

// expectNotes checks the records, and that each warning has its part of parts.
func (o outcome) expectNotes(t *testing.T, content string, parts ...string) {
	t.Helper()
	if o.err != nil || o.content() != content || !slices.EqualFunc(o.warnings, parts, strings.Contains) {
		t.Errorf("got %v\nwant %q, warnings with %q", o, content, parts)
	}
}

// a, b and c stand for three barcodes in the texts of expand.
const a, b, c = "ACGTTGCAAGGCTTAC", "TTGACCGATAGCATCG", "GGATCCAAGTCATGCA"

func expand(text string) string { return strings.NewReplacer("$a", a, "$b", b, "$c", c).Replace(text) }

// example is a text, its records and parts of its warnings; or with a line, where and why it is refused.
type example struct {
	text, want string
	notes      []string
	line       int
	options    Options
}

func notes(parts ...string) []string { return parts }

func tryExamples(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, e := range examples {
		t.Run(name, func(t *testing.T) {
			e.options.Name = "f"
			for _, end := range []string{"\n", "\r\n", "\r"} {
				got := readText(t, strings.ReplaceAll(expand(e.text), "\n", end), e.options)
				if e.line > 0 {
					got.expectRefusal(t, e.line, e.want)
				} else {
					got.expectNotes(t, expand(e.want), e.notes...)
				}
				if t.Failed() {
					t.Fatalf("with line end %q", end)
				}
			}
		})
	}
}
