package main

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"
)

// A command is run again while its runs so far add up to less than repeatFor.
const (
	maxRuns   = 9
	repeatFor = 2 * time.Second
)

// timing is what a command cost.
type timing struct {
	elapsed time.Duration
	peakKiB int
	stopped bool // it would have taken more than elapsed
}

// timeOnce runs command with its standard output in the file output. A limit of 0 is none.
func (s *session) timeOnce(command []string, output string, limit time.Duration) (timing, error) {
	milliseconds := strconv.FormatInt((limit + time.Millisecond - 1).Milliseconds(), 10)
	line, err := outputOf(exec.Command(s.stopwatch, append([]string{milliseconds, output}, command...)...))
	if err != nil {
		return timing{}, err
	}
	var t timing
	if _, err := fmt.Sscan(line, &t.elapsed, &t.peakKiB, &t.stopped); err != nil {
		return timing{}, fmt.Errorf("stopwatch printed %q: %w", line, err)
	}
	if t.stopped {
		t.elapsed = limit
	}
	return t, nil
}

// contender is a command and its runs so far.
type contender struct {
	command []string
	runs    []timing
}

// first runs the command once, and returns what it wrote.
func (s *session) first(command []string, limit time.Duration) (*contender, []byte, error) {
	run, err := s.timeOnce(command, s.path("output"), limit)
	if err != nil {
		return nil, nil, err
	}
	output, err := os.ReadFile(s.path("output"))
	return &contender{command, []timing{run}}, output, err
}

// repeat runs the contenders in turns, so that a slow spell of the machine meets them all.
func (s *session) repeat(contenders ...*contender) error {
	for range maxRuns - 1 {
		for _, c := range contenders {
			if c.runs[0].stopped || c.runs[0].elapsed*time.Duration(len(c.runs)) >= repeatFor {
				continue
			}
			run, err := s.timeOnce(c.command, s.path("output"), 0)
			if err != nil {
				return err
			}
			c.runs = append(c.runs, run)
		}
	}
	return nil
}

// cost returns the median time and the highest peak.
func (c *contender) cost() timing {
	var times []time.Duration
	cost := c.runs[0]
	for _, run := range c.runs {
		times, cost.peakKiB = append(times, run.elapsed), max(cost.peakKiB, run.peakKiB)
	}
	slices.Sort(times)
	cost.elapsed = (times[(len(times)-1)/2] + times[len(times)/2]) / 2
	return cost
}
