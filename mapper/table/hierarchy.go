package table

import (
	"strings"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// appendWithHierarchy adds a value without DSpace's authority and confidence.
// The levels of a subject are divided by "::" too, and the first release kept only the top one.
func appendWithHierarchy(values []mapper.Value, value mapper.Value) []mapper.Value {
	top := withoutAuthority(value)
	if top.Text == value.Text || value.Element != vocab.Subject || value.Use == mapper.KeyOnly {
		return append(values, top)
	}
	whole := value
	whole.Text, whole.Use = value.Text[:strings.LastIndex(value.Text, "::")], mapper.Unkeyed
	// An authority is a code or an address. A word in its place is the lowest level.
	at := strings.LastIndex(whole.Text, "::")
	if last := whole.Text[at+2:]; last == "" || strings.ContainsAny(last, "0123456789_") || strings.Contains(last, "://") {
		whole.Text = strings.TrimSuffix(whole.Text[:at], "::virtual")
		if strings.HasPrefix(last, "http://") || strings.HasPrefix(last, "https://") {
			whole.Ref = last
		}
	}
	if whole.Text == top.Text {
		return append(values, top)
	}
	if value.Use == mapper.Unkeyed {
		return append(values, whole)
	}
	top.Use = mapper.KeyOnly
	return append(values, top, whole)
}
