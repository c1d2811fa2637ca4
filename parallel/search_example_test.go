package parallel_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/parallel"
)

func ExampleSearcher() {
	searcher := parallel.Searcher{
		Options:  align.SearchOptions{MaxDistance: 1, BothStrands: true, Best: true},
		Patterns: [][]byte{[]byte("GATTACAG"), []byte("CCCCGGCC")},
	}
	first := fasta.NewReader(strings.NewReader(">contig_1\nAAGATCACAGAACCCCGGACAA\n"), fasta.Options{})
	second := fasta.NewReader(strings.NewReader(">contig_1\nACTGTAATCA\n"), fasta.Options{})
	err := searcher.Each(context.Background(), func(site *parallel.Site) error {
		fmt.Printf("pattern %d: file %d, %s, at %d%v with %d edits\n",
			site.Pattern, site.Source, site.TargetHeader, site.TargetStart, site.Strand, site.Distance)
		return nil
	}, first, second)
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// pattern 0: file 1, contig_1, at 1- with 0 edits
	// pattern 1: file 0, contig_1, at 12+ with 1 edits
}
