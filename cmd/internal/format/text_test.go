package format

import (
	"encoding/json"
	"math"
	"strconv"
	"testing"
)

func TestAppendInt(t *testing.T) {
	for n := -20; n < 11000; n++ {
		if got := string(AppendInt(nil, n)); got != strconv.Itoa(n) {
			t.Fatalf("%d is written %s", n, got)
		}
	}
}

func TestAppendFraction(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 1: "1", 0.5: "0.5", 0.8: "0.8", 4.0 / 7: "0.571429", 0.01: "0.01", 0.100001: "0.100001",
		1 - 1e-9: "0.999999", 1e-9: "0.000001", -0.25: "-0.25", 4.0 / 3: "1.333333",
	} {
		if got := string(AppendFraction([]byte("0"), value)); got != "0"+want {
			t.Errorf("%v is written %s, want %s", value, got[1:], want)
		}
	}
	for n := range 4999 {
		value := float64(n) / 4999
		if got, err := strconv.ParseFloat(string(AppendFraction(nil, value)), 64); err != nil || math.Abs(got-value) > 5.01e-7 {
			t.Fatalf("%v comes back as %v, %v", value, got, err)
		}
	}
}

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`plain "a\b" é`: `plain "a\b" é`, "a\tb\r\n": `a\tb\r\n`, "\x1b[2J\x7f": `\x1b[2J\x7f`,
		"\u009b\u2028\u202e": `\u009b\u2028\u202e`, "\xff\x9b": `\xff\x9b`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("%q is written %q, want %q", text, got, want)
		}
	}
}

func TestJSONStringsComeBackAndHoldNoControls(t *testing.T) {
	for _, text := range []string{"", `"\`, "a\tb\x00\x1b\x7f", "é\u009b\u2028🧬"} {
		encoded, decoded := AppendJSONString(nil, []byte(text)), ""
		if err := json.Unmarshal(encoded, &decoded); err != nil || decoded != text || Escape(string(encoded)) != string(encoded) {
			t.Errorf("%q is written %q and read as %q, %v", text, encoded, decoded, err)
		}
	}
}
