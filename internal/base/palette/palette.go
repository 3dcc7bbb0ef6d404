// Package palette holds the colours and typefaces that a site, its SPARQL page and the HTML report share.
package palette

import _ "embed"

// CSS sets them as custom properties. A site has it as assets/theme.css.
//
//go:embed palette.css
var CSS string
