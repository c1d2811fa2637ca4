package fasta_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/biogo/biogo/alphabet"

	"github.com/dnacmp/dnacmp/fasta"
)

func ExampleOpen() {
	reader, err := fasta.Open("testdata/two.fa.gz", fasta.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for record, err := range reader.All() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s has %d bases\n", record.Name(), len(record.Seq))
	}
	if err := reader.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// a has 12 bases
	// b has 8 bases
}

func ExampleReader_Next() {
	reads := strings.NewReader("@r1 lane 1\nGATTACA\n+\nIIIII5!\n@r2\nGATT\n+\nII\n")
	reader := fasta.NewReader(reads, fasta.Options{Name: "reads.fq"})
	for {
		record, err := reader.Next() // valid until the next call, unless cloned
		if err != nil {
			fmt.Println(err) // io.EOF after a sound file
			break
		}
		fmt.Printf("%s %s %s\n", record.Name(), record.Seq, record.Qual)
	}
	// Output:
	// r1 GATTACA IIIII5!
	// reads.fq: line 8: damaged FASTQ: 4 bases but 2 qualities
}

func ExampleWriter() {
	writer := fasta.NewWriter(os.Stdout, 5)
	if err := writer.Write(fasta.Record{Header: []byte("probe 7"), Seq: []byte("GATTACA")}); err != nil {
		log.Fatal(err)
	}
	if err := writer.Flush(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// >probe 7
	// GATTA
	// CA
}

func ExampleRecord_Linear() {
	seq := fasta.Record{Header: []byte("probe forward"), Seq: []byte("GATTACA")}.Linear(alphabet.DNA)
	seq.RevComp()
	seq.Desc = "was " + seq.Desc
	record := fasta.FromLinear(seq)
	fmt.Printf("%s: %s\n", record.Header, record.Seq)
	// Output: probe was forward: TGTAATC
}
