package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/internal/catalog"
)

// textValue is a value with names, such as align.Metric.
type textValue interface {
	fmt.Stringer
	encoding.TextUnmarshaler
}

// choice makes a textValue a flag.
type choice struct{ textValue }

func (c choice) Set(text string) error { return c.UnmarshalText([]byte(text)) }
func (choice) Type() string            { return "NAME" }

// addChoice adds a flag whose choices are explained in its help, a line each, and offered by shell completion.
func addChoice(command *cobra.Command, flag, usage string, value textValue, choices []catalog.Entry) {
	names, width := catalog.Names(choices, nil), 0
	for _, name := range names {
		width = max(width, len(name))
	}
	var help strings.Builder
	help.Grow(1 << 10) // growing in steps would cost every run several page faults
	fmt.Fprintf(&help, "%s (default %v):", usage, value)
	for _, entry := range choices {
		fmt.Fprintf(&help, "\n  %-*s  %s", width, entry.Name, entry.Summary)
	}
	// Without a default of its own, pflag does not append one to the last choice.
	command.Flags().VarPF(choice{value}, flag, "", help.String()).DefValue = ""
	completeWith(command, flag, names)
}

func completeWith(command *cobra.Command, flag string, names []string) {
	// This fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
}

// wholeNumber is always decimal, where an int flag would read 010 as 8.
type wholeNumber int

func (*wholeNumber) Type() string     { return "N" }
func (n *wholeNumber) String() string { return strconv.Itoa(int(*n)) }

func (n *wholeNumber) Set(text string) error {
	value, err := strconv.Atoi(text)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return errors.New("too large")
	case err != nil:
		return errors.New("not a whole number")
	}
	*n = wholeNumber(value)
	return nil
}

// cost is a penalty or a score.
type cost struct{ *wholeNumber }

func (c cost) Set(text string) error {
	err := c.wholeNumber.Set(text)
	if err != nil && strings.Contains(text, ".") {
		return fmt.Errorf("%w; multiplying all costs by one factor gives the same alignment", err)
	}
	return err
}

// fraction is a number that the command checks to be from 0 to 1.
type fraction float64

func (*fraction) Type() string     { return "S" }
func (f *fraction) String() string { return strconv.FormatFloat(float64(*f), 'g', -1, 64) }

func (f *fraction) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return errors.New("not a number from 0 to 1")
	}
	*f = fraction(value)
	return nil
}

// strands is true for both strands.
type strands bool

func (s *strands) String() string {
	if *s {
		return "both"
	}
	return "forward"
}

func (s *strands) UnmarshalText(text []byte) error {
	if name := string(text); name != "forward" && name != "both" {
		return fmt.Errorf("%q is not one of forward, both", name)
	}
	*s = string(text) == "both"
	return nil
}

// byteSize is a number of bytes, written as 512M, 1.5G or 2GiB. Units are powers of 1024.
type byteSize int

const sizeUnits = "KMGT"

func (*byteSize) Type() string { return "SIZE" }

func (s *byteSize) String() string {
	if *s == 0 {
		return "0"
	}
	value, unit := float64(*s), "B"
	for i := 0; value >= 1024 && i < len(sizeUnits); i++ {
		value, unit = value/1024, sizeUnits[i:i+1]
	}
	return strconv.FormatFloat(math.Round(value*10)/10, 'f', -1, 64) + unit
}

func (s *byteSize) Set(text string) error {
	text = strings.ToUpper(text)
	number := strings.TrimRight(text, sizeUnits+"IB ")
	value, err := strconv.ParseFloat(number, 64)
	unit := strings.TrimSpace(text[len(number):])
	for i, letter := range strings.Split(sizeUnits, "") {
		if unit == letter || unit == letter+"B" || unit == letter+"IB" {
			value, unit = math.Ldexp(value, 10*(i+1)), ""
		}
	}
	if err != nil || unit != "" && unit != "B" || !(value >= 1 && value < math.MaxInt) {
		return errors.New("not a size such as 512M or 4G")
	}
	*s = byteSize(value)
	return nil
}

// threadCount is a number of threads, where 0 stands for all.
type threadCount int

func (*threadCount) Type() string     { return "N" }
func (t *threadCount) String() string { return strconv.Itoa(int(*t)) }

func (t *threadCount) Set(text string) error {
	const most = 4096
	count, err := strconv.Atoi(text)
	if err != nil || count < 0 || count > most {
		return fmt.Errorf("not a number of threads from 1 to %d, or 0 for all CPUs", most)
	}
	*t = threadCount(count)
	return nil
}
