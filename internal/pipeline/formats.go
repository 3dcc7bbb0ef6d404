package pipeline

// A format whose reader gives records needs only its line here: its package
// registers itself with package input.
import (
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	_ "github.com/lodpress/lodpress/internal/format/datacite"
	"github.com/lodpress/lodpress/internal/format/isli"
	_ "github.com/lodpress/lodpress/internal/format/marc"
	_ "github.com/lodpress/lodpress/internal/format/mods"
	_ "github.com/lodpress/lodpress/internal/format/syntax"
	_ "github.com/lodpress/lodpress/mapper/dc"
	_ "github.com/lodpress/lodpress/mapper/lom"
	_ "github.com/lodpress/lodpress/mapper/table"
)

// stagedFormats are those that need to know of the whole run. They finish in
// this order, after RDF, so that ISLI's links can name any record.
var stagedFormats = []func(*Pipeline) error{
	staged(document.Route, newCMDIStage),
	staged(isli.Route, newISLIStage),
}
