package main

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// band writes the kernel for anti-diagonals of so many registers, each of which has a bit for some neighbouring cells.
type band[T steps.Bits[T]] struct {
	parts, partBytes int
	recording        bool
	zero             T
	load             func(Mem) T
	lowWord          func(T) Int
	// down and up move the cells by one, and take the missing one from the register that follows or precedes.
	down, up func(v, neighbour T) T
}

// edge is the differences between two neighbouring diagonals: the newer cell's score less the older one's.
// p marks +1 and m marks -1. Between the two anti-diagonals of a round, p is complemented.
//
// A cell keeps its diagonal's score if its letters match or either of its edges is -1. For one edge, let X
// mark the first and the other edge's m. The edge becomes the cell's rise less itself:
//
//	even:  notP = P | (X &^ M)          M = X & P
//	odd:   P    = notP &^ (X &^ M)      M = X &^ notP
type edge[T steps.Bits[T]] struct{ p, m T }

func (e edge[T]) even(x []T) edge[T] { return e.next(x, T.Or, T.And) }
func (e edge[T]) odd(x []T) edge[T]  { return e.next(x, T.AndNot, T.AndNot) }

// next takes X as the union of some terms.
func (e edge[T]) next(terms []T, newP, newM func(a, b T) T) edge[T] {
	p, x := e.p, terms[0]
	for i, term := range terms {
		if p = newP(p, term.AndNot(e.m)); i > 0 {
			x = x.Or(term)
		}
	}
	return edge[T]{p, newM(x, e.p)}
}

func (e edge[T]) set(to edge[T]) {
	e.p.Set(to.p)
	e.m.Set(to.m)
}

// advance takes rounds of two anti-diagonals: the cells on even diagonals, then those on odd ones.
// An even cell has the left and the right edge of its own index. An odd cell has that right edge and the
// next left one. It counts the rounds in which the diagonal before the band keeps its score.
func (b band[T]) advance() {
	left, right := make([]edge[T], b.parts), make([]edge[T], b.parts)
	eachPlane := func(visit func(plane *T, at Mem)) {
		edges := Arg("e")
		for i := range b.parts {
			for field, plane := range []*T{&left[i].p, &left[i].m, &right[i].p, &right[i].m} {
				visit(plane, edges.At(field*planeBytes+i*b.partBytes))
			}
		}
	}
	eachPlane(func(plane *T, at Mem) { *plane = b.load(at).Var() })
	text, forward, kept := Arg("text"), Arg("offsets").Var(), Imm(0).Var()
	backward := forward.Index(Arg("rounds"), 2).Address().Var()
	record := b.newRecorder()
	Do(func() Cond {
		backward.Advance(-2)
		query := text.Index(backward.At(0).Uint16(), 1).Offset(2 * streamBytes)
		newLeft, newRight := b.even(left, right, text.Index(forward.At(0).Uint16(), 1), query, record)
		kept.Set(kept.Add(b.lowWord(newLeft[0].m).And(Imm(1))))
		forward.Advance(2)
		newLeft, newRight = b.odd(newLeft, newRight, text.Index(forward.At(0).Uint16(), 1), query, record)
		for i := range b.parts {
			left[i].set(newLeft[i])
			right[i].set(newRight[i])
		}
		record.next()
		return backward.Unequal(Arg("offsets"))
	})
	record.finish()
	eachPlane(func(plane *T, at Mem) { (*plane).Store(at) })
	Result("kept", kept)
}

// matches compares the two bits of each base. The query's are complemented.
func (b band[T]) matches(target, query Mem, part int) T {
	same := func(offset int) T { return b.load(target.Offset(offset)).Xor(b.load(query.Offset(offset))) }
	return same(part * b.partBytes).And(same(part*b.partBytes + streamBytes))
}

func (b band[T]) even(left, right []edge[T], target, query Mem, record *recorder) (newLeft, newRight []edge[T]) {
	for i := range b.parts {
		eq, insertion, deletion := b.matches(target, query, i), right[i].m, left[i].m
		b.keep(record, 0, i, insertion, deletion)
		forLeft, forRight := b.terms(eq, insertion), b.terms(eq, deletion)
		newLeft, newRight = append(newLeft, left[i].even(forLeft)), append(newRight, right[i].even(forRight))
	}
	return newLeft, newRight
}

func (b band[T]) odd(left, right []edge[T], target, query Mem, record *recorder) (newLeft, newRight []edge[T]) {
	previous := []T{b.zero, b.zero}
	for i := range b.parts {
		next := b.zero
		if i+1 < b.parts {
			next = left[i+1].m
		}
		insertion, deletion := b.down(left[i].m, next), right[i].m
		b.keep(record, 2, i, insertion, deletion)
		eq := b.matches(target, query, i)
		forRight, forLeft := b.terms(eq, insertion), b.terms(eq, deletion)
		newRight = append(newRight, right[i].odd(forRight))
		var moved []T
		for t, term := range forLeft {
			moved = append(moved, b.up(term, previous[t]))
		}
		newLeft, previous = append(newLeft, left[i].odd(moved)), forLeft
	}
	return newLeft, newRight
}

// terms returns X for an edge, from the matches and the other edge's m. Ternary logic can join these two
// later at no cost, so that a round waits less for the second.
func (band[T]) terms(eq, m T) []T {
	if Is(AVX512) {
		return []T{eq, m}
	}
	return []T{eq.Or(m)}
}

func (b band[T]) keep(record *recorder, plane, part int, insertion, deletion T) {
	if record != nil {
		insertion.Store(record.plane(plane).Offset(part * b.partBytes))
		deletion.Store(record.plane(plane + 1).Offset(part * b.partBytes))
	}
}
