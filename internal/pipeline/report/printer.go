package report

import (
	"bufio"
	"fmt"
	"strings"
)

// style is the parameter of a terminal's "select graphic rendition" sequence.
type style string

const (
	normal style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "36"
)

// printer writes lines for a terminal. What it is given must be harmless already.
type printer struct {
	w     *bufio.Writer
	color bool
	// width is where sentences wrap, or 0.
	width int
}

func (p *printer) paint(s style, text string) string {
	if !p.color || s == normal || text == "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func (p *printer) line(parts ...string) {
	fmt.Fprintln(p.w, strings.TrimRight(strings.Join(parts, ""), " "))
}

// prose writes a sentence after first, and its further lines after indent,
// which is as wide.
func (p *printer) prose(first, indent string, s style, text string) {
	limit := 0
	if p.width > 0 {
		limit = max(p.width-columns(indent), 30)
	}
	for _, line := range wrap(text, limit) {
		p.line(first, p.paint(s, line))
		first = indent
	}
}

// room returns how wide data may be after the given columns are used.
func (p *printer) room(used int) int {
	if p.width == 0 {
		return 100
	}
	return max(p.width-used, 40)
}

func (r *rule) style() style {
	switch {
	case r.advice:
		return bold
	case r.severity == violation:
		return red
	}
	return yellow
}

// located returns "file:line  “Title”", or as much as is known.
func (p *printer) located(place, title string, used int) string {
	if title != "" {
		title = "“" + clip(title, p.room(used+columns(place)+4)) + "”"
	}
	return strings.TrimSpace(p.paint(cyan, place) + "  " + title)
}
