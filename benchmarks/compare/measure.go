package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"time"
)

// A command is run again while its runs so far add up to less than repeatFor.
const (
	maxRuns   = 5
	repeatFor = time.Second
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

// measure returns the median time and the highest peak of a few runs. The limit holds for the first.
func (s *session) measure(command []string, output string, limit time.Duration) (timing, error) {
	var times []time.Duration
	peak := 0
	for total := time.Duration(0); len(times) < maxRuns && total < repeatFor; limit = 0 {
		run, err := s.timeOnce(command, output, limit)
		if err != nil || run.stopped {
			return run, err
		}
		times, total, peak = append(times, run.elapsed), total+run.elapsed, max(peak, run.peakKiB)
	}
	slices.Sort(times)
	return timing{elapsed: (times[(len(times)-1)/2] + times[len(times)/2]) / 2, peakKiB: peak}, nil
}
