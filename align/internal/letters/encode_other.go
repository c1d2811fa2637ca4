//go:build !amd64 || purego

package letters

func encodePlain(codes, text []byte, table *[64]byte) (done int, sawN bool) {
	return encodePlainGo(codes, text, table)
}
