package table

import (
	"fmt"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/parallel"
)

// Clusters returns a line for each record, in input order.
func (s Style) Clusters(labels []parallel.Label, clusters []parallel.Cluster, warn func(string)) (text []byte, err error) {
	names, err := nameRule{risk: leadingQuote}.apply(labels, warn)
	if err != nil {
		return nil, err
	}
	numbers := make([]int, len(labels))
	for number, cluster := range clusters {
		for _, member := range cluster.Members {
			numbers[member] = number
		}
	}
	if !s.NoHeader {
		text = []byte("name\tcluster\tsize\trepresentative\n")
	}
	for record, number := range numbers {
		cluster := &clusters[number]
		text = fmt.Appendf(text, "%s\t%d\t%d\t%s\n", names[record], number+1, len(cluster.Members), names[cluster.Representative])
	}
	return text, nil
}

// Newick returns a tree's line. It escapes the control characters of the tree's names in place.
func Newick(tree *parallel.Tree) []byte {
	for open := []*parallel.Tree{tree}; tree != nil && len(open) > 0; open = open[1:] {
		open[0].Name, open = format.Escape(open[0].Name), append(open, open[0].Children...)
	}
	return []byte(tree.Newick() + "\n")
}
