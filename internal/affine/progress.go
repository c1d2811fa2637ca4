package affine

// progress joins the shares that several passes report into one that never falls.
type progress struct {
	report         func(float64)
	scaled         func(float64) // tell, bound once so that no pair allocates
	from, to, told float64
}

// start begins a pair, and returns the function for its passes to call, or nil.
func (p *progress) start(report func(float64)) func(float64) {
	p.report, p.from, p.to, p.told = report, 0, 1, 0
	if report == nil {
		return nil
	}
	return p.scaled
}

// phase gives the next pass the share from what has been told up to to.
func (p *progress) phase(to float64) { p.from, p.to = p.told, to }

func (p *progress) tell(done float64) {
	if done = min(p.from+done*(p.to-p.from), p.to); done > p.told {
		p.told = done
		p.report(done)
	}
}
