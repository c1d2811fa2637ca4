package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// engine is a peer, as c/peer.c names it.
type engine string

const (
	edlib           engine = "edlib"
	wfa             engine = "WFA2"
	biwfa           engine = "BiWFA"
	wfaAffine       engine = "WFA2 affine"
	biwfaAffine     engine = "BiWFA affine"
	parasailStriped engine = "parasail striped"
	parasailScan    engine = "parasail scan"
)

// job is one question, as dnacmp and as the peers are asked it.
type job struct {
	ours    string // dnacmp's arguments, with TARGETS and QUERIES for the files
	theirs  string // the peer's, likewise
	answers answerReader
}

var (
	alignPairs   = job{"align --paired TARGETS QUERIES", "align TARGETS QUERIES", column("distance")}
	alignAffine  = job{"align --paired --metric affine TARGETS QUERIES", "align TARGETS QUERIES", column("distance")}
	alignLocal   = job{"align --paired --mode local TARGETS QUERIES", "align TARGETS QUERIES", column("score")}
	scoreLocal   = job{"dist --paired --mode local TARGETS QUERIES", "score TARGETS QUERIES", column("score")}
	alignInfix   = job{"align --mode infix TARGETS QUERIES", "infix TARGETS QUERIES", column("distance")}
	allAgainst   = job{"matrix --format lower TARGETS", "matrix TARGETS QUERIES", lowerTriangle}
	searchWithin = job{"search -k 3 --strand forward -f QUERIES TARGETS", "locate TARGETS QUERIES 3", bestSites}
)

// result compares dnacmp with the fastest peer on one workload.
type result struct {
	ours, theirs   timing
	peer           engine
	pairs, checked int // checked pairs got the same answer from a peer
}

func (r result) ratio() float64 { return r.theirs.elapsed.Seconds() / r.ours.elapsed.Seconds() }

func (s *session) arguments(template string) []string {
	words := strings.Fields(template)
	for i, word := range words {
		if word == "TARGETS" || word == "QUERIES" {
			words[i] = s.path(strings.ToLower(word) + ".fa")
		}
	}
	return words
}

// runOurs runs dnacmp once on the inputs last written, and returns its output.
func (s *session) runOurs(j job, threads int) (*contender, []byte, error) {
	return s.first(slices.Concat([]string{s.dnacmp}, s.arguments(j.ours), []string{"--threads", strconv.Itoa(threads)}), 0)
}

// runPeer runs a peer once on the inputs last written, and returns the answers that it reached.
func (s *session) runPeer(j job, peer engine, limit time.Duration) (*contender, []int32, error) {
	program := s.peer
	if peer == parasailStriped || peer == parasailScan {
		program = s.parasailPeer
	}
	c, output, err := s.first(append([]string{program, string(peer)}, s.arguments(j.theirs)...), limit)
	return c, peerAnswers(output), err
}

// race runs dnacmp and then each peer. Once a peer has finished, the others are stopped when they fall far behind it.
func (s *session) race(w workload, limit time.Duration) (r result, err error) {
	queries, err := s.writeInputs(w)
	if err != nil {
		return r, err
	}
	dnacmp, output, err := s.runOurs(w.job, 1)
	if err != nil {
		return r, err
	}
	ours, err := w.job.answers(string(output), queries)
	if err != nil {
		return r, err
	}
	r.pairs, limit = len(ours), max(limit, dnacmp.cost().elapsed*5/4)
	peers, contenders := w.peersFor(ours), []*contender{dnacmp}
	for _, peer := range peers {
		c, theirs, err := s.runPeer(w.job, peer, limit)
		if err != nil {
			return r, err
		}
		if err := agree(ours, theirs, c.cost().stopped); err != nil {
			return r, fmt.Errorf("dnacmp and %s differ on the files in %s: %w", peer, s.work, err)
		}
		r.checked, contenders, limit = max(r.checked, len(theirs)), append(contenders, c), min(limit, c.cost().elapsed*3/2)
	}
	if err := s.repeat(contenders...); err != nil {
		return r, err
	}
	r.ours = dnacmp.cost()
	for i, peer := range peers {
		if cost := contenders[1+i].cost(); i == 0 || !cost.stopped && (r.theirs.stopped || cost.elapsed < r.theirs.elapsed) {
			r.peer, r.theirs = peer, cost
		}
	}
	s.note("%s: dnacmp %s, %s %s", w.name, r.ours.time(), r.peer, r.theirs.time())
	return r, nil
}

// peersFor returns the workload's peers, or else all that align globally, the likely winner first.
func (w workload) peersFor(distances []int32) []engine {
	// With all its wavefronts kept, WFA2 needs 4 bytes times the square of the distance: 1 GB here.
	const wfaMaxDistance = 16_000
	switch largest := slices.Max(distances); {
	case w.peers != nil:
		return w.peers
	case largest > wfaMaxDistance:
		return []engine{edlib, biwfa}
	case largest > 1000:
		return []engine{biwfa, edlib, wfa}
	default:
		return []engine{wfa, biwfa, edlib}
	}
}
