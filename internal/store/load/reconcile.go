package load

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/store/batch"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

// maxHeldTriples bounds what one pass over the input takes into memory.
const maxHeldTriples = 100_000

// triples holds N-Triples lines without their line ends. Each key is its line
// with any language tag in lower case, as some stores give it back.
type triples map[string]string

// bySubject holds nodes by their IRIs in angle brackets.
type bySubject map[string]triples

func (b bySubject) add(line string) {
	subject, _, _ := strings.Cut(line, " ")
	if b[subject] == nil {
		b[subject] = triples{}
	}
	key := line
	if end := strings.LastIndexByte(line, '"'); end > 0 && line[end+1] == '@' {
		key = line[:end] + strings.ToLower(line[end:])
	}
	b[subject][key] = line
}

// typedSlot returns the subject and predicate of a line whose object is a typed literal, or "".
// Stores respell and merge such literals, so only all those of a slot can safely be deleted.
func typedSlot(line string) string {
	if end := strings.LastIndexByte(line, '"'); end < 0 || line[end+1] != '^' {
		return ""
	}
	return line[:strings.IndexByte(line, '"')-1]
}

// reconcile brings nodes up to date. Those to be removed go last, since others may still point at them.
func (l *loading) reconcile(ctx context.Context, in *input, work *changes) error {
	total, done := 0, 0
	for _, n := range work.touched {
		total += int(n.triples)
	}
	for keys := slices.Sorted(maps.Keys(work.touched)); len(keys) > 0; {
		round, size := map[uint64]bool{}, 0
		for ; len(keys) > 0 && size < maxHeldTriples; keys = keys[1:] {
			round[keys[0]], size = true, size+int(work.touched[keys[0]].triples)
		}
		wanted := bySubject{}
		err := in.eachGroundLine(func(line []byte) {
			if round[xxh3.Hash(subjectOf(line))] {
				wanted.add(string(line))
			}
		})
		l.Progress(Syncing, done, total)
		if err == nil {
			err = l.reconcileNodes(ctx, slices.Sorted(maps.Keys(wanted)), wanted)
		}
		if done += size; err != nil {
			return err
		}
	}
	return l.reconcileNodes(ctx, work.removed, nil)
}

// edit is what makes some nodes as they are wanted. Virtuoso rolls nothing back, so the order matters.
type edit struct {
	// missing is inserted first, and stale deleted next.
	missing, stale []string
	// The typed literals of slots are then deleted, and typed inserted in their place.
	slots, typed []string
	// gone are the subjects that are to have no triple left.
	gone []string
}

func (e *edit) add(subject string, stored, wanted triples) (differs bool) {
	if len(wanted) == 0 && len(stored) > 0 {
		e.gone = append(e.gone, subject)
		return true
	}
	slots := map[string]bool{}
	for key, line := range stored {
		if wanted[key] != "" {
			continue
		}
		differs = true
		if slot := typedSlot(line); slot == "" {
			e.stale = append(e.stale, line)
		} else if !slots[slot] {
			slots[slot], e.slots = true, append(e.slots, "("+slot+")")
		}
	}
	for key, line := range wanted {
		if slots[typedSlot(line)] {
			e.typed = append(e.typed, line)
		} else if stored[key] == "" {
			differs, e.missing = true, append(e.missing, line)
		}
	}
	return differs
}

// agrees compares two sets, but leaves the spelling of typed literals to the store.
func agrees(stored, wanted triples) bool {
	outline := func(all triples) triples {
		outlines := triples{}
		for line := range all {
			if slot := typedSlot(line); slot != "" {
				line = slot
			}
			outlines[line] = ""
		}
		return outlines
	}
	return len(stored) <= len(wanted) && maps.Equal(outline(stored), outline(wanted))
}

func (l *loading) apply(ctx context.Context, e *edit) error {
	l.wrote = true
	deleteWhere := func(variables, filter string) func(string) string {
		return func(values string) string {
			return fmt.Sprintf("DELETE { %s } WHERE { VALUES %s { %s } %[1]s FILTER (%[4]s) }", client.Everything(l.Graph), variables, values, filter)
		}
	}
	err := l.insert(ctx, e.missing)
	if err == nil {
		err = l.change(ctx, e.stale, func(lines string) string { return "DELETE DATA { " + client.Within(l.Graph, lines) + " }" })
	}
	if err == nil {
		err = l.change(ctx, e.slots, deleteWhere("(?s ?p)", "!("+string(isUntyped)+")"))
	}
	if err == nil {
		err = l.insert(ctx, e.typed)
	}
	if err == nil {
		err = l.change(ctx, e.gone, deleteWhere("?s", "!isBlank(?o)"))
	}
	return err
}

// change sends as many updates as the items need.
func (l *loading) change(ctx context.Context, items []string, update func(items string) string) error {
	for some := range slices.Chunk(items, min(l.limit().Statements, stepNodes)) {
		if err := l.Client.Change(ctx, update(strings.Join(some, "\n"))); err != nil {
			return err
		}
	}
	return nil
}

func (l *loading) insert(ctx context.Context, lines []string) error {
	held := batch.New(l.limit())
	defer held.Close()
	for _, line := range lines {
		if err := held.Add([]byte(line+"\n"), 1, nil); err != nil {
			return err
		}
	}
	batches, err := held.Finish()
	for i := 0; i < len(batches) && err == nil; i++ {
		err = l.Client.Insert(ctx, l.Graph, batches[i].Open, batches[i].Bytes, client.Idempotent)
	}
	return err
}

// readNodes returns what the store says of the subjects, but for the triples with blank nodes.
func (l *loading) readNodes(ctx context.Context, subjects []string) (bySubject, error) {
	stored := bySubject{}
	var line []byte
	add := func(s rdf.Statement) {
		if s.Object.Kind() != rdf.Blank {
			line = client.AppendTriple(line[:0], s)
			stored.add(string(line[:len(line)-1]))
		}
	}
	pattern := fmt.Sprintf("VALUES ?s { %s } %s", strings.Join(subjects, " "), client.Everything(l.Graph))
	if triples, ok := l.Client.QuickTriples(ctx, pattern); ok {
		for _, s := range triples {
			add(s)
		}
		return stored, nil
	}
	return stored, l.rows(ctx, "SELECT ?s ?p ?o WHERE { "+pattern+" }", []string{"s", "p", "o"}, func(row []rdf.Term) {
		add(rdf.Statement{Subject: row[0], Predicate: row[1], Object: row[2]})
	})
}

// rows visits the answer to a query, page by page if the store limits its size.
// The pages have no promised order: the size of the graph shows if a row was missed.
func (l *loading) rows(ctx context.Context, query string, variables []string, visit func([]rdf.Term)) error {
	ask := func(query string) (count int, err error) {
		for row, err := range l.Client.Rows(ctx, query, variables...) {
			if err != nil {
				return count, err
			}
			if count++; !slices.ContainsFunc(row, rdf.Term.IsZero) {
				visit(row)
			}
		}
		return count, nil
	}
	offset, err := ask(query)
	if !client.TooManyRows(err) {
		return err
	}
	for size := offset; size > 0; {
		count, err := ask(fmt.Sprintf("%s LIMIT %d OFFSET %d", query, size, offset))
		if offset += count; count < size || err != nil && !client.TooManyRows(err) {
			return err
		}
	}
	return err
}
