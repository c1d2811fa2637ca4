//go:build !amd64 || purego

package ribbon

import "github.com/dnacmp/dnacmp/align/internal/pair"

func (r *Ribbon) slide(state *column, text []byte, recording bool) (rise int) {
	return r.slideGo(state, text, 0, recording)
}

func (r *Ribbon) walk(c *pair.Cursor) { r.walkGo(c) }
