package align_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dnacmp/dnacmp/align"
)

func ExamplePanel() {
	barcodes := [][]byte{[]byte("ACGTACGT"), []byte("TTGGCCAA"), []byte("ACGTTCGT")}
	panel, err := align.NewPanel(barcodes, align.Options{MaxDistance: align.AtMost(2)}, 0)
	if err != nil {
		log.Fatal(err)
	}
	ctx, aligner, read := context.Background(), panel.NewAligner(), []byte("ACGTTCG")

	distances := make([]int32, len(barcodes))
	if err := aligner.Distances(ctx, read, 0, distances); err != nil {
		log.Fatal(err)
	}
	nearest, err := aligner.Nearest(ctx, read, 0, len(barcodes), 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %+v\n", distances, nearest)
	// Output: [2 -1 1] [{Index:2 Distance:1}]
}
