// Package dfq reads and writes Q-DAS ASCII transfer files (AQDEF).
package dfq

// The K-fields that mean something here. All others are skipped.
const (
	keyValue    = 1
	keyStatus   = 2
	keyTime     = 4
	keyBatch    = 6
	keyOperator = 8
	keyText     = 9 // which is written, and not read
	keyGauge    = 12
	keySerial   = 14
	keySample   = 20
	keyDefects  = 21
	keyCount    = 100

	keyPart     = 1001
	keyPartName = 1002
	keyRevision = 1004

	keyNumber         = 2001
	keyName           = 2002
	keyType           = 2004
	keyDecimals       = 2022
	keyNominal        = 2101
	keyLower          = 2110
	keyUpper          = 2111
	keyLowerDeviation = 2112
	keyUpperDeviation = 2113
	keyLowerKind      = 2120
	keyUpperKind      = 2121
	keyUnit           = 2142

	keyGaugeNumber    = 4072
	keyGaugeName      = 4073
	keyOperatorNumber = 4092
	keyOperatorName   = 4093
)

// The kinds of a limit.
const (
	noLimit      = "0"
	isLimit      = "1"
	naturalBound = "2"
)

const (
	maxCharacteristics = 20_000
	maxValues          = 2_000_000
	maxDefects         = 1_000_000
	maxLine            = 1 << 20 // bytes

	// sampleScale is what the size of an attribute's sample is multiplied by.
	sampleScale = 1000
	// defects is the unit of the feature that an attribute becomes, and sampleFormat its raw reading.
	defects      = "defects"
	sampleFormat = "%d of %d"
)
