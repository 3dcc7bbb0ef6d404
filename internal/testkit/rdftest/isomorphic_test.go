package rdftest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDiff(t *testing.T) {
	const (
		ring6    = `_:a :p _:b . _:b :p _:c . _:c :p _:d . _:d :p _:e . _:e :p _:f . _:f :p _:a .`
		shuffled = `_:u :p _:z . _:w :p _:u . _:z :p _:x . _:y :p _:v . _:x :p _:y . _:v :p _:w .`
		rings3   = `_:a :p _:b . _:b :p _:c . _:c :p _:a . _:d :p _:e . _:e :p _:f . _:f :p _:d .`
	)
	for _, c := range []struct{ want, got, diff string }{
		{`:s :p 1, 2, 1 .`, `:s :p 2, 1 .`, ""},
		{ring6, shuffled, ""},
		{ring6, rings3, "the statements are alike, but their blank nodes are joined differently"},
		{`:s :p [], [] .`, `:s :p [] .`, "1 missing:\n  <x:s> <x:p> _:genid2 .\n"},
		{`:s :p 1 .`, `:g { :s :p 1 }`, "1 missing:\n  <x:s> <x:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n" +
			"1 unexpected:\n  <x:s> <x:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#integer> <x:g> .\n"},
		{`_:g { _:g :p :o }`, `_:g { _:h :p :o }`, "the statements are alike, but their blank nodes are joined differently"},
	} {
		assert.Equal(t, c.diff, Diff(Parse(t, "PREFIX : <x:> "+c.want), Parse(t, "PREFIX : <x:> "+c.got)), c.got)
	}
}
