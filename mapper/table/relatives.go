package table

import (
	"strings"

	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/mapper"
)

// relative is what a column says of a row's place among the others.
type relative uint8

const (
	// parentKey holds the key of the row's whole.
	parentKey relative = iota + 1
	// nodeID is Drupal's number for the row, and parentNode that of its whole.
	// The column id of the same table has other numbers.
	nodeID
	parentNode
)

var relatives = map[string]relative{
	"parentid": parentKey, "parentobjectid": parentKey, "parentidentifier": parentKey, "parentkey": parentKey,
	"nodeid": nodeID, "nid": nodeID, "fieldmemberof": parentNode,
}

// relate notes whether a column that the user has given no other meaning names a row.
func (c *column) relate(header string) {
	if c.flag != "" && c.field != link.IsPartOf && c.key == 0 {
		return
	}
	if c.relative = relatives[fold(header)]; c.relative != 0 && c.relative != nodeID && !c.maps() {
		c.field, c.use, c.doubted = link.IsPartOf, mapper.Unkeyed, true
		c.rule = c.meaning.rule("")
	}
}

// addRelatives completes the values that a cell of the column has given.
func (c *column) addRelatives(record *mapper.Record, cell string, values []mapper.Value) {
	if c.relative == nodeID {
		record.Aliases = append(record.Aliases, "node/"+strings.TrimSpace(cell))
		return
	}
	for i := range values {
		switch v := &values[i]; {
		case c.relative == parentKey:
			v.Scheme = link.ToRecord
		case v.Use == mapper.Unkeyed && strings.Trim(v.Text, "0123456789") == "":
			v.Text, v.Scheme = "node/"+v.Text, link.ToFile
		}
	}
}
