// Package steps holds the pieces that several kernels share.
package steps

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// compareBytes is how many letters are compared at once where most runs of matches are short.
func compareBytes() int { return min(RegisterBytes(), 32) }

// Extend moves the variable row past the equal bytes from that index of two sequences, as far as stop.
// It reads up to 32 bytes from row or stop, whichever is later, and changes the Shape.
func Extend(target, query, row, stop Int) {
	Shape(compareBytes(), Int8)
	found := NewLabel("mismatch")
	var mismatches Marks
	Do(func() Cond {
		mismatches = Load(target.Index(row, 1)).Equal(Load(query.Index(row, 1))).Misses()
		found.JumpIf(mismatches.Any())
		row.Advance(compareBytes())
		return row.Less(stop)
	})
	found.Here()
	row.Set(row.Add(mismatches.BeforeFirst()).Min(stop))
}

// Furthest returns the row that one edit reaches from three neighbouring diagonals, whose rows have 32 bits.
func Furthest(three Mem) Int {
	const rowBytes = 4
	return three.Offset(rowBytes).Int32().Max(three.Offset(2 * rowBytes).Int32()).Plus(1).Max(three.Int32())
}
