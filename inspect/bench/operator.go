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

// followAccount hands the run over to the account that is measuring, where operatorFor says so.
func (b *Bench) followAccount(log *event.Batch) {
	if operator := b.run.operatorFor(log.By); operator != b.run.operator {
		b.emit(log, &event.Operator{Header: b.header(nil), Operator: operator})
	}
}

// operatorFor returns who the operator is once an account, or "" for a gauge, measures. An account takes the
// place of another. A name that was typed stays, since a program or a shared account may enter readings for that person.
func (r *run) operatorFor(account string) string {
	if r.ownAccount && account != "" && !r.ofInstrument() {
		return account
	}
	return r.operator
}

// successor is operatorFor as events carry it: "" for whoever started the run.
func (r *run) successor(account string) string {
	if operator := r.operatorFor(account); operator != r.started.Operator {
		return operator
	}
	return ""
}

func (r *run) setOperator(operator, by string) {
	r.operator, r.ownAccount = operator, by != "" && by == operator
}
