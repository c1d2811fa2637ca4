package parallel

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// splits returns the sets of leaves below the inner branches of a tree, each as the side without leaf s0.
func splits(newick string, leaves int) (all []string) {
	open := [][]byte{make([]byte, leaves)}
	for _, token := range regexp.MustCompile(`[()]|s\d+`).FindAllString(newick, -1) {
		var leaf int
		if _, err := fmt.Sscanf(token, "s%d", &leaf); err == nil {
			for _, side := range open {
				side[leaf] = 1
			}
		} else if token == "(" {
			open = append(open, make([]byte, leaves))
		} else if side := open[len(open)-1]; len(open) > 2 {
			for i := leaves - 1; i >= 0; i-- {
				side[i] ^= side[0]
			}
			open, all = open[:len(open)-1], append(all, string(side))
		}
	}
	slices.Sort(all)
	return all
}

// Short sequences have few different distances, so most choices are ties.
func TestTreesHaveTheSplitsOfQuicktree(t *testing.T) {
	if _, err := exec.LookPath("quicktree"); err != nil && os.Getenv("CI") == "" {
		t.Skip("quicktree is not installed")
	}
	for seed := range seqtest.Seeds(12) {
		source := seqtest.New(seed)
		sequences := relatives(source, source.Random(30, seqtest.DNA), 200, false)
		m, err := NewMatrix(sequences, Measure{})
		if err != nil {
			t.Fatal(err)
		}
		var lower strings.Builder
		fmt.Fprintf(&lower, "%d\ns0 ", len(sequences))
		for _, cell := range cellsOf(t, m) {
			if cell.target == 0 {
				fmt.Fprintf(&lower, "\ns%d", cell.query)
			}
			fmt.Fprintf(&lower, " %d", cell.distance)
		}
		path := filepath.Join(t.TempDir(), "lower.phy")
		if err := os.WriteFile(path, []byte(lower.String()+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		theirs, err := exec.Command("quicktree", "-in", "m", path).Output()
		if err != nil {
			t.Fatal(err)
		}
		tree, err := NeighborJoining(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		got, want := splits(tree.Newick(), len(sequences)), splits(string(theirs), len(sequences))
		if len(got) != len(sequences)-3 || !slices.Equal(got, want) {
			t.Errorf("seed %d: %d splits that are not quicktree's %d", seed, len(got), len(want))
		}
	}
}
