// Package cluster orders items by average-linkage clustering (UPGMA).
package cluster

import (
	"context"
	"slices"
)

// Distances is the lower triangle, without its diagonal, of the distances between Items items.
type Distances struct {
	Items int
	cells []float32
}

// NewDistances returns distances that are all 0.
func NewDistances(items int) *Distances { return &Distances{items, make([]float32, items*(items-1)/2)} }

// At returns the cell of two different items.
func (d *Distances) At(a, b int) *float32 {
	a, b = max(a, b), min(a, b)
	return &d.cells[a*(a-1)/2+b]
}

// Join is a node of a tree. The items are nodes 0 to n-1, and join i is node n+i.
type Join struct {
	Children [2]int
	// Height is the mean distance between the items under one child and those under the other.
	Height float64
}

// Tree has its children before their parents, so the root is last.
type Tree struct {
	Joins []Join
	// Order is the items from one side to the other.
	Order []int
}

// UPGMA overwrites the distances. It follows chains of nearest neighbours, which takes quadratic time.
func UPGMA(ctx context.Context, d *Distances) (Tree, error) {
	// A cluster goes by its first item.
	active, nodes, sizes := make([]int, d.Items), make([]int, d.Items), make([]float64, d.Items)
	for i := range active {
		active[i], nodes[i], sizes[i] = i, i, 1
	}
	var tree Tree
	for chain := []int(nil); len(active) > 1; chain = chain[:len(chain)-2] {
		if err := ctx.Err(); err != nil {
			return tree, err
		}
		chain = d.extend(chain, active)
		a, b := slices.Min(chain[len(chain)-2:]), slices.Max(chain[len(chain)-2:])
		tree.Joins = append(tree.Joins, Join{[2]int{nodes[a], nodes[b]}, float64(*d.At(a, b))})
		active = slices.DeleteFunc(active, func(c int) bool { return c == b })
		for _, c := range active {
			if c != a {
				// Both products are exact, so that every CPU finds the same mean.
				*d.At(a, c) = float32((float64(*d.At(a, c))*sizes[a] + float64(*d.At(b, c))*sizes[b]) / (sizes[a] + sizes[b]))
			}
		}
		nodes[a], sizes[a] = d.Items+len(tree.Joins)-1, sizes[a]+sizes[b]
	}
	tree.Order = leaves(tree.Joins, d.Items)
	return tree, nil
}

// extend adds nearest neighbours to the chain until its last two are each other's.
func (d *Distances) extend(chain, active []int) []int {
	if len(chain) == 0 {
		chain = append(chain, active[0])
	}
	for {
		last, previous := chain[len(chain)-1], -1
		if len(chain) > 1 {
			previous = chain[len(chain)-2]
		}
		nearest := previous // wins a tie, or the chain could run in a circle
		for _, c := range active {
			if c != last && (nearest < 0 || *d.At(last, c) < *d.At(last, nearest)) {
				nearest = c
			}
		}
		if nearest == previous {
			return chain
		}
		chain = append(chain, nearest)
	}
}

func leaves(joins []Join, items int) (order []int) {
	for stack := []int{items + len(joins) - 1}; len(order) < items; {
		node := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; node < items {
			order = append(order, node)
		} else {
			children := joins[node-items].Children
			stack = append(stack, children[1], children[0])
		}
	}
	return order
}
