package plan

import (
	"strings"
	"testing"

	"gaugebench/inspect/sampling"
)

const onePin = "[[feature]]\nid = 'd'\nsize = '30 f6'\n"

func TestSamplingKeys(t *testing.T) {
	for keys, want := range map[string]sampling.Rule{
		"":                           {},
		"sample = 20":                {Fixed: 20},
		"aql = 1":                    {AQL: "1.0", Level: "II", Scheme: sampling.Z14},
		"aql = 6.5e-2":               {AQL: "0.065", Level: "II", Scheme: sampling.Z14},
		"aql = '1,0'\nlevel = 's3'":  {AQL: "1.0", Level: "S-3", Scheme: sampling.Z14},
		"aql = 0.650\nsampling='C0'": {AQL: "0.65", Scheme: sampling.C0},
	} {
		if part, err := Parse("p", []byte("id = 'p'\n"+keys+"\n"+onePin)); err != nil || part.Sampling != want {
			t.Errorf("%q: got %+v, %v", keys, part, err)
		}
	}
}

func TestACheckHasAnswersAndNoLimits(t *testing.T) {
	part, err := Parse("p", []byte("id = 'p'\n"+onePin+
		"[[feature]]\nid = 't'\ntype = 'check'\nsize = 'M10-6g'\nevery = 5\ninstruction = '''Clean it.\n  Try the ring.'''"))
	if err != nil {
		t.Fatal(err)
	}
	f := part.Features[1]
	if least, most := f.Bounds(); least+most != "" || f.Limits.Designation != "M10-6g" || f.Cells() != 1 {
		t.Errorf("got %+v", f)
	}
	if f.Every != 5 || f.Instruction != "Clean it. Try the ring." {
		t.Errorf("got every %d and %q", f.Every, f.Instruction)
	}
	for text, want := range map[string]string{
		"ok": "pass", " OK ": "pass", "ОК": "pass", "NOK": "fail", "Not OK": "fail", "нок": "fail", "no": "", "not": "", "ok?": "", "1": "", "": "",
	} {
		if got, err := Check.ParseAnswer(text); string(got.Outcome.Verdict) != want || got.Outcome.Remedy != "" || (err == nil) != (want != "") {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestMistakesOfSampling(t *testing.T) {
	const derived = "[[feature]]\nid = 'e'\ntype = 'derived'\nformula = 'd'\nsize = '30 f6'\n"
	for _, c := range []struct{ text, place, cause string }{
		{"aql = 2\n" + onePin, "p:2", "0.65, 1.0, 1.5, 2.5"},
		{"aql = 1\nsample = 5\n" + onePin, "p:3", "keep one"},
		{"level = 'I'\n" + onePin, "p:2", "or leave level out"},
		{"sample = 5\nsampling = 'c0'\n" + onePin, "p:3", "or leave sampling out"},
		{"aql = 1\nsampling = 'c0'\nlevel = 'I'\n" + onePin, "p:4", "no inspection levels"},
		{"aql = 1\nsampling = 'iso'\n" + onePin, "p:3", "z1.4, c0"},
		{"aql = 1\nlevel = 2\n" + onePin, "p:3", "I, II, III"},
		{"sample = 0\n" + onePin, "p:2", "from 1 to"},
		{onePin + "aql = 1", "p:5", "above the first [[feature]]"},
		{"every = 2\n" + onePin, "p:2", "belongs to a feature"},
		{onePin + "every = 0", "p:5", "from 1 to"},
		{onePin + "every = 2\n" + derived, "p:5", "at least one feature"},
		{onePin + derived + "every = 2", "p:10", `"every" does not fit`},
		{onePin + "instruction = '" + strings.Repeat("x", 501) + "'", "p:5", "longer than 500"},
		{onePin + "type = 'check'\nsections = 2", "p:6", "does not fit"},
		{onePin + "type = 'check'\n" + derived, "p:9", "d is not one"},
	} {
		_, err := Parse("p", []byte("id = 'p'\n"+c.text))
		if err == nil || !strings.HasPrefix(err.Error(), c.place+": ") || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%.120q: got %v, want %s and %q", c.text, err, c.place, c.cause)
		}
	}
}
