package bench

import (
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// HandOver names the operator from now on. A piece belongs to whoever finishes it.
func (b *Bench) HandOver(log *event.Batch, operator string) error {
	if _, err := b.pieceInHand(); err != nil {
		return err
	}
	if operator == "" {
		return fault.Invalidf("the operator's name is empty")
	}
	if err := checkNames(operator); err != nil {
		return err
	}
	if operator != b.run.operator {
		b.emit(log, &event.Operator{Header: b.header(nil), Operator: operator})
	}
	return nil
}

// followAccount hands the run over to the account that is measuring, if it was another account's.
// A name that was typed stays, since a program or a shared account may enter readings for that person.
func (b *Bench) followAccount(log *event.Batch) {
	if b.run.ownAccount && log.By != "" && log.By != b.run.operator && !b.run.ofInstrument() {
		b.emit(log, &event.Operator{Header: b.header(nil), Operator: log.By})
	}
}

func (r *run) setOperator(operator, by string) {
	r.operator, r.ownAccount = operator, by != "" && by == operator
}
