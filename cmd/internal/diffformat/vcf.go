package diffformat

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

const unnamed = "unnamed"

// vcf gathers the samples' calls, and writes them a site at a time.
type vcf struct {
	Options
	reference Reference
	contigs   []string
	samples   []*calls
	named     map[string]bool
}

func newVCF(reference Reference, options Options) (*vcf, error) {
	f := &vcf{Options: options, reference: reference, named: map[string]bool{}}
	owners, warned := map[string]string{}, false
	for _, name := range reference.Names {
		contig := contigName(name)
		if owner, taken := owners[contig]; taken {
			return nil, fmt.Errorf("VCF would call both %.100q and %.100q of the reference %.100q: rename one", owner, name, contig)
		}
		if contig != name && !warned {
			warned = true
			f.Warn(fmt.Sprintf("VCF cannot carry the name %.300q: it is written as %.300q, and others like it are rewritten too", name, contig))
		}
		owners[contig], f.contigs = name, append(f.contigs, contig)
	}
	return f, nil
}

// contigName replaces what would end a name in a ##contig line or a record, or be read as something else at its start.
func contigName(name string) string {
	if name == "" {
		return unnamed
	}
	letters := []byte(name)
	for i, b := range letters {
		if b <= ' ' || b > '~' || strings.IndexByte(`,<>"`, b) >= 0 || i == 0 && strings.IndexByte("#*=", b) >= 0 {
			letters[i] = '_'
		}
	}
	return string(letters)
}

func (f *vcf) add(s *Sample) error {
	name := format.Escape(s.Name)
	if name == "" {
		f.Warn("VCF cannot carry an empty name: the sample is called " + unnamed)
		name = unnamed
	}
	if f.named[name] {
		return fmt.Errorf("VCF would call two samples %.100q: rename one", name)
	}
	f.named[name], f.samples = true, append(f.samples, newCalls(name, s.Result))
	return nil
}

func (f *vcf) header() []byte {
	text := fmt.Appendf(nil, "##fileformat=VCFv4.2\n##source=dnacmp %s\n", f.Version)
	for i, contig := range f.contigs {
		text = fmt.Appendf(text, "##contig=<ID=%s,length=%d>\n", contig, len(f.reference.Bases(i)))
	}
	text = append(text, `##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">`+"\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"...)
	if len(f.samples) > 0 {
		text = append(text, "\tFORMAT"...)
	}
	for _, sample := range f.samples {
		text = append(append(text, '\t'), sample.name...)
	}
	return append(text, '\n')
}

func (f *vcf) finish(ctx context.Context, out io.Writer) error {
	var text []byte
	if !f.NoHeader {
		text = f.header()
	}
	s := site{samples: f.samples, numbers: map[string]int{}}
	for s.next() {
		text = s.appendRecords(text, f.contigs[s.record], f.reference.Bases(s.record))
		if len(text) < 1<<16 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err := out.Write(text)
	return err
}
