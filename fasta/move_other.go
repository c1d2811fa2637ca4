//go:build !linux

package fasta

func appendMoved(to, from []byte) []byte { return append(to, from...) }
