package main

import (
	"fmt"
	"strconv"
	"strings"
)

// runDiff times dnacmp diff beside minimap2. Both are heuristics, so their counts of SNPs are shown and need not be equal.
func (s *session) runDiff() error {
	rows := [][]string{{"Reference and samples", "dnacmp", "Memory", "SNPs", "minimap2", "Its memory", "Its SNPs", "Speed-up"}}
	for _, c := range []struct {
		about, flags, preset string
		recipe               recipe
	}{
		{"*E. coli* MG1655 and DH1", "", "asm10", assemblies(eColi, eColiDH1)},
		{"*E. coli* MG1655 and a draft of it", "", "asm10", assemblies(eColi, eColiDraft)},
		{"*S. aureus* COL and USA300", "", "asm10", assemblies(aureusCOL, aureusUSA300)},
		{"*H. pylori* G27 and SJM180", "", "asm20", assemblies(pyloriG27, pyloriSJM180)},
		{"500 of the viral stand-ins", "--per-record", "asm20", viralOutbreak(500)},
	} {
		if _, err := s.writeInputs(workload{recipe: c.recipe}); err != nil {
			return err
		}
		cells, err := s.raceMinimap2(c.flags, c.preset)
		if err != nil {
			return fmt.Errorf("%s: %w", c.about, err)
		}
		rows = append(rows, append([]string{c.about}, cells...))
	}
	return s.writeTable("diff beside minimap2", rows)
}

func (s *session) raceMinimap2(flags, preset string) ([]string, error) {
	dnacmp, table, err := s.runOurs(job{ours: "diff -q " + flags + " TARGETS QUERIES"}, 1)
	if err != nil {
		return nil, err
	}
	bySample, err := numbersIn(string(table), "snps")
	if err != nil {
		return nil, err
	}
	snps := 0
	for _, count := range bySample {
		snps += int(count)
	}
	minimap2, paf, err := s.first(s.arguments("minimap2 -t 1 -c --cs -x "+preset+" TARGETS QUERIES"), 0)
	if err != nil {
		return nil, fmt.Errorf("%w\nThis part needs: apt-get install minimap2", err)
	}
	if err := s.repeat(dnacmp, minimap2); err != nil {
		return nil, err
	}
	r := result{ours: dnacmp.cost(), theirs: minimap2.cost()}
	s.note("diff: dnacmp %s, minimap2 %s", r.ours.time(), r.theirs.time())
	return []string{
		r.ours.time(), r.ours.memory(), strconv.Itoa(snps),
		r.theirs.time(), r.theirs.memory(), strconv.Itoa(substitutionsIn(string(paf))), r.speedUp(),
	}, nil
}

// substitutionsIn counts those between two bases in the cs tags of the primary lines of PAF.
func substitutionsIn(paf string) (count int) {
	for line := range strings.Lines(paf) {
		_, cs, _ := strings.Cut(line, "\tcs:Z:")
		if cs, _, _ = strings.Cut(cs, "\t"); strings.Contains(line, "\ttp:A:S") {
			continue
		}
		for _, letters := range strings.Split(cs, "*")[1:] {
			if !strings.Contains(letters[:2], "n") {
				count++
			}
		}
	}
	return count
}

func assemblies(reference, sample debianFile) recipe {
	return recipe{[]debianFile{reference, sample}, func(m maker) (targets, queries [][]byte) { return m.loaded[0], m.loaded[1] }}
}

func viralOutbreak(count int) recipe {
	return recipe{nil, func(m maker) (targets, queries [][]byte) {
		ancestor := m.random(viralLength)
		for range m.scaled(count) {
			queries = append(queries, m.isolate(ancestor))
		}
		return [][]byte{ancestor}, queries
	}}
}
