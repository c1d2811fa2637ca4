package parallel

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/dnacmp/dnacmp/align"
)

// heldSites keeps sites until all targets are read, and finds each pattern's best.
//
// Under Best the spool has a list for each pattern. Otherwise the sites go to the list allSites. Under
// BestPerTarget they first wait in the list currentTarget, until no better site of their target can come.
type heldSites struct {
	options *align.SearchOptions
	spool   *spool
	bests   []patternBest
	current struct{ source, target, distance int }
	site    Site
}

type patternBest struct{ distance, count int }

const allSites, currentTarget = 0, 1

// holdBack searches all targets, and then passes on the sites.
func (r *searchRun) holdBack(ctx context.Context, use func(*Site) error) error {
	lists := 2
	if r.Options.Best {
		lists = len(r.Patterns)
	}
	h := heldSites{options: &r.Options, spool: newSpool(lists, r.budget.held), bests: make([]patternBest, len(r.Patterns))}
	defer h.spool.discard()
	h.current.source = -1
	if err := r.stream(ctx, packSite, func(packed []byte) error { return eachPacked(packed, h.add) }); err != nil {
		return err
	}
	for list := range lists {
		err := h.spool.each(list, func(packed []byte) error {
			site := h.site.unpack(packed)
			site.BestDistance, site.BestCount = h.bests[site.Pattern].distance, h.bests[site.Pattern].count
			if err := use(site); err != nil {
				return err
			}
			return ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (h *heldSites) add(packed []byte) error {
	site := h.site.unpack(packed)
	best := &h.bests[site.Pattern]
	if best.count == 0 || site.Distance < best.distance {
		if *best = (patternBest{distance: site.Distance}); h.options.Best {
			h.spool.clear(site.Pattern)
		}
	}
	if site.Distance == best.distance {
		best.count++
	}
	switch {
	case h.options.BestPerTarget:
		return h.addIfBestOfTarget(site, packed)
	case !h.options.Best:
		return h.spool.add(allSites, packed)
	case site.Distance == best.distance:
		return h.spool.add(site.Pattern, packed)
	default:
		return nil
	}
}

func (h *heldSites) addIfBestOfTarget(site *Site, packed []byte) error {
	current := &h.current
	if site.Source != current.source || site.Target != current.target {
		if err := h.spool.move(currentTarget, allSites); err != nil {
			return err
		}
		current.source, current.target, current.distance = site.Source, site.Target, math.MaxInt
	}
	if site.Distance > current.distance {
		return nil
	}
	if site.Distance < current.distance {
		current.distance = site.Distance
		h.spool.clear(currentTarget)
	}
	return h.spool.add(currentTarget, packed)
}

// numbers lists the fields of a Site that are packed as numbers.
func (s *Site) numbers() [9]*int {
	return [...]*int{&s.Pattern, &s.Target, &s.Source, &s.PAM, &s.Distance, &s.TargetStart, &s.TargetEnd, &s.QueryEnd, &s.TargetLen}
}

// packSite appends a site in a compact form, which begins with the length of the rest in eight bytes.
func packSite(dst []byte, s *Site) ([]byte, error) {
	start := len(dst)
	dst = append(binary.LittleEndian.AppendUint64(dst, 0), byte(s.Strand))
	dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(s.Similarity))
	for _, number := range s.numbers() {
		dst = binary.AppendUvarint(dst, uint64(*number))
	}
	dst = append(binary.AppendUvarint(dst, uint64(len(s.TargetHeader))), s.TargetHeader...)
	dst = append(dst, s.TargetBases...)
	for _, run := range s.CIGAR {
		dst = append(binary.AppendUvarint(dst, uint64(run.Len)), byte(run.Op))
	}
	binary.LittleEndian.PutUint64(dst[start:], uint64(len(dst)-start-8))
	return dst, nil
}

// eachPacked cuts the text of packSite into sites, without their lengths.
func eachPacked(packed []byte, use func(one []byte) error) error {
	for len(packed) > 0 {
		end := 8 + int(binary.LittleEndian.Uint64(packed))
		if err := use(packed[8:end]); err != nil {
			return err
		}
		packed = packed[end:]
	}
	return nil
}

// unpack makes s the packed site, whose memory it shares, and returns s.
func (s *Site) unpack(packed []byte) *Site {
	number := func() int {
		value, size := binary.Uvarint(packed)
		packed = packed[size:]
		return int(value)
	}
	take := func(count int) (taken []byte) {
		taken, packed = packed[:count:count], packed[count:]
		return taken
	}
	cigar := s.CIGAR[:0]
	*s = Site{}
	s.Found, s.Strand = true, align.Strand(take(1)[0])
	s.Similarity = math.Float64frombits(binary.LittleEndian.Uint64(take(8)))
	for _, field := range s.numbers() {
		*field = number()
	}
	s.TargetHeader = take(number())
	s.TargetBases = take(s.TargetEnd - s.TargetStart)
	for len(packed) > 0 {
		cigar = append(cigar, align.Run{Len: int32(number()), Op: align.Op(take(1)[0])})
	}
	s.CIGAR = cigar
	return s
}
