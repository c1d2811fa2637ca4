package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/cmd/internal/diffformat"
	"github.com/dnacmp/dnacmp/cmd/internal/output"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/pipeline"
)

// mostUnrelatedWarnings keeps a wrong reference from burying the terminal.
const mostUnrelatedWarnings = 10

// diffJob is one run of diff.
type diffJob struct {
	*diffCommand
	referencePath string
	samples       sampleStream
	file          *output.File
	onTerminal    bool

	bar       *progress.Bar
	reference diffformat.Reference
	writer    *diffformat.Writer
	unrelated int
	plotted   *diffformat.Sample
}

func (j *diffJob) run(ctx context.Context, formatName string) (err error) {
	paths := j.samples.paths
	j.bar = j.console.Start(ctx, func(ctx context.Context) int64 { return estimateSamples(ctx, paths) })
	defer j.bar.Stop()
	if err := j.loadReference(ctx); err != nil {
		return err
	}
	options := diffformat.Options{NoHeader: j.output.noHeader, Version: version(), Warn: j.console.Warn}
	if j.writer, err = diffformat.NewWriter(j.file, formatName, j.reference, options); err != nil {
		return err
	}
	pool := pipeline.Pool[sampleBatch]{Workers: j.workers(), Read: j.samples.read, Work: j.compare, Write: j.write}
	if err := pool.Run(ctx); err != nil {
		return err
	}
	if j.unrelated > mostUnrelatedWarnings {
		j.console.Warn(fmt.Sprintf("in all, %d samples seem unrelated to the reference", j.unrelated))
	}
	if j.onTerminal {
		j.bar.Stop()
	}
	if err := j.writer.Finish(ctx); err != nil {
		return err
	}
	return j.file.Commit()
}

// workers returns how many samples are compared at once. Under --max-memory, each is taken to be as long as the reference.
func (j *diffJob) workers() int {
	const bytesPerBase = 16 // at 5% divergence; nearly equal genomes need a quarter of that
	if j.resources.maxMemory == 0 {
		return j.resources.threads()
	}
	return min(max(int(j.resources.maxMemory)/bytesPerBase/max(j.samples.referenceLen, 1), 1), j.resources.threads())
}

// estimateSamples returns about how many letters the files hold, from a few of them, or 0 if that is unknown.
func estimateSamples(ctx context.Context, paths []string) (total int64) {
	looked := min(len(paths), 8)
	for i := range looked {
		letters := estimateLetters(ctx, paths[i*len(paths)/looked])
		if letters == 0 {
			return 0
		}
		total += letters
	}
	return total * int64(len(paths)) / int64(looked)
}

func (j *diffJob) loadReference(ctx context.Context) error {
	from, records, err := j.readFile(ctx, j.referencePath)
	if err != nil {
		return err
	}
	// Other tools know a record of the reference by its first word, so --full-names leaves these alone.
	lines, seqs := map[string]int{}, make([][]byte, len(records))
	for i := range records {
		name := string(records[i].Name())
		if line, taken := lines[name]; taken {
			return fmt.Errorf("%s has the same name as the record at line %d, and the reference needs distinct ones", from.place(&records[i]), line)
		}
		lines[name], seqs[i] = records[i].Line, records[i].Seq
		j.reference.Names = append(j.reference.Names, name)
		j.samples.referenceLen += len(records[i].Seq)
	}
	options := j.options(len(j.samples.paths), func(letters int) { j.bar.Add(int64(letters)) })
	j.reference.Reference, err = diff.NewReference(ctx, seqs, options)
	return locateInRecords(err, from, records)
}

// locateInRecords adds the file and line to an error about one of these records.
func locateInRecords(err error, from *input, records []fasta.Record) error {
	bad, ok := errors.AsType[*diff.RecordError](err)
	if !ok {
		return err
	}
	if letter, ok := errors.AsType[*align.LetterError](err); ok {
		return fmt.Errorf("%s: letter %d is %+q, which is no nucleotide code", from.place(&records[bad.Record]), letter.Position+1, rune(letter.Letter))
	}
	return fmt.Errorf("%s: %w", from.place(&records[bad.Record]), bad.Err)
}

// compare runs on the workers.
func (j *diffJob) compare(ctx context.Context, _ int, batch *sampleBatch) (err error) {
	batch.samples, batch.text = batch.samples[:0], batch.text[:0]
	if !j.perRecord {
		if batch.from, batch.records, err = j.readFile(ctx, batch.path); err != nil {
			return err
		}
		return j.compareSample(ctx, batch, sampleName(batch.path), batch.records)
	}
	for i := 0; i < len(batch.records) && err == nil; i++ {
		err = j.compareSample(ctx, batch, string(j.inputs.name(&batch.records[i])), batch.records[i:i+1])
	}
	return err
}

func (j *diffJob) compareSample(ctx context.Context, batch *sampleBatch, name string, records []fasta.Record) (err error) {
	sample := diffformat.Sample{Name: name, RecordNames: make([]string, len(records)), Records: make([][]byte, len(records))}
	for i := range records {
		sample.RecordNames[i], sample.Records[i] = string(j.inputs.name(&records[i])), records[i].Seq
	}
	if sample.Result, err = j.reference.Compare(ctx, sample.Records); err != nil {
		return locateInRecords(err, batch.from, records)
	}
	if sample.Depth > 2 {
		return fmt.Errorf("%s: its %d records cover most of the reference %d times, so they are hardly one sample: "+
			"use --per-record to take each record as a sample", batch.from.label, len(records), sample.Depth)
	}
	batch.samples, batch.text = append(batch.samples, sample), j.writer.Append(batch.text, &sample)
	return nil
}

// write receives the batches in order.
func (j *diffJob) write(batch *sampleBatch) error {
	for i, sample := range batch.samples {
		place := batch.from.label
		if j.perRecord {
			place = batch.from.place(&batch.records[i])
		}
		j.warnOf(&sample, place)
		if j.plotPath != "" {
			j.plotted = &sample
		}
	}
	write := func() error {
		if err := j.writer.Write(batch.samples, batch.text); err != nil {
			return err
		}
		// A waiting batch must not hold a whole genome.
		clear(batch.samples)
		clear(batch.records)
		return j.file.Flush()
	}
	if j.onTerminal {
		return j.console.Pause(write)
	}
	return write()
}

func (j *diffJob) warnOf(sample *diffformat.Sample, place string) {
	if sample.Depth == 2 {
		j.console.Warn(place + ": its records cover most of the reference twice, and places where they disagree are missing: " +
			"if they are separate genomes, use --per-record")
	}
	if sample.ReferenceCovered > min(sample.ReferenceLen, sample.SampleLen)/100 {
		return
	}
	amount := "nothing"
	if sample.ReferenceCovered > 0 {
		amount = "under 1%"
	}
	if j.unrelated++; j.unrelated <= mostUnrelatedWarnings {
		j.console.Warn(fmt.Sprintf("%s: %s aligns with the reference: is the sample unrelated?", place, amount))
	}
}
