package marc

import (
	"fmt"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper"
)

const bookLeader = "00000nam a2200000 a 4500"

func readAs(from, encoding, content string) xmlrecordtest.Result {
	return xmlrecordtest.Read(func(r io.Reader, options mapper.ReadOptions) mapper.Reader {
		options.Name, options.Encoding = "a", encoding
		return input.NewReader(r, from, options)
	}, content)
}

func readAny(content string) xmlrecordtest.Result { return readAs("", "", content) }

// The carriers take fields written as "245 10$aTitle" and "001 17".

func binary(leader string, fields ...string) string {
	var directory, data strings.Builder
	for _, f := range fields {
		content := strings.NewReplacer("\x1b$", "\x1b$", "$", subfieldStart).Replace(f[4:]) + "\x1e"
		fmt.Fprintf(&directory, "%s%04d%05d", f[:3], len(content)%1e4, data.Len()%1e5)
		data.WriteString(content)
	}
	base := leaderSize + directory.Len() + 1
	return fmt.Sprintf("%05d%s%05d%s%s\x1e%s\x1d", (base+data.Len()+1)%1e5, leader[5:12], base, leader[17:], &directory, &data)
}

func mrk(leader string, fields ...string) string {
	text := "=LDR  " + leader + "\n"
	for _, f := range fields {
		text += "=" + f[:3] + "  " + strings.ReplaceAll(f[4:min(6, len(f))], " ", `\`) + f[min(6, len(f)):] + "\n"
	}
	return text + "\n"
}

func marcXML(leader string, fields ...string) string {
	escape := strings.NewReplacer("&", "&amp;", "<", "&lt;").Replace
	text := `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>` + leader + "</leader>\n"
	for _, f := range fields {
		if isControl(f) {
			text += fmt.Sprintf("<controlfield tag=%q>%s</controlfield>\n", f[:3], escape(f[4:]))
			continue
		}
		text += fmt.Sprintf(`<datafield tag=%q ind1="%c" ind2="%c">`, f[:3], f[4], f[5])
		for _, part := range strings.Split(f, "$")[1:] {
			text += fmt.Sprintf(`<subfield code="%c">%s</subfield>`, part[0], escape(part[1:]))
		}
		text += "</datafield>\n"
	}
	return text + "</record>\n"
}

var carriers = map[string]func(string, ...string) string{"ISO 2709": binary, "mrk": mrk, "MARCXML": marcXML}

func titles(result xmlrecordtest.Result) (all []string) {
	for _, line := range result.Values() {
		if title, ok := strings.CutPrefix(line, "title: "); ok {
			all = append(all, title)
		}
	}
	return all
}
