package main

import (
	"bytes"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/dnacmp/dnacmp/internal/simd"
)

//go:embed c/*.c
var sources embed.FS

// tools are the paths of the programs.
type tools struct {
	dnacmp, stopwatch, peer, parasailPeer string
}

// prepare makes the work folder and builds the programs in it.
func (s *session) prepare() (err error) {
	if s.work, err = filepath.Abs(s.work); err != nil {
		return err
	}
	if err := os.MkdirAll(s.work, 0o750); err != nil {
		return err
	}
	if s.dnacmp == "" {
		s.dnacmp = s.path("dnacmp")
		build := exec.Command("go", "build", "-o", s.dnacmp, "github.com/dnacmp/dnacmp/cmd/dnacmp")
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		if _, err := outputOf(build); err != nil {
			return err
		}
	}
	if s.stopwatch, err = s.compile("stopwatch", "stopwatch.c"); err != nil {
		return err
	}
	// Debian's libwfa2 leaves the OpenMP and maths libraries to the program.
	libraries := []string{"-I/usr/include/wfa2lib", "-ledlib", "-lwfa2", "-lm", "-fopenmp"}
	if s.peer, err = s.compile("peer", "peer.c", libraries...); err != nil {
		return err
	}
	s.parasailPeer, err = s.compile("peer-parasail", "peer.c", append(libraries, "-DWITH_PARASAIL", "-lparasail")...)
	return err
}

func (s *session) path(name string) string { return filepath.Join(s.work, name) }

func (s *session) compile(program, source string, flags ...string) (path string, err error) {
	code, err := sources.ReadFile("c/" + source)
	if err != nil {
		return "", err
	}
	path = s.path(program)
	compiler := exec.Command("gcc", append([]string{"-O2", "-o", path, "-x", "c", "-"}, flags...)...)
	compiler.Stdin = bytes.NewReader(code)
	if _, err := outputOf(compiler); err != nil {
		return "", fmt.Errorf("%w\nThe peers need: apt-get install gcc libedlib-dev libwfa2-dev libparasail-dev", err)
	}
	return path, nil
}

// outputOf runs command. An error carries its standard error.
func outputOf(command *exec.Cmd) (string, error) {
	var complaints strings.Builder
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", command, err, strings.TrimSpace(complaints.String()))
	}
	return string(output), nil
}

// describeMachine begins the report with what its figures depend on.
func (s *session) describeMachine() error {
	processor := runtime.GOARCH
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if found := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); found != nil {
			processor = string(found[1])
		}
	}
	versions, err := outputOf(exec.Command("dpkg-query", "-W", "-f", "${Package} ${Version}, ",
		"libedlib-dev", "libwfa2-dev", "libparasail-dev", "minimap2"))
	if err != nil {
		versions = "peers of unknown versions, "
	}
	_, err = fmt.Fprintf(s.report, "%s, %d CPUs, vector level %v; %s; %sseed %d, scale %g.\n\n"+
		"Times are of the whole process, on one thread unless stated, and the median of up to %d runs. Memory is the peak resident set.\n"+
		"dnacmp writes its usual output; a peer computes the same, but writes only a number for each pair.\n",
		processor, runtime.NumCPU(), simd.Active, runtime.Version(), versions, s.seed, s.scale, maxRuns)
	return err
}
