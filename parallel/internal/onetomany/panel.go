// Package onetomany compares queries with a list of targets that is prepared once. It is the engine of matrices.
package onetomany

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/edit/interseq"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Panel is a list of targets that is prepared for many queries. Under global Levenshtein distance it
// compares a query with 256 targets at once where that pays. It is safe for concurrent use.
type Panel struct {
	targets       [][]byte
	options       align.Options
	minSimilarity float64
	alphabet      *interseq.Alphabet // nil when the options have no lane kernel
	groups        []*laneGroup
}

// Error says what could not be compared.
type Error struct {
	// Scan counts the arguments of Run from 0, and Target is an index into the panel.
	// One is -1 when the fault lies with the other alone.
	Scan, Target int
	Err          error
}

func (e *Error) Error() string {
	if e.Target < 0 {
		return fmt.Sprintf("scan %d: %v", e.Scan, e.Err)
	}
	return fmt.Sprintf("target %d: %v", e.Target, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// New prepares targets, which must not change afterwards. Pairs whose similarity is below
// minSimilarity are given up like those above Options.MaxDistance; 0 keeps all.
func New(targets [][]byte, options align.Options, minSimilarity float64) (*Panel, error) {
	_, err := align.New(options)
	switch {
	case err != nil:
		return nil, err
	case options.Mode.Scored():
		return nil, fmt.Errorf("%v mode maximises a score, and its distances do not tell close pairs from unrelated ones", options.Mode)
	case !(0 <= minSimilarity && minSimilarity <= 1):
		return nil, fmt.Errorf("the least similarity is %v, and must be from 0 to 1", minSimilarity)
	}
	var seq seqcode.Seq
	for index, target := range targets {
		if err := encode(&seq, &options, target, false); err != nil {
			return nil, &Error{-1, index, err}
		}
	}
	p := &Panel{targets: targets, options: options, minSimilarity: minSimilarity}
	if options.Metric == align.Levenshtein && options.Mode == align.Global {
		p.alphabet = interseq.NewAlphabet(seqcode.Rule(options.Match), targets)
		for _, class := range lengthClasses(targets) {
			for members := range slices.Chunk(class, interseq.Width) {
				p.groups = append(p.groups, p.newGroup(members))
			}
		}
	}
	return p, nil
}

// encode refuses the letters that an align.Aligner would.
func encode(seq *seqcode.Seq, o *align.Options, text []byte, isQuery bool) error {
	if at := seq.EncodeFor(seqcode.Rule(o.Match), text, o.Metric.ComparesColumns(), o.BothStrands); at >= 0 {
		return &align.LetterError{InQuery: isQuery, Position: at, Letter: text[at]}
	}
	return nil
}

// lengthClasses splits the targets' indexes into classes of like length, each in increasing order.
// That order lets a range of targets fill whole groups. Each end of a range still leaves one group
// of every class part empty, so classes are cut no finer than their lengths require.
func lengthClasses(targets [][]byte) (classes [][]int) {
	order := make([]int, len(targets))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(len(targets[a]), len(targets[b])) })
	full := max(4*interseq.Width, len(targets)/32)
	for len(order) > 0 {
		size, shortest := 1, len(targets[order[0]])
		for ; size < len(order); size++ {
			length := len(targets[order[size]])
			if length > shortest*3/2+16 || size >= full && length > len(targets[order[size-1]]) {
				break
			}
		}
		slices.Sort(order[:size])
		classes, order = append(classes, order[:size]), order[size:]
	}
	return classes
}

// laneGroup is targets that share a profile, one in each lane.
type laneGroup struct {
	members []int // by lane, increasing
	lengths []int // by lane
	// The ends of members spare most scans a look at it.
	firstMember, lastMember int
	shortest, longest       int
	// usualLengths leaves out a few lanes at either extreme, which are cheaper alone than in a wider band.
	usualLengths [2]int
	profile      func() *interseq.Profile
}

func (p *Panel) newGroup(members []int) *laneGroup {
	g := &laneGroup{members: members, lengths: make([]int, len(members))}
	for lane, index := range members {
		g.lengths[lane] = len(p.targets[index])
	}
	sorted, last, outliers := slices.Clone(g.lengths), len(members)-1, len(members)/64
	slices.Sort(sorted)
	g.firstMember, g.lastMember = members[0], members[last]
	g.shortest, g.longest = sorted[0], sorted[last]
	g.usualLengths = [2]int{sorted[outliers], sorted[last-outliers]}
	g.profile = sync.OnceValue(func() *interseq.Profile {
		targets := make([][]byte, len(members))
		for lane, index := range members {
			targets[lane] = p.targets[index]
		}
		return p.alphabet.NewProfile(targets)
	})
	return g
}

// firstLaneFrom returns the number of members whose index is below the given one.
func (g *laneGroup) firstLaneFrom(index int) int {
	switch {
	case index <= g.firstMember:
		return 0
	case index > g.lastMember:
		return len(g.members)
	}
	lane, _ := slices.BinarySearch(g.members, index)
	return lane
}
