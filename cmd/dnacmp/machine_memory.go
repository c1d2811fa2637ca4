package main

import (
	"fmt"
	"os"
)

// machineMemory returns the memory of a Linux machine or of its container, and 0 where it cannot tell.
func machineMemory() (least byteSize) {
	for _, source := range []struct {
		path, layout string
		unit         byteSize
	}{
		{"/proc/meminfo", "MemTotal: %d", 1024},
		{"/sys/fs/cgroup/memory.max", "%d", 1},
	} {
		var size byteSize
		text, _ := os.ReadFile(source.path) // an empty text is no number either
		if _, err := fmt.Sscanf(string(text), source.layout, &size); err == nil && (least == 0 || size*source.unit < least) {
			least = size * source.unit
		}
	}
	return least
}
