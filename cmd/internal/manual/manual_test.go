package manual

import (
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
)

func TestPage(t *testing.T) {
	root := &cobra.Command{Use: "tool", Version: "v1"}
	command := &cobra.Command{
		Use: "cut FILE", Short: "Cut a file", Long: "First.\n\n.gz is read, and 5′ or a\\b.\n  a  table",
		Example: "  tool cut 'x y'", Run: func(*cobra.Command, []string) {},
	}
	root.AddCommand(command)
	root.PersistentFlags().Bool("quiet", false, "say less")
	command.Flags().IntP("width", "w", 3, "keep `N` letters")
	command.Flags().String("side", "", "where, by `NAME`:\n  left   at the start\n  right  at the end")
	command.Flags().Bool("secret", false, "")
	command.Flag("secret").Hidden = true

	page := Page(command, time.Unix(0, 0).UTC())
	for _, want := range []string{
		`.TH "TOOL-CUT" "1" "1970-01-01" "tool v1" "tool manual"`,
		`tool-cut \- Cut a file`,
		"First.\n.PP\n" + `\&.gz is read, and 5\[u2032] or a\eb.` + "\n.EX\n  a  table\n.EE",
		`\fB-w\fP, \fB--width\fP \fIN\fP` + "\nkeep N letters (default 3)",
		`\fBright\fP` + "\nat the end",
		`\fB--quiet\fP` + "\nsay less",
		`  tool cut \(aqx y\(aq`,
		`\fBtool\fP(1)`,
	} {
		if !strings.Contains(page, want+"\n") {
			t.Errorf("no %q in:\n%s", want, page)
		}
	}
	if strings.Contains(page, "secret") {
		t.Error("a hidden flag is shown")
	}
}
