// Compare times dnacmp beside edlib, WFA2, parasail and minimap2, checks that the exact answers agree, and
// writes Markdown tables. It runs on Debian, from within the repository:
//
//	apt-get install gcc libedlib-dev libwfa2-dev libparasail-dev minimap2
//	go run ./benchmarks/compare [flags] [PART...]
//
// Run it with -help for the flags and parts.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// settings are the flags.
type settings struct {
	work              string
	seed              uint64
	scale             float64
	limit, sweepLimit time.Duration
}

// session is one run of the comparison.
type session struct {
	settings
	tools
	report, log io.Writer
}

var parts = []string{"table", "diff", "jobs", "sweep", "shapes", "scaling", "threads"}

func main() {
	s := &session{report: os.Stdout, log: os.Stderr}
	flag.StringVar(&s.work, "work", defaultWorkFolder(), "`folder` for programs, inputs and Debian's data")
	flag.StringVar(&s.dnacmp, "dnacmp", "", "time this `binary` instead of building one")
	flag.Uint64Var(&s.seed, "seed", 1, "picks the random sequences and the real records")
	flag.Float64Var(&s.scale, "scale", 1, "shrinks the inputs by this `factor`, up to 1, for a quick trial")
	flag.DurationVar(&s.limit, "limit", 25*time.Second, "stop a peer after this long in the table")
	flag.DurationVar(&s.sweepLimit, "sweep-limit", 1500*time.Millisecond, "stop a peer after this long in the sweep and the shapes")
	flag.Usage = usage
	flag.Parse()
	if err := s.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprintf(os.Stderr, `usage: go run ./benchmarks/compare [flags] [PART...] > results.md

Parts (default: all):
  table     typical workloads, against the fastest peer for each
  diff      genomes against a reference, beside minimap2
  jobs      workloads that no peer suits, dnacmp alone
  sweep     length against divergence
  shapes    very unequal lengths, long gaps and repeats
  scaling   time against length, dnacmp alone
  threads   two threads against one, dnacmp alone
or single rows of the table:
  %s

A peer always gets at least a quarter more time than dnacmp took, so a limit hides no loss.

`, strings.Join(workloadNames(), " "))
	flag.PrintDefaults()
}

func defaultWorkFolder() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	return filepath.Join(cache, "dnacmp-compare")
}

func (s *session) run(names []string) error {
	if len(names) == 0 {
		names = parts
	}
	if err := s.check(names); err != nil {
		return err
	}
	if err := s.prepare(); err != nil {
		return err
	}
	if err := s.describeMachine(); err != nil {
		return err
	}
	chosen := slices.DeleteFunc(workloads(), func(w workload) bool {
		return !slices.Contains(names, "table") && !slices.Contains(names, w.name)
	})
	if len(chosen) > 0 {
		if err := s.runTable("Workloads", chosen, s.limit); err != nil {
			return err
		}
	}
	others := map[string]func() error{
		"diff": s.runDiff, "jobs": s.runJobs, "sweep": s.runSweep, "shapes": s.runShapes, "scaling": s.runScaling, "threads": s.runThreads,
	}
	for _, name := range names {
		if part, ok := others[name]; ok {
			if err := part(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *session) check(names []string) error {
	for _, name := range names {
		if !slices.Contains(parts, name) && !slices.Contains(workloadNames(), name) {
			return fmt.Errorf("no part is named %q; see -help", name)
		}
	}
	if s.scale < 0.001 || s.scale > 1 {
		return errors.New("-scale must be from 0.001 to 1")
	}
	return nil
}

// note tells of progress, which is not worth failing for.
func (s *session) note(format string, values ...any) {
	_, _ = fmt.Fprintf(s.log, format+"\n", values...)
}
