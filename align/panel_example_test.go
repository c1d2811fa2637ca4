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
	read := []byte("ACGTTCG")
	all := align.Scan{Query: read, To: len(barcodes)}
	best := align.Scan{Query: read, To: len(barcodes), Count: 1}
	if err := panel.NewAligner().Run(context.Background(), &all, &best); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %+v\n", all.Distances, best.Nearest)
	// Output: [2 -1 1] [{Index:2 Distance:1}]
}
