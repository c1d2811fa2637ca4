package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"time"
)

var resultHeader = []string{"dnacmp", "Memory", "Fastest peer", "Its time", "Its memory", "Speed-up", "Answers agree"}

func (s *session) runTable(title string, workloads []workload, limit time.Duration) error {
	rows := [][]string{append([]string{"Workload", "What it is"}, resultHeader...)}
	for _, w := range workloads {
		r, err := s.race(w, limit)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		rows = append(rows, append([]string{w.name, w.about}, r.cells()...))
	}
	return s.writeTable(title, rows)
}

// writeTable adds a Markdown section to the report. The first row is the header.
func (s *session) writeTable(title string, rows [][]string) error {
	var text strings.Builder
	text.WriteString("\n## " + title + "\n\n")
	for i, row := range rows {
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			text.WriteString(strings.Repeat("| --- ", len(row)) + "|\n")
		}
	}
	_, err := io.WriteString(s.report, text.String())
	return err
}

func (r result) cells() []string {
	peer, agreement := string(r.peer), "all"
	if r.checked == 0 {
		agreement = "not checked"
	} else if r.checked < r.pairs {
		agreement = fmt.Sprintf("the first %d of %d", r.checked, r.pairs)
	}
	if r.theirs.stopped {
		peer = "none finished"
	}
	return []string{r.ours.time(), r.ours.memory(), peer, r.theirs.time(), r.theirs.memory(), r.speedUp(), agreement}
}

// speedUp marks a loss in bold.
func (r result) speedUp() string {
	text := moreThan(r.theirs.stopped) + r.factor()
	if r.ratio() < 1 {
		return "**" + text + "**"
	}
	return text
}

// factor rounds down, so that a loss never reads as a draw.
func (r result) factor() string {
	decimals := 0
	if r.ratio() < 1 {
		decimals = 2
	} else if r.ratio() < 10 {
		decimals = 1
	}
	unit := math.Pow10(decimals)
	return fmt.Sprintf("%.*f×", decimals, math.Floor(r.ratio()*unit+1e-9)/unit)
}

func (t timing) time() string {
	if t.elapsed < time.Second {
		return moreThan(t.stopped) + significant(1000*t.elapsed.Seconds()) + " ms"
	}
	return moreThan(t.stopped) + significant(t.elapsed.Seconds()) + " s"
}

func (t timing) memory() string {
	if t.stopped {
		return ""
	}
	return fmt.Sprintf("%.0f MB", float64(t.peakKiB)/1024)
}

func moreThan(stopped bool) string {
	if stopped {
		return "more than "
	}
	return ""
}

// significant gives a decimal only to a number with one digit before the point.
func significant(value float64) string {
	if value < 10 {
		return fmt.Sprintf("%.1f", value)
	}
	return fmt.Sprintf("%.0f", value)
}

func lengthLabel(length int) string {
	switch {
	case length >= 1e6:
		return fmt.Sprintf("%d Mbp", length/1e6)
	case length >= 1e3:
		return fmt.Sprintf("%d kbp", length/1e3)
	default:
		return fmt.Sprintf("%d bp", length)
	}
}
