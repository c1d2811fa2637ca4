//go:build !amd64 || purego

package seqcode

func encodePlain(codes, text []byte, table *[64]byte) (done int, sawN bool) {
	return encodePlainGo(codes, text, table)
}

func markCodes(marks []uint64, codes []byte, mask, value byte, flip uint64) {
	markCodesGo(marks, codes, mask, value, flip)
}
