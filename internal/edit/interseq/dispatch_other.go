//go:build !amd64 || purego

package interseq

var passes, totals = passesPortable, totalsPortable
