package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startOnTerminal starts dnacmp with standard output and error on a new terminal, and returns its screen.
func startOnTerminal(t *testing.T, command *exec.Cmd, columns uint16) io.Reader {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no terminals here:", err)
	}
	t.Cleanup(func() { check(t, screen.Close()) })
	descriptor := int(screen.Fd())
	check(t, unix.IoctlSetPointerInt(descriptor, unix.TIOCSPTLCK, 0))
	check(t, unix.IoctlSetWinsize(descriptor, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: columns}))
	number, err := unix.IoctlGetInt(descriptor, unix.TIOCGPTN)
	check(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	check(t, err)
	command.Stdout, command.Stderr = terminal, terminal
	check(t, command.Start())
	check(t, terminal.Close())
	return screen
}

func TestTerminalOutput(t *testing.T) {
	const coloured = "target 1 GAT\x1b[1;36mG\x1b[0mC\x1b[1;31mA\x1b[0m 6\r\n"
	long := strings.Repeat("A", 50)
	for _, c := range []struct{ variable, arguments, want string }{
		{"NO_COLOR=", "align -s GATGCA GATCT", coloured},
		{"NO_COLOR=1", "align -s GATGCA GATCT", "target 1 GATGCA 6\r\n"},
		{"TERM=dumb", "align -s GATGCA GATCT", "target 1 GATGCA 6\r\n"},
		{"NO_COLOR=", "align -s --format tsv GATGCA GATCT", "\t3=1D1=1X\r\n"},
		{"NO_COLOR=", "dist -s GATGCA GATCT", "query\ttarget\t"},
		{"NO_COLOR=", "align -s " + long + " " + long, "target 31 " + long[30:] + " 50\r\n"},
	} {
		command := exec.CommandContext(t.Context(), "dnacmp", strings.Fields(c.arguments)...)
		command.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR=", c.variable)
		shown, _ := io.ReadAll(startOnTerminal(t, command, 50)) // a terminal ends with an error
		check(t, command.Wait())
		if !strings.Contains(string(shown), c.want) {
			t.Errorf("%s %s shows %q, want %q in it", c.variable, c.arguments, shown, c.want)
		}
	}
}

func TestProgressShowsOnATerminalAndIsErased(t *testing.T) {
	t.Parallel()
	command := exec.CommandContext(t.Context(), "dnacmp", "dist", "../../testdata/mt-human.fa", "-")
	queries, err := command.StdinPipe()
	check(t, err)
	screen := bufio.NewReader(startOnTerminal(t, command, 80))
	if shown, _ := screen.ReadString('d'); !strings.HasPrefix(shown, "\rworking, ") {
		t.Errorf("while waiting, the screen shows %q", shown)
	}
	_, err = io.WriteString(queries, ">q\nACGT\n")
	check(t, err)
	check(t, queries.Close())
	if shown, _ := io.ReadAll(screen); !strings.Contains(string(shown), "    \rquery\ttarget\t") {
		t.Errorf("then it shows %q", shown)
	}
	check(t, command.Wait())
}

// startWriting starts a command with -o on a file that exists, and returns once that is open. Standard input stays open.
func startWriting(t *testing.T, command *exec.Cmd) (checkUntouched func()) {
	t.Helper()
	folder, err := filepath.EvalSymlinks(t.TempDir())
	check(t, err)
	result := filepath.Join(folder, "result.tsv")
	check(t, os.WriteFile(result, []byte("earlier"), 0o666))
	command.Args = append(command.Args, "-o", result)
	var messages bytes.Buffer
	command.Stderr = &messages
	_, err = command.StdinPipe()
	check(t, err)
	check(t, command.Start())
	isTemporary := func(descriptor string) bool {
		path, _ := os.Readlink(descriptor)
		return filepath.Dir(path) == folder && path != result
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		descriptors, _ := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", command.Process.Pid))
		if slices.ContainsFunc(descriptors, isTemporary) {
			break
		}
		if time.Now().After(deadline) {
			t.Fatal("the output was never opened")
		}
	}
	return func() {
		t.Helper()
		if content, _ := os.ReadFile(result); string(content) != "earlier" || countFiles(t, folder) != 1 || messages.Len() > 0 {
			t.Errorf("%v: result %q, %d files, messages %q", command.Args, content, countFiles(t, folder), &messages)
		}
	}
}

// stopWith sends a signal, which must be what ends the command: only then does a shell stop its loop.
func stopWith(t *testing.T, command *exec.Cmd, stop syscall.Signal) {
	t.Helper()
	check(t, command.Process.Signal(stop))
	_ = command.Wait() // judged by its status
	if status := command.ProcessState.Sys().(syscall.WaitStatus); !status.Signaled() || status.Signal() != stop {
		t.Errorf("%v: %v, want the signal %q", command.Args, command.ProcessState, stop)
	}
}

// skipIfIgnored skips in the background of a script or under nohup, where commands inherit an ignored signal.
func skipIfIgnored(t *testing.T, stop syscall.Signal) {
	t.Helper()
	if signal.Ignored(stop) {
		t.Skip(stop, "is ignored here")
	}
}

func longPair(t *testing.T) (target, query string) {
	t.Helper()
	source, inputs := seqtest.New(1), t.TempDir()
	target, query = filepath.Join(inputs, "t.fa"), filepath.Join(inputs, "q.fa")
	check(t, os.WriteFile(target, source.Random(4_000_000, seqtest.DNA), 0o666))
	check(t, os.WriteFile(query, source.Random(4_000_000, seqtest.DNA), 0o666))
	return target, query
}

func TestSignalEndsTheProcessAndLeavesTheEarlierFile(t *testing.T) {
	t.Parallel()
	target, query := longPair(t)
	for _, stop := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(stop.String(), func(t *testing.T) {
			skipIfIgnored(t, stop)
			for _, query := range []string{query, "-"} { // at work, and blocked on a pipe
				command := exec.CommandContext(t.Context(), "dnacmp", "align", target, query)
				checkUntouched := startWriting(t, command)
				stopWith(t, command, stop)
				checkUntouched()
			}
		})
	}
}

func TestKilledProcessLeavesNoFile(t *testing.T) {
	t.Parallel()
	probe, err := os.OpenFile(t.TempDir(), os.O_RDWR|unix.O_TMPFILE, 0o666)
	if err != nil {
		t.Skip("no unnamed files here:", err)
	}
	check(t, probe.Close())
	command := exec.CommandContext(t.Context(), "dnacmp", "dist", "../../testdata/mt-human.fa", "-")
	checkUntouched := startWriting(t, command)
	stopWith(t, command, syscall.SIGKILL)
	checkUntouched()
}

// With a bar to erase the signal is caught, and must be raised again.
func TestSignalErasesTheBarAndEndsTheProcess(t *testing.T) {
	t.Parallel()
	target, query := longPair(t)
	for _, query := range []string{query, "-"} {
		command := exec.CommandContext(t.Context(), "dnacmp", "dist", "-t", "1", target, query)
		_, err := command.StdinPipe()
		check(t, err)
		screen := bufio.NewReader(startOnTerminal(t, command, 80))
		_, err = screen.ReadString('\r') // the bar's first sign
		check(t, err)
		stopWith(t, command, syscall.SIGTERM)
		if shown, _ := io.ReadAll(screen); !strings.HasSuffix(string(shown), "    \r") {
			t.Errorf("%v: the screen ends with %q", command.Args, shown)
		}
	}
}

func countFiles(t *testing.T, folder string) int {
	t.Helper()
	files, err := os.ReadDir(folder)
	check(t, err)
	return len(files)
}

func TestClosedPipeEndsQuietlyAndKeepsThePlot(t *testing.T) {
	for _, arguments := range []string{"align -s ACGT AGT", "matrix ../../testdata/16s.fa", "matrix ../../testdata/16s.fa --format pairs"} {
		reader, writer, err := os.Pipe()
		check(t, err)
		check(t, reader.Close())
		picture := filepath.Join(t.TempDir(), "picture.svg")
		command := exec.CommandContext(t.Context(), "dnacmp", append(strings.Fields(arguments), "--plot", picture)...)
		var messages bytes.Buffer
		command.Stdout, command.Stderr = writer, &messages
		if err := command.Run(); err != nil || messages.Len() > 0 {
			t.Errorf("%s: %v, messages %q", arguments, err, &messages)
		}
		check(t, writer.Close())
		_, err = os.Stat(picture)
		check(t, err)
	}
}

func TestTableBeyondUlimitIsRefused(t *testing.T) {
	t.Parallel()
	var records bytes.Buffer
	source := seqtest.New(1)
	for i := range 60_000 {
		fmt.Fprintf(&records, ">%d\n%s\n", i, source.Random(12, seqtest.DNA))
	}
	for _, limit := range []string{"ulimit -v", "ulimit -d"} {
		limited := func(arguments string) *exec.Cmd {
			command := exec.CommandContext(t.Context(), "sh", "-c", limit+" 2097152 && exec dnacmp "+arguments)
			command.Dir = t.TempDir()
			return command
		}
		if limited("--version").Run() != nil {
			t.Skip("the program cannot start under", limit) // as with the race detector
		}
		command := limited("matrix - -o table.tsv")
		command.Stdin = bytes.NewReader(records.Bytes())
		message, _ := command.CombinedOutput()
		if command.ProcessState.ExitCode() != statusUsage || !bytes.Contains(message, []byte(limit+" allows 2G")) || countFiles(t, command.Dir) > 0 {
			t.Errorf("%s: %v, %d files, %s", limit, command.ProcessState, countFiles(t, command.Dir), message)
		}
	}
}
