package scan

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"gaugebench/device"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

// sampleOf hears texts some time apart. The first comes as the port opens, and an empty one is a silence.
func sampleOf(every time.Duration, texts ...string) Sample {
	s, at := Sample{Gauge: device.Gauge{Path: "port"}}, time.Unix(0, 0)
	for _, text := range texts {
		s.Add([]byte(text), at)
		at = at.Add(every)
	}
	return s
}

func describe(guesses []Guess) string {
	var list []string
	for _, g := range guesses {
		g.Gauge.Pattern = ""
		list = append(list, strings.TrimSpace(g.Frame.Number.String()+" "+g.Frame.Unit.String())+": "+settingsOf(g.Gauge))
	}
	return strings.Join(list, "; ")
}

func TestChoices(t *testing.T) {
	for _, c := range []struct {
		heard []string
		want  string
	}{
		{[]string{"", "1.5\r", "-2.5 mm\r"}, "-2.5 mm: protocol=plain"},
		{[]string{"-1", "2.345\r"}, ""}, // the tail of a line
		{[]string{"", "Caliper v1.2\r\n"}, ""},
		{[]string{"", "Caliper v1.2\r\nready\r\nset\r\n", "12.34\r\n"}, "12.34: protocol=plain"},
		{[]string{"", "1 MW +001.378 mm\r", "3 MW +002.000 mm\r"}, "2.000 mm: protocol=mux channel=3"},
		{[]string{"", "X2560;Y-1280;"}, "25.400 mm: protocol=touchdro channel=1; -12.700 mm: protocol=touchdro channel=2"},
		{[]string{"", "#7 12.50 mm OK\r", "#8 -0.25 mm OK\r"}, "8: protocol=custom; -0.25 mm: protocol=custom"},
		{[]string{"", "911\r"}, ""},
		{[]string{"", "10.02\r5.55\r"}, "10.02: protocol=plain"}, // the second line will be a bounce
		{[]string{"", "#D 0.3945 inches\r", "#D 0.3946\"\r"}, "0.3946 in: protocol=custom"},
		{[]string{"", "10.02 mm\r0.3945 in\r", "10.03 mm\r0.3949 in\r"}, "0.3949 in: protocol=custom; 10.03 mm: protocol=custom"},
		{[]string{"", "Size: 1.5\r"}, "1.5: protocol=labelled"},
		{[]string{"", "X: 1.5\rY: 2.5\r", "X: 3.5\rY: -4.5\r"}, "3.5: protocol=custom; -4.5: protocol=custom"},
		{[]string{"", "ready\rX: 1.5\rY: 2.5\r", "X: 3.5\rY: -4.5\r"}, "3.5: protocol=custom; -4.5: protocol=custom"},
	} {
		if got := describe(sampleOf(time.Second, c.heard...).Choices()); got != c.want {
			t.Errorf("%q gives %q, want %q", c.heard, got, c.want)
		}
	}
	if sampleOf(time.Second, "", "911\r").Complaint() == nil {
		t.Error("a Mitutoyo error code is not passed on")
	}
}

func TestEveryModelIsReadAsItSends(t *testing.T) {
	want := size.MustParse("-2.540")
	for _, model := range protocol.Models() {
		if _, types := model.Format.(protocol.Keyboard); types || model.Polled {
			continue
		}
		guesses := sampleOf(time.Second, "", string(model.Format.Encode(want, protocol.NoChannel))).Choices()
		if len(guesses) != 1 {
			t.Errorf("%s gives %q", model.Name, describe(guesses))
			continue
		}
		if got, err := guesses[0].Frame.Number.In(cmp.Or(guesses[0].Frame.Unit, size.MM)); err != nil || got.Cmp(want) != 0 {
			t.Errorf("%s gives %q, %v", model.Name, describe(guesses), err)
		}
	}
}

func TestPace(t *testing.T) {
	var moving []string
	for i := range 30 {
		moving = append(moving, fmt.Sprintf("1.%02d\r", i))
	}
	resting := strings.SplitAfter(strings.Repeat("1.50\r", 30), "\r")
	for want, heard := range map[Pace][]string{
		OnPress:  {"", "1.50\r", "1.50\r", "1.50\r"}, // a bounce
		Always:   resting,
		Flowing:  moving,
		OnChange: append(moving[:30:30], make([]string, 30)...),
		Known:    {"", "X2560;"},
	} {
		if got := sampleOf(100*time.Millisecond, heard...).Choices()[0].Pace; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestMends(t *testing.T) {
	for _, c := range [][4]string{
		{"0.4860\r", "0.4860", "in", "0.4860 in: protocol=plain unit=in"},
		{"0.4860\r", "12.34", "mm", "0.4860 in: protocol=plain unit=in"}, // 12.3444 mm
		{"12345\r", "12.345", "mm", "12.345 mm: protocol=plain unit=um"},
		{"125.5\r", "125.5", "um", "0.1255 mm: protocol=plain unit=um"},
		{"486\r", "0.486", "in", "0.486 in: protocol=plain unit=mil"},
		{"-1234\r", "-12,34", "mm", "-12.34 mm: protocol=plain unit=mm scale=0.01"},
		{"973\r", "0.4865", "in", "0.4865 in: protocol=plain unit=in scale=0.0005"},
		{"12.34 mm\r", "-12.34", "mm", "-12.34 mm: protocol=plain scale=-1"},
		{"X1234;\r", "12.34", "mm", "12.34 mm: protocol=custom unit=mm scale=0.01"},
		{"12.34\r", "17.01", "mm", ""},
	} {
		shown, _ := size.ParseNumber(c[1])
		mends, err := sampleOf(time.Second, "", c[0]).Mends(shown, c[2])
		if got := describe(mends); got != c[3] || err != nil {
			t.Errorf("%q shown as %s %s gives %q, %v; want %q", c[0], c[1], c[2], got, err, c[3])
		}
	}
	if _, err := sampleOf(time.Second, "", "0\r").Mends(size.Number{}, "mm"); err == nil {
		t.Error("zero is taken to tell the unit")
	}
}

// readBy returns the number and unit that a pattern takes from a line, or a dash.
func readBy(t *testing.T, pattern, line string) string {
	model, err := protocol.Custom(pattern)
	if err != nil {
		t.Fatalf("%q: %v", pattern, err)
	}
	frames := model.Format.NewDecoder().Decode(nil, []byte(line+"\r"))
	if len(frames) != 1 || frames[0].Type != protocol.Reading {
		return "-"
	}
	return frames[0].Number.String() + frames[0].Unit.String()
}

func TestAPatternReadsTheNextLineToo(t *testing.T) {
	for _, c := range [][3]string{
		{"D[12.50]", "D[-0.5]", "-0.5"},
		{"D   9.50 mm", "D-110.25 in", "-110.25in"},
		{"D 12,50 OK", "D - 1,25 OK", "-1.25"},
		{"7,12.50,3", "18,-0.25,3", "-0.25 3"}, // 7,12 might be one number
		{"1;250;3", "2;-40;3", "2 -40 3"},
		{"7 12.50", "18 -0.25", "18 -0.25"},
		{"7 12.50", "712.50", "- -"},
		{"CH1 12.50", "CH1 3.5", "3.5"},
		{"CH1 12.50", "CH2 3.5", "-"},
		{"X5", "X-120", "-120"},
		{"no number", "", ""},
		{strings.Repeat("1 ", 17), "", ""},
	} {
		var got []string
		for _, pattern := range patternsFor(c[0]) {
			got = append(got, readBy(t, pattern, c[1]))
		}
		if strings.Join(got, " ") != c[2] {
			t.Errorf("%q of %q read %q as %q, want %q", patternsFor(c[0]), c[0], c[1], got, c[2])
		}
	}
}

func FuzzPatterns(f *testing.F) {
	f.Add("D=", " mm (ok)", int32(-12345))
	f.Add("7,name=", ",3", int32(50))
	f.Fuzz(func(t *testing.T, before, after string, digits int32) {
		sampleOf(time.Second, "", before, after).Suggestions()
		number := size.Number{Digits: int64(digits), Decimals: 3}
		line := sampleOf(time.Second, "", before+number.String()+after+"\r").LastText()
		for _, pattern := range patternsFor(line) {
			if readBy(t, pattern, line) == "-" {
				t.Errorf("%q does not read %q", pattern, line)
			}
			if g, err := device.ParseGauge("port,protocol=custom,pattern=" + pattern); err != nil || g.Pattern != pattern {
				t.Errorf("a flag makes %q of %q: %v", g.Pattern, pattern, err)
			}
		}
		// Between any words, the one number of a line keeps its sign and all its digits.
		if strings.ContainsAny(before+after, "0123456789+-.,\r\n") || unitName.MatchString(after) {
			return
		}
		other := size.Number{Digits: -10*number.Digits - 1, Decimals: 3}.String()
		for _, pattern := range patternsFor(line) {
			if got := readBy(t, pattern, before+other+after); got != other && got != "-" {
				t.Errorf("%q reads %q as %s", pattern, before+other+after, got)
			}
		}
	})
}

// BenchmarkChoices is what a page costs each second, once a stream has filled the sample.
func BenchmarkChoices(b *testing.B) {
	sample := sampleOf(time.Millisecond, strings.SplitAfter(strings.Repeat("12.345\r", maxSample/7), "\r")...)
	for b.Loop() {
		if len(sample.Choices()) != 1 || sample.Complaint() != nil {
			b.Fatal("the stream is not read")
		}
	}
}
