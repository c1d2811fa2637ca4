package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// noSite is the answer for a pattern that is not found.
const noSite = -1

var errNoAnswers = errors.New("dnacmp printed no answers")

// answerReader takes from dnacmp's output the numbers that a peer gives, in the same order. There is at least one.
type answerReader func(output string, queries int) ([]int32, error)

func column(name string) answerReader {
	return func(output string, _ int) ([]int32, error) {
		answers, err := numbersIn(output, name)
		if err == nil && len(answers) == 0 {
			err = errNoAnswers
		}
		return answers, err
	}
}

// numbersIn reads a column of TSV.
func numbersIn(output, name string) (numbers []int32, err error) {
	header, rows, _ := strings.Cut(output, "\n")
	index := slices.Index(strings.Split(header, "\t"), name)
	for row := range strings.Lines(rows) {
		cells := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		if index < 0 || index >= len(cells) {
			return nil, fmt.Errorf("dnacmp printed no column %q", name)
		}
		if numbers, err = appendNumber(numbers, cells[index]); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

func appendNumber(numbers []int32, text string) ([]int32, error) {
	number, err := strconv.ParseInt(text, 10, 32)
	return append(numbers, int32(number)), err
}

// lowerTriangle reads PHYLIP, where each line begins with a name and the first holds only a count.
func lowerTriangle(output string, _ int) (answers []int32, err error) {
	for row := range strings.Lines(output) {
		_, cells, _ := strings.Cut(strings.TrimSpace(row), " ")
		for cell := range strings.FieldsSeq(cells) {
			if answers, err = appendNumber(answers, cell); err != nil {
				return nil, err
			}
		}
	}
	if len(answers) == 0 {
		return nil, errNoAnswers
	}
	return answers, nil
}

// bestSites gives the least distance of each pattern, which is all that edlib finds. Records are named by their index.
func bestSites(output string, queries int) ([]int32, error) {
	patterns, patternErr := numbersIn(output, "query")
	distances, distanceErr := numbersIn(output, "distance")
	if err := errors.Join(patternErr, distanceErr); err != nil {
		return nil, err
	}
	best := slices.Repeat([]int32{noSite}, queries)
	for i, pattern := range patterns {
		if pattern < 0 || int(pattern) >= queries {
			return nil, fmt.Errorf("dnacmp printed a site of the unknown pattern %d", pattern)
		}
		if best[pattern] == noSite || distances[i] < best[pattern] {
			best[pattern] = distances[i]
		}
	}
	return best, nil
}

func peerAnswers(output []byte) []int32 {
	answers := make([]int32, len(output)/4)
	for i := range answers {
		answers[i] = int32(binary.NativeEndian.Uint32(output[4*i:]))
	}
	return answers
}

// agree compares answers pair by pair. Only a peer that was stopped may have fewer.
func agree(ours, theirs []int32, stopped bool) error {
	if len(theirs) > len(ours) || len(theirs) < len(ours) && !stopped {
		return fmt.Errorf("%d answers against %d", len(ours), len(theirs))
	}
	for i := range theirs {
		if ours[i] != theirs[i] {
			return fmt.Errorf("pair %d gives %d against %d", i+1, ours[i], theirs[i])
		}
	}
	return nil
}
