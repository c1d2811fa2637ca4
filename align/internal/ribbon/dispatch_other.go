//go:build !amd64 || purego

package ribbon

func (r *Ribbon) slide(state *column, text []byte, recording bool) (rise int) {
	return r.slideGo(state, text, 0, recording)
}
