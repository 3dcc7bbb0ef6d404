package personal

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// OLACRole starts the Scheme of an agent that has one of OLAC's roles. The role follows.
const OLACRole = "olac:"

// recorded are the roles of those who are heard or seen in a recording.
var recorded = strings.Fields("speaker signer singer performer consultant interviewer interviewee responder participant research_participant informant")

func isParticipant(v *mapper.Value) bool {
	role, found := strings.CutPrefix(v.Scheme, OLACRole)
	return found && slices.Contains(recorded, strings.ToLower(role))
}

// participants finds those of an OLAC record. To omit them, it also takes their names out of the other text.
func (s *Screen) participants(record *mapper.Record) (found Kinds) {
	var names []string
	for i := range record.Values {
		if v := &record.Values[i]; isParticipant(v) {
			found, names = Participant, append(names, v.Text)
		}
	}
	if found == 0 || !s.Omit {
		return found
	}
	record.Values = slices.DeleteFunc(record.Values, func(v mapper.Value) bool { return isParticipant(&v) })
	private := privateWords(names, record.Values)
	for _, values := range [...]*[]mapper.Value{&record.Values, &record.Educational} {
		*values = slices.DeleteFunc(*values, func(v mapper.Value) bool {
			// An address with a gap would be false. The record's own stays, as its IRI does.
			return v.Element != vocab.Identifier && (private.inAddress(v.Ref) || strings.Contains(v.Text, "://") && !strings.Contains(v.Text, " ") && private.inAddress(v.Text))
		})
		for i := range *values {
			v := &(*values)[i]
			if isAddress := strings.Contains(v.Text, ":") && !strings.Contains(v.Text, " "); !isAddress && !v.Element.Agent() && v.Element != vocab.Language && v.Element != vocab.Type {
				v.Text = private.without(v.Text)
			}
		}
	}
	return found
}

// wordSet holds words in lower case. Those that are true are a name by themselves.
type wordSet map[string]bool

func isApart(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }

// privateWords returns the words of the names, but for those that the record states in their
// own right: a maker may share a family name, and a family be named after its village.
func privateWords(names []string, kept []mapper.Value) wordSet {
	words := wordSet{}
	for _, name := range names {
		for word := range strings.FieldsFuncSeq(name, isApart) {
			first, _ := utf8.DecodeRuneInString(word)
			if lower := text.Fold(word, ""); !unicode.IsLower(first) && len(word) > 2 && !slices.Contains(recorded, lower) {
				words[lower] = true
			}
		}
	}
	for i := range kept {
		if v := &kept[i]; v.Element.Agent() || v.Element == vocab.Coverage || v.Scheme == "language" {
			for word := range strings.FieldsFuncSeq(v.Text, isApart) {
				if lower := text.Fold(word, ""); words[lower] {
					words[lower] = false
				}
			}
		}
	}
	return words
}

// without puts a Gap for each run of the words that has two of them, or one that is a name by itself and has a capital.
func (w wordSet) without(value string) string {
	var out strings.Builder
	done, start, end, count, alone := 0, 0, 0, 0, false
	closeRun := func() {
		if count > 0 && alone {
			out.WriteString(value[done:start] + Gap)
			done = end
		}
		count, alone = 0, false
	}
	at, own := 0, false
	for word := range strings.FieldsFuncSeq(value, isApart) {
		at += strings.Index(value[at:], word)
		private, known := w[text.Fold(word, "")]
		if !known || strings.Trim(value[end:at], " ,_-+") != "" {
			closeRun()
		}
		if known {
			if count++; count == 1 {
				start, own = at, false
			}
			first, _ := utf8.DecodeRuneInString(word)
			own = own || private
			alone = alone || own && (count > 1 || !unicode.IsLower(first))
		}
		at += len(word)
		end = at
	}
	closeRun()
	return out.String() + value[done:]
}

func (w wordSet) inAddress(address string) bool {
	address = strings.ReplaceAll(address, "%20", " ")
	return w.without(address) != address
}
