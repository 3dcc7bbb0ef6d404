package amb

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/rdf"
)

func literal(_ *description, value rdf.Term) string {
	if value.Kind() != rdf.Literal || strings.TrimSpace(value.Value()) == "" {
		return ""
	}
	return quote(value.Value())
}

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// matching is the form of text that has a pattern.
func matching(expression string) func(*description, rdf.Term) string {
	compiled := pattern(expression)
	return func(d *description, value rdf.Term) string {
		if !compiled().MatchString(value.Value()) {
			return ""
		}
		return literal(d, value)
	}
}

var (
	digits    = matching(`^\d+$`)
	mediaType = matching(`^(application|audio|example|font|image|message|model|multipart|text|video)/[a-zA-Z0-9+_.-]+$`)
	duration  = matching(`^P((\d+Y)?(\d+M)?(\d+[DW])?T(\d+H(\d+M)?(\d+(\.\d+)?S)?|\d+M(\d+(\.\d+)?S)?|\d+(\.\d+)?S)|\d+Y(\d+M)?(\d+[DW])?|\d+M(\d+[DW])?|\d+[DW])$`)
	fullDate  = matching(`^\d{4}-\d\d-\d\d(T([01]\d|2[0-3]):\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?$`)
)

func date(d *description, value rdf.Term) string {
	if parsed, _ := dates.Parse(value.Value(), ""); parsed.Kind != dates.Day && parsed.Kind != dates.Time {
		return ""
	}
	return fullDate(d, value)
}

func boolean(_ *description, value rdf.Term) string {
	if word := strings.ToLower(value.Value()[strings.LastIndexByte(value.Value(), '/')+1:]); word == "true" || word == "false" {
		return word
	}
	return ""
}

// uri writes an IRI, or text that is a web address, in the characters that a URI may have.
func uri(_ *description, value rdf.Term) string {
	address := value.Value()
	if value.Kind() != rdf.IRI && !isOnWeb(value) || !iri.IsAbsolute(address) || strings.HasSuffix(address, ":") && strings.Count(address, ":") == 1 {
		return ""
	}
	var out strings.Builder
	for i, b := range []byte(address) {
		switch {
		case b == '%' && i+2 < len(address) && strings.Trim(address[i+1:i+3], "0123456789abcdefABCDEF") == "",
			b == '#' && i == strings.IndexByte(address, '#'),
			(b == '[' || b == ']') && strings.Contains(address[:i+1], "://[") && strings.Count(address[:i], "/") == 2,
			b > ' ' && b < 0x7F && !strings.ContainsRune("\"#%<>[\\]^`{|}", rune(b)):
			out.WriteByte(b)
		default:
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	return quote(out.String())
}

func isOnWeb(value rdf.Term) bool {
	address := value.Value()
	return (strings.HasPrefix(address, "http://") || strings.HasPrefix(address, "https://")) && !strings.ContainsAny(address, " \n")
}

// languages are the two-letter codes that AMB allows.
const languages = `aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en eo es et eu fa ff fi fj fo
	fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb
	lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc
	sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu`

func isLanguage(code string) bool {
	return len(code) == 2 && strings.Contains(languages, code) && !strings.ContainsAny(code, " \n\t")
}

func primary(tag string) string {
	code, _, _ := strings.Cut(tag, "-")
	return code
}

func twoLetters(value rdf.Term) string {
	if language, _ := codes.ParseLanguage(value.Value()); isLanguage(primary(language.Tag)) {
		return primary(language.Tag)
	}
	return ""
}

func language(d *description, value rdf.Term) string {
	return literal(d, rdf.NewLiteral(twoLetters(value)))
}

var allowedLicence = pattern(`^https?://(creativecommons\.org/(licen[sc]es|publicdomain)/|www\.gnu\.org/licenses/|www\.apache\.org/licenses/|opensource\.org/licenses/MIT$|www\.opensource\.org/licenses/BSD)`)

// softwareLicences gives the address that AMB allows, by the licence's SPDX name.
var softwareLicences = map[string]string{
	"mit":          "https://opensource.org/licenses/MIT",
	"apache-2.0":   "https://www.apache.org/licenses/LICENSE-2.0",
	"bsd-2-clause": "https://www.opensource.org/licenses/BSD-2-Clause",
	"bsd-3-clause": "https://www.opensource.org/licenses/BSD-3-Clause",
	"gpl-2.0":      "https://www.gnu.org/licenses/gpl-2.0",
	"gpl-3.0":      "https://www.gnu.org/licenses/gpl-3.0",
	"lgpl-3.0":     "https://www.gnu.org/licenses/lgpl-3.0",
	"agpl-3.0":     "https://www.gnu.org/licenses/agpl-3.0",
}

func licence(d *description, value rdf.Term) string {
	if !allowedLicence().MatchString(value.Value()) {
		name := strings.ToLower(value.Value())
		if steps := strings.Split(strings.TrimSuffix(name, "/"), "/"); len(steps) == 5 && slices.Contains([]string{"spdx.org", "opensource.org"}, strings.TrimPrefix(steps[2], "www.")) {
			name = strings.TrimSuffix(steps[4], ".html")
		}
		value = rdf.NewLiteral(softwareLicences[strings.TrimSuffix(name, "-only")])
	}
	return object(pair("id", uri(d, value)))
}
