package align

import (
	"context"
	"sync"
)

var defaultAligners = sync.Pool{New: func() any { return new(Aligner) }}

// Distance returns the Levenshtein distance under the default Options. It is safe for
// concurrent use, and panics with ErrTooLong, the only error those options can give.
func Distance(target, query []byte) int {
	a := defaultAligners.Get().(*Aligner)
	defer defaultAligners.Put(a)
	return must(a.Distance(context.Background(), target, query)).Distance
}

// Align returns the optimal alignment under the default Options. It is safe for
// concurrent use, and panics with ErrTooLong, the only error those options can give.
func Align(target, query []byte) Alignment {
	a := defaultAligners.Get().(*Aligner)
	defer defaultAligners.Put(a)
	return must(a.Align(context.Background(), target, query))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
