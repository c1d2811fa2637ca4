package onetomany

import (
	"cmp"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/internal/edit/interseq"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// makeGroups shares the targets out among the lanes of the many-target kernel.
func (t *Targets) makeGroups() {
	t.alphabet = interseq.NewAlphabet(seqcode.Rule(t.options.Align.Match), t.sequences)
	for _, class := range lengthClasses(t.sequences) {
		for members := range slices.Chunk(class, interseq.Lanes()) {
			t.groups = append(t.groups, t.newGroup(members))
		}
	}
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
	full := max(1024, len(targets)/32)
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

func (t *Targets) newGroup(members []int) *laneGroup {
	g := &laneGroup{members: members, lengths: make([]int, len(members))}
	for lane, index := range members {
		g.lengths[lane] = len(t.sequences[index])
	}
	sorted, last, outliers := slices.Clone(g.lengths), len(members)-1, len(members)/64
	slices.Sort(sorted)
	g.firstMember, g.lastMember = members[0], members[last]
	g.shortest, g.longest = sorted[0], sorted[last]
	g.usualLengths = [2]int{sorted[outliers], sorted[last-outliers]}
	g.profile = sync.OnceValue(func() *interseq.Profile {
		targets := make([][]byte, len(members))
		for lane, index := range members {
			targets[lane] = t.sequences[index]
		}
		return t.alphabet.NewProfile(targets)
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
