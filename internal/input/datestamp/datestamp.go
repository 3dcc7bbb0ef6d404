// Package datestamp reads the times of OAI-PMH, in the forms that servers write.
package datestamp

import (
	"strings"
	"time"
)

// The two forms of the protocol.
const (
	Day    = time.DateOnly
	Second = "2006-01-02T15:04:05Z"
)

var forms = []string{time.RFC3339, Day, "2006-01-02T15:04:05", time.DateTime, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04Z07:00", "2006-01-02Z07:00", "20060102", "20060102150405"}

// Parse returns the time in UTC, to the second, or the zero time if text is none.
func Parse(text string) time.Time {
	if text = strings.TrimSpace(text); text == "" {
		return time.Time{}
	}
	for _, form := range forms {
		if t, err := time.Parse(form, text); err == nil {
			return t.UTC().Truncate(time.Second)
		}
	}
	return time.Time{}
}
