package output

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// temporary is a hidden file beside the destination, which a rename replaces in one step.
type temporary struct {
	file        *os.File
	destination string
}

// newTemporary starts the replacement of path. existing is nil when there is nothing to replace.
func newTemporary(ctx context.Context, path string, existing fs.FileInfo) (*temporary, error) {
	destination := followLinks(path)
	mode := fs.FileMode(0o666)
	if existing != nil {
		if err := checkWritable(destination); err != nil {
			return nil, err
		}
		mode = existing.Mode().Perm()
	}
	folder, _ := filepath.Split(destination)
	file, err := os.OpenFile(fmt.Sprintf("%s.dnacmp-%016x.tmp", folder, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if existing != nil {
		_ = file.Chmod(mode) // undoes the umask, where the file system has modes
	}
	t := &temporary{file, destination}
	context.AfterFunc(ctx, t.remove)
	return t, nil
}

// checkWritable keeps a rename from getting round a file's write protection.
func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// followLinks returns the file that path leads to, even if that does not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			// Join would resolve ".." by text, which is wrong below a linked folder.
			folder, _ := filepath.Split(path)
			link = folder + link
		}
		path = link
	}
	return path
}

// SameDestination reports whether two paths lead to one name in one folder, whether or not that file exists.
func SameDestination(a, b string) bool {
	folderA, nameA := filepath.Split(followLinks(a))
	folderB, nameB := filepath.Split(followLinks(b))
	infoA, errA := os.Stat(folderA + ".")
	infoB, errB := os.Stat(folderB + ".")
	return nameA == nameB && errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (t *temporary) commit() error {
	// Some file systems report a full disk only now.
	if err := t.file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	if err := t.file.Close(); err != nil {
		return err
	}
	return os.Rename(t.file.Name(), t.destination)
}

// remove finds nothing to do after commit, and may run on any goroutine.
func (t *temporary) remove() {
	_ = t.file.Close()
	_ = os.Remove(t.file.Name())
}
