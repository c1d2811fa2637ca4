package format

import (
	"errors"
	"fmt"
	"strings"
)

const (
	unnamed          = "unnamed"
	longestQueryName = 254
)

// The characters that SAM allows, from sections 1.2.1 and 1.4 of its specification.
var (
	inQueryName  = graphicBut(`@`)
	inTargetName = graphicBut("\\,\"'`()[]{}<>")
)

func graphicBut(excluded string) (allowed [256]bool) {
	for b := '!'; b <= '~'; b++ {
		allowed[b] = !strings.ContainsRune(excluded, b)
	}
	return allowed
}

func (f *sam) addTarget(name []byte, length int) error {
	if length == 0 {
		return errors.New("SAM cannot carry an empty target")
	}
	written := string(f.appendTargetName(nil, name))
	if f.declared[written] {
		return fmt.Errorf("an earlier target is also called %q, and SAM needs the names to differ", written)
	}
	f.declared[written] = true
	f.references = fmt.Appendf(f.references, "@SQ\tSN:%s\tLN:%d", written, length)
	if f.Circular {
		f.references = append(f.references, "\tTP:circular"...)
	}
	f.references = append(f.references, '\n')
	return nil
}

func (f *sam) appendQueryName(dst, name []byte) []byte {
	start := len(dst)
	dst = appendAllowed(dst, name[:min(len(name), longestQueryName)], &inQueryName)
	if string(name) == "*" { // stands for no name
		dst[start] = '_'
	}
	f.reportRewrite(name, dst[start:])
	return dst
}

func (f *sam) appendTargetName(dst, name []byte) []byte {
	start := len(dst)
	dst = appendAllowed(dst, name, &inTargetName)
	if dst[start] == '*' || dst[start] == '=' {
		dst[start] = '_'
	}
	f.reportRewrite(name, dst[start:])
	return dst
}

func appendAllowed(dst, name []byte, allowed *[256]bool) []byte {
	if len(name) == 0 {
		return append(dst, unnamed...)
	}
	for _, b := range name {
		if !allowed[b] {
			b = '_'
		}
		dst = append(dst, b)
	}
	return dst
}

func (f *sam) reportRewrite(name, written []byte) {
	if string(name) != string(written) {
		f.rewriting.Do(func() {
			f.Warn(fmt.Sprintf("SAM cannot carry the name %.300q: it is written as %.300q, and others like it are rewritten too", name, written))
		})
	}
}
