package search

import "sync"

// meter reports the progress of a search. Its unit of work is one end for one strand.
type meter struct {
	report func(done float64)

	mutex                 sync.Mutex
	done, reported, total int
}

func (m *meter) start(total int) { m.done, m.reported, m.total = 0, 0, total }

// add counts finished work. Work that has to be done again is taken back from done, and the reports then pause.
func (m *meter) add(work int) {
	if m.report == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.done += work; m.done > m.reported {
		m.reported = m.done
		m.report(float64(m.done) / float64(m.total))
	}
}
