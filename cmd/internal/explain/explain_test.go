package explain

import (
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// The steps are as many as the library's distance, each is a single edit, and they end at the second string.
func TestStepsAgreeWithTheLibrary(t *testing.T) {
	for seed := range uint64(4000) {
		source, metric := seqtest.New(seed), align.Metric(seed%4)
		from, to := source.Random(source.IntN(10), seqtest.DNA), source.Random(source.IntN(10), seqtest.DNA)
		table, err := New(string(from), string(to), metric)
		if err != nil {
			t.Fatal(err)
		}
		aligner, err := align.New(align.Options{Metric: metric})
		if err != nil {
			t.Fatal(err)
		}
		distance := func(a, b string) int {
			result, err := aligner.Distance(t.Context(), []byte(a), []byte(b))
			if err != nil {
				t.Fatal(err)
			}
			return result.Distance
		}
		text, edits, ops := string(from), 0, ""
		for _, s := range table.steps() {
			cost := distance(text, string(s.after))
			if cost > 1 || s.edits != (cost == 1) {
				t.Fatalf("seed %d: %s turns %s into %s", seed, s.action, text, string(s.after))
			}
			text, edits, ops = string(s.after), edits+cost, ops+map[string]string{"ke": "=", "su": "X", "in": "I", "de": "D"}[s.action[:2]]
		}
		if want := distance(string(from), string(to)); text != string(to) || edits != want || table.distance() != want {
			t.Fatalf("seed %d: %d edits lead to %s, want %d and %s", seed, edits, text, want, to)
		}
		if alignment, err := aligner.Align(t.Context(), from, to); err == nil && columns(alignment.CIGAR) != ops {
			t.Fatalf("seed %d: steps %s, but the alignment is %v", seed, ops, alignment.CIGAR)
		}
	}
}

func columns(cigar align.CIGAR) (ops string) {
	for _, run := range cigar {
		ops += strings.Repeat(string(rune(run.Op)), int(run.Len))
	}
	return ops
}

func TestAwkwardCharactersKeepTheirColumns(t *testing.T) {
	for r, want := range map[rune]struct {
		shown   string
		columns int
	}{
		'é': {"é", 1}, '猫': {"猫", 2}, '🧬': {"🧬", 2}, ' ': {"' '", 3}, '\'': {"'", 1}, '\\': {`\\`, 2}, '\t': {`\t`, 2},
		0x1b: {`\x1b`, 4}, 0x9b: {`\u009b`, 6}, 0xa0: {`\u00a0`, 6}, 0x301: {`\u0301`, 6}, 0x1161: {`\u1161`, 6},
		0x200d: {`\u200d`, 6}, 0x202e: {`\u202e`, 6}, 0x2028: {`\u2028`, 6}, 0xfe0f: {`\ufe0f`, 6},
	} {
		if got := showRune(r); got != want.shown || columnsOf(got) != want.columns {
			t.Errorf("%U is shown as %q, in %d columns", r, got, columnsOf(got))
		}
	}
}
