package report

import (
	"cmp"
	"context"
	"io"
	"strconv"
	"strings"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/company"
	"gaugebench/store/export"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/picture"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// The largest sample of ANSI Z1.4 is 3,150 pieces, which these allow with 150 characteristics.
const (
	maxLotValues = 500_000
	maxLotPlans  = 20
)

// Sources are where the report on a lot finds what it prints. Only the journal is needed.
type Sources struct {
	Journal *store.Journal
	Parts   *parts.Folder // for the drawing
	Company *company.File
	// Lot takes the place of the journal's own, for a caller that also knows what the benches have in hand.
	Lot func(ctx context.Context, part, lot string) (store.Lot, error)
}

// LotRecord is a lot with all that its customer's report prints, in one language.
type LotRecord struct {
	*lotSummary
	lot     store.Lot
	company string
	logo    *picture.Picture
	folder  *parts.Folder

	values      map[*lotPlan]*valueTable
	series      map[*lotPlan][]*series
	named       map[string]pieceSet // the workpieces that have each name
	instruments instrumentList
	remarks     []remark
	size        int // values so far
}

type remark struct {
	of    *inspected
	texts []string
}

// LotRecordOf reads a lot, given the exact names of its part and itself.
func LotRecordOf(ctx context.Context, l *lang.Language, from Sources, part, lot string) (*LotRecord, error) {
	instruments, err := from.Journal.Instruments(ctx)
	if err != nil {
		return nil, err
	}
	if from.Lot == nil {
		from.Lot = from.Journal.Lot
	}
	// The lot's counts and its pieces are two readings of the journal, and a bench may judge a piece between them.
	const tries = 3
	for range tries {
		r := &LotRecord{
			lotSummary: newLotSummary(l, from.Journal), folder: from.Parts,
			values: map[*lotPlan]*valueTable{}, series: map[*lotPlan][]*series{}, named: map[string]pieceSet{},
		}
		if r.lot, err = from.Lot(ctx, part, lot); err != nil {
			return nil, err
		}
		if err := r.read(ctx, instruments); err != nil {
			return nil, err
		}
		if len(r.inspections) == r.lot.Inspections {
			return r, r.readCompany(from.Company)
		}
	}
	return nil, fault.New(fault.Conflict, "the lot keeps changing while its report is made: ask again when the bench pauses")
}

func (r *LotRecord) readCompany(file *company.File) error {
	const logoPixels = 600
	kept, err := file.Read()
	r.company = kept.Name
	if err != nil || kept.Logo == nil {
		return err
	}
	r.logo, err = picture.New(kept.Logo, logoPixels)
	return err
}

func (r *LotRecord) read(ctx context.Context, instruments []register.Standing) error {
	if r.lot.Inspections > maxInspections {
		return lotTooLarge()
	}
	return r.journal.EachPieceOfLot(ctx, r.lot.Part, r.lot.Lot, func(record store.PieceRecord) error {
		return r.add(ctx, &Inspection{record, instruments})
	})
}

func lotTooLarge() error {
	return fault.New(fault.TooLarge,
		"the report on a lot holds at most %d inspections, %d values and %d plans: export its readings from History",
		maxInspections, maxLotValues, maxLotPlans)
}

func (r *LotRecord) add(ctx context.Context, in *Inspection) error {
	line, err := r.lotSummary.add(ctx, in.PieceRecord)
	if err != nil {
		return err
	}
	if r.values[line.plan] == nil {
		r.values[line.plan], r.series[line.plan] = &valueTable{}, seriesOf(in.Part)
	}
	r.size += r.values[line.plan].add(r.l, in, line)
	if r.size > maxLotValues || len(r.plans) > maxLotPlans {
		return lotTooLarge()
	}
	if !line.repeats {
		for _, s := range r.series[line.plan] {
			s.add(in.Part, in.Piece)
		}
	}
	include(r.named, line.result.Piece, line.piece)
	r.instruments.add(in)
	if texts := in.interventions(r.l); texts != nil {
		r.remarks = append(r.remarks, remark{line, texts})
	}
	return nil
}

// PDF writes the report for printing.
func (r *LotRecord) PDF(w io.Writer) error {
	setup := pdf.Setup{Title: r.l.T("Lot inspection report"), Number: r.lot.Part + ", " + r.lot.Lot, Footer: r.company, Landscape: true}
	if last := r.lastEvent(); last != nil {
		setup.Footer, setup.Date = joined(" · ", r.company, r.l.T("Up to event %d of the journal", last.Head().Seq)), timeOf(last)
	}
	document := pdf.New(r.l, setup)
	r.set(document)
	return document.Write(w)
}

// XLSX writes the report as a workbook, with a sheet of values for each plan.
func (r *LotRecord) XLSX(w io.Writer) error {
	book := export.NewWorkbook()
	defer book.Discard()
	out := newWorkbookLayout(book, r.l.T("Report"))
	r.set(out)
	return out.write(w, r.l.T("Values by piece"))
}

// lastEvent returns the latest verdict or decision, or nil if there is neither.
func (r *LotRecord) lastEvent() (last event.Event) {
	if n := len(r.inspections); n > 0 {
		last = r.inspections[n-1].result
	}
	if decided := r.lot.Decided; decided != nil && (last == nil || decided.Seq > last.Head().Seq) {
		last = decided
	}
	return last
}

// set puts first what a reader signs for, and after that the evidence.
func (r *LotRecord) set(out layout) {
	l := r.l
	if r.company != "" || r.logo != nil {
		out.Letterhead(r.logo, r.company)
	}
	out.Title(l.T("Lot inspection report"))
	r.identity(out)
	r.decision(out)
	if uncounted := words.Uncounted(l, r.lot.Failing, r.lot.FailedLater); uncounted != "" {
		out.Conclusion(verdict.Doubt, uncounted)
	}
	r.warn(out)
	r.signatures(out)
	if len(r.inspections) == 0 {
		out.Note(l.T("No piece of this lot has been judged."))
		return
	}
	r.yields(out)
	r.commonestFaults(out)
	r.drawings(out)
	for _, judgedBy := range r.plans {
		out.WideTable(r.valuesOf(judgedBy))
	}
	r.printRemarks(out)
	for _, judgedBy := range r.plans {
		r.capability(out, judgedBy)
	}
	r.instruments.print(out, l)
	r.inspectors(out)
}

func (r *LotRecord) identity(out layout) {
	l, lot := r.l, r.lot
	var plans []string
	for _, judgedBy := range r.plans {
		plans = append(plans, judgedBy.name(l))
	}
	lotSize, period := absent, absent
	if lot.LotSize > 0 {
		lotSize = strconv.Itoa(lot.LotSize)
	}
	var earlier []string
	for _, line := range r.inspections {
		if size := line.run.LotSize; size != 0 && size != lot.LotSize {
			earlier = withOnce(earlier, strconv.Itoa(size))
		}
	}
	if earlier != nil {
		lotSize += ". " + l.T("It was changed during the inspection, from %s.", strings.Join(earlier, ", "))
	}
	if len(r.inspections) > 0 {
		period = periodOf(r.inspections)
	}
	out.Fields(
		pdf.Field{Label: l.T("Customer"), Value: cmp.Or(lot.Customer, absent)},
		pdf.Field{Label: l.T("Customer’s order"), Value: cmp.Or(lot.Order, absent)},
		pdf.Field{Label: l.T("Part"), Value: cmp.Or(strings.Join(plans, "\n"), lot.Part)},
		pdf.Field{Label: l.T("Lot"), Value: lot.Lot},
		pdf.Field{Label: l.T("Lot size"), Value: lotSize},
		pdf.Field{Label: l.T("Period"), Value: period},
		pdf.Field{Label: l.T("Sampling plan"), Value: cmp.Or(words.SamplingPlan(l, lot.Plan), l.T("No sampling plan"))},
	)
	r.noteRevised(out)
}

// operators returns the inspections that each operator had a hand in, in the order in which the operators began.
func (r *LotRecord) operators() (names []string, work map[string][]*inspected) {
	work = map[string][]*inspected{}
	for _, line := range r.inspections {
		for _, operator := range line.hands {
			name := cmp.Or(operator, r.l.T("not recorded"))
			names, work[name] = withOnce(names, name), append(work[name], line)
		}
	}
	return names, work
}

func (r *LotRecord) inspectors(out layout) {
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Operator")}, {Title: l.T("Bench")}, figures(l.T("Inspections")), {Title: l.T("Period")},
	}}
	names, work := r.operators()
	for _, name := range names {
		var benches []string
		for _, line := range work[name] {
			benches = withOnce(benches, line.run.Place())
		}
		table.Rows = append(table.Rows, pdf.Cells(name, strings.Join(benches, ", "), strconv.Itoa(len(work[name])), periodOf(work[name])))
	}
	out.Heading(l.T("Who inspected"))
	out.Table(table)
}

func (r *LotRecord) printRemarks(out layout) {
	if r.remarks == nil {
		return
	}
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{{Title: l.T("Piece")}, {Title: l.T("Operator")}, {Title: l.T("Remarks")}}}
	for _, remark := range r.remarks {
		for _, text := range remark.texts {
			table.Rows = append(table.Rows, pdf.Cells(r.pieceName(remark.of), remark.of.operator, text))
		}
	}
	out.Heading(l.T("Measured again or ended early"))
	out.Table(table)
}
