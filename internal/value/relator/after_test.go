package relator

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestARoleAfterAName(t *testing.T) {
	for text, want := range map[string]string{
		"Lind, Oskar (1901-1980). Auteur du texte": "Lind, Oskar (1901-1980)|aut",
		"Lind, Oskar, 1901-1980. Photographer":     "Lind, Oskar, 1901-1980|pht",
		"Lind, Oskar, 1901-1980, author.":          "Lind, Oskar, 1901-1980|aut",
		"Lind, Oskar, 1950- author":                "Lind, Oskar, 1950-|aut",
		"Lind, O. P.. Traducteur":                  "Lind, O. P.|trl",
		"Lind, Jean. Illustrateur":                 "Lind, Jean|ill",
		"Lind, Oskar. Tł.":                         "Lind, Oskar|trl",
		"Lind, Oskar, ed.":                         "Lind, Oskar|edt",
		"Lind, Oskar (Thesis advisor)":             "Lind, Oskar|ths",
	} {
		if name, role := After(text, true); assert.NotNil(t, role, text) {
			assert.Equal(t, want, name+"|"+role.Code)
		}
	}
	for _, text := range []string{
		"Oskar F. Drucker", "Prof. Drucker", "O.P. Singer", "Lind, Ed", "Lind, Ed.", "oskar, singer", "Harbour County. Printer", "Lind, Oskar, dir.",
		"Springfield, Ill.", "Lind, Oskar, Jr.", "Lind, Oskar, d. 1890", "Lind, Oskar, col.", "Lind (Actor)", "(ed.)", ", ed.", ". ", "a", "",
	} {
		_, role := After(text, true)
		assert.Nil(t, role, text)
	}
}
