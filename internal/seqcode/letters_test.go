package seqcode

import (
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestIUPACCodesAreSetsOfBases(t *testing.T) {
	bases := map[byte]string{
		'A': "A", 'C': "C", 'G': "G", 'T': "T", 'U': "T", 'R': "AG", 'Y': "CT", 'S': "CG", 'W': "AT",
		'K': "GT", 'M': "AC", 'B': "CGT", 'D': "AGT", 'H': "ACT", 'V': "ACG", 'N': "ACGT",
		'I': "ACGT", 'X': "ACGT",
	}
	for letter := range 256 {
		var want byte
		for _, base := range bases[byte(letter)&^0x20] {
			want |= 1 << strings.IndexRune("ACGT", base)
		}
		if got := IUPAC.Code(byte(letter)); got != want {
			t.Errorf("code of %q is %04b, want %04b", byte(letter), got, want)
		}
	}
}

func TestEncodeAgreesWithCodeForEveryByteInEveryPlace(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		source := seqtest.New(1)
		var seq Seq
		for rule := range Exact + 1 {
			for odd := range 256 {
				text := source.Random(1+source.IntN(130), []string{"ACGT", "acgtACGTn"}[odd%2])
				at := source.IntN(len(text))
				text[at] = byte(odd)
				wantRefused := -1
				if rule.codesSets() && rule.Code(byte(odd)) == 0 {
					wantRefused = at
				}
				if refused := seq.Encode(rule, text); refused != wantRefused {
					t.Fatalf("rule %d, %q: refused %d, want %d", rule, text, refused, wantRefused)
				}
				for i, code := range seq.Codes() {
					if code != rule.Code(text[i]) || !seq.Letters.Has(code) {
						t.Fatalf("rule %d, %q: wrong or unlisted code at %d", rule, text, i)
					}
				}
			}
		}
	})
}

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		source := seqtest.New(1)
		for _, length := range []int{31, 32, 33, 63, 64, 65, 128} {
			text, codes := simdtest.Guard(t, side, source.Random(length, seqtest.DNA)), simdtest.Guard(t, side, make([]byte, length))
			if done, sawN := encodePlain(codes, text, &plainTables[DNA]); done != length || sawN || !slices.Equal(codes, text) {
				t.Errorf("encoded %d of %d letters as %q", done, length, codes)
			}
		}
		query, marks := simdtest.Guard(t, side, source.Random(128, "\x01\x02\x03\x08\x0f")), simdtest.Guard(t, side, make([]uint64, 2))
		for relation := range Subset + 1 {
			relation.Mark(marks, 3, query)
			for i, code := range query {
				if marked := marks[i/64]>>(i%64)&1 == 1; marked != relation.Matches(3, code) {
					t.Fatalf("relation %d: code %d marked %v", relation, code, marked)
				}
			}
		}
	})
}
