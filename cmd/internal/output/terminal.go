package output

import (
	"os"

	"golang.org/x/term"
)

// Terminal returns the width of the destination, and whether it is a terminal.
func (f *File) Terminal() (width int, ok bool) {
	if f.temporary != nil {
		return 0, false // and an interrupt may be closing it
	}
	descriptor := int(f.file.Fd())
	if !term.IsTerminal(descriptor) {
		return 0, false
	}
	width, _, _ = term.GetSize(descriptor) // 0 stands for unknown
	return width, true
}

// Colour reports whether the destination is a terminal that shows escape codes as colours, and the user wants them.
func (f *File) Colour() bool {
	_, onTerminal := f.Terminal()
	return onTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && enableEscapeCodes(f.file)
}
