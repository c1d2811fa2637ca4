package pigeonhole

import "math"

// mostPieces and mostShift bound the tables of piece hashes. Beyond them an index needs too many look-ups to pay.
const (
	mostPieces = 12
	mostShift  = mostPieces - 1
	// hashedLetters of a piece, from its start, go into a key. They fill one machine word.
	hashedLetters = 8
)

// Scheme cuts each target into Edits + Kept pieces, of which that many edits leave at least Kept unchanged.
// More kept pieces make longer keys and so fewer false candidates, at the cost of more keys and look-ups.
type Scheme struct {
	Edits, Kept int
	// Gaps is false where the edits are substitutions only, and all sequences have one length.
	Gaps bool
}

func (s Scheme) pieces() int { return s.Edits + s.Kept }

// piece returns where a piece of a target starts, and how many of its letters are hashed.
func (s Scheme) piece(number, length int) (start, letters int) {
	start = number * length / s.pieces()
	return start, min((number+1)*length/s.pieces()-start, hashedLetters)
}

// placement is a piece of a target, and how much further on it lies in the query.
type placement struct{ piece, shift int8 }

// probes returns the ways in which the first Kept unchanged pieces of a target can lie in a query that is
// longer by surplus, as Kept placements each. A gap between two pieces counts as a change to the second.
func (s Scheme) probes(surplus int) (all []placement) {
	var extend func(chosen []placement, next, shift, spare int)
	extend = func(chosen []placement, next, shift, spare int) {
		if len(chosen) == s.Kept {
			if shift == surplus || next < s.pieces() && abs(surplus-shift) <= spare {
				all = append(all, chosen...)
			}
			return
		}
		// Each piece that is skipped holds an edit, and only a skipped piece can change the shift.
		for skipped := 0; skipped <= spare && next+skipped < s.pieces(); skipped++ {
			reach := 0
			if s.Gaps && skipped > 0 {
				reach = spare
			}
			for step := -reach; step <= reach; step++ {
				place := placement{int8(next + skipped), int8(shift + step)}
				extend(append(chosen, place), next+skipped+1, shift+step, spare-max(skipped, abs(step)))
			}
		}
	}
	extend(nil, 0, 0, s.Edits)
	return all
}

// keys returns the choices of pieces under which a target is filed.
func (s Scheme) keys() []placement {
	s.Gaps = false
	return s.probes(0)
}

func abs(n int) int { return max(n, -n) }

// Job is the work that a scheme is chosen for.
type Job struct {
	Edits int
	Gaps  bool
	// Targets of a usual Length, and of so many different Lengths, meet so many Queries.
	Targets, Queries, Length, Lengths int
	// CandidateCost is the cycles that it takes to check a candidate.
	CandidateCost int
	// Memory bounds the index, in bytes.
	Memory int
}

// Choose returns the scheme that is cheapest on random DNA, and its cycles for each query. They are +Inf if none fits.
func Choose(job Job) (best Scheme, cycles float64) {
	// Cycles to file a key and to look one up, both mostly waits for memory; measured on 60,000 random 16-mers.
	const fileCost, probeCost = 80, 50
	const mostProbes = 2000
	cycles = math.Inf(1)
	for s := (Scheme{job.Edits, 1, job.Gaps}); s.Edits < mostPieces && s.pieces() <= mostPieces; s.Kept++ {
		keys := float64(len(s.keys())/s.Kept) * float64(job.Targets)
		if keys*bytesPerKey > float64(job.Memory) || keys > math.MaxInt32 {
			break
		}
		probes := float64(len(s.probes(0)) / s.Kept)
		letters := float64(s.Kept) * min(float64(job.Length)/float64(s.pieces()), hashedLetters)
		candidates := probes * float64(job.Targets) / 2 / math.Pow(4, letters)
		cost := keys*fileCost/float64(job.Queries) + probes*probeCost*float64(min(job.Lengths, 2*s.Edits+1)) + candidates*float64(job.CandidateCost)
		if cost < cycles {
			best, cycles = s, cost
		}
		if probes > mostProbes || candidates < 0.01 {
			break
		}
	}
	return best, cycles
}
