package format

import (
	"fmt"
	"unicode/utf8"
)

type jsonl struct{ Options }

func (*jsonl) header() []byte { return nil }

func (f *jsonl) appendRow(dst []byte, row *Row) ([]byte, error) {
	dst = AppendJSONString(append(dst, `{"query":`...), row.Query.Name)
	dst = AppendJSONString(append(dst, `,"target":`...), row.Target.Name)
	dst = AppendInt(append(dst, `,"query_len":`...), len(row.Query.Seq))
	dst = AppendInt(append(dst, `,"target_len":`...), row.targetLen())
	dst = append(append(dst, `,"strand":"`...), strandSign(row.Strand), '"')
	dst = AppendInt(append(dst, `,"distance":`...), row.Distance)
	dst = AppendFraction(append(dst, `,"similarity":`...), row.Similarity)
	if f.Alignments {
		dst = AppendInt(append(dst, `,"query_start":`...), row.QueryStart)
		dst = AppendInt(append(dst, `,"query_end":`...), row.QueryEnd)
		dst = AppendInt(append(dst, `,"target_start":`...), row.TargetStart)
		dst = AppendInt(append(dst, `,"target_end":`...), row.TargetEnd)
		dst = AppendFraction(append(dst, `,"identity":`...), row.identity())
		dst = append(row.CIGAR.Append(append(dst, `,"cigar":"`...)), '"')
	}
	if f.Scored {
		dst = AppendInt(append(dst, `,"score":`...), row.Score)
	}
	if f.Circular && !f.Alignments {
		dst = AppendInt(append(dst, `,"target_start":`...), row.Rotation)
	}
	if f.Sites {
		dst = AppendJSONString(append(dst, `,"target_bases":`...), row.siteBases(new(scratch)))
		dst = AppendJSONString(append(dst, `,"target_file":`...), []byte(row.TargetFile))
	}
	return append(dst, '}', '\n'), nil
}

// AppendJSONString appends text in quotes. It also escapes the control characters that encoding/json lets through to a
// terminal. A byte that is not UTF-8 becomes U+FFFD.
func AppendJSONString(dst, text []byte) []byte {
	dst = append(dst, '"')
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch text = text[size:]; {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case ' ' <= r && r <= '~':
			dst = append(dst, byte(r))
		case isControl(r):
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
