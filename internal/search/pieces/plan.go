package pieces

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const (
	shortestKey, longestKey = 8, 12 // the bits for 4^12 keys take 2 MiB
	mostEdits               = 2     // in a piece; a third would multiply its keys by 20
	bytesPerKey             = 6     // an entry, and its share of the buckets
	bytesPerPiece           = 24
)

// Costs in nanoseconds, measured with 20- to 40-mers in E. coli. They choose between exact
// methods, so a poor figure costs time and never a site.
const (
	rowCost      = 0.005 // the prefilter's with AVX2, for a letter of the text and a letter of a query
	letterCost   = 1.1   // to look up a word of the text
	groupedCost  = 0.45  // the same with a groupFilter
	keyCost      = 50    // to put a key into the index
	byteCost     = 1     // to get a byte of fresh memory
	hammingCost  = 30    // to follow a key to its piece and count the mismatches beside it
	flankCost    = 50    // the same with edits
	tableCost    = 200   // to pass a candidate on to the caller's table, besides its columns
	tableRowCost = 3
)

// Queries describe what is to be indexed.
type Queries struct {
	Count int
	// Query returns one of them. Its limit is below its length.
	Query func(number int) prefilter.Probe
	Rule  seqcode.Rule
	// Hamming allows mismatches only.
	Hamming bool
	// Memory is the most bytes that the index may take.
	Memory int
}

// Plan is the choice of a key length, and what an index with it would cost and save.
type Plan struct {
	Queries
	classTable classTable
	classSets  *classSets
	letters    float64 // the length of text that the index is planned for
	keyLength  int
	keys       float64
	saving     float64 // for a letter of the text, beside the prefilter
	scanCost   float64 // the prefilter's, for a letter of the text and an average query
}

// NewPlan judges from a sample of the queries which index suits a text of this length, or of a
// small genome's if that is more, since further texts may follow.
func NewPlan(queries Queries, letters int) *Plan {
	const sampleSize, smallGenome = 16, 4 << 20
	trial := Plan{Queries: queries, letters: float64(max(letters, smallGenome))}
	trial.classTable, trial.classSets = newClasses(queries.Rule)
	best, samples := trial, min(sampleSize, queries.Count)
	var cuts []cut
	for trial.keyLength = shortestKey; trial.keyLength <= longestKey && trial.fixedBytes() <= queries.Memory/2; trial.keyLength++ {
		trial.keys, trial.saving, trial.scanCost = 0, 0, 0
		for i := range samples {
			probe, weight := queries.Query(i*queries.Count/samples), float64(queries.Count)/float64(samples)
			trial.scanCost += trial.prefilterCost(probe) / float64(samples)
			var keys float64
			var pays bool
			if cuts, keys, pays = trial.bestCuts(cuts, probe); pays {
				trial.keys += weight * keys
				trial.saving += weight * (trial.prefilterCost(probe) - keys*trial.hitCost(probe)/trial.keySpace())
			}
		}
		fits := min(1, float64(queries.Memory-trial.fixedBytes())/(bytesPerKey*trial.keys+1))
		trial.keys, trial.saving = fits*trial.keys, fits*trial.saving
		trial.saving -= trial.lookUpCost()
		if best.keyLength == 0 || trial.gain(trial.letters) > best.gain(trial.letters) {
			best = trial
		}
	}
	return &best
}

// Pays reports whether building the index is repaid within so many letters of text.
func (p *Plan) Pays(letters int) bool { return p.keyLength > 0 && p.gain(float64(letters)) > 0 }

// PaysFor reports whether a scan with the built index is cheaper than the prefilter's for so many of its queries.
func (p *Plan) PaysFor(queries int) bool { return float64(queries)*p.scanCost > p.lookUpCost() }

func (p *Plan) lookUpCost() float64 {
	if groupsPay(p.keyLength, p.keys) {
		return groupedCost
	}
	return letterCost
}

func (p *Plan) gain(letters float64) float64 {
	return letters*p.saving - p.keys*keyCost - float64(p.fixedBytes())*byteCost
}

func (p *Plan) keySpace() float64 { return float64(int(1) << (2 * p.keyLength)) }

// fixedBytes is the memory that does not depend on the number of keys.
func (p *Plan) fixedBytes() int {
	return 1<<(2*p.keyLength)/8 + oneIf(groupsPay(p.keyLength, 0))*int(unsafe.Sizeof(groupFilter{}))
}

func (p *Plan) prefilterCost(probe prefilter.Probe) float64 {
	relation := seqcode.Equal
	if isSets(p.Rule) {
		relation = seqcode.Subset
	}
	return rowCost * float64(probe.Rows(relation)*simd.Slowdown())
}

// hitCost is what it takes to dismiss a key of the query that the text holds by chance.
func (p *Plan) hitCost(probe prefilter.Probe) float64 {
	switch {
	case probe.Limit > mostFlankEdits:
		return tableCost + tableRowCost*float64(probe.Limit*probe.Limit)
	case p.Hamming:
		return hammingCost
	default:
		return flankCost
	}
}

// cut is a piece of a query: letters from to to-1, and the edits that it is allowed.
type cut struct{ from, to, edits int }

// bestCuts returns, in the memory of cuts, the pieces of a query that have the fewest keys, about
// how many those are, and whether they cost less than the prefilter.
func (p *Plan) bestCuts(cuts []cut, probe prefilter.Probe) (_ []cut, keys float64, pays bool) {
	keys, best, last := math.Inf(1), 0, 0
	for edits := range min(mostEdits, probe.Limit) + 1 {
		if count := probe.Limit/(edits+1) + 1; count != last {
			cuts, last = p.cutEvenly(cuts[:0], probe, count), count
			if these := p.estimateKeys(probe.Query, cuts); these < keys {
				keys, best = these, count
			}
		}
	}
	if best != last {
		cuts = p.cutEvenly(cuts[:0], probe, best)
	}
	return cuts, keys, keys*(p.hitCost(probe)/p.keySpace()+keyCost/p.letters) < p.prefilterCost(probe)
}

// information is about the bits that a letter tells, by the number of classes that match it.
var information = [5]int{2, 2, 1, 0, 0}

// cutEvenly appends count pieces that are about equally rare in random text, once their edits are allowed for.
func (p *Plan) cutEvenly(cuts []cut, probe prefilter.Probe, count int) []cut {
	const bitsPerEdit = 4
	query := probe.Query
	tells := func(letter int) int { return information[bits.OnesCount8(p.classSets[query[letter]])] }
	edits, left := probe.Limit+1-count, 0
	for letter := range query {
		left += tells(letter)
	}
	for at := 0; count > 0; count-- {
		c := cut{from: at, edits: (edits + count - 1) / count}
		for share := (left-bitsPerEdit*edits)/count + bitsPerEdit*c.edits; share > 0 && at < len(query); at++ {
			share, left = share-tells(at), left-tells(at)
			if at == c.from && tells(at) == 0 {
				c.from++
			}
		}
		// A key reaches no further than this. A part of a piece has no more edits than the whole.
		c.to = min(at, c.from+p.keyLength+c.edits)
		cuts, edits = append(cuts, c), edits-c.edits
	}
	return cuts
}

func (p *Plan) estimateKeys(query []byte, cuts []cut) (total float64) {
	waysToEdit := 7.0 // three substitutions, three insertions and a deletion
	if p.Hamming {
		waysToEdit = 3
	}
	for _, c := range cuts {
		letters := query[c.from:min(c.to, c.from+p.keyLength)]
		exact := 1 << (2 * (p.keyLength - len(letters)))
		for _, code := range letters {
			exact *= max(1, bits.OnesCount8(p.classSets[code]))
		}
		keys := float64(exact)
		total += keys
		for edit := range c.edits {
			keys *= waysToEdit * float64(max(1, len(letters)-edit)) / float64(edit+1)
			total += keys
		}
	}
	return total
}
