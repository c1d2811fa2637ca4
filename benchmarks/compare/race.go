package main

import (
	"fmt"
	"os"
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

// runOurs times dnacmp on the inputs last written, and returns its output.
func (s *session) runOurs(j job, threads int) (timing, string, error) {
	command := slices.Concat([]string{s.dnacmp}, s.arguments(j.ours), []string{"--threads", strconv.Itoa(threads)})
	cost, err := s.measure(command, s.path("ours.out"), 0)
	if err != nil {
		return timing{}, "", err
	}
	output, err := os.ReadFile(s.path("ours.out"))
	return cost, string(output), err
}

// runPeer times a peer on the inputs last written, and returns the answers that it reached.
func (s *session) runPeer(j job, peer engine, limit time.Duration) (timing, []int32, error) {
	program := s.peer
	if peer == parasailStriped || peer == parasailScan {
		program = s.parasailPeer
	}
	cost, err := s.measure(append([]string{program, string(peer)}, s.arguments(j.theirs)...), s.path("peer.out"), limit)
	if err != nil {
		return timing{}, nil, err
	}
	output, err := os.ReadFile(s.path("peer.out"))
	return cost, peerAnswers(output), err
}

// race runs dnacmp and then each peer. Once a peer has finished, the others are stopped when they fall behind it.
func (s *session) race(w workload, limit time.Duration) (r result, err error) {
	queries, err := s.writeInputs(w)
	if err != nil {
		return r, err
	}
	var output string
	if r.ours, output, err = s.runOurs(w.job, 1); err != nil {
		return r, err
	}
	ours, err := w.job.answers(output, queries)
	if err != nil {
		return r, err
	}
	r.pairs, limit = len(ours), max(limit, r.ours.elapsed*5/4)
	for _, peer := range w.peersFor(ours) {
		cost, theirs, err := s.runPeer(w.job, peer, limit)
		if err != nil {
			return r, err
		}
		if err := agree(ours, theirs, cost.stopped); err != nil {
			return r, fmt.Errorf("dnacmp and %s differ on the files in %s: %w", peer, s.work, err)
		}
		r.checked = max(r.checked, len(theirs))
		if r.peer == "" || !cost.stopped && (r.theirs.stopped || cost.elapsed < r.theirs.elapsed) {
			r.peer, r.theirs = peer, cost
		}
		if !cost.stopped {
			limit = min(limit, cost.elapsed*5/4) // a first run is slower than the median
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
