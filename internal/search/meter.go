package search

import "sync"

// meter reports the progress of a search. Its unit of work is one end for one strand.
type meter struct {
	report func(done float64)

	mutex                 sync.Mutex
	done, reported, total int64
}

func (m *meter) start(ends, strands int) {
	m.done, m.reported, m.total = 0, 0, int64(ends)*int64(strands)
}

// add counts finished work. Work that has to be done again is taken back from done, and the reports then pause.
func (m *meter) add(ends, strands int) {
	if m.report == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.done += int64(ends) * int64(strands); m.done > m.reported {
		m.reported = m.done
		m.report(float64(m.done) / float64(m.total))
	}
}
