// Package progress owns standard error: warnings, and a progress bar that makes way for them.
//
// The bar is drawn here because schollz/progressbar imports net/http, and every run
// would pay at start-up for an HTTP and TLS stack.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

// Console is standard error. Its methods are safe for concurrent use.
type Console struct {
	// Quiet turns off warnings and the bar. Set it before anything is shown.
	Quiet bool

	out   io.Writer
	width func() int // nil unless out is a terminal

	mu     sync.Mutex
	drawn  int // columns that the bar takes up now
	closed bool
	warned map[string]bool
}

// NewConsole returns a console that shows a bar only if file is a terminal.
func NewConsole(file *os.File) *Console {
	c := &Console{out: file, warned: map[string]bool{}}
	if descriptor := int(file.Fd()); term.IsTerminal(descriptor) {
		c.width = func() int {
			if width, _, err := term.GetSize(descriptor); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

// Warn prints one line, with control characters escaped. It prints the same message only once.
func (c *Console) Warn(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.Quiet || c.closed || c.warned[message] {
		return
	}
	c.warned[message] = true
	c.erase()
	c.print("dnacmp: " + format.Escape(message) + "\n")
}

// Pause erases the bar and keeps it away while write prints whole lines to the same terminal.
func (c *Console) Pause(write func() error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	return write()
}

// Close erases the bar, and ends all output. It does not wait for a Pause that is stuck.
func (c *Console) Close() {
	if c.mu.TryLock() {
		defer c.mu.Unlock()
		c.erase()
		c.closed = true
	}
}

func (c *Console) draw(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.closed {
		c.drawn = max(c.drawn, len(line))
		c.print(fmt.Sprintf("\r%-*s", c.drawn, line))
	}
}

// erase uses spaces, which every terminal understands.
func (c *Console) erase() {
	if c.drawn > 0 {
		c.print(fmt.Sprintf("\r%*s\r", c.drawn, ""))
		c.drawn = 0
	}
}

func (c *Console) print(text string) {
	_, _ = io.WriteString(c.out, text) // there is nowhere to report a failure
}
