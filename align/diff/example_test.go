package diff_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dnacmp/dnacmp/align/diff"
)

func Example() {
	ctx := context.Background()
	gene := []byte("ATGGCTAGCAAAGGAGAAGAACTTTTCACTGGAGTTGTCCCAATTCTTGTTGAATTAGATGGTGATGTTAATGGGCACAAATTTTCTGTC")
	reference, err := diff.NewReference(ctx, [][]byte{gene}, diff.Options{})
	if err != nil {
		log.Fatal(err)
	}
	// The other strand, with a SNP, a deleted codon and an N.
	contig := []byte("GACAGAAAATTTGTGCCCATTNACATCACCATCTAATTCAACAATTGGGACAACTCCAGTGAAAAGTTCTTCTCCGTTGCTAGCCAT")
	result, err := reference.Compare(ctx, [][]byte{contig})
	if err != nil {
		log.Fatal(err)
	}
	for _, block := range result.Blocks {
		fmt.Println("block:", block.Reference.Start, block.Reference.End, block.Strand, block.CIGAR)
	}
	for _, v := range result.Variants {
		fmt.Printf("at %d: %q becomes %q\n", v.Position, v.Ref, v.Alt)
	}
	fmt.Printf("identity %.3f, ambiguous %d\n", result.GapCompressedIdentity(), result.Ambiguous)
	fmt.Printf("%s\n", reference.AppendAligned(nil, result))
	// Output:
	// block: 0 90 - 11=1X31=3D22=1M21=
	// at 11: "A" becomes "C"
	// at 43: "TTC" becomes ""
	// identity 0.977, ambiguous 1
	// ATGGCTAGCAACGGAGAAGAACTTTTCACTGGAGTTGTCCCAA---TTGTTGAATTAGATGGTGATGTNAATGGGCACAAATTTTCTGTC
}
