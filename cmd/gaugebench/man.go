package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
)

// manCommand writes one page for all commands. Cobra's generator writes a page
// for each, and would link a Markdown and a YAML library into the daemon.
func manCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "man",
		Short:  "Print the manual page in roff",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), manPage(cmd.Root()))
			return err
		},
	}
}

const manFiles = `.SH FILES
.TP
.I /etc/gaugebench/gaugebench.toml
The configuration of gaugebench.service, with its keys explained.
.TP
.I /etc/gaugebench/hub.toml
The configuration of gaugebench\-hub.service.
.TP
.I /etc/gaugebench/kiosk.env
The page that gaugebench\-kiosk.service shows.
.TP
.I /var/lib/gaugebench
The service's journal and part files. Removing the package leaves them.
.TP
.I /var/lib/gaugebench\-hub
The same for the hub.
.TP
.I /usr/share/doc/gaugebench
The full manual and examples.
`

func manPage(root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH GAUGEBENCH 1 \"\" \"gaugebench %s\"\n.nh\n.ad l\n", roff(version()))
	fmt.Fprintf(&page, ".SH NAME\ngaugebench \\- %s\n", roff(root.Short))
	page.WriteString(".SH SYNOPSIS\n.B gaugebench\n.I command\n[flags]\n.SH DESCRIPTION\n")
	manProse(&page, root.Long)
	page.WriteString(".SH COMMANDS\n")
	manCommands(&page, root)
	return page.String() + manFiles
}

func manCommands(page *strings.Builder, parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		if !cmd.IsAvailableCommand() {
			continue
		}
		fmt.Fprintf(page, ".SS\n%s\n", roff(cmd.UseLine()))
		if cmd.Name() == "completion" { // its subcommands' help is a page of shell set-up each
			manProse(page, "Print completions for bash, zsh, fish or powershell. The package installs the first three.")
			continue
		}
		manProse(page, cmp.Or(cmd.Long, cmd.Short+"."))
		for usage := range strings.Lines(cmd.NonInheritedFlags().FlagUsages()) {
			flag, meaning, _ := strings.Cut(strings.TrimSpace(usage), "  ")
			fmt.Fprintf(page, ".TP\n.B\n%s\n%s\n", roff(flag), roff(strings.TrimSpace(meaning)))
		}
		manProse(page, cmd.Example)
		manCommands(page, cmd)
	}
}

// manProse fills each paragraph, except one with indented lines: a table or an example.
func manProse(page *strings.Builder, text string) {
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		switch {
		case strings.Contains("\n"+paragraph, "\n "):
			fmt.Fprintf(page, ".PP\n.EX\n%s\n.EE\n", roff(paragraph))
		case paragraph != "":
			fmt.Fprintf(page, ".PP\n%s\n", roff(paragraph))
		}
	}
}

// roff escapes text so that it prints as typed, and no line of it is taken for a request.
func roff(text string) string {
	var escaped strings.Builder
	previous := '\n'
	for _, r := range text {
		switch {
		case r == '.' && previous == '\n':
			escaped.WriteString(`\&.`)
		case r == '\\':
			escaped.WriteString(`\e`)
		case r == '-':
			escaped.WriteString(`\-`)
		case r == '\'':
			escaped.WriteString(`\(aq`)
		case r > '~':
			fmt.Fprintf(&escaped, `\[u%04X]`, r)
		default:
			escaped.WriteRune(r)
		}
		previous = r
	}
	return escaped.String()
}
