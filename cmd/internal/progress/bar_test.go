package progress

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestRender(t *testing.T) {
	for _, c := range []struct {
		done, total int64
		width       int
		want        string
	}{
		{1, 4, 80, "25% [=======>                      ] 10s elapsed, about 31s left"},
		{0, 4, 80, " 0% [>                             ] 10s elapsed"},
		{9, 4, 80, "99% [=============================>] 10s elapsed, about 1s left"},
		{1, 0, 80, "working, 10s elapsed"},
		{1, 4, 8, "25% [=="},
	} {
		if got := render(c.done, c.total, 10*time.Second, c.width); got != c.want {
			t.Errorf("%d of %d: %q, want %q", c.done, c.total, got, c.want)
		}
	}
}

// screen returns what a terminal shows after text.
func screen(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		shown := ""
		for part := range strings.SplitSeq(line, "\r") {
			shown = part + shown[min(len(part), len(shown)):]
		}
		lines[i] = strings.TrimRight(shown, " ")
	}
	return strings.Join(lines, "\n")
}

func TestBarAppearsLateAndMakesWay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		console := &Console{out: &out, width: func() int { return 80 }, warned: map[string]bool{}}
		after := func(pause time.Duration) string {
			time.Sleep(pause)
			console.mu.Lock()
			defer console.mu.Unlock()
			return screen(out.String())
		}
		bar := console.Start(t.Context(), func(context.Context) int64 { return 10 })
		bar.Add(5)
		if shown := after(900 * time.Millisecond); shown != "" {
			t.Errorf("before a second: %q", shown)
		}
		if shown := after(600 * time.Millisecond); !strings.HasPrefix(shown, "50% [") || !strings.HasSuffix(shown, " left") {
			t.Errorf("after a second: %q", shown)
		}
		console.Warn("look\x1b")
		console.Warn("look\x1b")
		if shown := after(time.Second); !strings.HasPrefix(shown, "dnacmp: look\\x1b\n50% [") {
			t.Errorf("after a warning: %q", shown)
		}
		bar.Stop()
		if shown := after(time.Second); shown != "dnacmp: look\\x1b\n" {
			t.Errorf("at the end: %q", shown)
		}
	})
}

func TestNoBarWhenQuietOrOffATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		for _, console := range []*Console{{out: &out}, {out: &out, Quiet: true, width: func() int { return 80 }}} {
			bar := console.Start(t.Context(), nil)
			time.Sleep(time.Minute)
			bar.Stop()
		}
		if out.Len() > 0 {
			t.Errorf("drew %q", out.String())
		}
	})
}
