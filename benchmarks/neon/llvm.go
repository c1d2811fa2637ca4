package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// llvm is what follows the names of LLVM's tools, such as "-19".
type llvm string

func (l llvm) run(tool, input string, arguments ...string) (string, error) {
	command := exec.Command(tool+string(l), arguments...)
	command.Stdin = strings.NewReader(input)
	return output(command)
}

// llvm-mca charges a call 100 cycles for a callee that it cannot see, but a trace holds the callee.
var callsAsJumps = strings.NewReplacer("\tbl\t", "\tb\t", "\tblr\t", "\tbr\t")

var totalCycles = regexp.MustCompile(`Total Cycles:\s+(\d+)`)

// sample returns evenly spaced stretches of a long trace, since llvm-mca is slow.
func sample(trace []uint32) (sampled []uint32) {
	const stretches, length = 10, 2000
	if len(trace) <= stretches*length {
		return trace
	}
	for i := range stretches {
		sampled = append(sampled, trace[(len(trace)-length)*(2*i+1)/(2*stretches):][:length]...)
	}
	return sampled
}

// cyclesPerCell simulates the call's instructions, in the order that they ran, on each core.
func (l llvm) cyclesPerCell(c call, cpus []string) (cycles []float64, err error) {
	var code strings.Builder
	simulated := sample(c.instructions)
	for _, word := range simulated {
		fmt.Fprintf(&code, "%#x %#x %#x %#x\n", byte(word), byte(word>>8), byte(word>>16), byte(word>>24))
	}
	assembly, err := l.run("llvm-mc", code.String(), "--disassemble", "-triple=aarch64")
	if err != nil {
		return nil, err
	}
	for _, cpu := range cpus {
		report, err := l.run("llvm-mca", callsAsJumps.Replace(assembly),
			"-mtriple=aarch64", "-mcpu="+cpu, "-iterations=1", "-all-views=false", "-summary-view")
		if err != nil {
			return nil, err
		}
		found := totalCycles.FindStringSubmatch(report)
		if found == nil {
			return nil, fmt.Errorf("llvm-mca gave no total for %s", c.name)
		}
		total, err := strconv.ParseFloat(found[1], 64)
		if err != nil {
			return nil, err
		}
		cycles = append(cycles, total/float64(len(simulated))*float64(len(c.instructions))/c.cells)
	}
	return cycles, nil
}
