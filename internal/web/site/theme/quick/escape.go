package quick

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"reflect"
	"strconv"
	"strings"
	"text/template/parse"

	"github.com/lodpress/lodpress/internal/base/text"
)

func isEscapingError(err error) bool { return errors.As(err, new(*template.Error)) }

var stringType, intType, htmlType = reflect.TypeFor[string](), reflect.TypeFor[int](), reflect.TypeFor[template.HTML]()

// action writes a value. The commands after the first are the escapers that html/template has chosen.
func (c *compiler) action(pipe *parse.PipeNode) step {
	var escapers []string
	for _, command := range pipe.Cmds[1:] {
		escapers = append(escapers, strings.TrimPrefix(command.String(), "_html_template_"))
	}
	isText, isAddress := false, false
	switch strings.Join(escapers, " ") {
	case "htmlescaper":
		isText = true
	case "urlfilter urlnormalizer attrescaper":
		isAddress = true
	case "attrescaper", "rcdataescaper":
	default:
		return giveUp
	}
	argument := c.value(pipe.Cmds[0])
	return func(out *bytes.Buffer, s scope) {
		switch v := argument(s); {
		case v.Type() == htmlType && isText:
			out.WriteString(v.String())
		case v.Type() == intType:
			out.WriteString(strconv.FormatInt(v.Int(), 10))
		case isAddress:
			check(v.Type() == stringType)
			writeEscaped(out, normalized(v.String()))
		default:
			check(v.Type() == stringType)
			writeEscaped(out, v.String())
		}
	}
}

var (
	escapes = [...]string{0: "\uFFFD", '"': "&#34;", '&': "&amp;", '\'': "&#39;", '+': "&#43;", '<': "&lt;", '>': "&gt;"}
	escaped = text.NewByteSet(func(b byte) bool { return int(b) < len(escapes) && escapes[b] != "" })

	notInAddress = text.NewByteSet(func(b byte) bool { return b <= ' ' || b > '~' || strings.IndexByte("\"%'()<>\\^`{|}", b) >= 0 })
)

func writeEscaped(out *bytes.Buffer, s string) {
	for at := escaped.Next(s, 0); at < len(s); at = escaped.Next(s, 0) {
		out.WriteString(s[:at])
		out.WriteString(escapes[s[at]])
		s = s[at+1:]
	}
	out.WriteString(s)
}

// normalized percent-encodes what an address cannot hold. It takes only addresses that are relative or on the web.
func normalized(address string) string {
	scheme, _, found := strings.Cut(address, ":")
	if check(!found || scheme == "https" || scheme == "http" || strings.Contains(scheme, "/")); !notInAddress.In(address) {
		return address
	}
	var out []byte
	for i, b := range []byte(address) {
		if !notInAddress.Has(b) || b == '%' && i+2 < len(address) && strings.Trim(address[i+1:i+3], "0123456789abcdefABCDEF") == "" {
			out = append(out, b)
		} else {
			out = fmt.Appendf(out, "%%%02x", b)
		}
	}
	return string(out)
}
