package markup

// signs has what stands between the children of an element of MathML in plain text.
// Without them 10³ would become 103.
var signs = map[string][]string{
	"msup": {"^"}, "mfrac": {"/"}, "msubsup": {"_", "^"},
	"msub": nil, "math": nil, "mrow": nil, "mi": nil, "mn": nil, "mo": nil, "mtext": nil,
}

// formula is the open elements of MathML.
type formula []element

type element struct {
	name     string
	children int
	// bracketed is set for a row that is one side of a fraction, or an exponent.
	bracketed bool
}

// signBefore returns what to write in the place of a tag.
func (f *formula) signBefore(t tag) (sign string) {
	if _, known := signs[t.name]; !known || t.empty {
		return ""
	}
	last := len(*f) - 1
	if t.closes {
		if last >= 0 {
			if (*f)[last].bracketed {
				sign = ")"
			}
			*f = (*f)[:last]
		}
		return sign
	}
	opened := element{name: t.name}
	if last >= 0 {
		parent := &(*f)[last]
		between := signs[parent.name]
		if n := parent.children; n > 0 && n <= len(between) {
			sign = between[n-1]
		}
		parent.children++
		if opened.bracketed = t.name == "mrow" && between != nil; opened.bracketed {
			sign += "("
		}
	}
	*f = append(*f, opened)
	return sign
}
