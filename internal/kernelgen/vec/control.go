package vec

import "fmt"

// Cond is a signed comparison, which is made where it is used.
type Cond struct {
	a, b     Int
	relation relation
}

// The opposite of a relation differs in the lowest bit.
type relation int

const (
	isEqual relation = iota
	isUnequal
	isLess
	isAtLeast
	isGreater
	isAtMost
)

func (a Int) Equal(b Int) Cond   { return Cond{a, b, isEqual} }
func (a Int) Unequal(b Int) Cond { return Cond{a, b, isUnequal} }
func (a Int) Less(b Int) Cond    { return Cond{a, b, isLess} }
func (a Int) AtLeast(b Int) Cond { return Cond{a, b, isAtLeast} }
func (a Int) Greater(b Int) Cond { return Cond{a, b, isGreater} }
func (a Int) AtMost(b Int) Cond  { return Cond{a, b, isAtMost} }
func (a Int) IsZero() Cond       { return a.Equal(Imm(0)) }
func (a Int) NotZero() Cond      { return a.Unequal(Imm(0)) }
func (c Cond) Not() Cond         { return Cond{c.a, c.b, c.relation ^ 1} }

// Choose returns yes or no, without a branch.
func Choose(c Cond, yes, no Int) Int { return Int{reg: fn.choose(c, yes.register(), no.register())} }

// Label is a place in a kernel, for the flows that the functions below cannot express.
type Label struct{ name string }

// NewLabel returns a label that Here must place.
func NewLabel(name string) *Label {
	fn.labels++
	return &Label{fmt.Sprint(name, fn.labels)}
}

// Here places the label before the next operation.
func (l *Label) Here() *Label {
	clear(fn.derived)
	emit(&instruction{label: l})
	return l
}

func (l *Label) Jump()         { fn.jump(l) }
func (l *Label) JumpIf(c Cond) { fn.branch(c, l) }

// If runs body where c holds.
func If(c Cond, body func()) {
	end := NewLabel("skip")
	end.JumpIf(c.Not())
	body()
	end.Here()
}

// Do runs body, and again for as long as the condition that it returns holds.
func Do(body func() Cond) {
	start := NewLabel("loop").Here()
	start.JumpIf(body())
}

// While runs body for as long as c, a comparison of variables, holds.
func While(c Cond, body func()) {
	If(c, func() {
		Do(func() Cond {
			body()
			return c
		})
	})
}

// Repeat runs body count times, which is at least once.
func Repeat(count Int, body func()) {
	left := count.Var()
	Do(func() Cond {
		body()
		left.Advance(-1)
		return left.NotZero()
	})
}
