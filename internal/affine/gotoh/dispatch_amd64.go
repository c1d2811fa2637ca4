//go:build !purego

package gotoh

import (
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// sweep is the arguments of a kernel. The generator has the same layout.
type sweep struct {
	frame                            *frame
	text                             *byte
	inValue, inGap, outValue, outGap unsafe.Pointer
	record                           *Step
	columns                          int
	// plainUntil ends the steps in which every row of every lane works and nothing is recorded.
	plainUntil int
}

func (s *Stripe[T]) sweep(text []byte, in, out Border[T], record []Step) sweep {
	in, out = in.Slice(0, len(text)+Slack), out.Slice(0, len(text))
	w := sweep{
		frame: s.frame, text: &text[0], columns: len(text),
		inValue: unsafe.Pointer(&in.Value[0]), inGap: unsafe.Pointer(&in.Gap[0]),
		outValue: unsafe.Pointer(&out.Value[0]), outGap: unsafe.Pointer(&out.Gap[0]),
	}
	if record != nil {
		w.record = &record[:Steps[T](len(text))][0]
	} else if len(s.query) == Height[T]() {
		w.plainUntil = len(text)
	}
	return w
}

func vectorised[T Lane]() bool { return simd.Active >= simd.AVX2 && unsafe.Sizeof(T(0)) <= 4 }

func (s *Stripe[T]) differencesVector(text []byte, in, out Border[T], record []Step) (done bool) {
	if !vectorised[T]() {
		return false
	}
	switch w := s.sweep(text, in, out, record); unsafe.Sizeof(T(0)) {
	case 1:
		differences8AVX2(&w)
	case 2:
		differences16AVX2(&w)
	default:
		differences32AVX2(&w)
	}
	return true
}

func (s *Stripe[T]) scoresVector(text []byte, in, out Border[T], byRow bool) (done bool) {
	if !vectorised[T]() {
		return false
	}
	w := s.sweep(text, in, out, nil)
	if byRow || s.relation != seqcode.Equal {
		w.plainUntil = 0
	}
	switch unsafe.Sizeof(T(0)) {
	case 1:
		scores8AVX2(&w)
	case 2:
		scores16AVX2(&w)
	default:
		scores32AVX2(&w)
	}
	return true
}

//go:noescape
func differences8AVX2(w *sweep)

//go:noescape
func differences16AVX2(w *sweep)

//go:noescape
func differences32AVX2(w *sweep)

//go:noescape
func scores8AVX2(w *sweep)

//go:noescape
func scores16AVX2(w *sweep)

//go:noescape
func scores32AVX2(w *sweep)
