package profile

// Facts holds a value for each declaration that the records of one run are
// bound to. It is asked at every node, where a map would be too slow.
type Facts[T any] struct{ byNumber []*T }

// Of returns the value for a declaration, which starts as the zero value.
func (f *Facts[T]) Of(d *Decl) *T {
	if d.Number < len(f.byNumber) && f.byNumber[d.Number] != nil {
		return f.byNumber[d.Number]
	}
	return f.add(d.Number)
}

func (f *Facts[T]) add(number int) *T {
	for len(f.byNumber) <= number {
		f.byNumber = append(f.byNumber, nil)
	}
	f.byNumber[number] = new(T)
	return f.byNumber[number]
}
