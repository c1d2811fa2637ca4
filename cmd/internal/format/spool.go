package format

import (
	"fmt"
	"io"
	"os"
)

const spoolMemory = 1 << 20

// spool holds rows until their header is known: in memory while they are few, then in a temporary file.
type spool struct {
	recent []byte
	file   *os.File
}

func (s *spool) Write(text []byte) (int, error) {
	s.recent = append(s.recent, text...)
	if len(s.recent) >= spoolMemory {
		if err := s.spill(); err != nil {
			return 0, fmt.Errorf("cannot hold back rows for the header (TMPDIR chooses the folder): %w", err)
		}
	}
	return len(text), nil
}

func (s *spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "dnacmp-rows-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where an open file can lose its name, even a crash leaves nothing
	}
	_, err = s.file.Write(s.recent)
	s.recent = s.recent[:0]
	return err
}

func (s *spool) copyTo(out io.Writer) error {
	if s.file != nil {
		if _, err := s.file.Seek(0, io.SeekStart); err != nil {
			return err
		}
		if _, err := io.Copy(out, s.file); err != nil {
			return err
		}
	}
	_, err := out.Write(s.recent)
	return err
}

func (s *spool) discard() {
	if s.file != nil {
		_ = s.file.Close() // its content is no longer needed
		_ = os.Remove(s.file.Name())
	}
}
