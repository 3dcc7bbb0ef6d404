package table

import (
	"errors"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// maxHeld is about how many bytes of records wait for a date that settles the order.
const maxHeld = 8 << 20

// dateOrders lets a date such as 3/14/1905 show how to read 10/8/1900 in the
// same column. It may come later, and another may contradict it, so records are
// held back from the first doubtful date on.
type dateOrders struct {
	tabular.Consumer
	emit    func(input.Item) bool
	shown   map[vocab.Field]shownOrders
	held    []input.Item
	size    int
	stopped bool
}

type shownOrders struct{ dayFirst, monthFirst bool }

func openWithDateOrders(table *tabular.Table, emit func(input.Item) bool) tabular.Consumer {
	o := &dateOrders{emit: emit, shown: map[vocab.Field]shownOrders{}}
	o.Consumer = open(table, o.add)
	return o
}

func (o *dateOrders) End() {
	o.release()
	o.Consumer.End()
	o.release()
}

func (o *dateOrders) add(item input.Item) bool {
	const valueSize = 160
	doubtful, size := false, valueSize
	if item.Record != nil {
		for i := range item.Record.Values {
			v := &item.Record.Values[i]
			size += valueSize + len(v.Text)
			doubtful = v.Element == vocab.Date && o.learn(v) || doubtful
		}
	}
	if !doubtful && len(o.held) == 0 {
		return !o.stopped && o.emit(item)
	}
	if o.held, o.size = append(o.held, item), o.size+size; o.size > maxHeld {
		o.release()
	}
	return !o.stopped
}

// learn notes the order that a date shows, and reports whether it needs one itself.
func (o *dateOrders) learn(v *mapper.Value) (doubtful bool) {
	if len(v.Text) < len("1/2/1900") || v.Text[4] == '-' && v.Text[1] >= '0' && v.Text[2] >= '0' {
		return false
	}
	if _, err := dates.Parse(v.Text, ""); errors.Is(err, dates.ErrAmbiguous) {
		return true
	}
	if order := dates.OrderShown(v.Text); order != "" {
		shown := o.shown[v.Field]
		o.shown[v.Field] = shownOrders{shown.dayFirst || order == dates.DayFirst, shown.monthFirst || order == dates.MonthFirst}
	}
	return false
}

func (o *dateOrders) release() {
	for _, item := range o.held {
		if item.Record != nil {
			for i := range item.Record.Values {
				o.settle(&item.Record.Values[i])
			}
		}
		o.stopped = o.stopped || !o.emit(item)
	}
	o.held, o.size = nil, 0
}

// settle gives the order as the value's scheme, which has no part in a key.
func (o *dateOrders) settle(v *mapper.Value) {
	if v.Element != vocab.Date {
		return
	}
	switch o.shown[v.Field] {
	case shownOrders{dayFirst: true}:
		v.Scheme = string(dates.DayFirst)
	case shownOrders{monthFirst: true}:
		v.Scheme = string(dates.MonthFirst)
	}
}
