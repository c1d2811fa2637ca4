package seqcode

import (
	"bytes"
	"testing"
)

func TestReverseComplementOfEveryCode(t *testing.T) {
	for rule := range Exact + 1 {
		var forward, got, want Seq
		if at := forward.EncodeNucleotides(rule, []byte("ACGTURYKMBVDHSWNacgtury")); at >= 0 {
			t.Fatalf("rule %d refuses letter %d", rule, at)
		}
		got.ReverseComplement(rule, &forward)
		want.Encode(rule, []byte("ryaacgtNWSDHBVKMRYAACGT"))
		if !bytes.Equal(got.Codes(), want.Codes()) || !want.Letters.Within(got.Letters) {
			t.Errorf("rule %d: got %q, want %q", rule, got.Codes(), want.Codes())
		}
		if at := forward.EncodeNucleotides(rule, []byte("ACXGE-")); at != 4 {
			t.Errorf("rule %d refuses letter %d, want 4", rule, at)
		}
		if refused := forward.EncodeNucleotides(rule, []byte("ACiG")) >= 0; refused == rule.codesSets() {
			t.Errorf("rule %d: inosine refused is %v", rule, refused)
		}
	}
}
