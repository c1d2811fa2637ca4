package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// Long targets between runs of short ones make the threads change how they share the work.
func TestSearchWritesTheSameRowsOnAnyNumberOfThreads(t *testing.T) {
	const pattern = "GATTACAGGCTTAACGTCCA"
	source, folder := seqtest.New(1), t.TempDir()
	var targets []byte
	const records = 9000
	for i := range records {
		length := 100
		if i%4000 == 3999 {
			length = 600_000
		}
		targets = fmt.Appendf(targets, ">r%d\n%s%s\n", i, source.Random(length, seqtest.DNA), pattern)
	}
	path := filepath.Join(folder, "targets.fa")
	if err := os.WriteFile(path, targets, 0o666); err != nil {
		t.Fatal(err)
	}
	var first []byte
	for _, threads := range []string{"1", "3"} {
		out := filepath.Join(folder, threads+".tsv")
		if err := execute(t.Context(), progress.NewConsole(os.Stderr), []string{"search", "-t", threads, "-k", "4", "-p", pattern, "-o", out, path}); err != nil {
			t.Fatal(err)
		}
		rows, err := os.ReadFile(out)
		if first == nil {
			first = rows
		}
		if exact := bytes.Count(rows, []byte("\t20=\t")); err != nil || exact != records || !bytes.Equal(rows, first) {
			t.Errorf("%s threads: %d exact sites, same rows %v, error %v", threads, exact, bytes.Equal(rows, first), err)
		}
	}
}
