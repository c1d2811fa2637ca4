package output

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// startFile writes to result.tsv in a new folder, and does not commit it.
func startFile(ctx context.Context, t *testing.T) (file *File, folder string) {
	t.Helper()
	folder = t.TempDir()
	file, err := Create(ctx, filepath.Join(folder, "result.tsv"), nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(file.Discard)
	if _, err := io.WriteString(file, "rows"); err != nil {
		t.Fatal(err)
	}
	return file, folder
}

func countFiles(folder string) int {
	entries, _ := os.ReadDir(folder)
	return len(entries)
}

func withoutUnnamedFiles(t *testing.T) {
	t.Helper()
	tryUnnamed = false
	t.Cleanup(func() { tryUnnamed = true })
}

func TestNamedTemporaryBecomesTheResult(t *testing.T) {
	withoutUnnamedFiles(t)
	file, folder := startFile(t.Context(), t)
	err := file.Commit()
	if content, _ := os.ReadFile(filepath.Join(folder, "result.tsv")); err != nil || string(content) != "rows" || countFiles(folder) != 1 {
		t.Errorf("%q in one of %d files: %v", content, countFiles(folder), err)
	}
}

func TestNamedTemporaryGoesWithTheContext(t *testing.T) {
	withoutUnnamedFiles(t)
	ctx, cancel := context.WithCancel(t.Context())
	_, folder := startFile(ctx, t)
	if countFiles(folder) != 1 {
		t.Error("there is no temporary file")
	}
	cancel()
	for deadline := time.Now().Add(time.Minute); countFiles(folder) > 0; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the temporary file stays")
		}
	}
}

func TestUnnamedTemporaryCanBeCopied(t *testing.T) {
	file, folder := startFile(t.Context(), t)
	if !file.temporary.unnamed {
		t.Skip("no unnamed files here")
	}
	if err := file.Flush(); err != nil || countFiles(folder) != 0 {
		t.Fatalf("%d files: %v", countFiles(folder), err)
	}
	err := file.temporary.copyToName()
	if content, _ := os.ReadFile(file.temporary.name); err != nil || string(content) != "rows" {
		t.Errorf("%q: %v", content, err)
	}
}
