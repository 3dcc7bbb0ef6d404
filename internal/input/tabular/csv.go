package tabular

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
)

func init() {
	input.Register(input.Format{Names: []string{"csv", "tsv"}, Detect: detectCSV, Read: readCSV})
}

// noDelimiter reads each line as one cell.
const noDelimiter = "\n"

func delimiterName(delimiter string) string {
	names := map[string]string{",": "a comma", ";": "a semicolon", "\t": "a tab", noDelimiter: "a line break"}
	return cmp.Or(names[delimiter], fmt.Sprintf("%q", delimiter))
}

func detectCSV(source *input.Source) input.Fit {
	start := bytes.TrimSpace(source.Head)
	byName := source.IsTable()
	isMarkup := len(start) > 0 && start[0] == '<' && !bytes.HasPrefix(start, []byte("<http"))
	if len(start) == 0 || !byName && (isMarkup || startsJSON(start)) {
		return input.NoFit
	}
	best := sniff(source).header
	switch {
	case best.Known > 1, best.Known == 1 && (byName || best.index == 0 || best.Describes):
		return input.Likely
	case byName, best.filled > 1 && best.index == 0 && start[0] != '<', best.index == 0 && hasKnownWord(best.names, source.Options):
		return input.Possible
	}
	return input.NoFit
}

// hasKnownWord recognises a header with a delimiter that is not looked for.
func hasKnownWord(names []string, options *input.Options) bool {
	if len(names) != 1 || len(names[0]) > 1024 {
		return false
	}
	return claimOf(strings.FieldsFunc(names[0], func(r rune) bool { return !unicode.IsLetter(r) }), options).Describes
}

// dialect is one way to read the start of a text.
type dialect struct {
	delimiter string
	// announced is set if the first line is one like "sep=;".
	announced bool
	header    header
	// ragged counts the rows that do not fit the header.
	ragged int
	// rival is another delimiter that fits as well.
	rival string
}

func (d dialect) compare(other dialect) int {
	return cmp.Or(
		cmp.Compare(d.header.Known, other.header.Known),
		cmp.Compare(min(len(d.header.names), 2), min(len(other.header.names), 2)),
		cmp.Compare(other.ragged, d.ragged))
}

// sniff finds the delimiter under which the header makes the most sense.
func sniff(source *input.Source) dialect {
	if source.Options.RawRows {
		return rawDialect(source)
	}
	head := source.Head
	announced, rest := announcedDelimiter(head)
	candidates := []string{",", ";", "\t", "|"}
	if given := cmp.Or(source.Options.DelimiterText(), announced); given != "" {
		candidates = []string{given}
	} else if source.Options.From == "tsv" || source.Ext == ".tsv" {
		candidates = []string{"\t", ",", ";", "|"}
	}
	best := tryDelimiter(rest, candidates[0], source.Options)
	for _, delimiter := range candidates[1:] {
		if best.header.Known > 1 && best.header.convincing() && best.ragged == 0 {
			break
		}
		if !bytes.Contains(rest, []byte(delimiter)) {
			continue
		}
		switch d := tryDelimiter(rest, delimiter, source.Options); d.compare(best) {
		case 1:
			best = d
		case 0:
			best.rival = delimiter
		}
	}
	if len(candidates) > 1 && len(best.header.names) == 1 && best.header.Known == 1 {
		best.delimiter, best.rival = noDelimiter, ""
	}
	best.announced = announced != ""
	return best
}

// announcedDelimiter reads the line "sep=;" that Excel understands.
func announcedDelimiter(head []byte) (delimiter string, rest []byte) {
	end := bytes.IndexAny(head, "\r\n")
	line := strings.TrimLeft(string(head[:max(0, min(end, 256))]), `" `)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") {
		return "", head
	}
	_, size := utf8.DecodeRuneInString(line[4:])
	if delimiter = line[4 : 4+size]; line[4:] == `\t` {
		return "\t", head[end:]
	}
	if delimiter == `"` || strings.Trim(line[4+size:], "\",; \t"+delimiter) != "" {
		return "", head
	}
	return delimiter, head[end:]
}

func tryDelimiter(head []byte, delimiter string, options *input.Options) dialect {
	scanner := newCSVScanner(fixedBuffer(head), &Table{}, delimiter, 1)
	var o firstRows
	for {
		row, more, err := scanner.next()
		if !more || (err != nil || len(row.Cells) > 0) && !o.add(row, err) {
			break
		}
	}
	d := dialect{delimiter: delimiter, header: o.findHeader(options)}
	for _, e := range o.entries[d.header.index:] {
		if e.width != len(d.header.names) {
			d.ragged++
		}
	}
	return d
}

func readCSV(source *input.Source, emit func(input.Item) bool) error {
	d := sniff(source)
	g := newGrid(source, source.Name, emit)
	g.delimiter = d.delimiter
	scanner := newCSVScanner(newBuffer(source.Text, len(source.Head)+16), &g.table, d.delimiter, 1)
	if d.announced {
		scanner.skipLine()
		scanner.line++
	}
	row, more, err := scanner.next()
	for more && g.add(row, err) {
		row, more, err = scanner.next()
	}
	if more {
		err = nil
	}
	if !g.end() {
		switch {
		case err != nil:
			return err
		case !g.optional:
			return g.unclaimed()
		case source.IsTable():
			g.warnSkipped()
		}
		return nil
	}
	if d.rival != "" {
		g.table.Notify(g.table.Line, mapper.Warning, "delimiter", fmt.Sprintf("the columns were taken to be divided by %s, but %s fits as well; say which with Options.Delimiter",
			delimiterName(d.delimiter), delimiterName(d.rival)))
	}
	// Tab-separated text often has no quoting at all.
	if scanner.strayQuote > g.table.Line && d.delimiter != "\t" {
		g.table.Notify(scanner.strayQuote, mapper.Warning, "stray-quote", `a cell goes on after its closing quote, so its quotes were kept as text; inside a quoted cell, write a quote as ""`)
	}
	return err
}
