//go:build !race

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"gaugebench/cmd/gaugebench/internal/e2e/compat"
)

const records = "internal/e2e/compat/testdata/promises/"

func TestPromisedCommands(t *testing.T) {
	var p compat.Promises
	var describe func(*cobra.Command)
	describe = func(cmd *cobra.Command) {
		p.Add(cmd.CommandPath())
		for _, alias := range cmd.Aliases {
			p.Add(cmd.CommandPath(), "alias", alias)
		}
		for _, f := range append(visited(cmd.LocalFlags().VisitAll), visited(cmd.InheritedFlags().VisitAll)...) {
			p.Add(cmd.CommandPath(), "--"+f.Name, f.Value.Type(), f.DefValue)
			if f.Shorthand != "" {
				p.Add(cmd.CommandPath(), "--"+f.Name, "-"+f.Shorthand)
			}
		}
		for _, sub := range cmd.Commands() {
			describe(sub)
		}
	}
	root := rootCommand()
	root.InitDefaultCompletionCmd()
	describe(root)
	p.Keep(t, records+"commands.txt")
}

func visited[T any](visitAll func(func(T))) (all []T) {
	visitAll(func(item T) { all = append(all, item) })
	return all
}

// In these calls, $X is the folder of examples and $D a data folder.
var jsonCalls = []string{
	"audit --data $D",
	"calc bearing 206 --class 0 --load 10000 --overload 150 --rotating shaft",
	"calc eccentricity 0.02 --hole 6.3 --shaft 3.2 --size 50",
	"calc grade 60±0.026",
	"calc groups 30H8/f8 --groups 3",
	"calc interchangeability --interchangeable 170 --total 200",
	"calc journal --diameter 75 --length 60 --speed 2500 --load 4500 --viscosity 0.0585 --arc 180",
	"calc key --shaft 40 --length 50 --joint normal",
	"calc plug 30H7",
	"calc select 40 --kind interference --min 0.018 --max 0.059",
	"calc snap 30f6",
	"calc thermal 50H7/f7 --hole bronze-9-4 --shaft steel-45 --temperature 80",
	"calc transition 65H7/k6",
	"chain $X/chains/gearbox.toml --method equal-grade",
	"chain $X/chains/measured.toml",
	"chain $X/chains/spacer.toml",
	"check $X/parts/shaft-30.toml $X/readings/shaft-30.csv",
	"decode --protocol plain",
	"fit 30H7/f6",
	"limits 30f6",
	"msa grr $X/statistics/grr.csv --tolerance 0.13",
	"msa type1 $X/statistics/type1.csv --reference 20 --tolerance 0.052",
	"spc $X/statistics/spc-shafts.csv --lsl 0 --usl 100",
	"stack 57.745 --set gost-87",
	"verify micrometer --range 0-25 --set gost-87 --temperature 21 $X/verification/micrometer.csv",
}

func TestPromisedOutput(t *testing.T) {
	folders := map[string]string{"X": "../../examples", "D": t.TempDir()}
	var p compat.Promises
	// The import makes the journal that audit reads.
	for _, call := range append([]string{"import --data $D --part $X/parts/shaft-30.toml $X/readings/shaft-30.csv"}, jsonCalls...) {
		args := append(strings.Fields(call), "--json")
		for i := range args {
			args[i] = os.Expand(args[i], func(name string) string { return folders[name] })
		}
		var out bytes.Buffer
		root := rootCommand()
		root.SetArgs(args)
		root.SetIn(strings.NewReader("29.975 mm\r\nno number\r\n"))
		root.SetOut(&out)
		root.SetErr(io.Discard)
		cmd, err := root.ExecuteContextC(t.Context())
		if err != nil && !errors.Is(err, errNotPassed) {
			t.Fatalf("%s: %v", call, err)
		}
		for lines := json.NewDecoder(&out); lines.More(); {
			var document any
			if err := lines.Decode(&document); err != nil {
				t.Fatalf("%s: %v", call, err)
			}
			p.AddFields(cmd.CommandPath()+" ", document)
		}
	}
	p.Keep(t, records+"output.txt")
}
