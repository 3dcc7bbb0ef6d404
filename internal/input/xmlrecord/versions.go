package xmlrecord

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// responses is what a run knows of its saved OAI-PMH responses.
//
// Of a record's versions only the latest is read, and that may come last. So at
// the first header the inputs are previewed: once by a search of their bytes for
// identifiers that repeat, and only if there are any, once more as XML.
type responses struct {
	pass pass
	// digests has every identifier during the search, and then those that repeat.
	digests []uint64
	// versions are those of the identifiers that repeat, in the order of the input.
	versions []version
	outdated map[sighting]bool
	pages
}

type pass uint8

const (
	unprepared pass = iota
	searching
	comparing
	reading
)

// sighting tells a version from the others, and is known once its header is read.
type sighting struct {
	file, id         uint64
	stamp, responded int64
}

type version struct {
	sighting
	// record stands for the repository and the identifier together.
	record, format uint64
	deleted        bool
}

func responsesOf(source *input.Source) *responses {
	if source.Memo == nil {
		return &responses{pass: reading}
	}
	kept, _ := source.Memo.Kept.(*responses)
	if kept == nil {
		kept = &responses{}
		source.Memo.Kept = kept
	}
	return kept
}

func (r *responses) previewing() bool { return r.pass == searching || r.pass == comparing }

func (r *responses) prepare(source *input.Source) {
	r.pass = searching
	source.Memo.Preview(source.Options, r)
	slices.Sort(r.digests)
	var repeated []uint64
	for i := 1; i < len(r.digests); i++ {
		if r.digests[i] == r.digests[i-1] {
			repeated = append(repeated, r.digests[i])
		}
	}
	if r.digests = slices.Compact(repeated); len(r.digests) > 0 {
		r.pass = comparing
		source.Memo.Preview(source.Options, r)
		r.decide()
	}
	r.pass, r.digests, r.versions = reading, nil, nil
}

// preview takes the place of reading a file.
func (r *responses) preview(w *walk) {
	switch head := w.source.Head; {
	case !bytes.Contains(head, []byte("header")) && !bytes.Contains(head, []byte("OAI-PMH")):
	case r.pass == searching:
		r.digests = searchFile(r.digests, w.source)
	default:
		_ = w.documents(nil) // the reading proper reports it
	}
}

// isOutdated reports whether the record with a header has a later version, or is deleted later.
func (w *walk) isOutdated(header *xmltree.Node, in *entry, deleted bool) bool {
	r := w.responses
	if r.pass == unprepared && in.key != "" {
		r.prepare(w.source)
	}
	if r.pass != comparing && len(r.outdated) == 0 || in.key == "" {
		return false
	}
	s := sighting{file: xxh3.HashString(w.source.Name), id: xxh3.HashString(in.key), responded: w.page.responded.Unix(),
		stamp: cmp.Or(datestamp.Parse(header.Child("datestamp").Text()), w.page.responded).Unix()}
	if r.pass != comparing {
		return r.outdated[s]
	}
	// Where no repository is named, only an identifier of OAI's own scheme says which it is.
	if _, repeats := slices.BinarySearch(r.digests, roughDigest([]byte(in.key))); repeats && (w.page.repository != "" || strings.HasPrefix(in.key, "oai:")) {
		r.versions = append(r.versions, version{sighting: s, record: s.id ^ xxh3.HashString(w.page.repository), deleted: deleted})
		in.version = len(r.versions)
	}
	return false
}

// decide finds the outdated versions. Those that nothing puts in order all stay,
// as do those of one datestamp in different formats.
func (r *responses) decide() {
	slices.SortStableFunc(r.versions, func(a, b version) int {
		return cmp.Or(cmp.Compare(a.record, b.record), cmp.Compare(a.stamp, b.stamp), cmp.Compare(a.responded, b.responded))
	})
	r.outdated = map[sighting]bool{}
	var latest version
	var deleted bool
	// responded has the time of the latest response in each format.
	responded := map[uint64]int64{}
	for i, v := range slices.Backward(r.versions) {
		if i == len(r.versions)-1 || v.record != latest.record {
			latest, deleted = v, false
			clear(responded)
		}
		last, known := responded[v.format]
		switch {
		case v.deleted:
			deleted = true
		case deleted, v.stamp < latest.stamp, known && v.responded < last:
			r.outdated[v.sighting] = true
		default:
			responded[v.format] = v.responded
		}
	}
}

// Finish implements input.Keeper.
func (r *responses) Finish() []mapper.Notice { return r.unfinished() }
