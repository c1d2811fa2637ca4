//go:build !windows

package output

import "os"

// enableEscapeCodes has nothing to do outside Windows.
func enableEscapeCodes(*os.File) bool { return true }
