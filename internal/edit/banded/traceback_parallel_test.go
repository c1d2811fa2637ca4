package banded

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

func TestOnlyAFarChainOverridesTheLowestScore(t *testing.T) {
	const index, valley = 1000, 640
	scores := make([]int, 10_000)
	for column := range scores {
		scores[column] = max(column-valley, valley-column)
	}
	var row myers.Row
	row.SetScores(index, 0, scores)
	for gap, want := range map[int]int{0: valley, 5000: index + 5000} {
		chain := []anchor.Cell{{}, {Row: 1500, Column: 1500 + gap}, {Row: 2000, Column: 9000}}
		if got := likelyColumn(&row, chain); got != want {
			t.Errorf("after a gap of %d: column %d, want %d", gap, got, want)
		}
	}
	if got := likelyColumn(&row, nil); got != valley {
		t.Errorf("without a chain: column %d", got)
	}
}
