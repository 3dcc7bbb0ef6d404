package ident

import (
	"fmt"
	"strings"
)

// The kinds that have no IRI form. Number checks them; Parse does not know them.
const (
	ISMN Kind = "ISMN"
	ISRC Kind = "ISRC"
	ISWC Kind = "ISWC"
	ISTC Kind = "ISTC"
)

// Number checks an ISMN, ISRC, ISWC or ISTC, and returns a string that is the
// same for all its spellings, such as "ISWC T0345246801".
func Number(kind Kind, text string) (string, error) {
	if IsRounded(text) {
		return "", fmt.Errorf("%q is no %s: %w", text, kind, ErrRounded)
	}
	number := strings.ReplaceAll(strings.TrimPrefix(compact(text), "URN:"), ".", "")
	number = strings.TrimPrefix(strings.TrimPrefix(number, string(kind)), ":")
	if kind == ISMN && fits(number, "M999999999") {
		number = "9790" + number[1:]
	}
	fault := ErrForm
	switch {
	case kind == ISMN && fits(number, "9999999999999") && number[:4] == "9790":
		fault = checkedBy(eanCheck, number)
	case kind == ISRC && fits(number, "ZZZZZ9999999") && !isDigit(number[0]) && !isDigit(number[1]):
		fault = nil
	case kind == ISWC && fits(number, "T9999999999"):
		fault = checkedBy(iswcCheck, number[1:])
	case kind == ISTC && fits(number, "FFFFFFFFFFFFFFFF"):
		fault = checkedBy(istcCheck, number)
	}
	if fault != nil {
		return "", fmt.Errorf("%q is not a valid %s: %w", text, kind, fault)
	}
	return string(kind) + " " + number, nil
}

func checkedBy(check func(string) byte, number string) error {
	if last := len(number) - 1; check(number[:last]) != number[last] {
		return ErrCheckDigit
	}
	return nil
}

func iswcCheck(digits string) byte {
	sum := 1 // for the T
	for i := range len(digits) {
		sum += (i + 1) * int(digits[i]-'0')
	}
	return digitsAndX[(10-sum%10)%10]
}

// istcCheck is MOD 16-3.
func istcCheck(digits string) byte {
	const hex = "0123456789ABCDEF"
	sum := 0
	for i := range len(digits) {
		sum += strings.IndexByte(hex, digits[i]) * [...]int{11, 9, 3, 1}[i%4]
	}
	return hex[sum%16]
}
