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

func ExampleComparer_Paired() {
	targets := fasta.NewReader(strings.NewReader(">a\nGATTACA\n>b\nGATGCA\n"), fasta.Options{})
	queries := fasta.NewReader(strings.NewReader(">x\nGATTTCA\n>y\nGATCA\n"), fasta.Options{})

	comparer := parallel.Comparer{Align: true}
	err := comparer.Paired(context.Background(), targets, queries, func(pairs []parallel.Comparison, _ []byte) error {
		for _, pair := range pairs {
			fmt.Printf("%s %s %d %v\n", pair.Query.Name(), pair.Target.Name(), pair.Distance, pair.CIGAR)
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// x a 1 4=1X2=
	// y b 1 3=1D2=
}

func ExampleComparer_Cross() {
	barcodes := []fasta.Record{
		{Header: []byte("liver"), Seq: []byte("AACCGGTT")},
		{Header: []byte("brain"), Seq: []byte("GATTACAG")},
	}
	reads := fasta.NewReader(strings.NewReader(">r1\nGATTACAG\n>r2\nAACGGTT\n"), fasta.Options{})

	comparer := parallel.Comparer{
		Options: align.Options{MaxDistance: align.AtMost(1)},
		Format: func(dst []byte, pair *parallel.Comparison) ([]byte, error) {
			if !pair.Found {
				return dst, nil
			}
			return fmt.Appendf(dst, "%s is %s\n", pair.Query.Name(), pair.Target.Name()), nil
		},
	}
	err := comparer.Cross(context.Background(), barcodes, reads, func(_ []parallel.Comparison, text []byte) error {
		_, err := fmt.Printf("%s", text)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// r1 is brain
	// r2 is liver
}
