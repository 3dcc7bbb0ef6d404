package lom_test

import (
	"encoding/xml"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html/charset"

	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/lom"
	"github.com/lodpress/lodpress/rdf"
)

// element is XML as encoding/xml reads it, so that the count owes nothing to our reader.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []*element `xml:",any"`
}

func (e *element) name() string { return strings.ToLower(e.XMLName.Local) }

func (e *element) records() (found []*element) {
	if e.name() == "lom" || e.name() == "obaa" {
		return []*element{e}
	}
	for _, child := range e.Children {
		found = append(found, child.records()...)
	}
	return found
}

// words returns the texts in an element, but for the names of the lists that they come from.
func (e *element) words() (texts []string) {
	if e.name() == "source" || e.name() == "catalog" {
		return nil
	}
	if text := strings.TrimSpace(e.Text); text != "" {
		texts = append(texts, text)
	}
	for _, child := range e.Children {
		texts = append(texts, child.words()...)
	}
	return texts
}

// value is an element with text, or a term with its code and its label.
type value struct{ path, text string }

// values gathers the elements that hold each value. Only a value's repeats share an entry.
func (e *element) values(path string, found map[value][]*element) {
	for _, child := range e.Children {
		words, path := child.words(), path+"/"+child.name()
		isTerm := slices.ContainsFunc(child.Children, func(c *element) bool { return c.name() == "value" })
		switch {
		case len(words) == 0 || child.name() == "metametadata":
		case isTerm || strings.TrimSpace(child.Text) != "":
			v := value{path, strings.Join(words, " ")}
			found[v] = append(found[v], child)
		default:
			child.values(path, found)
		}
	}
}

// saysNothing is true of a relation that has a kind but no resource, and of a classification with only a purpose.
func (e *element) saysNothing() bool {
	return (e.name() == "relation" || e.name() == "classification") && !slices.ContainsFunc(e.Children, func(c *element) bool {
		return c.name() != "kind" && c.name() != "purpose" && len(c.words()) > 0
	})
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;")

func (e *element) write(out *strings.Builder, without []*element) {
	if slices.Contains(without, e) {
		return
	}
	out.WriteString("<" + e.XMLName.Local)
	for _, attr := range e.Attrs {
		if strings.HasPrefix(attr.Name.Local, "lang") {
			out.WriteString(" " + attr.Name.Local + `="` + escaper.Replace(attr.Value) + `"`)
		}
	}
	out.WriteString(">" + escaper.Replace(e.Text))
	for _, child := range e.Children {
		child.write(out, without)
	}
	out.WriteString("</" + e.XMLName.Local + ">")
}

// publish returns a record's statements in all layers, and all that the user is told.
func publish(t *testing.T, record *element, without []*element) (statements map[[3]rdf.Term]bool, told string) {
	var document strings.Builder
	record.write(&document, without)
	read := xmlrecordtest.Read(lom.NewReader, document.String())
	require.Len(t, read.Records, 1)
	read.Records[0].Subject = rdf.MustIRI("https://data.example.org/r")
	m, err := mapper.New(mapper.Options{Layers: mapper.MLR | mapper.MLR5 | mapper.DCTerms | mapper.SchemaOrg})
	require.NoError(t, err)
	resource := m.Map(read.Records[0])
	statements = map[[3]rdf.Term]bool{}
	for _, s := range resource.Statements {
		statements[[3]rdf.Term{s.Subject, s.Predicate, s.Object}] = true
	}
	for _, notice := range slices.Concat(read.Notices, resource.Notices) {
		told += strings.ToLower(notice.Message) + "\n"
	}
	return statements, told
}

// isPublishedAnyway is for a value that two fields hold. A short one may be there by chance.
func isPublishedAnyway(v value, statements map[[3]rdf.Term]bool) bool {
	for s := range statements {
		if len(v.text) > 5 && s[2].Value() == strings.Join(strings.Fields(v.text), " ") {
			return true
		}
	}
	return false
}

// isRestated reports whether other words in a value's place would change the
// output. Then it was read, and only said what the record says without it, as
// does a licence that is given twice. Such values are still counted as left out.
func isRestated(t *testing.T, record *element, holders []*element, whole map[[3]rdf.Term]bool) bool {
	defer func(was element) { *holders[0] = was }(*holders[0])
	holders[0].Text, holders[0].Children = "other words", nil
	changed, _ := publish(t, record, nil)
	return !maps.Equal(whole, changed)
}

// A value reaches the output if the record's statements differ without it.
// Any other must be named in a note. With -v, the test lists what is left out.
func TestNineInTenValuesOfTheCorpusReachTheOutput(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus/lom"), "*.xml"))
	require.NoError(t, err)
	total, reached, empty, lost := 0, 0, 0, map[string]int{}
	for _, file := range files {
		content, err := os.ReadFile(file)
		require.NoError(t, err)
		decoder := xml.NewDecoder(strings.NewReader(string(content)))
		decoder.CharsetReader = charset.NewReaderLabel
		var root element
		require.NoError(t, decoder.Decode(&root), file)
		for _, record := range root.records() {
			for _, category := range record.Children {
				if category.saysNothing() && len(category.words()) > 0 {
					empty++
				}
			}
			record.Children = slices.DeleteFunc(record.Children, (*element).saysNothing)
			whole, told := publish(t, record, nil)
			values := map[value][]*element{}
			record.values("", values)
			for v, holders := range values {
				total += len(holders)
				without, toldWithout := publish(t, record, holders)
				if !maps.Equal(whole, without) || isPublishedAnyway(v, whole) {
					reached += len(holders)
					continue
				}
				lost[v.path] += len(holders)
				steps := strings.Split(v.path, "/")
				isNamed := strings.Contains(told, steps[1]+" by ") || slices.ContainsFunc(steps[2:], func(step string) bool { return strings.Contains(told, "/"+step) })
				assert.True(t, told != toldWithout || isNamed || isRestated(t, record, holders, whole), "%s: no note names %s %.60q", filepath.Base(file), v.path, v.text)
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(lost)) {
		t.Logf("%5d %s", lost[path], path)
	}
	t.Logf("%d of %d values (%.1f%%) reach the output; %d relations and classifications are empty, and not counted", reached, total, 100*float64(reached)/float64(total), empty)
	require.Greater(t, total, 4000)
	assert.GreaterOrEqual(t, 10*reached, 9*total)
}
