package xmltree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Remark is something to tell of a file once, however often it occurs.
type Remark struct {
	Level mapper.Level
	Kind  string
	// Message holds %s where Name, if there is one, belongs.
	Message string
	Name    string
	// Listed remarks that differ only in Name give one notice, which lists the names.
	Listed bool
}

// About returns the remark with its Name set.
func (r Remark) About(name string) Remark {
	r.Name = name
	return r
}

func repair(level mapper.Level, message string) Remark {
	return Remark{Level: level, Kind: "xml-repair", Message: message}
}

var (
	undeclaredPrefix = repair(mapper.Note, "the prefix %s: is used without being declared")
	furtherDocument  = repair(mapper.Note, "a further document follows the first, and was read as well")
	unclosedHTML     = repair(mapper.Note, "the HTML tag <%s> is never closed")
	outsideRoot      = repair(mapper.Warning, "text outside the root element, such as a server's notice, was passed over")

	scannerRepairs = [...]Remark{
		xmlscan.ControlCharacter: repair(mapper.Note, "a control character that XML forbids was read past"),
		xmlscan.InnerDeclaration: repair(mapper.Note, "an XML declaration after the start of the file was passed over"),
		xmlscan.HTMLEntity:       repair(mapper.Note, "an HTML entity that XML does not define, such as &nbsp;, was read as in HTML"),
		xmlscan.BareAmpersand:    repair(mapper.Note, "a bare & was read as text; XML writes it &amp;"),
		xmlscan.UnquotedValue:    repair(mapper.Note, "an attribute's value has no quotation marks"),
		xmlscan.BareBracket:      repair(mapper.Warning, "a < that starts no tag was read as text; XML writes it &lt;"),
		xmlscan.UnknownEntity:    repair(mapper.Warning, "the entity &%s; is not defined in the file, and was kept as text"),
		xmlscan.BadCharacter:     repair(mapper.Warning, "a character reference names no character, and was read as U+FFFD"),
	}
)

// maxRemarks keeps a file of ever new names from filling memory and the screen.
const maxRemarks = 200

// Tally counts remarks. The zero Tally is ready for use.
type Tally struct {
	seen map[Remark]*occurrences
}

type occurrences struct {
	Remark
	order, firstLine, count int
}

// Add counts one occurrence.
func (t *Tally) Add(remark Remark, line int) { t.add(remark, line, 1) }

func (t *Tally) repaired(fault xmlscan.Fault, name string, line, count int) {
	t.add(scannerRepairs[fault].About(name), line, count)
}

func (t *Tally) add(remark Remark, line, count int) {
	seen := t.seen[remark]
	if seen == nil && remark.Name != "" && len(t.seen) >= maxRemarks {
		remark.Name = "…"
		seen = t.seen[remark]
	}
	if seen == nil {
		if t.seen == nil {
			t.seen = map[Remark]*occurrences{}
		}
		remark.Name = strings.Clone(remark.Name)
		seen = &occurrences{Remark: remark, order: len(t.seen), firstLine: line}
		t.seen[remark] = seen
	}
	seen.count += count
}

// Notices returns one notice for each remark, at its first line.
func (t *Tally) Notices(file string) []mapper.Notice {
	all := make([]*occurrences, 0, len(t.seen))
	for _, seen := range t.seen {
		all = append(all, seen)
	}
	slices.SortFunc(all, func(a, b *occurrences) int { return cmp.Or(a.firstLine-b.firstLine, a.order-b.order) })
	notices := make([]mapper.Notice, 0, len(all))
	told := map[Remark]bool{}
	for i, seen := range all {
		message := strings.Replace(seen.Message, "%s", brief(seen.Name), 1) + seen.times()
		if seen.Listed {
			if told[seen.About("")] {
				continue
			}
			told[seen.About("")] = true
			message = strings.Replace(seen.Message, "%s", listNames(all[i:]), 1)
		}
		notices = append(notices, mapper.Notice{
			Position: rdf.Position{File: file, Line: seen.firstLine},
			Level:    seen.Level, Kind: seen.Kind, Message: message,
		})
	}
	return notices
}

// listNames lists the names of the remarks that are like the first.
func listNames(all []*occurrences) string {
	var names []string
	for _, seen := range all {
		if seen.About("") == all[0].About("") {
			names = append(names, brief(seen.Name)+seen.times())
		}
	}
	return strings.Join(names, ", ")
}

func (o *occurrences) times() string {
	if o.count == 1 {
		return ""
	}
	return fmt.Sprintf(" (%d times)", o.count)
}

var brief = xmlscan.Brief
