//go:build !amd64 || purego

package band128

import "github.com/dnacmp/dnacmp/internal/dp"

func (r *Ribbon) slide(state *column, text []byte, recording bool) (rise int) {
	return r.slideGo(state, text, 0, recording)
}

func (r *Ribbon) walk(c *dp.Cursor) { r.walkGo(c) }
