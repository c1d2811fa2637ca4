package parallel_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/dnacmp/dnacmp/parallel"
)

var words = []parallel.Sequence{
	{Name: "kitten", Seq: []byte("kitten")},
	{Name: "sitting", Seq: []byte("sitting")},
	{Name: "mitten", Seq: []byte("mitten")},
}

func printRows(rows []parallel.Row, _ []byte) error {
	for _, row := range rows {
		fmt.Println(words[row.Query].Name, row.Distances)
	}
	return nil
}

func ExampleNewMatrix() {
	matrix, err := parallel.NewMatrix(words, parallel.Measure{})
	if err != nil {
		log.Fatal(err)
	}
	if err := matrix.Rows(context.Background(), nil, printRows); err != nil {
		log.Fatal(err)
	}
	// Output:
	// kitten []
	// sitting [3]
	// mitten [1 3]
}

func ExampleNewMatrixAgainst() {
	typed := []parallel.Sequence{{Name: "siting", Seq: []byte("siting")}}
	matrix, err := parallel.NewMatrixAgainst(typed, words, parallel.Measure{Nearest: 1})
	if err != nil {
		log.Fatal(err)
	}
	layout := matrix.Layout()
	format := func(dst []byte, row *parallel.Row) []byte {
		return fmt.Appendf(dst, "%s %.2f\n", layout.Targets[row.Targets[0]].Name, layout.At(parallel.Similarity, row, 0))
	}
	err = matrix.Rows(context.Background(), format, func(_ []parallel.Row, text []byte) error {
		_, err := os.Stdout.Write(text)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: sitting 0.86
}

func ExampleOpenShards() {
	check := func(err error) {
		if err != nil {
			panic(err)
		}
	}
	ctx := context.Background()
	folder, err := os.MkdirTemp("", "shards")
	check(err)
	defer func() { check(os.RemoveAll(folder)) }()

	matrix, err := parallel.NewMatrix(words, parallel.Measure{})
	check(err)
	paths := []string{filepath.Join(folder, "1.shard"), filepath.Join(folder, "2.shard")}
	for i, path := range paths { // each could run on another machine
		var shard bytes.Buffer
		check(matrix.WriteShard(ctx, &shard, i+1, len(paths)))
		check(os.WriteFile(path, shard.Bytes(), 0o666))
	}

	shards, err := parallel.OpenShards(ctx, paths)
	check(err)
	check(shards.Rows(ctx, nil, printRows))
	// Output:
	// kitten []
	// sitting [3]
	// mitten [1 3]
}

func ExampleClusters() {
	matrix, err := parallel.NewMatrix(words, parallel.Measure{MinSimilarity: 0.8})
	if err != nil {
		log.Fatal(err)
	}
	clusters, err := parallel.Clusters(context.Background(), matrix, parallel.SingleLinkage)
	if err != nil {
		log.Fatal(err)
	}
	for _, cluster := range clusters {
		fmt.Println(words[cluster.Representative].Name, cluster.Members)
	}
	// Output:
	// kitten [0 2]
	// sitting [1]
}

func ExampleNeighborJoining() {
	matrix, err := parallel.NewMatrix(words, parallel.Measure{})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := parallel.NeighborJoining(context.Background(), matrix)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Newick())
	// Output: (kitten:0.5,sitting:2.5,mitten:0.5);
}
