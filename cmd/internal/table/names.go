package table

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/parallel"
)

// nameRule says how a format writes names.
type nameRule struct {
	// rewrite changes what a reader would get wrong, for the reason given. Control characters are escaped before.
	rewrite func(string) string
	reason  string
	// quote adds what a reader takes off again.
	quote func(string) string
}

func unchanged(name string) string { return name }

var (
	tsvNames    = nameRule{rewrite: unchanged, quote: unchanged}
	csvNames    = nameRule{keepAsText, "a spreadsheet would take it for a formula", quoteCSV}
	phylipNames = nameRule{forTrees, "tree programs would misread it", unchanged}
)

// apply returns the names as they are written, unless two of them would be the same.
func (r nameRule) apply(labels []parallel.Label, warn func(string)) ([]string, error) {
	const mostReported = 10
	names, owners, rewritten := make([]string, len(labels)), make(map[string]int, len(labels)), 0
	for i, label := range labels {
		escaped := format.Escape(label.Name)
		name := r.rewrite(escaped)
		if owner, taken := owners[name]; taken {
			return nil, fmt.Errorf("the labels %.200q and %.200q would both be written as %.200q: rename one, or choose another --format",
				labels[owner].Name, label.Name, name)
		}
		owners[name], names[i] = i, r.quote(name)
		if name == "NA" {
			warn(`a record is labelled "NA", which R and pandas read as a missing value unless told otherwise`)
		} else if name != escaped {
			if rewritten++; rewritten <= mostReported {
				warn(fmt.Sprintf("the label %.200q is written as %.200q: %s", label.Name, name, r.reason))
			}
		}
	}
	if rewritten > mostReported {
		warn(fmt.Sprintf("%d labels in all are rewritten in that way", rewritten))
	}
	return names, nil
}

func keepAsText(name string) string {
	if strings.IndexAny(strings.TrimLeft(name, " "), "=+-@") == 0 {
		return "'" + name
	}
	return name
}

// quoteCSV also quotes semicolons, on which spreadsheets split in much of the world.
func quoteCSV(name string) string {
	if !strings.ContainsAny(name, `,;"`) {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}

// forTrees makes a name one word that has no meaning in Newick, no longer than quicktree reads.
func forTrees(name string) string {
	const longest = 100
	if name == "" || name == "NA" {
		return name + "_"
	}
	name = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune(`()[]:;,'"`, r) {
			return '_'
		}
		return r
	}, name)
	return strings.ToValidUTF8(name[:min(len(name), longest)], "")
}
