package main

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/tomlfile"
	"gaugebench/store"
	"gaugebench/ui/calc"
	"gaugebench/ui/lang"
)

// calculatorCommands makes a command of each calculator that asks for one.
func calculatorCommands() []*cobra.Command {
	group := &cobra.Command{Use: "calc", Short: "Design fits, chains, limit gauges, keys and bearings", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() }}
	commands := []*cobra.Command{group}
	for _, tool := range calc.All(lang.English) {
		if name, grouped := strings.CutPrefix(tool.Command, "calc "); grouped {
			group.AddCommand(calculatorCommand(name, tool))
		} else if name != "" {
			commands = append(commands, calculatorCommand(name, tool))
		}
	}
	return commands
}

func calculatorCommand(name string, tool calc.Tool) *cobra.Command {
	cmd := &cobra.Command{Use: name, Short: tool.Title, Args: cobra.NoArgs, Example: "  gaugebench " + tool.Command}
	for _, field := range tool.Fields {
		declare(cmd, field, field.Name == tool.Arg)
	}
	asJSON := jsonFlag(cmd)
	pdfFile := cmd.Flags().String("pdf", "", "print the working and the drawings to this `file`")
	partFile := cmd.Flags().String("part", "", "save the result as a part to inspect, in this new `file`.toml")
	data := cmd.Flags().String("data", "", "`folder` of a journal, for block sets and measured sizes")

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		var lab calc.Lab
		if *data != "" {
			if lab.Journal, err = store.Open(*data); err != nil {
				return err
			}
			defer lab.Journal.Close()
		}
		values, err := givenValues(cmd, tool, args, &lab)
		if err != nil {
			return err
		}
		result := tool.Run(cmd.Context(), lab, values)
		if result.Err != nil && result.Wrong != "" && result.Wrong != tool.Arg {
			return fmt.Errorf("--%s: %w", result.Wrong, result.Err)
		}
		if result.Err != nil {
			return result.Err
		}
		if err := saveResult(result, *pdfFile, *partFile); err != nil {
			return err
		}
		if *asJSON {
			for _, warning := range result.Warnings() {
				printWarnings(cmd, errors.New(warning))
			}
			return jsonLines(cmd.OutOrStdout()).Encode(result.JSON())
		}
		_, err = io.WriteString(cmd.OutOrStdout(), result.Text())
		return err
	}
	return cmd
}

// declare makes a field the command's argument, or a flag.
func declare(cmd *cobra.Command, field calc.Field, isArg bool) {
	example := field.Example
	if field.Kind == calc.File {
		example = field.Name + ".toml"
	} else if strings.Contains(example, " ") {
		example = `"` + example + `"`
	}
	usage := field.Label
	var choices []string
	for _, choice := range field.Choices {
		if choice.Value != "" {
			choices = append(choices, choice.Value)
		}
	}
	if len(choices) > 0 {
		usage += ": " + strings.Join(choices, ", ")
	}
	if field.Hint != "" {
		usage += " (" + strings.TrimSuffix(field.Hint, ".") + ")"
	}
	switch {
	case isArg && field.Needed:
		cmd.Use, cmd.Args, cmd.Example = cmd.Use+" "+strings.ToUpper(field.Name), cobra.ExactArgs(1), cmd.Example+" "+example
		return
	case isArg:
		cmd.Use, cmd.Args, cmd.Example = cmd.Use+" ["+strings.ToUpper(field.Name)+"]", cobra.MaximumNArgs(1), cmd.Example+" "+example
		return
	case field.Kind == calc.Tick:
		cmd.Flags().Bool(field.Name, false, usage)
	default:
		cmd.Flags().String(field.Name, field.Default, usage)
	}
	if example != "" {
		cmd.Example += " --" + field.Name + " " + example
	}
}

func givenValues(cmd *cobra.Command, tool calc.Tool, args []string, lab *calc.Lab) (url.Values, error) {
	values := url.Values{}
	for _, field := range tool.Fields {
		var given string
		switch flag := cmd.Flags().Lookup(field.Name); {
		case field.Name == tool.Arg && len(args) > 0:
			given = args[0]
		case flag == nil || !flag.Changed || field.Kind == calc.Tick && flag.Value.String() == "false":
			continue
		default:
			given = flag.Value.String()
		}
		if field.Kind == calc.File {
			file, err := tomlfile.ReadFile(given)
			if err != nil {
				return nil, err
			}
			lab.File, given = given, file.Text
		}
		values.Set(field.Name, given)
	}
	return values, nil
}

func saveResult(result calc.Result, pdfFile, partFile string) error {
	if partFile != "" {
		part, err := result.Part(strings.TrimSuffix(filepath.Base(partFile), ".toml"))
		if err != nil {
			return err
		}
		if _, err := os.Lstat(partFile); err == nil {
			return fault.At(partFile, 0, fault.New(fault.Conflict, "this file exists already: choose another name"))
		}
		if err := os.WriteFile(partFile, []byte(part.Text), 0o666); err != nil {
			return err
		}
	}
	if pdfFile == "" {
		return nil
	}
	return atomicfile.Write(pdfFile, result.WritePDF)
}
