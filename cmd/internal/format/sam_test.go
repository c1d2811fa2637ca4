package format

import (
	"bytes"
	"os"
	"strings"
	"testing"
)

func TestSAMNames(t *testing.T) {
	for _, c := range []struct{ name, query, target string }{
		{"gi|1|x.2:3-4", "gi|1|x.2:3-4", "gi|1|x.2:3-4"},
		{"a b\tc", "a_b_c", "a_b_c"},
		{"@a(b),c", "_a(b),c", "@a_b__c"},
		{"*", "_", "_"},
		{"=a*", "=a*", "_a*"},
		{"", unnamed, unnamed},
		{strings.Repeat("n", 300), strings.Repeat("n", 254), strings.Repeat("n", 300)},
	} {
		warnings, wantWarnings := 0, 0
		if c.query != c.name || c.target != c.name {
			wantWarnings = 1
		}
		f := newSAM(Options{Warn: func(string) { warnings++ }})
		query, target := string(f.appendQueryName(nil, []byte(c.name))), string(f.appendTargetName(nil, []byte(c.name)))
		if query != c.query || target != c.target || warnings != wantWarnings {
			t.Errorf("%q: query %q, target %q, %d warnings", c.name, query, target, warnings)
		}
	}
}

func TestSAMSplitsRunsTooLongForBAM(t *testing.T) {
	if got := string(appendSAMRun(nil, longestRun+2, '=')); got != "268435455=2=" {
		t.Errorf("got %s", got)
	}
}

func TestSAMRowsWaitForTheirHeader(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	var out bytes.Buffer
	w, err := NewWriter(&out, "sam", Options{Version: "v1"})
	if err != nil {
		t.Fatal(err)
	}
	rows := []string{strings.Repeat("a", spoolMemory), strings.Repeat("b", spoolMemory), "c"}
	for _, row := range rows {
		if _, err := w.Write([]byte(row)); err != nil {
			t.Fatal(err)
		}
		if err := w.AddTarget([]byte(row[:1]), 7); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Finish(); err != nil {
		t.Fatal(err)
	}
	w.Discard()
	header := "@HD\tVN:1.6\tSO:unsorted\n@SQ\tSN:a\tLN:7\n@SQ\tSN:b\tLN:7\n@SQ\tSN:c\tLN:7\n@PG\tID:dnacmp\tPN:dnacmp\tVN:v1\n"
	if out.String() != header+strings.Join(rows, "") {
		t.Errorf("wrote %d bytes: %.200q", out.Len(), out.String())
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}
