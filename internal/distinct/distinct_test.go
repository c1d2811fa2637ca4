package distinct

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestFirstsAgreesWithASearch(t *testing.T) {
	for seed := range seqtest.Seeds(40) {
		source := seqtest.New(seed)
		texts := make([]string, source.IntN(300))
		for i := range texts {
			texts[i] = string(source.Random(source.IntN(6), seqtest.DNA))
		}
		ofBytes := Firsts(len(texts), func(i int) []byte { return []byte(texts[i]) })
		for i, first := range Firsts(len(texts), func(i int) string { return texts[i] }) {
			if want := slices.Index(texts, texts[i]); int(first) != want || int(ofBytes[i]) != want {
				t.Fatalf("seed %d, text %d: %d and %d, want %d", seed, i, first, ofBytes[i], want)
			}
		}
	}
}
