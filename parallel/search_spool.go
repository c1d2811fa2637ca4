package parallel

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"slices"
)

// spool holds lists of items: the latest in memory, and the others in a temporary file.
//
// In both places a list is a chain of nodes. A node begins with the place of the next and the size of its content,
// in eight bytes each. In memory the content is one item. In the file it is all the items that the list had in memory
// when that filled up, each after its size, so that they can be read back in one go.
type spool struct {
	lists  []spoolList
	memory []byte
	most   int // bytes in memory

	file   *os.File
	size   int64
	writer *bufio.Writer
	reader *bufio.Reader
	item   []byte
}

type spoolList struct{ inFile, inMemory chain }

// chain holds the places of the first and last node. A place is the offset of a node's content, and 0 for none.
type chain struct{ first, last int64 }

const nodeHeader = 16

func newSpool(lists, bytes int) *spool {
	// Only a third is filled: the slice grows by doubling, and its earlier copies wait for the collector.
	return &spool{lists: make([]spoolList, lists), most: max(bytes/3, 1<<12)}
}

func (s *spool) clear(list int) { s.lists[list] = spoolList{} }

// add appends a copy of item to a list.
func (s *spool) add(list int, item []byte) error {
	s.addInMemory(list, item)
	if len(s.memory) < s.most {
		return nil
	}
	return spoolError(s.spill())
}

func (s *spool) addInMemory(list int, item []byte) {
	if needed := len(s.memory) + nodeHeader + len(item); needed > cap(s.memory) {
		s.memory = append(make([]byte, 0, max(needed, min(2*needed, s.most+s.most/8))), s.memory...)
	}
	s.memory = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(s.memory, 0), uint64(len(item)))
	c, place := &s.lists[list].inMemory, int64(len(s.memory))
	if c.first == 0 {
		c.first = place
	} else {
		binary.LittleEndian.PutUint64(s.memory[c.last-nodeHeader:], uint64(place))
	}
	s.memory, c.last = append(s.memory, item...), place
}

// node returns the item at a place in memory, and the place of the next.
func (s *spool) node(place int64) (item []byte, next int64) {
	next, size := parseNodeHeader(s.memory[place-nodeHeader:])
	return s.memory[place : place+size], next
}

func parseNodeHeader(header []byte) (next, size int64) {
	return int64(binary.LittleEndian.Uint64(header)), int64(binary.LittleEndian.Uint64(header[8:]))
}

// move empties one list onto the end of another.
func (s *spool) move(from, to int) error {
	source, target := &s.lists[from], &s.lists[to]
	defer s.clear(from)
	if source.inFile.first != 0 { // then the target's items in memory have to get there first
		if err := s.spill(); err != nil {
			return spoolError(err)
		}
		return spoolError(s.linkInFile(&target.inFile, source.inFile))
	}
	switch {
	case source.inMemory.first == 0:
	case target.inMemory.first == 0:
		target.inMemory = source.inMemory
	default:
		binary.LittleEndian.PutUint64(s.memory[target.inMemory.last-nodeHeader:], uint64(source.inMemory.first))
		target.inMemory.last = source.inMemory.last
	}
	return nil
}

// linkInFile appends more to c, whose nodes have been flushed.
func (s *spool) linkInFile(c *chain, more chain) (err error) {
	if c.first == 0 {
		c.first = more.first
	} else {
		_, err = s.file.WriteAt(binary.LittleEndian.AppendUint64(s.item[:0], uint64(more.first)), c.last-nodeHeader)
	}
	c.last = more.last
	return err
}

// spill moves all items from memory to the file.
func (s *spool) spill() (err error) {
	const bufferBytes = 1 << 16
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "dnacmp-sites-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where an open file can lose its name, even a crash leaves nothing
		s.writer, s.reader, s.item = bufio.NewWriterSize(s.file, bufferBytes), bufio.NewReaderSize(nil, bufferBytes), make([]byte, nodeHeader)
	}
	for i := range s.lists {
		list := &s.lists[i]
		if list.inMemory.first == 0 {
			continue
		}
		place := s.size + nodeHeader
		s.size = place + s.writeNode(list.inMemory)
		if err := s.linkInFile(&list.inFile, chain{place, place}); err != nil {
			return err
		}
		list.inMemory = chain{}
	}
	s.memory = s.memory[:0]
	return s.writer.Flush()
}

// writeNode writes the items of a chain in memory as one node, and returns the size of its content. Flush reports any error.
func (s *spool) writeNode(c chain) (size int64) {
	var item []byte
	for place := c.first; place != 0; size += 8 + int64(len(item)) {
		item, place = s.node(place)
	}
	_, _ = s.writer.Write(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(s.item[:0], 0), uint64(size)))
	for place := c.first; place != 0; {
		start := place - 8 // an item's size stands before it here too
		item, place = s.node(place)
		_, _ = s.writer.Write(s.memory[start : start+8+int64(len(item))])
	}
	return size
}

// each passes on the items of a list in order. An item is valid until use returns.
func (s *spool) each(list int, use func(item []byte) error) error {
	for place := s.lists[list].inFile.first; place != 0; {
		header := s.item[:nodeHeader]
		if _, err := s.file.ReadAt(header, place-nodeHeader); err != nil {
			return spoolError(err)
		}
		next, left := parseNodeHeader(header)
		s.reader.Reset(io.NewSectionReader(s.file, place, left))
		for place = next; left > 0; left -= 8 + int64(len(s.item)) {
			if err := s.readItem(); err != nil {
				return spoolError(err)
			}
			if err := use(s.item); err != nil {
				return err
			}
		}
	}
	var item []byte
	for place := s.lists[list].inMemory.first; place != 0; {
		item, place = s.node(place)
		if err := use(item); err != nil {
			return err
		}
	}
	return nil
}

func (s *spool) readItem() error {
	if _, err := io.ReadFull(s.reader, s.item[:8]); err != nil {
		return err
	}
	size := int(binary.LittleEndian.Uint64(s.item[:8]))
	s.item = slices.Grow(s.item[:0], size)[:size]
	_, err := io.ReadFull(s.reader, s.item)
	return err
}

func (s *spool) discard() {
	if s.file != nil {
		_ = s.file.Close() // its content is no longer needed
		_ = os.Remove(s.file.Name())
	}
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot hold back sites until all targets are read (TMPDIR chooses the folder): %w", err)
}
