package results

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/lodpress/lodpress/rdf"
)

const xmlStart = xml.Header + `<sparql xmlns="http://www.w3.org/2005/sparql-results#">` + "\n"

type xmlEncoder struct {
	out       output
	variables []string
}

func newXMLEncoder(out output, _ Options) encoder { return &xmlEncoder{out: out} }

func (e *xmlEncoder) boolean(value bool) {
	fmt.Fprintf(e.out, "%s  <head/>\n  <boolean>%t</boolean>\n</sparql>\n", xmlStart, value)
}

func (e *xmlEncoder) head(variables []string) {
	e.variables = variables
	e.out.add(xmlStart + "  <head>\n")
	for _, name := range variables {
		e.escaped(`    <variable name="`, name, "\"/>\n")
	}
	e.out.add("  </head>\n  <results>\n")
}

func (e *xmlEncoder) row(terms []rdf.Term) error {
	e.out.add("    <result>\n")
	for i, term := range terms {
		if term.IsZero() {
			continue
		}
		if at := strings.IndexFunc(term.Value(), outsideXML); at >= 0 {
			return fmt.Errorf("a value of ?%s holds %U, which XML cannot carry: ask for JSON or TSV results",
				e.variables[i], []rune(term.Value()[at:])[0])
		}
		e.escaped(`      <binding name="`, e.variables[i], `"><`)
		e.out.add(kindName(term))
		if term.Lang() != "" {
			e.escaped(` xml:lang="`, term.Lang(), `"`)
		} else if hasDatatype(term) {
			e.escaped(` datatype="`, term.Datatype().Value(), `"`)
		}
		e.escaped(">", term.Value(), "</")
		e.out.add(kindName(term))
		e.out.add("></binding>\n")
	}
	e.out.add("    </result>\n")
	return nil
}

func outsideXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func (e *xmlEncoder) escaped(before, text, after string) {
	e.out.add(before)
	_ = xml.EscapeText(e.out, []byte(text)) // The error stays in e.out.
	e.out.add(after)
}

func (e *xmlEncoder) end()     { e.out.add("  </results>\n</sparql>\n") }
func (e *xmlEncoder) abandon() {}

type xmlReader struct {
	*xml.Decoder
	terms   termMaker
	results Results
}

func readXML(r io.Reader, terms termMaker) (*Results, error) {
	reader := &xmlReader{Decoder: xml.NewDecoder(r), terms: terms}
	reader.CharsetReader = charset.NewReaderLabel
	if err := reader.readToRows(); err != nil {
		return nil, malformed("XML", err)
	}
	return &reader.results, nil
}

// child returns the next element within the current one, or nil at its end.
func (r *xmlReader) child() (*xml.StartElement, error) {
	for {
		token, err := r.Token()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			return &token, nil
		case xml.EndElement:
			return nil, nil
		}
	}
}

func (r *xmlReader) readToRows() error {
	root, err := r.child()
	if err != nil {
		return err
	}
	if root == nil || root.Name.Local != "sparql" {
		return errors.New("the root element is not <sparql>")
	}
	for {
		element, err := r.child()
		switch {
		case err != nil:
		case element == nil:
			err = errors.New("the document has neither results nor a boolean")
		case element.Name.Local == "head":
			err = r.readHead(element)
		case element.Name.Local == "boolean":
			return r.readBoolean(element)
		case element.Name.Local == "results":
			r.results.Rows = stream(len(r.results.Variables), r.next)
			return nil
		default:
			err = r.Skip()
		}
		if err != nil {
			return err
		}
	}
}

func (r *xmlReader) readHead(element *xml.StartElement) error {
	var head struct {
		Variables []struct {
			Name string `xml:"name,attr"`
		} `xml:"variable"`
	}
	err := r.DecodeElement(&head, element)
	for _, variable := range head.Variables {
		r.results.Variables = append(r.results.Variables, variable.Name)
	}
	return err
}

func (r *xmlReader) readBoolean(element *xml.StartElement) error {
	var text string
	if err := r.DecodeElement(&text, element); err != nil {
		return err
	}
	value, err := strconv.ParseBool(strings.TrimSpace(text))
	r.results = Results{Boolean: &value}
	return err
}

func (r *xmlReader) next(row []rdf.Term) error {
	element, err := r.child()
	switch {
	case err != nil:
	case element != nil:
		err = r.readResult(element, row)
	default:
		if err = r.Skip(); err == nil {
			return io.EOF
		}
	}
	if err != nil {
		return malformed("XML", err)
	}
	return nil
}

func (r *xmlReader) readResult(element *xml.StartElement, row []rdf.Term) error {
	var result struct {
		XMLName  xml.Name `xml:"result"`
		Bindings []struct {
			Name string `xml:"name,attr"`
			Term struct {
				XMLName  xml.Name
				Lang     string `xml:"lang,attr"`
				Datatype string `xml:"datatype,attr"`
				Value    string `xml:",chardata"`
			} `xml:",any"`
		} `xml:"binding"`
	}
	if err := r.DecodeElement(&result, element); err != nil {
		return err
	}
	for _, b := range result.Bindings {
		if b.Term.XMLName.Local == "unbound" {
			continue
		}
		term, err := r.terms.term(b.Term.XMLName.Local, b.Term.Value, b.Term.Lang, b.Term.Datatype)
		if err != nil {
			return err
		}
		if err := bind(row, r.results.Variables, b.Name, term); err != nil {
			return err
		}
	}
	return nil
}
