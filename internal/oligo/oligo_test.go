package oligo

import (
	"strings"
	"testing"
)

func parse(text string) (bases string, notes []string, err error) {
	var n Notation
	stripped, err := n.Strip(new([]byte), Fold(nil, []byte(text)), false)
	if err != nil {
		return "", nil, err
	}
	bases = string(n.Finish([]byte(strings.ReplaceAll(string(stripped), " ", ""))))
	return bases, n.Notes(0), nil
}

const seq = "ACGTTGCAAGGC"

func TestEndMarksNeedNoNote(t *testing.T) {
	for _, form := range []string{
		"5'-%-3'", "5′-%-3′", "5’–%–3’", "5´%3´", "5`- % -3`", "5' % 3'", "5 '-%-3 '", "5'%", "%-3'", "5-%-3", "'5-%-'3", `5"-%-3"`,
		"(5')%(3')", "5-prime-%-3-prime", "5prime % 3prime", "5' end-%-3' end", "5': %", "5'→%→3'", "% (5'-3')", "5\x92-%-3\x92", "5\xb4\x96%\x963\xb4", "5ʹ‐%‐3ʹ",
	} {
		if got, notes, err := parse(strings.Replace(form, "%", seq, 1)); got != seq || notes != nil || err != nil {
			t.Errorf("%q: got %q, %q, %v", form, got, notes, err)
		}
	}
}

func TestNotationIsDroppedWithANote(t *testing.T) {
	for text, want := range map[string]string{
		"/5Phos/" + seq:                      seq,
		"/56-FAM/ACGTTG/ZEN/CAAGGC/3IABkFQ/": seq,
		"5'-/5Biosg/-" + seq + "/3InvdT/-3'": seq,
		"ACG/iSp18/TTG/3ddC/":                "ACGTTG",
		"AC/ideoxyI/G/iMe-dC/T/ideoxyU/A":    "ACIGCTUA",
		"/52MOErA/*/i2FU/*G/iBiodT/":         "AUGT",
		"[6FAM]" + seq + "[TAMRA]":           seq,
		"[Btn]AC[dU]G[+T][mA]{C}":            "ACUGTAC",
		"ACGT[A/G]AC(N:25252525)":            "ACGTRACN",
		"FAM-" + seq + "-BHQ1":               seq,
		"5'-6-FAM-" + seq + "-BHQ-1-3'":      seq,
		"5'-Atto647N-" + seq + "-MGB-NFQ-3'": seq,
		"5'-NH2-C6-" + seq + "-P-3'":         seq,
		"r(ACGU)d(TT)":                       "ACGUTT",
		"5'-p" + seq:                         seq,
		"rarcrgru":                           "acgu",
		"A*C*G*T":                            "ACGT",
		"N*N*RYACGTACGT":                     "NNRYACGTACGT",
		seq + "*":                            seq,
		"rArCrGrU":                           "ACGU",
		"mA*mC*rGrUfAfC":                     "ACGUAC",
		"acgtacgtrGrG+G":                     "acgtacgtGGG",
		"ACGUACGUdTdT":                       "ACGUACGUTT",
		"ACGTrAGTC/3SpC3/":                   "ACGTAGTC",
		"3'-AACG-5'":                         "GCAA",
		"ACGTrAGTC":                          "ACGTrAGTC",
	} {
		if got, notes, err := parse(text); got != want || notes == nil || err != nil {
			t.Errorf("%q: got %q, %q, %v; want %q", text, got, notes, err, want)
		}
	}
}

func TestOtherTextIsLeftAlone(t *testing.T) {
	for _, text := range []string{
		"kitten", "a*b", "f(x)", "and/or/not", "A/G/T", "don't", "(none)", "1+a", "MKV*GT*", "GAT*", "MKVLFEEQLP*AA", "NED------AGKT",
		"TET-AGKT", "mRNA", "acgryACGTmACy", "AC--GT", "5'-ACGTEACGT-3'", "5'-ACGTEAC-ACGTACGT-3'", "((..))",
	} {
		if got, notes, err := parse(text); got != text || notes != nil || err != nil {
			t.Errorf("%q: got %q, %q, %v", text, got, notes, err)
		}
	}
}

func TestUnclearNotationIsRefused(t *testing.T) {
	for _, text := range []string{seq + "(T)30VN", "ACGT[AG]ACGT", "5'-ACGT-5'", "3'-ACGT-3'"} {
		if got, _, err := parse(text); err == nil {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

// FuzzStrip holds that text is either left as it is or becomes nucleotides.
func FuzzStrip(f *testing.F) {
	for _, text := range []string{"5'-/5Phos/A*[dU]r(AC)+G-BHQ-1-3'", "FAM-" + seq, "(3')ACGT[A/G]"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var n Notation
		folded := Fold(nil, []byte(text))
		got, err := n.Strip(new([]byte), folded, false)
		if _, ok := countNucleotides(got); err == nil && (n.Marked() && !ok || !n.Marked() && string(got) != string(folded)) {
			t.Errorf("got %q", got)
		}
		n.Finish(got)
	})
}
