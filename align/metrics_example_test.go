package align_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dnacmp/dnacmp/align"
)

func ExampleMetric() {
	for _, metric := range []align.Metric{align.Levenshtein, align.Indel, align.OSA, align.Damerau} {
		aligner, err := align.New(align.Options{Metric: metric})
		if err != nil {
			log.Fatal(err)
		}
		result, err := aligner.Distance(context.Background(), []byte("ACTTTGA"), []byte("CATTTACG"))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(metric, result.Distance)
	}
	// Output:
	// levenshtein 5
	// indel 5
	// osa 4
	// damerau 3
}

func ExampleAlignment_CommonSubsequence() {
	aligner, err := align.New(align.Options{Metric: align.Indel})
	if err != nil {
		log.Fatal(err)
	}
	target := []byte("kitten")
	alignment, err := aligner.Align(context.Background(), target, []byte("sitting"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d %v %s\n", alignment.Distance, alignment.CIGAR, alignment.CommonSubsequence(target))
	// Output: 5 1D1I3=1D1I1=1I ittn
}

func ExampleLengthError() {
	aligner, err := align.New(align.Options{Metric: align.Hamming})
	if err != nil {
		log.Fatal(err)
	}
	_, err = aligner.Distance(context.Background(), []byte("ACGT"), []byte("ACG"))
	if lengths, ok := errors.AsType[*align.LengthError](err); ok {
		fmt.Println(lengths.TargetLen, lengths.QueryLen)
	}
	// Output: 4 3
}

func ExampleSwapError() {
	aligner, err := align.New(align.Options{Metric: align.OSA})
	if err != nil {
		log.Fatal(err)
	}
	_, err = aligner.Align(context.Background(), []byte("AC"), []byte("CA"))
	fmt.Println(err)
	// Output: a CIGAR has no swap, so the osa metric gives a distance but no alignment
}

func ExampleStrand() {
	aligner, err := align.New(align.Options{Mode: align.Infix, BothStrands: true})
	if err != nil {
		log.Fatal(err)
	}
	alignment, err := aligner.Align(context.Background(), []byte("TTAACCGTT"), []byte("CGGTT"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(alignment.Strand, alignment.TargetStart, alignment.TargetEnd, alignment.CIGAR)
	// Output: - 2 7 5=
}

func ExampleAppendReverseComplement() {
	fmt.Printf("%s\n", align.AppendReverseComplement(nil, []byte("ACGUryn-*u")))
	// Output: a*-nryACGT
}
