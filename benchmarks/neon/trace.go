package main

import (
	"bufio"
	"cmp"
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

const (
	module = "github.com/dnacmp/dnacmp/"
	// marker is the function that makes each call of a benchmark.
	marker = module + "internal/simd/simdtest.traced"
	ret    = 0xd65f03c0
)

// call is one run of a kernel or of its twin.
type call struct {
	name         string
	cells        float64
	instructions []uint32
}

var resultLine = regexp.MustCompile(`(?m)^BenchmarkKernels/(\S+)\s.*\s(\S+) cells/op`)

// traceBenchmarks runs each of a package's kernels once at each level.
func traceBenchmarks(pkg string) (calls []call, err error) {
	folder, err := os.MkdirTemp("", "neon")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	binary, log := filepath.Join(folder, "test"), filepath.Join(folder, "log")
	build := exec.Command("go", "test", "-c", "-o", binary, pkg)
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	if _, err := output(build); err != nil {
		return nil, err
	}
	p, err := readProgram(binary)
	if err != nil {
		return nil, err
	}
	// Unless it chains them, qemu logs each block of instructions that it runs.
	emulate := exec.Command("qemu-aarch64", "-d", "exec,nochain", "-dfilter", fmt.Sprintf("%#x..%#x", p.first, p.last), "-D", log,
		binary, "-test.run=^$", "-test.bench=^BenchmarkKernels$", "-test.benchtime=1x")
	emulate.Env = append(os.Environ(), "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1")
	results, err := output(emulate)
	if err != nil {
		return nil, err
	}
	traces, err := p.readLog(log)
	lines := resultLine.FindAllStringSubmatch(results, -1)
	if err != nil || len(traces) != len(lines) {
		return nil, errors.Join(err, fmt.Errorf("traced %d calls for %d benchmarks", len(traces), len(lines)))
	}
	for i, line := range lines {
		cells, err := strconv.ParseFloat(line[2], 64)
		if err != nil {
			return nil, err
		}
		calls = append(calls, call{line[1], cells, traces[i]})
	}
	return calls, nil
}

// program is the code of a test binary.
type program struct {
	file   *elf.File
	text   []byte
	start  uint64
	marker elf.Symbol
	// The module's own functions lie between these addresses. The runtime lies before them, and is not traced.
	first, last uint64
}

func readProgram(path string) (p program, err error) {
	if p.file, err = elf.Open(path); err != nil {
		return p, err
	}
	defer func() { err = errors.Join(err, p.file.Close()) }()
	symbols, err := p.file.Symbols()
	if err != nil {
		return p, err
	}
	for _, s := range symbols {
		if elf.ST_TYPE(s.Info) == elf.STT_FUNC && strings.HasPrefix(s.Name, module) && s.Size > 0 {
			p.first, p.last = min(cmp.Or(p.first, s.Value), s.Value), max(p.last, s.Value+s.Size)
		}
		if s.Name == marker {
			p.marker = s
		}
	}
	text := p.file.Section(".text")
	p.start = text.Addr
	p.text, err = text.Data()
	return p, err
}

// readLog returns the instructions of each call of the marker. A line is like "Trace 0: 0x7f [flags/address/...]".
func (p program) readLog(path string) (traces [][]uint32, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	var trace []uint32
	var block uint64
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		fields := strings.SplitN(lines.Text(), "/", 3)
		if len(fields) < 3 || !strings.HasPrefix(fields[0], "Trace") {
			continue
		}
		address, err := strconv.ParseUint(fields[1], 16, 64)
		if err != nil {
			return nil, err
		}
		if inMarker := block-p.marker.Value < p.marker.Size; inMarker || trace != nil {
			if trace = p.appendBlock(trace, block, address); inMarker && trace[len(trace)-1] == ret {
				traces, trace = append(traces, trace), nil
			}
		}
		block = address
	}
	return traces, lines.Err()
}

// appendBlock appends the instructions from start to the first branch, or to the next block if qemu cut this one short.
func (p program) appendBlock(trace []uint32, start, next uint64) []uint32 {
	cut := 0
	for at := start; ; at += 4 {
		if at == next && at > start {
			cut = len(trace)
		}
		instruction := p.file.ByteOrder.Uint32(p.text[at-p.start:])
		trace = append(trace, instruction)
		if offset, ok := branchOffset(instruction); ok {
			if cut > 0 && at+uint64(offset) != next {
				return trace[:cut]
			}
			return trace
		}
	}
}

// branchOffset reports whether an instruction is a branch, and how far it goes if that is fixed.
func branchOffset(instruction uint32) (offset int64, ok bool) {
	field := func(low, bits int) int64 { return int64(int32(instruction<<(32-low-bits))>>(32-bits)) * 4 }
	switch {
	case instruction>>26&0x1f == 0b00101: // B, BL
		return field(0, 26), true
	case instruction>>24 == 0x54 || instruction>>25&0x3f == 0b011010: // B.cond, CBZ, CBNZ
		return field(5, 19), true
	case instruction>>25&0x3f == 0b011011: // TBZ, TBNZ
		return field(5, 14), true
	}
	return 0, instruction>>25 == 0b1101011 // BR, BLR, RET
}
