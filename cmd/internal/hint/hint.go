// Package hint notices when an exact result probably answers another question than the user's,
// and says which flag or command to try. The checks are heuristics, and change no result.
package hint

import (
	"fmt"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
)

// Pair is two records and their result. The functions name a record's file and line, for a message.
type Pair struct {
	Target, Query           *fasta.Record
	Result                  align.Result
	TargetPlace, QueryPlace func(*fasta.Record) string
}

// cause is a kind of hint. Each is given once.
type cause int

const (
	noCause cause = iota
	otherStrand
	otherOrigin
	otherLength
	missingData
	uncalledRecord
	proteinRecord
	causes
)

// Hinter looks at the records and results of one run, from one goroutine at a time.
type Hinter struct {
	// Matrix adds the advice that only the matrix command can follow.
	Matrix bool
	// SkipDivergence leaves out the advice to try --value divergence, where that is given or would not help.
	SkipDivergence bool

	options align.Options
	warn    func(string)
	given   [causes]bool
	strand  strandCheck
	ends    endCheck
}

// New returns a Hinter for comparisons under these options.
func New(options align.Options, warn func(message string)) *Hinter {
	return &Hinter{options: options, warn: warn, ends: endCheck{credit: firstCredit}}
}

func (h *Hinter) give(c cause, format string, arguments ...any) {
	h.given[c] = true
	h.warn(fmt.Sprintf(format, arguments...))
}

// fewestLetters is the least that a cause must account for. Below it, a pair is a plain one with a few edits.
const fewestLetters = 10

// Plain reports whether a result is too close for Pair to say anything of it. It is far cheaper than that.
func Plain(result *align.Result) bool {
	return result.Found && result.Distance < fewestLetters && result.Similarity >= relatedUnderIndel
}

// Pair looks for a likelier explanation of a large distance than so many edits.
func (h *Hinter) Pair(p Pair) {
	if h.options.Mode.Scored() || Plain(&p.Result) {
		return
	}
	global := h.options.Mode == align.Global
	if global && !h.options.BothStrands && !h.given[otherStrand] &&
		looksUnrelated(h.options.Metric, &p.Result) && h.strand.favoursReverse(p.Target.Seq, p.Query.Seq) {
		h.give(otherStrand, "%s matches %s poorly, but its reverse complement looks related: try --strand both",
			p.QueryPlace(p.Query), p.TargetPlace(p.Target))
		return
	}
	switch target, query := len(p.Target.Seq), len(p.Query.Seq); {
	case global && (muchShorter(query, target) || muchShorter(target, query)):
		h.hintAtLength(&p)
	case min(target, query) < fewestLetters:
	case !p.Result.Found || p.Result.Distance >= fewestLetters:
		h.hintAtEnds(&p)
	}
}

func muchShorter(short, long int) bool {
	const fewest = 8 // a shorter sequence is found anywhere, so infix mode would say nothing either
	return short >= fewest && 2*short <= long && long-short >= 2*fewestLetters
}

func (h *Hinter) hintAtLength(p *Pair) {
	if h.given[otherLength] {
		return
	}
	short, long, advice := p.QueryPlace(p.Query), p.TargetPlace(p.Target), "try --mode infix"
	letters := []int{len(p.Query.Seq), len(p.Target.Seq)}
	if letters[0] > letters[1] {
		short, long, letters[0], letters[1] = long, short, letters[1], letters[0]
		advice += " with the longer one as the target"
	}
	if h.Matrix {
		advice = "try --mode overlap, or --mode infix with --against"
	}
	h.give(otherLength, "%s is much shorter than %s (%d and %d letters), and global mode counts the rest as edits: %s",
		short, long, letters[0], letters[1], advice)
}

func (h *Hinter) hintAtEnds(p *Pair) {
	if h.given[otherOrigin] && h.given[missingData] || !h.ends.afford(p) {
		return
	}
	switch found, share := h.ends.examine(&h.options, p); {
	case found == noCause || h.given[found]:
	case found == otherOrigin:
		h.give(found, "%s looks like it crosses the ends of %s, as if that were a circle cut at another place: try --circular",
			p.QueryPlace(p.Query), p.TargetPlace(p.Target))
	default:
		advice := "dnacmp diff counts only the differences between called bases"
		if h.options.Metric.ComparesColumns() {
			advice += ", as does --metric snp"
		} else if h.Matrix {
			advice += ", and --mode overlap leaves out the ends"
		}
		h.give(found, "N's or ragged ends make up about %.0f%% of the distance between %s and %s: %s",
			100*share, p.QueryPlace(p.Query), p.TargetPlace(p.Target), advice)
	}
}
