package table

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/internal/distinct"
	"github.com/dnacmp/dnacmp/parallel"
)

// nameRule says how a format writes names. Each function may be nil.
type nameRule struct {
	// rewrite changes what a reader would get wrong, for the reason given. Control characters are escaped before.
	rewrite func(index int, name string) string
	reason  string
	// quote adds what a reader takes off again.
	quote func(string) string
	// risk returns a warning for a name that is written as it is, although some readers get it wrong.
	risk func(string) string
	// carriesAny is true where quote alone makes any name safe.
	carriesAny bool
}

var (
	tsvNames  = nameRule{risk: leadingQuoteInTable}
	csvNames  = nameRule{rewrite: keepAsText, reason: "a spreadsheet would take it for a formula", quote: quoteCSV}
	jsonNames = nameRule{quote: quoteJSON, carriesAny: true}
)

// phylipLabelBytes is how many bytes of a line PHYLIP's own programs take for the label.
const phylipLabelBytes = 10

func phylipNames(format string) nameRule {
	return nameRule{rewrite: forTrees, reason: "tree programs would misread it", risk: func(name string) string {
		if len(name) <= phylipLabelBytes {
			return ""
		}
		return fmt.Sprintf("the label %.200q is longer than 10 bytes: quicktree and most programs read it, "+
			"but PHYLIP's own neighbor stops or builds a wrong tree; for that, use --format %s-strict", name, format)
	}}
}

// strictNames cuts labels to 10 bytes. Those that would then be equal end in ~ and their number, counted from 1.
func strictNames(labels []parallel.Label) nameRule {
	counts := make(map[string]int, len(labels))
	for _, label := range labels {
		counts[cut(forTrees(0, format.Escape(label.Name)), phylipLabelBytes)]++
	}
	return nameRule{reason: "strict PHYLIP has 10 bytes for one word", rewrite: func(index int, name string) string {
		short := cut(forTrees(0, name), phylipLabelBytes)
		if counts[short] == 1 || short == name {
			return short
		}
		number := "~" + strconv.Itoa(index+1)
		return cut(short, max(phylipLabelBytes-len(number), 0)) + number
	}}
}

// cut keeps at most so many bytes, and no part of a character.
func cut(name string, bytes int) string { return strings.ToValidUTF8(name[:min(len(name), bytes)], "") }

// apply returns the names as they are written, unless two of them would be the same.
func (r nameRule) apply(labels []parallel.Label, warn func(string)) ([]string, error) {
	const mostReported = 10
	names, rewritten := make([]string, len(labels)), []int(nil)
	for i, label := range labels {
		if names[i] = format.Escape(label.Name); r.carriesAny {
			names[i] = strings.ToValidUTF8(label.Name, "\uFFFD")
		}
		if escaped := names[i]; r.rewrite != nil {
			if names[i] = r.rewrite(i, escaped); names[i] != escaped {
				rewritten = append(rewritten, i)
			}
		}
	}
	for i, first := range distinct.Firsts(len(names), func(i int) string { return names[i] }) {
		if int(first) != i {
			return nil, fmt.Errorf("the labels %.200q and %.200q would both be written as %.200q: rename one, or choose another --format",
				labels[first].Name, labels[i].Name, names[i])
		}
	}
	for _, i := range rewritten[:min(len(rewritten), mostReported)] {
		warn(fmt.Sprintf("the label %.200q is written as %.200q: %s", labels[i].Name, names[i], r.reason))
	}
	if len(rewritten) > mostReported {
		warn(fmt.Sprintf("%d labels in all are rewritten in that way", len(rewritten)))
	}
	if !r.carriesAny && slices.Contains(names, "NA") {
		warn(`a record is labelled "NA", which R and pandas read as a missing value unless told otherwise`)
	}
	for i := 0; r.risk != nil && i < len(names); i++ {
		if warning := r.risk(names[i]); warning != "" {
			warn(warning)
			break
		}
	}
	for i := 0; r.quote != nil && i < len(names); i++ {
		names[i] = r.quote(names[i])
	}
	return names, nil
}

func leadingQuote(name string) string {
	if !format.StartsWithQuote([]byte(name)) {
		return ""
	}
	return fmt.Sprintf("the label %.200q begins with a quotation mark, so a CSV reader may swallow the rows after it: "+
		"turn its quoting off", name)
}

// leadingQuoteInTable is for the values that other formats can carry too, which clusters are not.
func leadingQuoteInTable(name string) string {
	if warning := leadingQuote(name); warning != "" {
		return warning + ", or use --format jsonl or csv"
	}
	return ""
}

func quoteJSON(name string) string {
	quoted, _ := json.Marshal(name) // cannot fail for a string
	return string(quoted)
}

func keepAsText(_ int, name string) string {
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
func forTrees(_ int, name string) string {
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
	return cut(name, longest)
}
