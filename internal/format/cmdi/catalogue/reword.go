package catalogue

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	private "github.com/lodpress/lodpress/internal/format/personal"
)

// IsEmpty reports whether Omit would change nothing.
func (p *Personal) IsEmpty() bool { return len(p.nodes) == 0 && !p.inText }

// Omit takes the personal data out of the record.
func (p *Personal) Omit(d *document.Document) {
	payload := d.Root.Child("Components")
	for _, n := range p.nodes {
		if roots := payload.All(); n == &roots[0] {
			n.Text, n.Prose = "", ""
		} else {
			n.Omit()
		}
	}
	names := p.spellings(payload)
	p.reword(&d.Root, payload, nil, names)
	proxies := d.Proxies()
	for i := range proxies {
		if isProxyOf(&proxies[i], "Resource") {
			eachText(&proxies[i], func(n *document.Node) {
				if n.Name == "ResourceRef" || n.Name == "@localURI" {
					omitIfNamed(n, names)
				}
			})
		}
	}
}

// spelling is the words of a participant's name. A full name, which has several,
// is also found in other case, and joined as in a file's name.
type spelling []string

func (s spelling) isFull() bool { return len(s) > 1 }

func nameWords(name string) spelling { return strings.Fields(strings.ReplaceAll(name, ",", " ")) }

// spellings returns those of the participants' names, and of their given and family names, the longest first.
func (p *Personal) spellings(payload *document.Node) (all []spelling) {
	names := slices.Clone(p.names)
	for _, name := range p.names {
		names = append(names, partsOfName(name)...)
	}
	// Many a family is named after its language or its village, which the record may state as such.
	eachText(payload, func(n *document.Node) {
		if value := n.Value(); !slices.Contains(p.names, value) && p.meaning(n).element != title {
			names = slices.DeleteFunc(names, func(name string) bool { return name == value })
		}
	})
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	for _, name := range slices.Compact(names) {
		s := nameWords(name)
		if !slices.ContainsFunc(p.makersNames, func(maker string) bool { return s.without(maker) != maker }) {
			all = append(all, s)
		}
	}
	return all
}

// partsOfName returns nothing for a description such as "Woman from Dala".
func partsOfName(name string) []string {
	const mostWords, longestParticle = 5, len("van")
	words := nameWords(name)
	var parts []string
	for _, word := range words {
		first, _ := utf8.DecodeRuneInString(word)
		switch length := utf8.RuneCountInString(word); {
		case len(words) > mostWords, unicode.IsLower(first) && length > longestParticle, participants()[strings.ToLower(word)]:
			return nil
		case unicode.IsUpper(first) && length > 2 && !strings.HasSuffix(word, "."):
			parts = append(parts, word)
		}
	}
	return parts
}

// reword takes contact details out of all text, and names out of that of the payload.
func (p *Personal) reword(n, payload *document.Node, names, inPayload []spelling) {
	if n == payload {
		names = inPayload
	}
	if slices.ContainsFunc(n.Children, func(child document.Node) bool { return child.Omitted }) {
		n.Prose = ""
	}
	for _, text := range [...]*string{&n.Text, &n.Prose} {
		before := *text
		if *text = private.WithoutContacts(before); *text != before && private.CloseGaps(*text) == "" {
			n.Omit()
		} else if *text != before && (p.meaning(n).element.isAgent() || p.meaning(n).part.isName()) {
			*text = private.CloseGaps(*text)
		}
		switch {
		case len(names) == 0 || n.Reserved || n.Decl.Scheme.Restricts() || n.Name == "@ref":
		case !document.Target(*text).IsZero():
			omitIfNamed(n, names)
		default:
			for _, name := range names {
				*text = name.without(*text)
			}
		}
	}
	for _, nodes := range [...][]document.Node{n.Attrs, n.Children} {
		for i := range nodes {
			p.reword(&nodes[i], payload, names, inPayload)
		}
	}
}

// omitIfNamed leaves out an address that holds a full name, since one with a gap would be false.
func omitIfNamed(address *document.Node, names []spelling) {
	text, err := url.PathUnescape(address.Text)
	if err != nil {
		text = address.Text
	}
	if slices.ContainsFunc(names, func(name spelling) bool { return name.isFull() && name.without(text) != text }) {
		address.Omit()
	}
}

// without puts a gap for the name wherever it stands as whole words. A number may be joined to a full name.
func (s spelling) without(text string) string {
	inWord := func(r rune, _ int) bool {
		return unicode.IsLower(r) || unicode.IsUpper(r) || unicode.IsDigit(r) && !s.isFull()
	}
	var out strings.Builder
	done := 0
	for at := range text {
		if at < done {
			continue
		}
		if rest, found := s.cutFrom(text[at:]); found && !inWord(utf8.DecodeLastRuneInString(text[:at])) && !inWord(utf8.DecodeRuneInString(rest)) {
			out.WriteString(text[done:at] + private.Gap)
			done = len(text) - len(rest)
		}
	}
	return out.String() + text[done:]
}

// cutFrom returns what follows the name at the start of a text.
func (s spelling) cutFrom(text string) (rest string, found bool) {
	for i, word := range s {
		if i > 0 {
			text = strings.TrimLeft(text, " \t\n,._+-")
		}
		if len(text) < len(word) || text[:len(word)] != word && (!s.isFull() || !strings.EqualFold(text[:len(word)], word)) {
			return "", false
		}
		text = text[len(word):]
	}
	return text, true
}
