package format

// QuoteWarning is the warning for a name of which StartsWithQuote is true.
const QuoteWarning = `a name begins with a quote ("), so a CSV reader may swallow the TSV rows after it: ` +
	"turn the reader's quoting off, or use --format jsonl"

// StartsWithQuote reports whether a CSV reader would take a TSV cell with this text for a quoted field.
func StartsWithQuote(text []byte) bool { return len(text) > 0 && text[0] == '"' }

func (o *Options) warnOfQuote(text []byte) {
	if StartsWithQuote(text) {
		o.Warn(QuoteWarning)
	}
}

// appendNameCells appends the two names with which a TSV row begins.
func (o *Options) appendNameCells(dst []byte, row *Row) []byte {
	o.warnOfQuote(row.Query.Name)
	o.warnOfQuote(row.Target.Name)
	return appendTextCell(appendTextCell(dst, row.Query.Name), row.Target.Name)
}
