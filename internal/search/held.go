package search

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// record is a site in little memory.
type record struct {
	target, pattern, start, distance int32
	length                           uint32
	pathFrom, pathLen                int32
	pam                              uint16
	reverse                          bool
}

func compareRecords(a, b record) int {
	switch {
	case a.target != b.target:
		return cmp.Compare(a.target, b.target)
	case a.pattern != b.pattern:
		return cmp.Compare(a.pattern, b.pattern)
	case a.start != b.start:
		return cmp.Compare(a.start, b.start)
	case a.length != b.length:
		return cmp.Compare(a.length, b.length)
	case a.reverse == b.reverse:
		return cmp.Compare(a.pam, b.pam)
	case a.reverse:
		return 1
	default:
		return -1
	}
}

// siteList is records and their paths.
type siteList struct {
	records []record
	paths   dp.Path
}

func (l *siteList) bytes() int {
	return len(l.records)*int(unsafe.Sizeof(record{})) + len(l.paths)*int(unsafe.Sizeof(dp.Run{}))
}

func (l *siteList) path(r *record) dp.Path { return l.paths[r.pathFrom:][:r.pathLen] }

func (l *siteList) add(r record, path dp.Path) {
	r.pathFrom, r.pathLen = int32(len(l.paths)), int32(len(path))
	l.records, l.paths = append(withRoom(l.records, 1), r), append(withRoom(l.paths, len(path)), path...)
}

func (l *siteList) truncate(records, paths int) {
	l.records, l.paths = l.records[:records], l.paths[:paths]
}

// withRoom doubles a full slice. The smaller steps of append would leave four times as much garbage.
func withRoom[S ~[]T, T any](values S, more int) S {
	if len(values)+more <= cap(values) {
		return values
	}
	return append(make(S, 0, 2*len(values)+more), values...)
}

// heldSites gathers the sites of a scan from all workers, until they can be sorted.
type heldSites struct {
	mutex sync.Mutex
	siteList
	// room is the bytes that the current scan may add, and gained those that it has added.
	room, gained int
	full         atomic.Bool
	spare        siteList
}

// take empties found into h, or marks h full.
func (h *heldSites) take(found *siteList) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.gained += found.bytes(); h.gained > h.room {
		h.full.Store(true)
	} else {
		for i := range found.records {
			h.add(found.records[i], found.path(&found.records[i]))
		}
	}
	found.truncate(0, 0)
}

func (h *heldSites) sorted() []record {
	slices.SortFunc(h.records, compareRecords)
	return h.records
}

// release drops all but the last kept records.
func (h *heldSites) release(kept int) {
	h.spare.truncate(0, 0)
	for _, r := range h.records[len(h.records)-kept:] {
		h.spare.add(r, h.path(&r))
	}
	h.records, h.paths = append(h.records[:0], h.spare.records...), append(h.paths[:0], h.spare.paths...)
}
