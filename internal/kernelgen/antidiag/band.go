package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// edge is the differences between two neighbouring diagonals: the newer cell's score less the older one's.
// p marks +1 and m marks -1. Between the two anti-diagonals of a round, p is complemented.
//
// A cell keeps its diagonal's score if its letters match or either of its edges is -1. For one edge, let X
// mark the first and the other edge's m. The edge becomes the cell's rise less itself:
//
//	even:  notP = P | (X &^ M)          M = X & P
//	odd:   P    = notP &^ (X &^ M)      M = X &^ notP
type edge struct{ p, m Vec }

func (e edge) even(x []Vec) edge { return e.next(x, Vec.Or, Vec.And) }
func (e edge) odd(x []Vec) edge  { return e.next(x, Vec.AndNot, Vec.AndNot) }

// next takes X as the union of some terms.
func (e edge) next(terms []Vec, newP, newM func(a, b Vec) Vec) edge {
	p, x := e.p, terms[0]
	for i, term := range terms {
		if p = newP(p, term.AndNot(e.m)); i > 0 {
			x = x.Or(term)
		}
	}
	return edge{p, newM(x, e.p)}
}

func (e edge) set(to edge) {
	e.p.Set(to.p)
	e.m.Set(to.m)
}

// bases is the two bits of the letters of each register's cells. The query's are complemented.
type bases func(part, bit int) Vec

func matches(target, query bases, part int) Vec {
	return target(part, 0).Xor(query(part, 0)).And(target(part, 1).Xor(query(part, 1)))
}

// advance takes rounds of two anti-diagonals: the cells on even diagonals, then those on odd ones.
// An even cell has the left and the right edge of its own index. An odd cell has that right edge and the
// next left one. It counts the rounds in which the diagonal before the band keeps its score.
func advance(words int, recording bool) {
	bytes := min(8*words, RegisterBytes())
	Shape(bytes, Int64)
	parts := 8 * words / bytes
	left, right := make([]edge, parts), make([]edge, parts)
	eachPlane := func(visit func(plane *Vec, at Mem)) {
		edges := Arg("e")
		for i := range parts {
			for field, plane := range []*Vec{&left[i].p, &left[i].m, &right[i].p, &right[i].m} {
				visit(plane, edges.At(field*planeBytes+i*bytes))
			}
		}
	}
	eachPlane(func(plane *Vec, at Mem) { *plane = Load(at).Var() })
	text, forward, kept := Arg("text"), Arg("offsets").Var(), Imm(0).Var()
	backward := forward.Index(Arg("rounds"), 2).Address().Var()
	inMemory := func(offset Int, stream int) bases {
		at := text.Index(offset.At(0).Uint16(), 1)
		return func(part, bit int) Vec { return Load(at.Offset((stream+bit)*streamBytes + part*bytes)) }
	}
	// Each letter serves two anti-diagonals, and its load straddles cache lines. So it stays in a register if there is room.
	// Where a plane takes two AVX2 registers, only the query's letters fit.
	roomy := Is(AVX512) || parts <= 2 && Is(NEON) || parts == 1
	held := func(from bases) bases {
		var registers [][2]Vec
		for part := range parts {
			registers = append(registers, [2]Vec{from(part, 0).Var(), from(part, 1).Var()})
		}
		return func(part, bit int) Vec { return registers[part][bit] }
	}
	var target bases
	if roomy {
		target = held(inMemory(forward, 0))
	}
	record := newRecorder(recording, 8*words)
	Do(func() Cond {
		backward.Advance(-2)
		query := inMemory(backward, 2)
		if roomy || parts == 2 {
			query = held(query)
		}
		if !roomy {
			target = inMemory(forward, 0)
		}
		newLeft, newRight := even(left, right, target, query, record)
		kept.Set(kept.Add(newLeft[0].m.LowWord().And(Imm(1))))
		forward.Advance(2)
		if next := inMemory(forward, 0); roomy {
			for i := range 2 * parts {
				target(i/2, i%2).Set(next(i/2, i%2))
			}
		} else {
			target = next
		}
		newLeft, newRight = odd(newLeft, newRight, target, query, record)
		for i := range parts {
			left[i].set(newLeft[i])
			right[i].set(newRight[i])
		}
		record.next()
		return backward.Unequal(Arg("offsets"))
	})
	record.finish()
	eachPlane(func(plane *Vec, at Mem) { plane.Store(at) })
	Result("kept", kept)
}

func even(left, right []edge, target, query bases, record *recorder) (newLeft, newRight []edge) {
	for i := range left {
		eq, insertion, deletion := matches(target, query, i), right[i].m, left[i].m
		record.keep(0, i, insertion, deletion)
		forLeft, forRight := terms(eq, insertion), terms(eq, deletion)
		newLeft, newRight = append(newLeft, left[i].even(forLeft)), append(newRight, right[i].even(forRight))
	}
	return newLeft, newRight
}

// odd moves the left edges' m down by a cell, and their X up.
func odd(left, right []edge, target, query bases, record *recorder) (newLeft, newRight []edge) {
	previous := []Vec{Zero(), Zero()}
	for i := range left {
		next := Zero()
		if i+1 < len(left) {
			next = left[i+1].m
		}
		insertion, deletion := left[i].m.ShiftRightIn(1, left[i].m.SlideDown(1, next)), right[i].m
		record.keep(2, i, insertion, deletion)
		eq := matches(target, query, i)
		forRight, forLeft := terms(eq, insertion), terms(eq, deletion)
		newRight = append(newRight, right[i].odd(forRight))
		var moved []Vec
		for t, term := range forLeft {
			moved = append(moved, term.ShiftLeftIn(1, term.SlideUp(1, previous[t])))
		}
		newLeft, previous = append(newLeft, left[i].odd(moved)), forLeft
	}
	return newLeft, newRight
}

// terms returns X for an edge, from the matches and the other edge's m. Ternary logic can join these two
// later at no cost, so that a round waits less for the second.
func terms(eq, m Vec) []Vec {
	if Is(AVX512) {
		return []Vec{eq, m}
	}
	return []Vec{eq.Or(m)}
}
