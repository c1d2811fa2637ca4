package affine

// meter joins the progress of several passes into one share that never falls.
type meter struct {
	report         func(float64)
	scaled         func(float64) // tell, bound once so that no pair allocates
	from, to, told float64
}

// start begins a pair, and returns the function for its passes to call, or nil.
func (m *meter) start(report func(float64)) func(float64) {
	m.report, m.from, m.to, m.told = report, 0, 1, 0
	if report == nil {
		return nil
	}
	return m.scaled
}

// phase gives the next pass the share from what has been told up to to.
func (m *meter) phase(to float64) { m.from, m.to = m.told, to }

func (m *meter) tell(done float64) {
	if done = min(m.from+done*(m.to-m.from), m.to); done > m.told {
		m.told = done
		m.report(done)
	}
}
