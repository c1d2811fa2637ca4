package main

import (
	"bytes"
	"fmt"
	"slices"
)

func (s *session) timeAlone(w workload) (timing, error) {
	if _, err := s.writeInputs(w); err != nil {
		return timing{}, err
	}
	dnacmp, _, err := s.runOurs(w.job, 1)
	if err == nil {
		err = s.repeat(dnacmp)
	}
	if err != nil {
		return timing{}, fmt.Errorf("%s: %w", w.name, err)
	}
	s.note("%s: dnacmp %s", w.name, dnacmp.cost().time())
	return dnacmp.cost(), nil
}

func (s *session) runJobs() error {
	rows := [][]string{{"Workload", "What it is", "Time", "Memory"}}
	for _, w := range jobs() {
		cost, err := s.timeAlone(w)
		if err != nil {
			return err
		}
		rows = append(rows, []string{w.name, w.about, cost.time(), cost.memory()})
	}
	return s.writeTable("Jobs without a peer", rows)
}

// runScaling shows how time grows with length. Its shortest pair shows the cost of starting.
func (s *session) runScaling() error {
	rows := [][]string{{"Length", "Time", "Time for a base", "Memory"}}
	for _, length := range []int{100, 100_000, 1_000_000, 10_000_000} {
		if float64(length) > s.scale*1e7 {
			break
		}
		cost, err := s.timeAlone(workload{name: lengthLabel(length), job: alignPairs, recipe: randomPairs(sweepSize{length, 1}, 0.05)})
		if err != nil {
			return err
		}
		perBase := significant(float64(cost.elapsed)/float64(length)) + " ns"
		rows = append(rows, []string{lengthLabel(length), cost.time(), perBase, cost.memory()})
	}
	return s.writeTable("One pair at 5%, by length", rows)
}

// runThreads compares two threads with one, on many pairs and on single long ones.
func (s *session) runThreads() error {
	rows := [][]string{{"Workload", "One thread", "Two threads", "Speed-up", "Memory with two"}}
	// In this one, start-up is too small a part to hide what the threads gain.
	longRun := workload{name: "read10k × 10", job: alignPairs, recipe: reads(5000, 10_000, 0.11)}
	for _, w := range slices.Concat(workloads(), jobs(), []workload{longRun}) {
		if !slices.Contains([]string{"short", "read10k", longRun.name, "m16s", "bursts", "aureus", "infix", "affinegap"}, w.name) {
			continue
		}
		row, err := s.compareThreads(w)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		rows = append(rows, row)
	}
	return s.writeTable("Two threads against one", rows)
}

func (s *session) compareThreads(w workload) (row []string, err error) {
	if _, err := s.writeInputs(w); err != nil {
		return nil, err
	}
	first, oneOutput, err := s.runOurs(w.job, 1)
	if err != nil {
		return nil, err
	}
	second, twoOutput, err := s.runOurs(w.job, 2)
	if err != nil {
		return nil, err
	}
	if !bytes.Equal(oneOutput, twoOutput) {
		return nil, fmt.Errorf("two threads print something else than one for the files in %s", s.work)
	}
	if err := s.repeat(first, second); err != nil {
		return nil, err
	}
	one, two := first.cost(), second.cost()
	s.note("%s: one thread %s, two %s", w.name, one.time(), two.time())
	speedUp := fmt.Sprintf("%.2f×", one.elapsed.Seconds()/two.elapsed.Seconds())
	return []string{w.name, one.time(), two.time(), speedUp, two.memory()}, nil
}
