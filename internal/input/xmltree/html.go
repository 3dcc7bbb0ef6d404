package xmltree

import "strings"

// isInline reports whether an element is HTML, JATS or MathML markup that may
// stand in the middle of a word.
func isInline(n *Node) bool {
	switch strings.ToLower(n.Name) {
	case "a", "abbr", "b", "bdi", "bdo", "big", "cite", "code", "del", "em", "font", "i", "ins", "kbd", "mark",
		"q", "s", "small", "span", "strike", "strong", "sub", "sup", "tt", "u", "var", "wbr",
		"bold", "italic", "underline", "sc", "scp", "inf", "hi", "emph", "ext-link":
		return true
	}
	return n.Space == "http://www.w3.org/1998/Math/MathML"
}

// needsNoEndTag reports whether HTML lets a tag go unclosed.
func needsNoEndTag(tag string) bool {
	switch strings.ToLower(tag) {
	case "br", "hr", "img", "wbr", "p", "li":
		return true
	}
	return false
}

// startsServerNotice reports whether a tag outside the root element is the
// start of what a web server or PHP adds to a response.
func startsServerNotice(tag string) bool {
	switch strings.ToLower(tag) {
	case "br", "b", "font", "p", "pre", "div", "span", "script", "style", "h1", "h2", "h3", "h4", "hr", "strong", "center":
		return true
	}
	return false
}

// continuesServerNotice reports whether a tag is one that such a notice, or a
// whole error page, may hold.
func continuesServerNotice(tag string) bool {
	switch strings.ToLower(tag) {
	case "html", "head", "title", "meta", "link", "body", "address", "table", "thead", "tbody", "tr", "th", "td",
		"a", "i", "u", "em", "small", "code", "img", "ul", "ol", "li":
		return true
	}
	return startsServerNotice(tag)
}
