package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

const (
	// slotBytes is the size of a gotoh.vector.
	slotBytes   = 128
	rowsPerLane = 2
)

// The fields of gotoh.frame, in vectors. The first six have one for each row of a lane.
const (
	edgeValue = iota * rowsPerLane
	edgeGap
	best
	keep
	want
	present
	equal
	unequal = equal + 1
	open    = equal + 2
	extend  = equal + 3
	corner  = equal + 4
	window  = equal + 5
)

// The fields of gotoh.tile, in words.
const (
	frameField = iota
	textField
	inValueField
	inGapField
	outValueField
	outGapField
	recordField
	columnsField
	stepsField
	shortField
	equalField
)

func argument(field int) Int { return Arg("t").At(8 * field).Int() }

// sweep is the loop that both recurrences share. At step t, lane p is at column t+p-(lanes-1).
type sweep struct {
	lane        Lane
	lanes       int
	frame, step Int
	parts       []*part
	held        map[int]Vec
}

// part is one register's share of the lanes. Within a step, the parts are independent.
type part struct {
	index int
	// These are passed to the right along each row.
	values, gaps [rowsPerLane]Vec
	// These are passed down.
	above, insert Vec

	// text is where the lanes' target letters are in this step.
	text Mem
	// working has the lanes that are within the tile, in a masked step.
	working Vec
	kind
}

// kind is what a step must allow for. Each that it need not saves about a tenth of its instructions.
type kind struct {
	// masked leaves alone the lanes outside the tile, and short also the rows past the query's end.
	masked, short bool
	// sets allows letters that match without being equal.
	sets bool
}

func newSweep(lane Lane) *sweep {
	Shape(RegisterBytes(), lane)
	bytes := max(2*RegisterBytes(), 64)
	s := &sweep{lane: lane, lanes: bytes / int(lane), frame: argument(frameField), step: Imm(0).Var()}
	for i := range bytes / RegisterBytes() {
		p := &part{index: i}
		for row := range rowsPerLane {
			p.values[row], p.gaps[row] = Load(s.field(p, edgeValue+row)).Var(), Load(s.field(p, edgeGap+row)).Var()
		}
		p.above, p.insert = p.values[rowsPerLane-1].Var(), Zero().Var()
		s.parts = append(s.parts, p)
	}
	return s
}

func (s *sweep) field(p *part, index int) Mem {
	return s.frame.At(index*slotBytes + p.index*RegisterBytes())
}

// hold loads the fields whose lanes are all the same, for the steps that follow. The first are the most used.
// AVX2 has at most one register to spare for them.
func (s *sweep) hold(k kind, fields []int) {
	if s.held = map[int]Vec{}; Is(AVX2) && k.masked {
		return
	} else if Is(AVX2) {
		fields = fields[:1]
	}
	for _, index := range fields {
		s.held[index] = s.constant(index)
	}
}

func (s *sweep) constant(index int) Vec {
	if v, ok := s.held[index]; ok {
		return v
	}
	return Load(s.frame.At(index * slotBytes))
}

// price returns the price of the diagonal step in one row.
func (s *sweep) price(p *part, row int) Vec {
	letters := LoadWidened(p.text)
	if p.sets {
		letters = letters.And(Load(s.field(p, keep+row)))
	}
	return Select(letters.Equal(Load(s.field(p, want+row))), s.constant(equal), s.constant(unequal))
}

// passRight sets a variable in the lanes that are within the tile.
func (p *part) passRight(variable, value Vec) {
	if p.masked {
		value = Select(p.working, value, variable)
	}
	variable.Set(value)
}

// passDown sets a variable in the lanes that have this row.
func (s *sweep) passDown(p *part, row int, variable, value Vec) {
	if p.short {
		value = Select(Load(s.field(p, present+row)), value, variable)
	}
	variable.Set(value)
}

// run writes the loops. The steps in which lanes enter and leave the tile are masked.
// rows writes one step of one part, from these constants, and afterStep whatever follows those of all parts.
func (s *sweep) run(constants []int, rows func(*part), afterStep func()) {
	text, inValue, inGap := argument(textField), argument(inValueField), argument(inGapField)
	outValue, outGap := argument(outValueField), argument(outGapField)
	columns, steps := argument(columnsField), argument(stepsField)
	column := func(border Int) Mem { return border.Index(s.step, int(s.lane)) }
	step := func(k kind) {
		var entered, inside Mem
		if k.masked {
			entered, inside = s.workingMasks(columns)
		}
		for i, p := range s.parts {
			// Each lane takes what left the lane above it one step ago, and the top lane takes the border.
			if i+1 < len(s.parts) {
				p.insert.Set(p.insert.SlideDown(1, s.parts[i+1].insert))
				p.above.Set(p.above.SlideDown(1, s.parts[i+1].above))
			} else {
				p.insert.Set(p.insert.SlideDown(1, Load(column(inGap))))
				p.above.Set(p.above.SlideDown(1, Load(column(inValue))))
			}
			offset := i * RegisterBytes()
			if p.kind, p.text = k, text.Index(s.step, 1).Offset(offset/int(s.lane)+1-s.lanes); k.masked {
				p.working = Load(entered.Offset(offset)).And(Load(inside.Offset(offset)))
			}
			rows(p)
		}
		afterStep()
	}
	output := func(bytes int) {
		behind := (1 - s.lanes) * int(s.lane)
		s.parts[0].above.StoreLow(column(outValue).Offset(behind), bytes)
		s.parts[0].insert.StoreLow(column(outGap).Offset(behind), bytes)
	}

	masked := func(k kind, until Int) {
		s.hold(k, constants)
		While(s.step.Less(until), func() {
			step(k)
			If(s.step.AtLeast(Imm(s.lanes-1)), func() { output(int(s.lane)) })
			s.step.Advance(1)
		})
	}
	plain := func(k kind) {
		s.hold(k, constants)
		While(s.step.Less(columns), func() {
			step(k)
			// Storing four bytes is cheaper. The cells after the first have been read, and later steps put them right.
			output(4)
			s.step.Advance(1)
		})
	}

	If(argument(shortField).NotZero(), func() { masked(kind{masked: true, short: true, sets: true}, steps) })
	// The first turn has the steps in which lanes enter the tile and the plain ones, and the second the rest.
	until := steps.Min(Imm(s.lanes - 1)).Var()
	While(s.step.Less(steps), func() {
		masked(kind{masked: true, sets: true}, until)
		If(argument(equalField).NotZero(), func() { plain(kind{}) })
		plain(kind{sets: true})
		until.Set(steps)
	})
	for _, p := range s.parts {
		for row := range rowsPerLane {
			p.values[row].Store(s.field(p, edgeValue+row))
			p.gaps[row].Store(s.field(p, edgeGap+row))
		}
	}
}

// workingMasks finds two masks in the window: the lanes that have entered the tile, and those that have not left it.
func (s *sweep) workingMasks(columns Int) (entered, inside Mem) {
	size, last := int(s.lane), s.lanes-1
	entered = s.frame.Index(s.step.Min(Imm(last)), size).Offset((window+1)*slotBytes - last*size)
	inside = s.frame.Index(s.step.Sub(columns).Max(Imm(-1)), size).Offset((window+2)*slotBytes - last*size)
	return entered, inside
}
