package ident

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/value/clean"
)

// compact gives a standard number in upper case, without separators, and
// without a qualifier such as "(paperback)".
func compact(text string) string {
	text, _, _ = strings.Cut(clean.Code(text), "(")
	kept := make([]byte, 0, 32)
	for _, b := range []byte(strings.ToUpper(text)) {
		if b != '-' && b != ' ' {
			kept = append(kept, b)
		}
	}
	return string(kept)
}

// fits reports whether text follows a pattern in which 9 is a digit, X a digit
// or X, F a hexadecimal digit, Z a digit or letter, and any other byte itself.
func fits(text, pattern string) bool {
	if len(text) != len(pattern) {
		return false
	}
	for i := range len(text) {
		b, ok := text[i], text[i] == pattern[i]
		switch pattern[i] {
		case '9':
			ok = isDigit(b)
		case 'X':
			ok = isDigit(b) || b|0x20 == 'x'
		case 'F':
			ok = isHex(b)
		case 'Z':
			ok = isDigit(b) || 'a' <= b|0x20 && b|0x20 <= 'z'
		}
		if !ok {
			return false
		}
	}
	return true
}

const digitsAndX = "0123456789X"

// mod11 is the check character of ISBN-10 and ISSN.
func mod11(digits string) byte {
	sum := 0
	for i := range len(digits) {
		sum += int(digits[i]-'0') * (len(digits) + 1 - i)
	}
	return digitsAndX[(11-sum%11)%11]
}

// eanCheck returns the check digit of ISBN-13 and ISMN for the twelve digits before it.
func eanCheck(digits string) byte {
	sum := 0
	for i := range len(digits) {
		sum += int(digits[i]-'0') * (1 + 2*(i%2))
	}
	return digitsAndX[(10-sum%10)%10]
}

func looksLikeISBN(text string) bool {
	if len(text) < 12 || !isDigit(text[0]) {
		return false
	}
	number := compact(text)
	if fits(number, "999999999X") {
		return isHyphenatedISBN10(text, number)
	}
	return fits(number, "9999999999999") && (number[:3] == "978" || number[:3] == "979" && number[3] != '0')
}

// Ten digits are as likely a local number, so the hyphens must tell. Catalogues
// often leave out the one after the publisher; the rest must then be right.
func isHyphenatedISBN10(text, number string) bool {
	hyphens := strings.Count(text, "-")
	if strings.LastIndexByte(text, '-') != 8+hyphens {
		return false
	}
	group, _, _ := strings.Cut(text, "-")
	return hyphens == 3 || hyphens == 2 && isISBNGroup(group) && mod11(number[:9]) == number[9]
}

// isISBNGroup reports whether digits are in a range set aside for registration groups.
func isISBNGroup(digits string) bool {
	ranges := [][2]string{{"0", "5"}, {"600", "649"}, {"65", "65"}, {"7", "7"}, {"80", "94"}, {"950", "989"}, {"9900", "9989"}, {"99900", "99999"}}
	return slices.ContainsFunc(ranges, func(r [2]string) bool { return len(digits) == len(r[0]) && r[0] <= digits && digits <= r[1] })
}

// isbnIRI always uses ISBN-13, so that both forms of one ISBN meet.
func isbnIRI(text string) (string, error) {
	switch number := compact(text); {
	case fits(number, "999999999X"):
		if mod11(number[:9]) != number[9] {
			return "", ErrCheckDigit
		}
		return "urn:isbn:978" + number[:9] + string(eanCheck("978"+number[:9])), nil
	case fits(number, "9999999999999") && (number[:3] == "978" || number[:3] == "979"):
		if eanCheck(number[:12]) != number[12] {
			return "", ErrCheckDigit
		}
		return "urn:isbn:" + number, nil
	}
	return "", ErrForm
}

// Accession numbers and spans of years have an ISSN's form too, so with no
// label the check digit must be right, and it must not read as a span.
func looksLikeISSN(text string) bool {
	if !fits(text, "9999-999X") {
		return false
	}
	from, _ := strconv.Atoi(text[:4])
	to, _ := strconv.Atoi(text[5:])
	_, err := issnIRI(text)
	return err == nil && (from < 1000 || to < from || to > 2100)
}

func issnIRI(text string) (string, error) {
	number := compact(text)
	if !fits(number, "9999999X") {
		return "", ErrForm
	}
	if mod11(number[:7]) != number[7] {
		return "", ErrCheckDigit
	}
	return "urn:issn:" + number[:4] + "-" + number[4:], nil
}

func looksLikeORCID(text string) bool {
	return fits(text, "9999-9999-9999-999X") && (text[:8] == "0000-000" || text[:8] == "0009-000")
}

func looksLikeISNI(text string) bool { return fits(text, "0000 9999 9999 999X") }

// partyNumber checks an ISNI or ORCID by ISO 7064 MOD 11-2.
func partyNumber(text string) (string, error) {
	number := compact(strings.TrimSuffix(text, "/"))
	if !fits(number, "999999999999999X") {
		return "", ErrForm
	}
	sum := 0
	for i := range 15 {
		sum = (sum + int(number[i]-'0')) * 2
	}
	if digitsAndX[(12-sum%11)%11] != number[15] {
		return "", ErrCheckDigit
	}
	return number, nil
}

func orcidIRI(text string) (string, error) {
	n, err := partyNumber(text)
	if err != nil {
		return "", err
	}
	return "https://orcid.org/" + n[:4] + "-" + n[4:8] + "-" + n[8:12] + "-" + n[12:], nil
}

func isniIRI(text string) (string, error) {
	number, err := partyNumber(text)
	return "https://isni.org/isni/" + number, err
}

// rorIRI checks six digits of Crockford's base 32 by ISO 7064 MOD 97-10.
func rorIRI(text string) (string, error) {
	id := strings.ToLower(strings.TrimSuffix(text, "/"))
	if !fits(id, "0ZZZZZZ99") {
		return "", ErrForm
	}
	var number int64
	for i := range 7 {
		digit := strings.IndexByte("0123456789abcdefghjkmnpqrstvwxyz", id[i])
		if digit < 0 {
			return "", ErrForm
		}
		number = number*32 + int64(digit)
	}
	if check, _ := strconv.ParseInt(id[7:], 10, 64); check != 98-number*100%97 {
		return "", ErrCheckDigit
	}
	return "https://ror.org/" + id, nil
}

func looksLikeISAN(text string) bool {
	return fits(text, "FFFF-FFFF-FFFF-FFFF-Z") || fits(text, "FFFF-FFFF-FFFF-FFFF-Z-FFFF-FFFF-Z")
}

func isanIRI(text string) (string, error) {
	n := compact(text)
	versioned := fits(n, "FFFFFFFFFFFFFFFFZFFFFFFFFZ")
	if !versioned && !fits(n, "FFFFFFFFFFFFFFFFZ") {
		return "", ErrForm
	}
	if mod3736(n[:16]) != n[16] || versioned && mod3736(n[:16]+n[17:25]) != n[25] {
		return "", ErrCheckDigit
	}
	groups := []string{n[:4], n[4:8], n[8:12], n[12:16], n[16:17]}
	if versioned {
		groups = append(groups, n[17:21], n[21:25], n[25:])
	}
	return "urn:isan:" + strings.Join(groups, "-"), nil
}

// mod3736 is the check character of ISO 7064 MOD 37,36.
func mod3736(text string) byte {
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	product := 36
	for i := range len(text) {
		sum := (product+strings.IndexByte(alphabet, text[i])-1)%36 + 1
		product = sum * 2 % 37
	}
	return alphabet[(37-product)%36]
}

func looksLikeUUID(text string) bool { return fits(text, "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF") }

func uuidIRI(text string) (string, error) {
	if !looksLikeUUID(text) {
		return "", ErrForm
	}
	return "urn:uuid:" + strings.ToLower(text), nil
}
