package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/dnacmp/dnacmp/cmd/internal/interrupt"
)

// temporary is a file beside the destination, which a rename replaces in one step. Where it can, the file has
// no name until then, so that nothing is left even by a process that is killed or runs out of memory.
type temporary struct {
	file              *os.File
	name, destination string
	unnamed           bool
}

// newTemporary starts the replacement of path. existing is nil when there is nothing to replace.
func newTemporary(ctx context.Context, path string, existing fs.FileInfo) (t *temporary, err error) {
	t = &temporary{destination: followLinks(path)}
	mode := fs.FileMode(0o666)
	if existing != nil {
		if err := checkWritable(t.destination); err != nil {
			return nil, err
		}
		mode = existing.Mode().Perm()
	}
	folder, _ := filepath.Split(t.destination)
	t.name = fmt.Sprintf("%s.dnacmp-%016x.tmp", folder, rand.Uint64())
	if tryUnnamed {
		t.file = createUnnamed(folder+".", mode)
	}
	if t.unnamed = t.file != nil; !t.unnamed {
		interrupt.Catch(ctx)
		if t.file, err = t.createNamed(mode); err != nil {
			return nil, err
		}
		context.AfterFunc(ctx, t.remove)
	}
	if existing != nil {
		_ = t.file.Chmod(mode) // undoes the umask, where the file system has modes
	}
	return t, nil
}

// tryUnnamed is false in tests of file systems that have no unnamed files.
var tryUnnamed = true

func (t *temporary) createNamed(mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(t.name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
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
	if err := sync(t.file); err != nil {
		return err
	}
	// A file system may have unnamed files and yet refuse links.
	if t.unnamed && giveName(t.file, t.name) != nil {
		if err := t.copyToName(); err != nil {
			return err
		}
	}
	if err := t.file.Close(); err != nil {
		return err
	}
	return os.Rename(t.name, t.destination)
}

// sync is where some file systems report a full disk.
func sync(file *os.File) error {
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

func (t *temporary) copyToName() error {
	info, err := t.file.Stat()
	if err != nil {
		return err
	}
	named, err := t.createNamed(info.Mode().Perm())
	if err != nil {
		return err
	}
	_ = named.Chmod(info.Mode().Perm()) // as in newTemporary
	_, err = io.Copy(named, io.NewSectionReader(t.file, 0, info.Size()))
	return cmp.Or(err, sync(named), named.Close())
}

// remove finds nothing to do after commit, and may run on any goroutine.
func (t *temporary) remove() {
	_ = t.file.Close()
	_ = os.Remove(t.name)
}
