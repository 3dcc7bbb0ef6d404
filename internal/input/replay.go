package input

import (
	"errors"
	"io"
	"slices"
)

// replay is a reader whose start can be looked at before it is read. It
// remembers the error that ended it.
type replay struct {
	source io.Reader
	kept   []byte
	offset int
	// keeping has what is read added to kept.
	keeping bool
	started bool
	err     error
	// failed, if set, is given a copy of err.
	failed *error
}

// peek returns the first n bytes, or all if there are fewer. The buffer grows
// from the expected size, so that a small file needs only a small one.
func (r *replay) peek(n int, expected int64) []byte {
	r.kept = make([]byte, 0, min(int64(n), expected+512))
	for len(r.kept) < n && r.err == nil {
		if len(r.kept) == cap(r.kept) {
			r.kept = slices.Grow(r.kept, min(3*len(r.kept), n-len(r.kept)))
		}
		var got int
		got, r.err = r.source.Read(r.kept[len(r.kept):min(cap(r.kept), n)])
		r.kept = r.kept[:len(r.kept)+got]
	}
	return r.kept[:len(r.kept):len(r.kept)]
}

func (r *replay) Read(p []byte) (n int, err error) {
	r.started = true
	if r.offset < len(r.kept) {
		n = copy(p, r.kept[r.offset:])
		r.offset += n
		return n, nil
	}
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.source.Read(p)
	if r.keeping {
		r.kept = append(r.kept, p[:n]...)
		r.offset += n
	}
	if r.failed != nil {
		*r.failed = r.err
	}
	return n, r.err
}

// failure returns the error that ended the content early, if one did.
func (r *replay) failure() error {
	if r == nil || errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}
