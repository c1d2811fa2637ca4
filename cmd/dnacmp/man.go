package main

import (
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

func newManCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "man FOLDER",
		Short: "Write a man page for each command",
		Example: `  dnacmp man ~/.local/share/man/man1
  man dnacmp-align`,
		Args: namedArguments("FOLDER"),
		RunE: func(command *cobra.Command, arguments []string) error {
			if err := os.MkdirAll(arguments[0], 0o777); err != nil {
				return err
			}
			header := &doc.GenManHeader{Section: "1", Source: "dnacmp " + version(), Manual: "dnacmp manual"}
			return doc.GenManTree(command.Root(), header, arguments[0])
		},
	}
}
