package profile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzParse checks that any document gives a profile, or an error that names its file.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{`<ComponentSpec isProfile="true"><Header><ID>p</ID></Header><Component name="A"><Element name="b" CardinalityMax="unbounded"><ValueScheme><pattern>a+</pattern></ValueScheme></Element><Component ComponentRef="c"/></Component></ComponentSpec>`, `<schema><simpleType name="t"><restriction base="t"/></simpleType><element name="Components"><complexType><sequence><element name="A" type="t" maxOccurs="2"/></sequence></complexType></element></schema>`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, document string) {
		source, err := Parse(strings.NewReader(document), "p.xml")
		if err == nil {
			err = source.Check()
		}
		if err != nil {
			require.ErrorContains(t, err, "p.xml")
		}
	})
}
