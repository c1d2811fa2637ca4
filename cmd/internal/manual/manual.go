// Package manual writes the help of commands as man pages.
//
// It stands in for cobra/doc, whose Markdown and YAML libraries every run of the program would initialise.
package manual

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Name returns the name of a command's page, such as dnacmp-align.
func Name(command *cobra.Command) string { return strings.ReplaceAll(command.CommandPath(), " ", "-") }

// Subcommands returns the commands directly below this one that have a page.
func Subcommands(command *cobra.Command) []*cobra.Command {
	return slices.DeleteFunc(slices.Clone(command.Commands()), func(c *cobra.Command) bool { return !c.IsAvailableCommand() })
}

// Page returns a command's page for section 1, in the macros of man(7).
func Page(command *cobra.Command, date time.Time) string {
	command.InitDefaultHelpFlag()
	root, name := command.Root(), Name(command)
	var p page
	p.line(fmt.Sprintf(".TH \"%s\" \"1\" \"%s\" \"%s %s\" \"%[3]s manual\"",
		strings.ToUpper(name), date.Format(time.DateOnly), root.Name(), root.Version))
	p.line(".nh\n.ad l\n.tr -\\-") // no hyphenation, a ragged right edge, and dashes that can be pasted into a shell
	p.line(".SH NAME")
	p.line(name + ` \- ` + escape(command.Short))
	p.line(".SH SYNOPSIS")
	p.line(bold(command.UseLine()))
	p.line(".SH DESCRIPTION")
	if command.Long == "" {
		p.paragraphs(command.Short)
	} else {
		p.paragraphs(command.Long)
	}
	p.options("OPTIONS", command.NonInheritedFlags())
	p.options("OPTIONS OF ALL COMMANDS", command.InheritedFlags())
	if command.Example != "" {
		p.line(".SH EXAMPLES")
		p.verbatim(command.Example)
	}
	p.relatives(command)
	return p.String()
}

type page struct{ strings.Builder }

func (p *page) line(text string) { p.WriteString(text + "\n") }

// escape keeps roff from reading a line as a request, and from setting signs that a shell would not understand.
func escape(line string) string {
	line = strings.NewReplacer(`\`, `\e`, "'", `\(aq`, "`", `\(ga`, "~", `\(ti`, "^", `\(ha`).Replace(line)
	if strings.HasPrefix(line, ".") {
		line = `\&` + line
	}
	var ascii strings.Builder
	for _, letter := range line {
		if letter < 0x80 {
			ascii.WriteRune(letter)
		} else {
			fmt.Fprintf(&ascii, `\[u%04X]`, letter)
		}
	}
	return ascii.String()
}

func bold(text string) string { return `\fB` + escape(text) + `\fP` }

func isIndented(line string) bool {
	return strings.HasPrefix(line, " ") || strings.HasPrefix(line, "\t")
}

// paragraphs lets the reader's terminal wrap the text, except for indented lines, which are commands or tables.
func (p *page) paragraphs(text string) {
	for line := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		heading, isHeading := strings.CutPrefix(line, "#### ") // in cobra's help on completion
		switch {
		case isHeading:
			p.line(".SS " + escape(heading))
		case line == "":
			p.line(".PP")
		case isIndented(line):
			p.verbatim(strings.Replace(line, "\t", "  ", 1))
		default:
			p.line(escape(line))
		}
	}
}

func (p *page) verbatim(text string) {
	p.line(".EX")
	for line := range strings.SplitSeq(text, "\n") {
		p.line(escape(line))
	}
	p.line(".EE")
}

func (p *page) options(heading string, flags *pflag.FlagSet) {
	if !flags.HasAvailableFlags() {
		return
	}
	p.line(".SH " + heading)
	flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			p.option(flag)
		}
	})
}

func (p *page) option(flag *pflag.Flag) {
	argument, usage := pflag.UnquoteUsage(flag)
	names := bold("--" + flag.Name)
	if flag.Shorthand != "" {
		names = bold("-"+flag.Shorthand) + ", " + names
	}
	if argument != "" {
		names += ` \fI` + escape(argument) + `\fP`
	}
	usage, choices, hasChoices := strings.Cut(usage, "\n")
	if !slices.Contains([]string{"", "0", "false", "[]"}, flag.DefValue) {
		usage += " (default " + flag.DefValue + ")"
	}
	p.line(".TP\n" + names + "\n" + escape(usage))
	if !hasChoices {
		return
	}
	p.line(".RS")
	for choice := range strings.SplitSeq(choices, "\n") {
		if name, meaning, ok := strings.Cut(strings.TrimSpace(choice), "  "); ok {
			p.line(".TP 14\n" + bold(name) + "\n" + escape(strings.TrimSpace(meaning)))
		} else {
			p.line(escape(name))
		}
	}
	p.line(".RE")
}

func (p *page) relatives(command *cobra.Command) {
	relatives := Subcommands(command)
	if command.HasParent() {
		relatives = slices.Insert(relatives, 0, command.Parent())
	}
	var names []string
	for _, relative := range relatives {
		names = append(names, bold(Name(relative))+"(1)")
	}
	p.line(".SH SEE ALSO\n" + strings.Join(names, ",\n"))
}
