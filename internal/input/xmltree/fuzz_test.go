package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

// outline lists a document's tags and texts, in a form that both parsers can give.
type outline []string

func (o *outline) start(space, name string, line int) {
	*o = append(*o, fmt.Sprintf("<%s %s line %d", space, name, line))
}
func (o *outline) attr(space, name, value string) { *o = append(*o, "@"+space+" "+name+"="+value) }
func (o *outline) end()                           { *o = append(*o, ">") }

func (o *outline) text(text string) {
	if last := len(*o) - 1; (*o)[last][0] == '"' {
		(*o)[last] += text
	} else if text != "" {
		*o = append(*o, `"`+text)
	}
}

func (o *outline) tree(n *Node) {
	o.start(n.Space, n.Name, n.Line)
	for _, attr := range n.Attrs {
		o.attr(attr.Space, attr.Name, attr.Value)
	}
	o.text(n.text)
	for child := range n.Children() {
		o.tree(child)
		o.text(child.tail)
	}
	o.end()
}

// ours reads every document in the input, chunk bytes at a time.
func ours(document string, chunk int) (outline, error) {
	var o outline
	d := NewDecoder(strings.NewReader(document), "")
	d.scanner.SetBlockSize(chunk)
	for {
		root, err := d.Next(nil)
		if root == nil {
			return o, err
		}
		if err := d.Finish(root); err != nil {
			return o, errors.Join(err, d.Resume(root))
		}
		o.tree(root)
		d.Drop(root)
	}
}

// standard reads with encoding/xml, and reports whether that is a fair
// comparison. It is not where encoding/xml accepts what XML forbids.
func standard(document string) (o outline, comparable bool) {
	document = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(document)
	d := xml.NewDecoder(strings.NewReader(document))
	// An undeclared prefix comes back as its own namespace.
	declared := func(name xml.Name) bool {
		return !strings.Contains(name.Local, ":") && (name.Space == "" || strings.Contains(name.Space, ":"))
	}
	for depth := 0; ; {
		line, _ := d.InputPos()
		offset := d.InputOffset()
		token, err := d.Token()
		if err != nil {
			return o, errors.Is(err, io.EOF)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !declared(token.Name) || token.Name.Local == "xmlns" || depth == 0 && continuesServerNotice(token.Name.Local) || depth > 200 {
				return nil, false
			}
			depth++
			o.start(token.Name.Space, token.Name.Local, line)
			for _, attr := range token.Attr {
				if attr.Name.Space == "xmlns" || attr.Name == (xml.Name{Local: "xmlns"}) {
					if !strings.Contains(attr.Value, ":") {
						return nil, false
					}
					continue
				}
				if !declared(attr.Name) {
					return nil, false
				}
				o.attr(attr.Name.Space, attr.Name.Local, attr.Value)
			}
		case xml.EndElement:
			depth--
			o.end()
		case xml.CharData:
			if depth > 0 {
				o.text(string(token))
			}
		case xml.Directive:
			if written := document[offset:d.InputOffset()]; !strings.HasPrefix(written, "<!DOCTYPE") || strings.Contains(written, "<?") {
				return nil, false
			}
		}
		// It reads each half of a surrogate pair as U+FFFD.
		if len(o) > 0 && strings.Contains(strings.Join(o[max(len(o)-8, 0):], ""), "\uFFFD\uFFFD") {
			return nil, false
		}
	}
}

// FuzzDecoder checks that what encoding/xml accepts gives the same tree, and
// that no input's result depends on where the window happens to end.
func FuzzDecoder(f *testing.F) {
	for _, seed := range []string{
		`<?xml version="1.0"?><r xmlns="urn:a" xmlns:p='urn:p'><p:s p:k="1&lt;2" xml:lang = 'en'>é&#xE9;&#10;</p:s ><t/></r>`,
		"<r>a\r\nb\rc<![CDATA[ ]] <\r\n]]><!-- - --><?pi ? ?></r>\n<r/>",
		`<!DOCTYPE r [<!ENTITY e "<s>&f;</s>"><!ENTITY f 'x'><!-- ' -->]><r k='&f;'>&e;&nbsp;</r>`,
		`<!DOCTYPE r [<!ELEMENT r ANY>]><r>text</r>`,
		`<br/><b>Notice</b><r k=v>1 < 2 & <br>3<s></r></r>`,
	} {
		f.Add(seed, uint8(3))
	}
	f.Fuzz(func(t *testing.T, document string, chunk uint8) {
		if !utf8.ValidString(document) {
			return
		}
		whole, err := ours(document, 4096+len(document))
		pieces, piecesErr := ours(document, int(chunk)+1)
		require.Equal(t, whole, pieces)
		require.Equal(t, fmt.Sprint(err), fmt.Sprint(piecesErr))
		if want, comparable := standard(document); comparable {
			require.NoError(t, err)
			require.Equal(t, want, whole)
		}
	})
}

func BenchmarkDecoder(b *testing.B) {
	document := "<list xmlns:dc='http://purl.org/dc/elements/1.1/'>" + strings.Repeat("<record>\n"+
		strings.Repeat("  <dc:subject xml:lang='en'>The tides of the North Atlantic &amp; their causes</dc:subject>\n"+
			"  <dc:creator>Vellacourt, Ada</dc:creator>\n", 7)+"</record>\n", 2000) + "</list>"
	b.Run("xmltree", func(b *testing.B) {
		b.SetBytes(int64(len(document)))
		for b.Loop() {
			d := NewDecoder(strings.NewReader(document), "")
			list, _ := d.Next(nil)
			for record, _ := d.Next(list); record != nil; record, _ = d.Next(list) {
				require.NoError(b, d.Finish(record))
				d.Drop(record)
			}
		}
	})
	b.Run("encoding-xml", func(b *testing.B) {
		b.SetBytes(int64(len(document)))
		for b.Loop() {
			d := xml.NewDecoder(strings.NewReader(document))
			for _, err := d.Token(); err == nil; {
				_, err = d.Token()
			}
		}
	})
}
