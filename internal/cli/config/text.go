package config

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/input/charset"
)

// readText reads UTF-8 and UTF-16, and ends each line with a line feed. Other
// encodings could only be guessed, and a wrong guess at a default would be
// published with every record.
func readText(path string) (string, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("--config: %w", err)
	}
	var doubt error
	decoded, err := io.ReadAll(charset.NewReader(bytes.NewReader(raw), raw, "", func(line int, _ string) {
		doubt = fmt.Errorf("%s:%d: this line is not in UTF-8; save the file as UTF-8", path, line)
	}))
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	if doubt != nil {
		return "", doubt
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))
	for i, line := range strings.Split(text, "\n") {
		for _, r := range line {
			if unicode.IsControl(r) && r != '\t' && r != '\u0085' {
				return "", fmt.Errorf("%s:%d: this line holds the control character %U; remove it", path, i+1, r)
			}
		}
	}
	return text, nil
}

// explain words an error of the YAML parser, which names a tab only in some
// places, and may give the line at which the value before it starts.
func explain(path, text string, err error) error {
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	from := 1
	_, _ = fmt.Sscanf(message, "line %d:", &from) // the first line is not named
	namesTab, badStart := strings.Contains(message, "a tab character"), strings.Contains(message, "cannot start any token")
	tabbed := regexp.MustCompile(`^[ -]*\t`)
	for i, line := range strings.Split(text, "\n") {
		if (namesTab && i+1 >= from || badStart && i+1 == from) && tabbed.MatchString(line) {
			return fmt.Errorf("%s:%d: indent with spaces, not tabs", path, i+1)
		}
	}
	if badStart {
		return fmt.Errorf("%s:%d: a value starts with a character such as @ or %%; put it in quotes", path, from)
	}
	return fmt.Errorf("%s: %s", path, message)
}
