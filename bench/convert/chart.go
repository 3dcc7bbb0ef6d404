//go:build unix

package main

import (
	"fmt"
	"html"
	"strings"
)

// comparison is lodpress and a peer on one file.
type comparison struct {
	title      string
	ours, peer *trial
}

// chart draws each comparison as two bars of wall time, on a scale of its own.
func chart(comparisons []comparison) string {
	const width, groupHeight, left, longest = 720, 92, 250, 390
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">
<title>Wall time of lodpress and its peers; shorter is better</title>
<rect width="100%%" height="100%%" fill="#fff"/>
`, width, groupHeight*len(comparisons)+12)
	for i, c := range comparisons {
		top := 26 + i*groupHeight
		fmt.Fprintf(&svg, `<text x="16" y="%d" font-weight="bold" fill="#222">%s</text>`+"\n", top, html.EscapeString(c.title))
		for row, t := range []*trial{c.ours, c.peer} {
			y, length := top+12+row*26, longest*t.seconds()/max(c.ours.seconds(), c.peer.seconds())
			fmt.Fprintf(&svg, `<text x="16" y="%d" fill="#444">%s</text>`, y+14, html.EscapeString(t.program))
			fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%.0f" height="19" fill="%s"/>`, left, y, length, []string{"#1c5d99", "#a7b0b8"}[row])
			fmt.Fprintf(&svg, `<text x="%.0f" y="%d" fill="#222">%.2f s</text>`+"\n", left+length+8, y+14, t.seconds())
		}
	}
	return svg.String() + "</svg>\n"
}
