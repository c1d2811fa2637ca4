package parallel

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"math"
)

// WriteShard computes share number shard, counted from 1, of so many shares of about equal cost, and writes
// it to w. The same matrix gives the same bytes on any machine. OpenShards puts the shares together.
func (m *Matrix) WriteShard(ctx context.Context, w io.Writer, shard, shards int) error {
	if shard < 1 || shard > shards {
		return fmt.Errorf("there is no shard %d of %d", shard, shards)
	}
	g, work := m.layout.grid(), newWorkModel(&m.layout)
	s := g.share(work.cut(g, shard-1, shards), work.cut(g, shard, shards))
	head, err := m.shardHead(s, shard, shards)
	if err != nil {
		return err
	}
	checksum := crc32.New(checksumTable())
	write := func(_ []Row, data []byte) error {
		_, err := io.MultiWriter(w, checksum).Write(data)
		return err
	}
	if err := write(nil, head); err != nil {
		return err
	}
	if err := m.run(ctx, s, s.appendRow, write); err != nil {
		return err
	}
	if err := write(nil, []byte(shardEnd)); err != nil {
		return err
	}
	_, err = w.Write(binary.LittleEndian.AppendUint32(nil, checksum.Sum32()))
	return err
}

// shardHead returns what comes before the rows. Only the first shard has the labels.
func (m *Matrix) shardHead(s share, shard, shards int) ([]byte, error) {
	digest, err := m.digest()
	if err != nil {
		return nil, err
	}
	settings := settingsOf(&m.layout)
	header, err := json.Marshal(shardHeader{shard, shards, s.first, s.end, digest, settings})
	if err != nil {
		return nil, err
	}
	head := fmt.Appendf(nil, "%s%s\n%s\n", shardMagic, settings.version(), header)
	if shard > 1 {
		return head, nil
	}
	for _, label := range m.layout.Queries {
		head = appendLabel(head, label)
	}
	for i := 0; m.layout.Against && i < len(m.layout.Targets); i++ {
		head = appendLabel(head, m.layout.Targets[i])
	}
	for _, called := range m.layout.Called {
		head = binary.AppendUvarint(head, uint64(called))
	}
	return head, nil
}

// listsTargets reports whether a row of count pairs names its targets. One that fills its span need not.
func (g grid) listsTargets(s span, count int) bool { return g.wholeRows || count < s.to-s.from }

func (s share) appendRow(dst []byte, row *Row) []byte {
	dst = binary.AppendUvarint(dst, uint64(len(row.Targets)))
	listed := s.listsTargets(s.span(row.Query), len(row.Targets))
	for i, distance := range row.Distances {
		if listed {
			dst = binary.AppendUvarint(dst, uint64(row.Targets[i]))
		}
		dst = binary.AppendUvarint(dst, uint64(distance))
		if len(row.Identities) > 0 {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(row.Identities[i]))
		}
		if len(row.Similarities) > 0 {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(row.Similarities[i]))
		}
		if len(row.Sites) > 0 {
			dst = binary.AppendUvarint(dst, uint64(row.Sites[i]))
		}
	}
	return dst
}
