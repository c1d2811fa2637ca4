package align_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dnacmp/dnacmp/align"
)

func ExampleAligner_AlignAppend() {
	aligner, err := align.New(align.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var buffer []align.Run
	for _, query := range []string{"GATCA", "GATGGCA"} {
		var alignment align.Alignment
		alignment, buffer, err = aligner.AlignAppend(context.Background(), buffer[:0], []byte("GATGCA"), []byte(query))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(alignment.CIGAR)
	}
	// Output:
	// 3=1D2=
	// 3=1I3=
}
