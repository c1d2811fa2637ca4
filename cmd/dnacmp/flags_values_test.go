package main

import "testing"

func TestByteSize(t *testing.T) {
	for text, want := range map[string]byteSize{
		"100": 100, "100B": 100, "2k": 2048, "512M": 512 << 20, "512 MB": 512 << 20, "1.5GiB": 3 << 29,
		"": 0, "0": 0, "-1G": 0, "G": 0, "1X": 0, "1MM": 0, "nan": 0, "inf": 0, "1e30": 0,
	} {
		var got byteSize
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q is read as %d, %v", text, got, err)
		}
	}
}
