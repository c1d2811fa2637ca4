package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

func runForText(t *testing.T, arguments ...string) (string, error) {
	t.Helper()
	text, err := exec.CommandContext(t.Context(), "dnacmp", arguments...).CombinedOutput()
	return string(text), err
}

// explainedChoices returns the choices that the help of a command lists under a flag, each with some words of meaning.
func explainedChoices(t *testing.T, command, flag string) (names []string) {
	t.Helper()
	help, err := runForText(t, command, "--help")
	if err != nil {
		t.Fatal(help, err)
	}
	block := regexp.MustCompile(`(?m)^ +--` + flag + ` NAME .*:\n((?: {12,}.*\n)+)`).FindStringSubmatch(help)
	if block == nil {
		t.Fatalf("%s --help lists no choices for --%s", command, flag)
	}
	for line := range strings.Lines(block[1]) {
		words := strings.Fields(line)
		if len(words) < 3 {
			t.Errorf("%s --help does not explain --%s %s", command, flag, words[0])
		}
		names = append(names, words[0])
	}
	return names
}

func TestHelpOffersWhatACommandAccepts(t *testing.T) {
	t.Parallel()
	record := filepath.Join(t.TempDir(), "one.fa")
	if err := os.WriteFile(record, []byte(">one\nGATCACAGGTCT\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	choices := map[string][]string{
		"metric": catalog.Names(catalog.Metrics[:], nil), "mode": catalog.Names(catalog.Modes[:], nil), "match": catalog.Names(catalog.Matches[:], nil),
	}
	for _, c := range []struct {
		arguments []string
		flags     []string
	}{
		{[]string{"dist", "-s", "ACGT", "ACGA"}, []string{"metric", "mode", "match"}},
		{[]string{"align", "-s", "ACGT", "ACGA"}, []string{"metric", "mode", "match"}},
		{[]string{"matrix", record, "--against", record}, []string{"metric", "mode", "match"}},
		{[]string{"search", "-p", "GATCACAGGTCT", "-k", "0", record}, []string{"metric", "match"}},
		{[]string{"explain", "ACGT", "ACGA"}, []string{"metric"}},
	} {
		for _, flag := range c.flags {
			offered := explainedChoices(t, c.arguments[0], flag)
			for _, name := range choices[flag] {
				text, err := runForText(t, append(c.arguments, "--"+flag, name)...)
				if isOffered := slices.Contains(offered, name); isOffered != (err == nil) {
					t.Errorf("%s --%s %s: offered is %v, but the result is %v: %s", c.arguments[0], flag, name, isOffered, err, text)
				}
			}
		}
	}
}

func TestOnlyTheNamedCommandIsBuilt(t *testing.T) {
	console := progress.NewConsole(os.Stderr)
	for _, command := range newRootCommand(console, nil).Commands() {
		name := command.Name()
		if built := newRootCommand(console, []string{name}).Commands(); len(built) != 1 && name != "man" {
			t.Errorf("%s builds %d commands", name, len(built))
		}
	}
}

func TestExamplesMakeSenseOutsideTheCheckout(t *testing.T) {
	root := newRootCommand(progress.NewConsole(os.Stderr), nil)
	for _, command := range append(root.Commands(), root) {
		if !strings.Contains(command.Example, command.CommandPath()) || strings.Contains(command.Example, "testdata") {
			t.Errorf("the examples of %s are:\n%s", command.Name(), command.Example)
		}
	}
}
