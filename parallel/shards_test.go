package parallel

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func shardBytes(t *testing.T, m *Matrix, shard, shards int) []byte {
	t.Helper()
	var data bytes.Buffer
	if err := m.WriteShard(t.Context(), &data, shard, shards); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func saveShard(t *testing.T, folder string, shard int, data []byte) string {
	t.Helper()
	path := filepath.Join(folder, fmt.Sprint(shard, ".shard"))
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestShardsGiveTheRowsOfOneRun(t *testing.T) {
	folder := t.TempDir()
	for seed := range seqtest.Seeds(200) {
		source := seqtest.New(seed)
		m, count := randomMatrix(source), 1+source.IntN(9)
		var paths []string
		for _, i := range source.Perm(count) {
			paths = append(paths, saveShard(t, folder, i+1, shardBytes(t, m, i+1, count)))
		}
		shards, err := OpenShards(t.Context(), paths)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got, want := cellsOf(t, shards), cellsOf(t, m); !slices.Equal(got, want) {
			t.Fatalf("seed %d:\n%v, want\n%v", seed, got, want)
		}
		if got, want := shards.Layout(), m.Layout(); !slices.Equal(got.Queries, want.Queries) || !slices.Equal(got.Targets, want.Targets) {
			t.Fatalf("seed %d: layout %v, want %v", seed, got, want)
		}
	}
}

// goldenMatrix has, in three shards, a split row, full and listed spans, and identities.
func goldenMatrix(t *testing.T) *Matrix {
	t.Helper()
	m, err := NewMatrix([]Sequence{
		{"a", []byte("GATTACA")}, {"b", []byte("GATCA")}, {"long", bytes.Repeat([]byte("C"), 200)}, {"é", []byte("GATTACT")},
	}, Measure{Options: align.Options{MaxDistance: align.AtMost(198)}, Value: Identity})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// The files in testdata are never rewritten: shards that users keep must stay readable.
func TestVersion1Shards(t *testing.T) {
	paths := []string{"testdata/v1-1.shard", "testdata/v1-2.shard", "testdata/v1-3.shard"}
	shards, err := OpenShards(t.Context(), paths)
	if err != nil {
		t.Fatal(err)
	}
	want := []matrixCell{{1, 0, 2, 5.0 / 7, 5.0 / 7, 0}, {3, 0, 1, 6.0 / 7, 6.0 / 7, 0}, {3, 1, 3, 4.0 / 7, 4.0 / 7, 0}}
	if got := cellsOf(t, shards); !slices.Equal(got, want) || shards.Layout().Queries[3] != (Label{"é", 7}) {
		t.Errorf("got %v with labels %v, want %v", got, shards.Layout().Queries, want)
	}
	for i, path := range paths {
		if golden, err := os.ReadFile(path); err != nil || !bytes.Equal(shardBytes(t, goldenMatrix(t), i+1, len(paths)), golden) {
			t.Errorf("%s is not what is written now (%v)", path, err)
		}
	}
}

// Between them, the stored shards of version 2 have every field that it adds.
func TestVersion2Shards(t *testing.T) {
	overlap := Measure{Options: align.Options{Metric: align.Affine, Mode: align.Overlap}, Value: Identity, MinIdentity: 0.85, MinOverlap: 0.8}
	snp := Measure{Options: align.Options{Metric: align.SNP, Circular: true}, Value: Divergence}
	for name, c := range map[string]struct {
		measure   Measure
		sequences []string
		want      []matrixCell
	}{
		"overlap": {overlap, []string{"TTGATTACAGGC", "GATTGCAGGC", "CCCCCCCCCC", "ATTACAGGCA"},
			[]matrixCell{{1, 0, 4, 0.7, 0.9, 0}, {3, 0, 0, 0.9, 1, 0}, {3, 1, 4, 0.6, 8.0 / 9, 0}}},
		"snp": {snp, []string{"GATTACAGGC", "GATTCCAGNN", "NNNNNNNNNN"},
			[]matrixCell{{1, 0, 1, 0.9, 0, 0.125}, {2, 0, 0, 1, 0, -1}, {2, 1, 0, 1, 0, -1}}},
	} {
		var sequences []Sequence
		for i, seq := range c.sequences {
			sequences = append(sequences, Sequence{fmt.Sprint("s", i), []byte(seq)})
		}
		m, err := NewMatrix(sequences, c.measure)
		if err != nil {
			t.Fatal(err)
		}
		paths := []string{"testdata/v2-" + name + "-1.shard", "testdata/v2-" + name + "-2.shard"}
		for i, path := range paths {
			if golden, err := os.ReadFile(path); err != nil || !bytes.Equal(shardBytes(t, m, i+1, len(paths)), golden) {
				t.Errorf("%s is not what is written now (%v)", path, err)
			}
		}
		shards, err := OpenShards(t.Context(), paths)
		if err != nil {
			t.Fatal(err)
		}
		if got := cellsOf(t, shards); !slices.Equal(got, c.want) || !slices.Equal(shards.Layout().Called, m.Layout().Called) {
			t.Errorf("%s: got %v and %v called, want %v", name, got, shards.Layout().Called, c.want)
		}
	}
}

func TestSelectGivesTheRowsOfOneRunOrRefuses(t *testing.T) {
	folder, accepted := t.TempDir(), 0
	for seed := range seqtest.Seeds(400) {
		source := seqtest.New(seed)
		m := randomMatrix(source)
		shards, err := OpenShards(t.Context(), []string{saveShard(t, folder, 1, shardBytes(t, m, 1, 1))})
		if err != nil {
			t.Fatal(err)
		}
		measure := &m.layout.Measure
		switch source.IntN(5) {
		case 0:
			measure.Value = Value(source.IntN(5))
		case 1:
			measure.Options.MaxDistance = align.AtMost(source.IntN(12))
		case 2:
			measure.MinSimilarity = 0.75
		case 3:
			measure.MinIdentity = 0.8
		default:
			// Exact bytes on both strands are symmetric but for U, which the shards do not tell of.
			if !measure.Options.BothStrands || measure.Options.Match != align.MatchExact {
				measure.Nearest = 2
			}
		}
		if shards, err = shards.Select(*measure); err != nil {
			continue
		}
		if got, want := cellsOf(t, shards), plainCells(t, m); !slices.Equal(got, want) {
			t.Fatalf("seed %d, %+v:\n%v, want\n%v", seed, *measure, got, want)
		}
		accepted++
	}
	if accepted < int(seqtest.Seeds(400))/3 {
		t.Errorf("only %d selections were accepted", accepted)
	}
}

func TestAShardThatChangesBetweenTheReadingsIsNamed(t *testing.T) {
	folder, good := t.TempDir(), shardBytes(t, goldenMatrix(t), 1, 1)
	changed := bytes.Clone(good)
	changed[len(changed)-trailerBytes-2] ^= 1 // within an identity, where any bits make sense
	body := changed[:len(changed)-crc32.Size]
	resealed := binary.LittleEndian.AppendUint32(bytes.Clone(body), crc32.Checksum(body, checksumTable()))
	for _, data := range [][]byte{changed, resealed, append(bytes.Clone(good), 0)} {
		path := saveShard(t, folder, 1, good)
		shards, err := OpenShards(t.Context(), []string{path})
		if err != nil {
			t.Fatal(err)
		}
		saveShard(t, folder, 1, data)
		err = shards.Rows(t.Context(), nil, func([]Row, []byte) error { return nil })
		if err == nil || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAZstdShardMayBeginWithASkippableFrame(t *testing.T) {
	encoder, err := zstd.NewWriter(nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, frame := range []string{"\x50\x2a\x4d\x18\x04\x00\x00\x00size", "\x5f\x2a\x4d\x18\x00\x00\x00\x00"} {
		data := encoder.EncodeAll(shardBytes(t, goldenMatrix(t), 1, 1), []byte(frame))
		shards, err := OpenShards(t.Context(), []string{saveShard(t, t.TempDir(), 1, data)})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := cellsOf(t, shards), cellsOf(t, goldenMatrix(t)); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestEveryCutAndEveryChangedByteIsNamed(t *testing.T) {
	folder, good := t.TempDir(), shardBytes(t, goldenMatrix(t), 1, 1)
	for at := range good {
		path := saveShard(t, folder, 1, good[:at])
		if _, err := OpenShards(t.Context(), []string{path}); err == nil || err.Error() != path+": the shard is cut off" {
			t.Fatalf("cut at %d: %v", at, err)
		}
		changed := bytes.Clone(good)
		changed[at] ^= 1 << (at % 8)
		saveShard(t, folder, 1, changed)
		if _, err := OpenShards(t.Context(), []string{path}); err == nil || !strings.HasPrefix(err.Error(), path) {
			t.Fatalf("changed at %d: %v", at, err)
		}
	}
}

// A shard from a faulty writer has a good checksum, and must still give an error or rows that fit its layout.
func TestResealedShardsStayWithinTheirLayout(t *testing.T) {
	folder, good := t.TempDir(), shardBytes(t, goldenMatrix(t), 1, 1)
	for at := bytes.Index(good, []byte("}}\n")) + 3; at < len(good)-trailerBytes; at++ {
		for _, value := range []byte{0, 3, 0xff} {
			body := bytes.Clone(good[:len(good)-crc32.Size])
			body[at] = value
			path := saveShard(t, folder, 1, binary.LittleEndian.AppendUint32(body, crc32.Checksum(body, checksumTable())))
			shards, err := OpenShards(t.Context(), []string{path})
			if err == nil {
				err = shards.Rows(t.Context(), nil, func(rows []Row, _ []byte) error {
					for _, row := range rows {
						if len(row.Targets) > 0 && int(slices.Max(row.Targets)) >= row.Query {
							t.Errorf("byte %d as %d gives the row %v", at, value, row)
						}
					}
					return nil
				})
			}
			if err != nil && !strings.HasPrefix(err.Error(), path) {
				t.Errorf("byte %d as %d: %v", at, value, err)
			}
		}
	}
}
