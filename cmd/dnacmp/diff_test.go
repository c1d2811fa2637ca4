package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// TestPlantedScripts runs testdata/planted, whose scripts have the commands status and need, and the files of plantedFiles.
func TestPlantedScripts(t *testing.T) {
	files := plantedFiles()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/planted",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Values[scriptT{}] = env.T()
			for name, text := range files {
				if err := os.WriteFile(filepath.Join(env.WorkDir, name), text, 0o666); err != nil {
					return err
				}
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": positive(scriptStatus), "need": positive(scriptNeed)},
	})
}

// plantedFiles returns a reference of two records, in ref.fa, and these relatives, in lines of 60 letters:
//
//	near.fa         planted variants, which near.txt lists as record, POS, REF and ALT
//	draft.fa        the same in overlapping contigs, with an inversion
//	far0.fa ...     four with 3% edits, many of them in short repeats and at the same sites
//	all.fa          the first record of each of those four
func plantedFiles() map[string][]byte {
	s, files := seqtest.New(1), map[string][]byte{}
	add := func(file, name string, seq []byte) {
		files[file] = fmt.Appendf(files[file], ">%s\n", name)
		for line := range slices.Chunk(seq, 60) {
			files[file] = fmt.Appendf(files[file], "%s\n", line)
		}
	}
	chromosome := append(s.Tandem(20, 2, "CT"), 'G')
	for range 150 {
		chromosome = slices.Concat(chromosome, s.Random(60+s.IntN(60), seqtest.DNA), s.Tandem(s.IntN(12), 1+s.IntN(3), seqtest.DNA))
	}
	for i, genome := range [][]byte{append(chromosome, s.Random(60, seqtest.DNA)...), s.Random(3000, seqtest.DNA)} {
		name := []string{"chromosome", "plasmid"}[i]
		add("ref.fa", name, genome)
		near, variants := s.Plant(genome, 400, 60)
		add("near.fa", name, near)
		for _, v := range variants {
			if len(v.Ref) != len(v.Alt) {
				v.Position--
				v.Ref, v.Alt = string(genome[v.Position])+v.Ref, string(genome[v.Position])+v.Alt
			}
			files["near.txt"] = fmt.Appendf(files["near.txt"], "%s %d %s %s\n", name, v.Position+1, v.Ref, v.Alt)
		}
		add("draft.fa", name+"_1", anchor.ReverseComplement(near[1000:]))
		add("draft.fa", name+"_2", slices.Concat(near[:500], anchor.ReverseComplement(near[500:1500])))
		for sample := range 4 {
			last := len(genome) - 60
			far := slices.Concat([]byte{seqtest.OtherBase(genome[0], sample%3)}, genome[1:60], s.Mutate(genome[60:last], 0.03, seqtest.DNA), genome[last:])
			if i == 0 && sample < 2 {
				far = slices.Concat(genome[:2+4*sample], genome[4:60], far[60:]) // a unit fewer or more at position 1
			}
			if add(fmt.Sprintf("far%d.fa", sample), name, far); i == 0 {
				add("all.fa", fmt.Sprint("far", sample), far)
			}
		}
	}
	return files
}
