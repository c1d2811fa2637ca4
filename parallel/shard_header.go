package parallel

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"hash/crc32"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/catalog"
)

// docs/cluster.md defines the shard format. Any change to it needs a new version.
const (
	shardMagic   = "dnacmp shard "
	shardEnd     = "end\n"
	trailerBytes = len(shardEnd) + crc32.Size
)

func checksumTable() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) }

// shardHeader is the second line of a shard.
type shardHeader struct {
	Shard     int           `json:"shard"`
	Shards    int           `json:"shards"`
	FirstPair int64         `json:"first_pair"`
	EndPair   int64         `json:"end_pair"`
	Digest    string        `json:"digest"`
	Matrix    shardSettings `json:"matrix"`
}

// shardSettings is all that decides a matrix, its sequences aside.
type shardSettings struct {
	Queries       int          `json:"queries"`
	Targets       int          `json:"targets"`
	Against       bool         `json:"against"`
	Metric        align.Metric `json:"metric"`
	Mode          align.Mode   `json:"mode"`
	Match         align.Match  `json:"match"`
	BothStrands   bool         `json:"both_strands"`
	Mismatch      int          `json:"mismatch"`
	GapOpen       int          `json:"gap_open"`
	GapExtend     int          `json:"gap_extend"`
	MaxDistance   int          `json:"max_distance"` // -1 for none
	MinSimilarity float64      `json:"min_similarity"`
	Nearest       int          `json:"nearest"`
	Value         Value        `json:"value"`
	// Version 2 adds these, and leaves them out where they are zero.
	Circular    bool    `json:"circular,omitempty"`
	MatchScore  int     `json:"match_score,omitempty"`
	MinIdentity float64 `json:"min_identity,omitempty"`
	MinOverlap  float64 `json:"min_overlap,omitempty"`
}

// shardVersions are those that this package reads.
var shardVersions = []string{"1", "2"}

// version returns the earliest that can describe the matrix, so that earlier releases merge all that they can.
func (s *shardSettings) version() string {
	if s.Circular || s.Mode == align.Overlap || s.MinIdentity > 0 || s.Value == Divergence {
		return "2"
	}
	return "1"
}

func settingsOf(l *Layout) shardSettings {
	o := l.Options
	s := shardSettings{
		Queries: len(l.Queries), Targets: len(l.Targets), Against: l.Against,
		Metric: o.Metric, Mode: o.Mode, Match: o.Match, BothStrands: o.BothStrands,
		MaxDistance: -1, MinSimilarity: l.MinSimilarity, Nearest: l.Nearest, Value: l.Value,
		Circular: o.Circular, MinIdentity: l.MinIdentity, MinOverlap: l.MinOverlap,
	}
	if distance, ok := o.MaxDistance.Get(); ok {
		s.MaxDistance = distance
	}
	if penalties := o.Penalties; catalog.Metrics[o.Metric].Penalties {
		if penalties == (align.Penalties{}) {
			penalties = align.DefaultPenalties()
		}
		s.Mismatch, s.GapOpen, s.GapExtend = penalties.Mismatch, penalties.GapOpen, penalties.GapExtend
		if o.Mode.Scored() {
			s.MatchScore = penalties.MatchScore
		}
	}
	return s
}

func (s *shardSettings) measure() Measure {
	options := align.Options{
		Metric: s.Metric, Mode: s.Mode, Match: s.Match, BothStrands: s.BothStrands, Circular: s.Circular,
		Penalties: align.Penalties{Mismatch: s.Mismatch, GapOpen: s.GapOpen, GapExtend: s.GapExtend, MatchScore: s.MatchScore},
	}
	if s.MaxDistance >= 0 {
		options.MaxDistance = align.AtMost(s.MaxDistance)
	}
	return Measure{
		Options: options, Value: s.Value, Nearest: s.Nearest,
		MinSimilarity: s.MinSimilarity, MinIdentity: s.MinIdentity, MinOverlap: s.MinOverlap,
	}
}

func (s shardSettings) withoutSizes() shardSettings {
	s.Queries, s.Targets = 0, 0
	return s
}

func (s *shardSettings) grid() grid { return newGrid(s.Queries, s.Targets, s.Against, s.Nearest) }

// digest identifies the matrix: its settings, and the names and letters of its sequences.
func (m *Matrix) digest() (string, error) {
	settings, err := json.Marshal(settingsOf(&m.layout))
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	hash.Write(settings)
	sides, prefix := [][]Sequence{m.queries}, []byte(nil)
	if m.layout.Against {
		sides = append(sides, m.targets)
	}
	for _, sequences := range sides {
		for _, sequence := range sequences {
			prefix = appendLabel(prefix[:0], Label{sequence.Name, len(sequence.Seq)})
			hash.Write(prefix)
			hash.Write(sequence.Seq)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

func appendLabel(dst []byte, label Label) []byte {
	dst = append(binary.AppendUvarint(dst, uint64(len(label.Name))), label.Name...)
	return binary.AppendUvarint(dst, uint64(label.Length))
}
