package align_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dnacmp/dnacmp/align"
)

func ExamplePenalties() {
	target, query := []byte("GGATCCAAGCTTGAATTC"), []byte("GGATCCAGTGAATTC")
	for _, gapOpen := range []int{0, 6} {
		penalties := align.DefaultPenalties()
		penalties.GapOpen = gapOpen
		aligner, err := align.New(align.Options{Metric: align.Affine, Penalties: penalties})
		if err != nil {
			log.Fatal(err)
		}
		alignment, err := aligner.Align(context.Background(), target, query)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(alignment.Distance, alignment.CIGAR)
	}
	// Output:
	// 6 6=1D2=2D7=
	// 16 7=3D1X7=
}

func ExampleAligner_Align_local() {
	aligner, err := align.New(align.Options{Metric: align.Affine, Mode: align.Local})
	if err != nil {
		log.Fatal(err)
	}
	a, err := aligner.Align(context.Background(), []byte("TTTTGATTACAGGCTTTT"), []byte("CCGATTGCAGGCAA"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("score %d, target %d-%d, query %d-%d, %v\n", a.Score, a.TargetStart, a.TargetEnd, a.QueryStart, a.QueryEnd, a.CIGAR)
	// Output: score 14, target 4-14, query 2-12, 4=1X5=
}
