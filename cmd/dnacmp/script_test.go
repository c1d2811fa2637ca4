package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"dnacmp": main})
}

// TestScripts runs testdata/script. $TESTDATA is the repository's testdata folder. Scripts can also use:
//
//	status N ARGS...           run dnacmp, which must exit with N
//	expect 'NAME=V,V' ARGS...  run dnacmp, whose TSV must have these values in the named columns,
//	                           or rows=N rows; an argument like 'GG AC*50 G' is written out first
//	need TOOL                  skip the script without TOOL, or fail when CI is set
//	unquote-go FILE            replace Go escapes such as \t and \x1b in FILE
func TestScripts(t *testing.T) {
	testdata, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", testdata)
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Values[scriptT{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":     positive(scriptStatus),
			"expect":     positive(scriptExpect),
			"need":       positive(scriptNeed),
			"unquote-go": positive(scriptUnquote),
		},
	})
}

// positive makes a script command that needs an argument and cannot be negated.
func positive(command func(ts *testscript.TestScript, first string, rest []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, arguments []string) {
		if negated || len(arguments) == 0 {
			ts.Fatalf("this command needs an argument, and takes no !")
		}
		command(ts, arguments[0], arguments[1:])
	}
}

func scriptStatus(ts *testscript.TestScript, want string, arguments []string) {
	got, err := 0, ts.Exec("dnacmp", arguments...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != want {
		ts.Fatalf("exit status %d, want %s", got, want)
	}
}

func scriptExpect(ts *testscript.TestScript, expectations string, arguments []string) {
	for i := range arguments {
		arguments[i] = expandRepeats(arguments[i])
	}
	ts.Check(ts.Exec("dnacmp", arguments...))
	lines := strings.Split(strings.TrimSuffix(ts.ReadFile("stdout"), "\n"), "\n")
	header, rows := strings.Split(lines[0], "\t"), lines[1:]
	for expectation := range strings.FieldsSeq(expectations) {
		name, want, _ := strings.Cut(expectation, "=")
		got := strconv.Itoa(len(rows))
		if name != "rows" {
			column := slices.Index(header, name)
			if column < 0 {
				ts.Fatalf("no column %s", name)
			}
			var cells []string
			for _, row := range rows {
				cells = append(cells, strings.Split(row, "\t")[column])
			}
			got = strings.Join(cells, ",")
		}
		if got != want {
			ts.Fatalf("%s=%s, want %s", name, got, want)
		}
	}
}

var repeat = regexp.MustCompile(`([A-Za-z]+)\*(\d+)`)

func expandRepeats(argument string) string {
	if !repeat.MatchString(argument) {
		return argument
	}
	return strings.ReplaceAll(repeat.ReplaceAllStringFunc(argument, func(piece string) string {
		unit, digits, _ := strings.Cut(piece, "*")
		count, _ := strconv.Atoi(digits)
		return strings.Repeat(unit, count)
	}), " ", "")
}

// scriptT is the key of a script's test.
type scriptT struct{}

func scriptNeed(ts *testscript.TestScript, tool string, _ []string) {
	if _, err := exec.LookPath(tool); err == nil {
		return
	}
	if os.Getenv("CI") != "" {
		ts.Fatalf("%s is not installed", tool)
	}
	ts.Value(scriptT{}).(testscript.T).Skip(tool, "is not installed")
}

func scriptUnquote(ts *testscript.TestScript, file string, _ []string) {
	text, err := strconv.Unquote(`"` + strings.NewReplacer("\n", `\n`, `"`, `\"`).Replace(ts.ReadFile(file)) + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(file), []byte(text), 0o666))
}
