package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/dnacmp/dnacmp/fasta"
)

// debianFile is a sequence file in one of Debian's packages.
type debianFile struct{ pkg, path string }

func ragout(path string) debianFile {
	return debianFile{"ragout-examples", "usr/share/doc/ragout/examples/" + path + ".fasta.gz"}
}

var (
	eColi        = ragout("E.Coli/references/MG1655-K12")
	eColiDH1     = ragout("E.Coli/references/DH1")
	eColiDraft   = ragout("E.Coli/mg1655_contigs")
	aureusCOL    = ragout("S.Aureus/references/COL")
	aureusUSA300 = ragout("S.Aureus/references/USA300_FPR3757")
	pyloriG27    = ragout("H.Pylori/references/G27")
	pyloriSJM180 = ragout("H.Pylori/references/SJM180")
	genes16S     = debianFile{"microbiomeutil-data", "usr/share/microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta"}
	mitoHuman    = debianFile{"minimap2", "usr/share/doc/minimap2/test/MT-human.fa.gz"}
	mitoOrang    = debianFile{"minimap2", "usr/share/doc/minimap2/test/MT-orang.fa.gz"}
)

// load returns the sequences of file in upper case, since the peers compare bytes.
func (s *session) load(file debianFile) (seqs [][]byte, err error) {
	path, err := s.locate(file)
	if err != nil {
		return nil, err
	}
	reader, err := fasta.Open(path, fasta.Options{})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, reader.Close()) }()
	for record, err := range reader.All() {
		if err != nil {
			return nil, err
		}
		seqs = append(seqs, bytes.ToUpper(record.Seq))
	}
	return seqs, nil
}

// locate finds file where its package is installed, or else unpacks the package in the work folder.
func (s *session) locate(file debianFile) (string, error) {
	unpacked := s.path(file.pkg)
	for _, root := range []string{"/", unpacked} {
		path := filepath.Join(root, file.path)
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	return filepath.Join(unpacked, file.path), s.unpack(file.pkg, unpacked)
}

// unpack downloads a package. The folder appears only once it is whole.
func (s *session) unpack(pkg, folder string) (err error) {
	s.note("downloading Debian's %s", pkg)
	staging, err := os.MkdirTemp(s.work, "download")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	download := exec.Command("apt-get", "download", pkg)
	download.Dir = staging
	if _, err := outputOf(download); err != nil {
		return err
	}
	entries, err := os.ReadDir(staging)
	if err != nil {
		return err
	}
	if len(entries) != 1 {
		return fmt.Errorf("apt-get download %s gave %d files", pkg, len(entries))
	}
	content := filepath.Join(staging, "content")
	if _, err := outputOf(exec.Command("dpkg-deb", "-x", filepath.Join(staging, entries[0].Name()), content)); err != nil {
		return err
	}
	return os.Rename(content, folder)
}
