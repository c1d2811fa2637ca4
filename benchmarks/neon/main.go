// Command neon estimates the cycles that each kernel takes on ARM cores, beside its twin in Go.
//
// It builds every BenchmarkKernels for arm64, lists the instructions of one call at each level by running
// it under qemu-aarch64, and gives that list to llvm-mca. Run it from the root of the repository:
//
//	go run ./benchmarks/neon [-cpus neoverse-n1,neoverse-v2] [PACKAGE...]
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	cpus := flag.String("cpus", "neoverse-n1,neoverse-v2", "llvm-mca's names of the cores")
	version := flag.String("llvm", "-19", "what follows the names of LLVM's tools")
	flag.Parse()
	if err := run(flag.Args(), strings.Split(*cpus, ","), llvm(*version)); err != nil {
		fmt.Fprintln(os.Stderr, "neon:", err)
		os.Exit(1)
	}
}

func run(packages, cpus []string, tools llvm) (err error) {
	if len(packages) == 0 {
		if packages, err = findPackages(); err != nil {
			return err
		}
	}
	fmt.Print("| Package | Kernel |")
	for _, cpu := range cpus {
		fmt.Printf(" %s: Go | NEON | Ratio |", cpu)
	}
	fmt.Println("\n| --- | --- |" + strings.Repeat(" ---: |", 3*len(cpus)))
	for _, pkg := range packages {
		calls, err := traceBenchmarks(pkg)
		if err != nil {
			return fmt.Errorf("%s: %w", pkg, err)
		}
		for ; len(calls) >= 2; calls = calls[2:] {
			if err := printRow(pkg, calls[0], calls[1], cpus, tools); err != nil {
				return fmt.Errorf("%s: %w", pkg, err)
			}
		}
	}
	return nil
}

// printRow gives cycles a cell.
func printRow(pkg string, twin, kernel call, cpus []string, tools llvm) error {
	name, ok := strings.CutSuffix(twin.name, "/portable")
	if !ok || kernel.name != name+"/neon" {
		return fmt.Errorf("%s and %s are not one kernel's two levels", twin.name, kernel.name)
	}
	slow, err := tools.cyclesPerCell(twin, cpus)
	if err != nil {
		return err
	}
	fast, err := tools.cyclesPerCell(kernel, cpus)
	if err != nil {
		return err
	}
	fmt.Printf("| `%s` | %s |", strings.TrimPrefix(filepath.Clean(pkg), "internal/"), name)
	for i := range cpus {
		fmt.Printf(" %.3g | %.3g | %.1f |", slow[i], fast[i], slow[i]/fast[i])
	}
	fmt.Println()
	return nil
}

func findPackages() (packages []string, err error) {
	err = filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		if bytes.Contains(source, []byte("\nfunc BenchmarkKernels(")) {
			packages = append(packages, "./"+filepath.Dir(path))
		}
		return err
	})
	if err == nil && len(packages) == 0 {
		err = errors.New("found no BenchmarkKernels: run this from the root of the repository")
	}
	return packages, err
}

// output runs a command, and puts its complaints in the error.
func output(command *exec.Cmd) (string, error) {
	var complaints bytes.Buffer
	command.Stderr = &complaints
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%.2000s%.2000s", command.Args[0], err, text, &complaints)
	}
	return string(text), nil
}
