//go:build !amd64 || purego

package lanes

var passes, totals = passesPortable, totalsPortable
