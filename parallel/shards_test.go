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
	want := []matrixCell{{1, 0, 2, 5.0 / 7, 5.0 / 7}, {3, 0, 1, 6.0 / 7, 6.0 / 7}, {3, 1, 3, 4.0 / 7, 4.0 / 7}}
	if got := cellsOf(t, shards); !slices.Equal(got, want) || shards.Layout().Queries[3] != (Label{"é", 7}) {
		t.Errorf("got %v with labels %v, want %v", got, shards.Layout().Queries, want)
	}
	for i, path := range paths {
		if golden, err := os.ReadFile(path); err != nil || !bytes.Equal(shardBytes(t, goldenMatrix(t), i+1, len(paths)), golden) {
			t.Errorf("%s is not what is written now (%v)", path, err)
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
