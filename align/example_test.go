package align_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dnacmp/dnacmp/align"
)

func ExampleDistance() {
	fmt.Println(align.Distance([]byte("GATTACA"), []byte("gatUCA")))
	// Output: 1
}

func ExampleAlign() {
	alignment := align.Align([]byte("kitten"), []byte("sitting"))
	fmt.Printf("%d %v %.3f\n", alignment.Distance, alignment.CIGAR, alignment.Similarity)
	// Output: 3 1X3=1X1=1I 0.571
}

func ExampleAligner() {
	aligner, err := align.New(align.Options{MaxDistance: align.AtMost(2)})
	if err != nil {
		log.Fatal(err)
	}
	for _, query := range []string{"GATCACA", "CCCCCCC"} {
		result, err := aligner.Distance(context.Background(), []byte("GATTACA"), []byte(query))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(query, result.Found, result.Distance)
	}
	// Output:
	// GATCACA true 1
	// CCCCCCC false 0
}

func ExampleOptions_circular() {
	aligner, err := align.New(align.Options{Circular: true})
	if err != nil {
		log.Fatal(err)
	}
	alignment, err := aligner.Align(context.Background(), []byte("GATTACAGGCTTCCGAATGC"), []byte("TTCCGAATGCGATTTCAGGC"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(alignment.TargetStart, alignment.TargetEnd, alignment.CIGAR)
	// Output: 10 30 14=1X5=
}

func ExampleAligner_AlignInto() {
	aligner, err := align.New(align.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var alignment align.Alignment
	for _, query := range []string{"GATCA", "GATGGCA"} {
		if err := aligner.AlignInto(context.Background(), &alignment, []byte("GATGCA"), []byte(query)); err != nil {
			log.Fatal(err)
		}
		fmt.Println(alignment.CIGAR)
	}
	// Output:
	// 3=1D2=
	// 3=1I3=
}

func ExampleAligner_SetMaxDistance() {
	aligner, err := align.New(align.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, target := range []string{"GCTTGCA", "CCCCCCC", "GATTACA", "GATTACA"} {
		result, err := aligner.Distance(context.Background(), []byte(target), []byte("GATTACA"))
		if err != nil {
			log.Fatal(err)
		}
		if result.Found {
			fmt.Println("closest so far:", target, result.Distance)
			aligner.SetMaxDistance(align.AtMost(result.Distance - 1))
		}
	}
	// Output:
	// closest so far: GCTTGCA 2
	// closest so far: GATTACA 0
}
