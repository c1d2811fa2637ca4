//go:build !amd64 || purego

package gotoh

func (*Stripe[T]) differencesVector([]byte, Border[T], Border[T], []Step) (done bool) { return false }

func (*Stripe[T]) scoresVector([]byte, Border[T], Border[T], bool) (done bool) { return false }
