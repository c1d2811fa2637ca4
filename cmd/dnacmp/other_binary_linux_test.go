package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// otherBinary is a command, such as an emulator and a build for its processor, that the scripts run as
// dnacmp instead of this build. CI sets it with the linker's -X. Its first word is an absolute path.
var otherBinary string

func init() {
	if command := strings.Fields(otherBinary); len(command) > 0 && filepath.Base(os.Args[0]) == "dnacmp" {
		panic(syscall.Exec(command[0], append(command, os.Args[1:]...), os.Environ()))
	}
}
