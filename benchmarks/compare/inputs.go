package main

import (
	"errors"
	"os"
	"strconv"

	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// maker is what a recipe makes its sequences from.
type maker struct {
	seqtest.Source
	scale  float64
	loaded [][][]byte // the sequences of each of the recipe's files
}

// recipe makes the inputs of a workload.
type recipe struct {
	files []debianFile
	make  func(m maker) (targets, queries [][]byte)
}

// scaled shrinks a count or a length for a trial.
func (m maker) scaled(n int) int { return max(int(float64(n)*m.scale), min(n, 2)) }

func (m maker) random(length int) []byte { return m.Random(length, seqtest.DNA) }

func (m maker) mutate(seq []byte, rate float64) []byte { return m.Mutate(seq, rate, seqtest.DNA) }

// piece returns a stretch of the first real sequence.
func (m maker) piece(length int) []byte {
	genome := m.loaded[0][0]
	return genome[m.IntN(len(genome)-length):][:length]
}

// repeat collects count pairs.
func repeat(count int, pair func() (target, query []byte)) (targets, queries [][]byte) {
	for range count {
		target, query := pair()
		targets, queries = append(targets, target), append(queries, query)
	}
	return targets, queries
}

// writeInputs writes the files that TARGETS and QUERIES stand for, and counts the queries.
// Every workload starts from the same seed, so its inputs do not depend on which others run.
func (s *session) writeInputs(w workload) (int, error) {
	m := maker{Source: seqtest.New(s.seed), scale: s.scale}
	for _, file := range w.recipe.files {
		seqs, err := s.load(file)
		if err != nil {
			return 0, err
		}
		m.loaded = append(m.loaded, seqs)
	}
	targets, queries := w.recipe.make(m)
	return len(queries), errors.Join(writeFASTA(s.path("targets.fa"), targets), writeFASTA(s.path("queries.fa"), queries))
}

// writeFASTA names each record by its index.
func writeFASTA(path string, seqs [][]byte) (err error) {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	writer := fasta.NewWriter(file, 0)
	for i, seq := range seqs {
		if err := writer.Write(fasta.Record{Header: []byte(strconv.Itoa(i)), Seq: seq}); err != nil {
			return err
		}
	}
	return writer.Flush()
}
