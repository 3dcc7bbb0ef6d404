// Package isli parses, checks and composes International Standard Link
// Identifiers (ISO 17316). It assigns none: a Registration Authority does that.
package isli

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/ident"
)

// Code is a well-formed ISLI with a right check digit. Codes are compared with
// ==. The zero Code is no code, and all its parts are empty.
type Code struct {
	digits string
}

// The faults that Parse and Compose wrap.
var (
	ErrForm       = errors.New("not an ISLI")
	ErrCheckDigit = errors.New("wrong check digit")
)

const serviceLength = 6

// Parse reads a code as people write it: with or without "ISLI", with any
// dashes and spaces, in Latin, Persian or Arabic digits. Direction marks are ignored.
func Parse(text string) (Code, error) {
	text = strings.TrimSpace(clean.Code(text))
	if len(text) >= len("ISLI") && strings.EqualFold(text[:len("ISLI")], "ISLI") {
		text = strings.TrimLeft(text[len("ISLI"):], ": ")
	}
	digits, err := digitsOf(text)
	if err != nil {
		return Code{}, err
	}
	if len(digits) < serviceLength+2 {
		return Code{}, fmt.Errorf("%w: it has too few digits (%d) for a service code of six, a link code and a check digit", ErrForm, len(digits))
	}
	if digits[0] == '9' {
		return Code{}, fmt.Errorf("%w: a service code never starts with 9", ErrForm)
	}
	last := len(digits) - 1
	if want := checkDigit(digits[:last]); digits[last] != want {
		return Code{}, fmt.Errorf("%w: it ends in %c, but the digits before it give %c", ErrCheckDigit, digits[last], want)
	}
	return Code{digits}, nil
}

// Compose returns the code for a service code and a link code.
func Compose(service, link string) (Code, error) {
	service, err := digitsOf(service)
	if err != nil {
		return Code{}, err
	}
	if link, err = digitsOf(link); err != nil {
		return Code{}, err
	}
	if len(service) != serviceLength {
		return Code{}, fmt.Errorf("%w: a service code has six digits, not %d", ErrForm, len(service))
	}
	return Parse(service + link + string(checkDigit(service+link)))
}

func digitsOf(text string) (string, error) {
	if ident.IsRounded(text) {
		return "", fmt.Errorf("%w: %w, or write the code with its hyphens", ErrForm, ident.ErrRounded)
	}
	digits := make([]byte, 0, len(text))
	for _, r := range clean.Code(text) {
		switch {
		case '0' <= r && r <= '9':
			digits = append(digits, byte(r))
		case r != '-' && !unicode.IsSpace(r):
			return "", fmt.Errorf("%w: %q is no digit", ErrForm, r)
		}
	}
	return string(digits), nil
}

// checkDigit weighs the digits 1, 2, 1, … from the right. Luhn's method starts
// with 2 and gives other results.
func checkDigit(digits string) byte {
	sum := 0
	for i := range len(digits) {
		product := int(digits[len(digits)-1-i]-'0') * (1 + i%2)
		sum += product/10 + product%10
	}
	return byte('0' + (10-sum%10)%10)
}

// Digits returns the code with no prefix or hyphens.
func (c Code) Digits() string { return c.digits }

// Service returns the service code.
func (c Code) Service() string { return c.digits[:min(serviceLength, len(c.digits))] }

// Link returns the link code.
func (c Code) Link() string {
	if c.digits == "" {
		return ""
	}
	return c.digits[serviceLength : len(c.digits)-1]
}

// String returns the code for people: "ISLI 116063-4520086293791473426443001-9".
func (c Code) String() string {
	if c.digits == "" {
		return ""
	}
	return "ISLI " + c.Service() + "-" + c.Link() + "-" + c.digits[len(c.digits)-1:]
}
