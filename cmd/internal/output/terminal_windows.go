package output

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableEscapeCodes asks a console to obey escape codes, which it otherwise prints as text.
// Consoles before Windows 10 refuse. The mode stays on, since other programs of a pipeline may share the console.
func enableEscapeCodes(console *os.File) bool {
	const wanted = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	handle := windows.Handle(console.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil && windows.SetConsoleMode(handle, mode|wanted) == nil
}
