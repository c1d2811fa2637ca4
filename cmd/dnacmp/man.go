package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/cmd/internal/manual"
)

func newManCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "man FOLDER",
		Short: "Write a man page for each command",
		Example: `  dnacmp man ~/.local/share/man/man1
  man dnacmp-align`,
		Args: namedArguments("FOLDER"),
		RunE: func(command *cobra.Command, arguments []string) error {
			date, err := manualDate()
			if err != nil {
				return err
			}
			if err := os.MkdirAll(arguments[0], 0o777); err != nil {
				return err
			}
			return writeManPages(command.Root(), date, arguments[0])
		},
	}
}

// manualDate is today, unless a packager fixes the date for a reproducible build.
func manualDate() (time.Time, error) {
	fixed := os.Getenv("SOURCE_DATE_EPOCH")
	if fixed == "" {
		return time.Now(), nil
	}
	seconds, err := strconv.ParseInt(fixed, 10, 64)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q, and must be a number of seconds", fixed)
	}
	return time.Unix(seconds, 0).UTC(), nil
}

func writeManPages(command *cobra.Command, date time.Time, folder string) error {
	for _, below := range manual.Subcommands(command) {
		if err := writeManPages(below, date, folder); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(folder, manual.Name(command)+".1"), []byte(manual.Page(command, date)), 0o666)
}
