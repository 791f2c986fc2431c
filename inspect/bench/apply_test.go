package bench_test

import (
	"bytes"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/register/recall"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

// journals returns a run of each kind, as lines of JSON.
func journals(t fataler) (parts, verification, grr, type1 string) {
	lines := func(p place) string {
		var text bytes.Buffer
		for _, e := range p.log.Events {
			body, err := event.Encode(e)
			p.must(err)
			text.Write(append(body, '\n'))
		}
		return text.String()
	}
	p := start(t, `form = 'radial'
feature = [{id = 'd', size = '30 f6', sections = 2, directions = 2, taper = 0.01, groups = 2}, {id = 'r', type = 'runout', max = 1},
  {id = 'g', type = 'go-nogo', size = '8 H7'}, {id = 'n', size = 'min 5', other_unit = 'N'}, {id = 's', type = 'derived', formula = '2 d', size = '59..61'}]`)
	p.must(p.Name(p.log, "A1"))
	p.enter("29.97 29.97 29.97 29.971 0 0.1 0.2")
	p.must(p.Undo(p.log))
	p.must(p.EndSweep(p.log))
	p.must(p.Note(p.log, 0, "burr"))
	p.enter("+- 6 29.97")
	p.must(p.Skip(p.log))
	p.must(p.Undo(p.log))
	v := verifying(t)
	v.enter("0 5.12 10.24 15.36 21.5 25")
	g, _ := studying(t, msa.Request{Kind: msa.GRR, Appraisers: []string{"A", "B"}, Parts: 2, Trials: 2})
	g.enter("1 2 3 4 5 6 7 8")
	one, _ := studying(t, msa.Request{Kind: msa.Type1, Trials: 2, Reference: new(size.MustParse("10")), Tolerance: size.MustParse("0.1")})
	one.enter("10 10.001")
	return lines(p), lines(v), lines(g), lines(one)
}

// follow applies what decodes, as a hub would, looks at the bench after each event, and returns the refusals.
func follow(t *testing.T, journal string) (refusals []error) {
	b := bench.New("main")
	var events []event.Event
	for line := range strings.Lines(journal) {
		e, err := event.Decode([]byte(line))
		if err != nil {
			continue
		}
		events = append(events, e)
		before := b.State()
		if err := b.Apply(e); err != nil {
			refusals = append(refusals, err)
			if !reflect.DeepEqual(before, b.State()) {
				t.Fatalf("the bench changed, though %v", err)
			}
		}
		b.Feedable()
		look(b.State(), b.State().Piece)
		look(b.State(), b.Previous())
	}
	if state := b.State(); state.Run != nil {
		piece, _ := bench.Replay(state.Run, state.Part, 1, events)
		look(state, piece)
		if err := b.Stop(&event.Batch{}); err != nil { // which judges a study
			t.Fatal(err)
		}
	}
	return refusals
}

// look works out what pages and reports do.
func look(state bench.State, piece *bench.Piece) {
	if piece == nil {
		return
	}
	state.NextNumber()
	if state.Run.Verification != nil {
		state.Verified()
	}
	for _, f := range figure.All(state.Part) {
		f.Of(state.Part, piece)
	}
	recall.New(verify.Result{}, func(*event.Reading) bool { return true }).Examine(piece)
}

func TestAnEventThatDoesNotFitIsRefused(t *testing.T) {
	parts, verification, grr, type1 := journals(t)
	if refusals := follow(t, parts+verification+grr+type1); refusals != nil {
		t.Fatal(refusals)
	}
	second := func(fields string) string { return parts + `{"run":1,"ordinal":2,` + fields + "}\n" }
	const cell = `"section":1,"direction":1,"value":"1","unit":"mm"`
	for _, c := range []struct{ journal, want string }{
		{second(`"type":"undo","feature":"r","point":1,` + cell), "no point 1 yet"},
		{second(`"type":"undo","feature":"r","point":9,` + cell), "no point 9"},
		{second(`"type":"undo","feature":"d","point":9,` + cell), "no point 9"},
		{second(`"type":"reading","feature":"d","point":5,` + cell), "no point 5"},
		{second(`"type":"reading","feature":"s",` + cell), "no section 1"},
		{second(`"type":"reading","feature":"r","point":1,"value":"?"`), "not a number"},
		{second(`"type":"reading","feature":"r","point":1,"value":"1°"`), "is an angle"},
		{second(`"type":"feature","feature":"d"`), "before it has its readings"},
		{second(`"type":"feature","feature":"r","skipped":true,"convention":"radial"`), "shows no form"},
		{second(`"type":"feature","feature":"d","skipped":true,"group":3`), "no group 3"},
		{second(`"type":"study"`), "another kind of run"},
		{parts + strings.Repeat(`{"type":"note","run":1,"ordinal":2}`+"\n", 101), "100 notes"},
		{parts + `{"type":"note","run":1,"ordinal":9}` + "\n" + `{"type":"note","run":1,"ordinal":5}`, "out of reach"},
		{verification + `{"type":"piece","run":1,"ordinal":1}`, "another kind of run"},
		{parts + `{"type":"note","run":2,"ordinal":1}`, "not in progress"},
		{`{"type":"note","run":1,"ordinal":1}`, "not in progress"},
		{`{"type":"run","verification":{}}`, "0 points"},
		{`{"type":"run","verification":{},"study":{}}`, "only one of"},
		{strings.Replace(verification, `"id":"5.12"`, `"id":"25"`, 1), "an id of its own"},
		{strings.Replace(verification, `"ppm":8`, `"ppm":1e300`, 1), "1000 ppm"},
		{strings.Replace(grr, `"parts":2`, `"parts":2000000000`, 1), "2 to 50 parts"},
		{strings.Replace(grr, `"trials":2`, `"trials":3`, 1), "do not fill"},
		{strings.Replace(grr, `"appraiser":"A"`, `"appraiser":"C"`, 1), "step 1 does not fit"},
		{strings.Replace(grr, `"appraiser":"A"`, `"appraiser":"B"`, 1), "does not fit"},
		{strings.Replace(type1, `"reference":"10",`, "", 1), "needs the reference"},
	} {
		if got := follow(t, c.journal); len(got) == 0 || !strings.Contains(got[0].Error(), c.want) {
			t.Errorf("got %v, want %q", got, c.want)
		}
	}
}

var scalar = regexp.MustCompile(`:("(?:[^"\\]|\\.)*"|[-\d.]+|true)`)

// Changed bytes seldom decode, so a script changes whole values and lines, four bytes an edit.
func FuzzAnyEventIsAppliedOrRefused(f *testing.F) {
	parts, verification, grr, type1 := journals(f)
	seeds := []string{parts, verification, grr, type1}
	for i := range seeds {
		f.Add(uint8(i), []byte{0, 0, 3, 1, 1, 4, 0, 9}, `"type":"undo","run":1,"ordinal":1`)
	}
	values := strings.Fields(`0 1 2 3 -1 10001 9223372036854775807 1e300 null true "" "d" "r" "g" "n" "s" "1°" "-1000000" "in" "deg"
		"reading" "undo" "feature" "piece" "serial" "run" "study" "verification" "grr" "type1" "indicator" "radial" "step-1" "B"`)
	f.Fuzz(func(t *testing.T, seed uint8, script []byte, fields string) {
		lines := slices.Collect(strings.Lines(seeds[int(seed)%len(seeds)]))
		for edit := range slices.Chunk(script[:min(len(script), 64)/4*4], 4) {
			i, j := int(edit[1])%len(lines), int(edit[2])
			line := lines[i]
			switch edit[0] % 5 {
			case 0:
				lines[i] = lines[j%len(lines)]
			case 1:
				lines = slices.Insert(lines, j%len(lines), line)
			case 2:
				lines[i] = strings.TrimSuffix(line, "}\n") + "," + fields + "}\n"
			default:
				if all := scalar.FindAllStringSubmatchIndex(line, -1); all != nil {
					at := all[j%len(all)]
					lines[i] = line[:at[2]] + values[int(edit[3])%len(values)] + line[at[3]:]
				}
			}
		}
		follow(t, strings.Join(lines, "")+"{"+fields+"}")
	})
}
