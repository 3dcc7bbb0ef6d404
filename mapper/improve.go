package mapper

// improvements are the steps that make a record's values better, in order. They
// run after minting, so a step may change, move, split, add or drop any of
// d.record's values, and tell of it with d.notify. They run once for a record,
// in parallel with other records, and must not depend on the layers.
var improvements = []func(d *description){
	(*description).plainText,
	(*description).dropDepositStamps,
	(*description).picturesAmongIdentifiers,
	(*description).readPeople,
	(*description).rolesAfterNames,
	(*description).dropPlaceholders,
	(*description).dropOwnSource,
	(*description).chooseTitle,
}

func (d *description) improve() {
	if d.record.improved {
		return
	}
	d.record.improved, d.at = true, d.record.Position
	for _, step := range improvements {
		step(d)
	}
}

// chooseTitle is the last step, since the others may change the titles.
func (d *description) chooseTitle() { d.Title = leadWithTitle(d.record.Values) }

// firstWhere is slices.IndexFunc without a copy of each value, which is large.
func firstWhere(values []Value, is func(*Value) bool) int {
	for i := range values {
		if is(&values[i]) {
			return i
		}
	}
	return -1
}

// deleteWhere is the same for slices.DeleteFunc.
func deleteWhere(values []Value, is func(*Value) bool) []Value {
	kept := 0
	for i := range values {
		if !is(&values[i]) {
			if kept++; kept <= i {
				values[kept-1] = values[i]
			}
		}
	}
	clear(values[kept:])
	return values[:kept]
}
