package protocol_test

import "gaugebench/protocol"

// examples holds, for each model, bytes and the frames in them as describe
// writes them. The first of each is one sound line or reply.
var examples = map[string][]example{
	"plain": {
		{"29.975\r\n", "29.975"},
		{"-12,345 mm\n", "-12.345 mm"},
		{"+0.4860 inch\r", "0.4860 in"},
		{"+029.975\r+029.975\r", "29.975; 29.975"},
		{"  -  1.50MM \t\r\n\r\n \n", "-1.50 mm"},
		{"-.001 in\r", "-0.001 in"},
		{"-0.000\r30\r", "0.000; 30"},
		{"0.4865 inches\r\n0.4865\"\r\n", "0.4865 in; 0.4865 in"},
		{"12.5 um\r-3um\r48.65 mil\r", "0.0125 mm; -0.003 mm; 0.04865 in"},
		{"29.975", ""},
		{"12.3.4\r", "garbled"},
		{"29.9\x005\r29.975\r", "garbled; 29.975"},
		{"29.\r-\rmm\r", "garbled; garbled; garbled"},
		{"+-1.5\r--1.5\r1.5-\r", "garbled; garbled; garbled"},
		{"1e3\r29 975\r1,234.5\r", "garbled; garbled; garbled"},
		{"29.975 cm\r29.975 m\r", "garbled; garbled"},
		{"12345678901234567890\r", "garbled"},
		{"911\r911.00\r", "garbled; 911.00"},
		{"3 TO 999999.99 mm\rSY233.1\rERR3\rMUX2 V1.10\r", "garbled; garbled; garbled; garbled"},
		{"01A+00007.09\r", "garbled"},
	},
	"mitutoyo":  mitutoyoExamples,
	"it-007r":   mitutoyoExamples,
	"qm-height": mitutoyoExamples,
	"uwave": {
		{"DT10000+00000011.88M\r", "11.88 mm #0"},
		{"DT10012-000000.1250I\r", "-0.1250 in #12"},
		{"DT10703+00000011.880\r", "11.88 #3"},
		{"DT10000+00000011.80\rDT10000+00000011.88\rDT1000000000011.88M\r", "garbled; garbled; garbled"},
		{"ST10001000001234500\rST10012000001234599\r", "battery_low #1; cancel #12"},
		{"ST10001000001234503\rST10001000001234551\r", "error #1; status #1"},
		{"ST1000100009233899\rTI1000100\rRI10000\r", "status; status; status"},
	},
	"digimatic": {
		{"FFFF801234530\r\n", "-12.345 mm"},
		{"FFFF021076540\r\nFFFF000500041\r\n", "21.0765 mm; 0.5000 in"},
		{"FFFF001234533\rFFFF001234537\r", "12.345 mm; 12.345 in"},
		{"8F01023456740\r\n", "123.4567 mm"},
		{"FFFF800123420 -12.34 mm\r\nFFFF001234530\t12.35\rFFFF000500041  12.70mm\r", "-12.34 mm; 12.345 mm; 0.5000 in"},
		{"FFFF000123420 -12.34 mm\rFFFF000123420 12.35\rFFFF000123420 FFFF000123420\r", "garbled; garbled; garbled"},
		{"FFFF800000020\r", "0.00 mm"},
		{"FFFF000945520F\rFFFF101234530\rFFFF001234538\rFFFF00123A530\r", "garbled; garbled; garbled; garbled"},
	},
	"opto":         optoExamples,
	"opto-simplex": optoExamples,
	"mahr": {
		{"+012.345 mm\r", "12.345 mm"},
		{"-0.48600 inch\r+012.345 mm = >\r", "-0.48600 in; 12.345 mm"},
		{"1 +012.34 mm;2 ERR6;3 -000.05 mm =\r", "12.34 mm #1; status #2; -0.05 mm #3"},
		{"1 +012.5 um\r2 ERR3\r", "0.0125 mm #1; error #2"},
		{"1 +012.34 mm;+000.05 mm\r", "12.34 mm #1; garbled"},
		{"T 1234567 S 12345678\rERR4\r", "status; error"},
		{"012.345 mm\r+012.345\r+012.345 deg\r", "garbled; garbled; garbled"},
	},
	"mux": muxExamples,
	"dmx": muxExamples,
	"gagemux": {
		{"001, -1.2340, NRM, 01\r\n", "-1.2340 #1"},
		{"1207,0.015,TIR,12\r", "0.015 #12"},
		{"001, -1,2340, NRM, 01\r-1.2340, NRM, 01\r001, 1.2, ERR, 01\r", "garbled; garbled; garbled"},
	},
	"starrett": {
		{"+  2.1380, MM\r\n", "2.1380 mm"},
		{"- 0.01250, IN\r\n", "-0.01250 in"},
		{"  0.01250, IN\r+  2.1380\r+  2,1380, MM\r", "garbled; garbled; garbled"},
	},
	"modbus": {
		{"\x01\x03\x04\x01\x00\x12\x39\x37\x7d", "-4.665 mm #1"},
		{"\x07\x03\x04\x00\x00\x30\x39\x48\x21", "12.345 mm #7"},
		{"\x01\x83\x02\xc0\xf1", "error #1"},
		{"\x01\x03\x04\x02\x00\x00\x01\x3a\x4b", "error #1"}, // the sign is neither 0 nor 1
		{"\x01\x03\x04\x00\x00\x12\x39\x37\x7d\x01\x03\x04\x00\x00\x12\x39\x37\x7d", "garbled; garbled"},
		{"\x01\x03\x00\x00\x00\x02\xc4\x0b\x01\x03\x04\x00\x00\x30\x39\x2e\x21", "12.345 mm #1"}, // after an echo
		{"\x80\x03\x08\x00\x00\x30\x39\x01\x00\x12\x39\x6c\x52", "12.345 mm #1; -4.665 mm #2"},
	},
	"modbus-hub": {
		{"\x80\x03\x10\x00\x00\x30\x39\x01\x00\x12\x39\x00\x00\x00\x00\xff\x00\x00\x00\xcf\xab", "12.345 mm #1; -4.665 mm #2; 0.000 mm #3; error #4"},
		{"\x80\x83\x02\x90\xd9", "error"},
		{"\x01\x83\x02\xc0\xf1", "garbled"}, // another address
	},
	"modbus-int32": {
		{"\x01\x04\x04\xff\xff\xed\xc7\xf7\x62", "-4.665 mm #1"},
		{"\x01\x04\x04\x00\x00\x30\x39\x2f\x96", "12.345 mm #1"},
		{"\x01\x84\x02\xc2\xc1", "error #1"},
	},
	"touchdro": {
		{"X2560;", "25.400 mm #1"},
		{"x2560;y-1280;\r\nZ1;w0;", "25.400 mm #1; -12.700 mm #2; 0.009921875 mm #3; 0.000 mm #4"},
		{"T1200;P1;T500000/4;", "status; status; status"},
		{"X2560/4;T5/;", "garbled; garbled"},
		{"560;X25\rX2.5;X;Q12;X25Y60;X123456789;", "garbled; garbled; garbled; garbled; garbled; garbled; garbled"},
	},
	"labelled": {
		{"Length: 12.34\r\n", "12.34"},
		{"Reading = -0.486 in\r\nReading=+ 12,5um\r", "-0.486 in; 0.0125 mm"},
		{"Scale reading : 7\n", "7"},
		{"Inches: 0.486\n", "0.486 in"},
		{"Data in: 12.34\n", "12.34"},
		{"Data out: 12.34\n", "12.34"},
		{"Length in um: 125\n", "0.125 mm"},
		{"Serial Started!\r\nentry 0x400805e4\r\nrst:0x1 (POWERON_RESET)\r\nload:0x3fff0030,len:1344\r\n", "status; status; status; status"},
		{"Error: -1\rerrorCode=3\rRead failed: 2\rOut of range: 99.99\rNo signal: 0\r", "error; error; error; error; error"},
		{"Battery: 3.7\rTemperature: 21.5\rBaud rate: 9600\rVERSION=1.2\rPart No: 7\r", "status; status; status; status; status"},
		{"Raw value: 1234\rLength: 12.34\rBatteryLevel: 87\rLength: 12.35\r", "status; 12.34; status; 12.35"},
		{"12.34\r: 12.34\rLength 12.34\rSensor timeout\r", "garbled; garbled; garbled; garbled"},
		{"Length: nan\rLength:\rLength: 12 kg\rX: 1.0 Y: 2.0\r", "garbled; garbled; garbled; garbled"},
		{"Length: 12\rLength 13\r", "12; garbled"},
		{"X: 1.5\rY: 2.5\rX: 1.5\rX: 1.6\rY: 2.5\r", "1.5; garbled; garbled; garbled; garbled"},
		{"gth: 1.5\rLength: 1.6\rLength: 1.7\rMax Length: 1.7\r", "1.5; 1.6; 1.7; garbled"},
	},
	"id-h": {
		{"GN01,+0016.2345\r\n", "16.2345 #1"},
		{"GX12,-0.50\rGM00,+  1.250\nGW99,+00000.001\r", "-0.50 #12; 1.250 #0; 0.001 #99"},
		{"CH01\rDH01,+0016.2345\rDG01,+0001.0000\rDD02,-0001.0000\r", "status #1; status #1; status #1; status #2"},
		{"GN01,0016.2345\rGN01,+00162345\rGN1,+0016.2345\rGA01\rGN01\rGQ01,+1.0\r", "garbled; garbled; garbled; garbled; garbled; garbled"},
	},
	"heidenhain": {
		{"-      5.23  =A\r\n", "-5.23 mm"},
		{"+    0.2059 \"  \r\n+ 12345.678    \r\n\n+1.5 \"\r", "0.2059 in; 12345.678 mm; 1.5 in"},
		{"+      5.23 ?  \r\n+      5.23  ? \r\n+      5.23 ??D\r\n", "error; 5.23 mm; error"},
		{"\x06\x13\x11+      5\x13.2\x113   G\r\n\x15", "5.23 mm"},
		{"\x02+000005230\r\n\x06\x02+      5.23    \r\n", "status; status"},
		{"+      5.\x063    \r+       523    \r       5.23    \r", "garbled; garbled; garbled"},
		{"+001.234\r+012.345 mm\r+      5.23 =A\r+      5.23  A=\r+ 1 5.23    \r", "garbled; garbled; garbled; garbled; garbled"},
	},
	"keyence": {
		{"M0,+001.2345\r\n", "1.2345 mm #1"},
		{"M0,+001.2345,-000.0120,+099.9999,+09.998\r\n", "1.2345 mm #1; -0.0120 mm #2; 99.9999 mm #3; 9.998 mm #4"},
		{"M0,+99.999,-999.9999,-99.998,+EE.EEE,+9999.8,+99.997\r", "error #1; error #2; error #3; error #4; error #5; 99.997 mm #6"},
		{"ER,SR,65\r\n", "error"},
		{"M0,+01.234+02.345,+03.456\rM0,+01.234,\rM0,01.234\rM0,+01234\rM0\r", "garbled; garbled; garbled; garbled; garbled"},
		{"SR,01,065,+01.234\r", "garbled"},
	},
	"magnescale": {
		{"00NMG-09.9999\r\n", "-9.9999 mm #1"},
		{"00NMG-09.9999 01NMU+12.3456\r\n", "-9.9999 mm #1; 12.3456 mm #2"},
		{"0F+123.456  10PM-  1.250 02L+00.0010\r", "123.456 #16; -1.250 mm #17; 0.0010 #3"},
		{"00NM-F0.0001 01NME+00.0000 02IM+01.0000\r", "error #1; error #2; 1.0000 mm #3"},
		{"A+12.345 BNI-0.4860\rAAMG+01.000\rBI+0.0010\r", "12.345 #1; -0.4860 in #2; 1.000 mm #1; 0.0010 in #2"},
		{"AE+12.345\rAE+12.3456\rB+F2.345\r", "error #1; 12.3456 #175; error #2"},
		{"00NM+12.3 456\r0NM+12.3456\r00NM12.3456\r00NM+123456\r00NI+12.3456\r", "garbled; garbled; garbled; garbled; garbled"},
		{"01A+00007.09\r+001.234\rC+12.345\r", "garbled; garbled; garbled"},
	},
	"insize-7130": {
		{"+01.2345\n", "1.2345"},
		{"-00.0120\x10+12.0000\x10\n+1.5000\r\n", "-0.0120; 12.0000; 1.5000"},
		{"01.2345\n+01.234\n+012345\n+01.2345 mm\n", "garbled; garbled; garbled; garbled"},
	},
	protocol.CustomName: {
		{"CH2:-12.345 mm\r", "-12.345 mm #2"},
		{"CH1:+12.5 um\rCH1:-4.5 mil\r", "0.0125 mm #1; -0.0045 in #1"},
		{"CH1:+0.5\rCH3:E17\rREADY\r", "0.5 #1; error #3; status"},
		{"xCH1:+0.5\rCH1:+0.5x\rCH1:+1.2.3\rCH1:+1.2 cm\r", "garbled; garbled; garbled; garbled"},
	},
}

var mitutoyoExamples = []example{
	{"01A-000.0018\r", "-0.0018 #1"},
	{"01A+00007.09\r", "7.09 #1"},
	{"01A+000.0689\r", "0.0689 #1"},
	{"04A+00012.34\r\n", "12.34 #4"},
	{"02A+29.975\n02A-   1.250\n", "29.975 #2; -1.250 #2"},
	{"911\r", "error #1"},
	{"912\r01A+00.12345\r", "error #1; 0.12345 #1"},
	{"939\r", "error #3"},
	{"1IT007R\r", "status"},
	{"1A+0029.975\r12.345\r", "garbled; garbled"},
	{"01A0029.975\r01B+0029.975\r0XA+0029.975\r", "garbled; garbled; garbled"},
	{"01A+\r01A+0029.\r01A+-029.975\r", "garbled; garbled; garbled"},
	{"01A+0029.901A+0029.975\r", "garbled"},
	{"9.975\r975\r9111\r", "garbled; garbled; garbled"},
}

const customPattern = `CH(?P<channel>\d+):(?:(?P<sign>[-+])(?P<value>[\d.]+)(?: (?P<unit>[a-z]+))?|(?P<error>E\d+))|READY`

var optoExamples = []example{
	{"+001.234\r", "1.234"},
	{" 012.34\r+001.234>\r-.001234\r\n", "12.34; 1.234; -0.001234"},
	{"ERR3\rERR9\r", "error; error"},
	{"SY233.1\rMM\rTE235.12.3\rBO 12\r", "status; status; status; status"},
	{"BAT0\rBAT1\r", "battery_low; status"},
	{"TE+001.234\rT001.234\r", "garbled; garbled"},
	{"001.234\r+001\r+001.234 mm\r", "garbled; garbled; garbled"},
}

var muxExamples = []example{
	{"1 MW +001.378 mm    \r\n", "1.378 mm #1"},
	{"1 MW+003.4665 inch\r\n12 MW -0.5 mm\r", "3.4665 in #1; -0.5 mm #12"},
	{"3 TO 999999.99 mm\r\n", "error #3"},
	{"MUX2 V1.10\r\n", "status"},
	{"MW +001.378 mm\r1 MW 001.378 mm\r1 MW +001.3\r", "garbled; garbled; garbled"},
}

type example struct{ bytes, frames string }
