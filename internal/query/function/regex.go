package function

import (
	"errors"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

// ErrUnsupported is in the chain of every error about a query that is valid
// but asks for something that is not here.
var ErrUnsupported = errors.New("the query cannot be answered")

func regex(env *Env, args []rdf.Term) rdf.Term {
	p, text := env.pattern(args[1], args[2:]), args[0].Value()
	if p == nil || !isText(args[0]) || !p.afford(env, text) {
		return none
	}
	return Boolean(p.mayMatch(text) && env.matches(p, text))
}

// matches changes to an automaton, which is several times as fast, once a small
// pattern has been used often in a row. A run holds only one at a time.
func (env *Env) matches(p *pattern, text string) bool {
	const often, small = 100, 200
	if env.patternUses++; env.patternUses == often && p.size <= small {
		env.matcher, _ = xsd.CompileMatcher(p.text, p.flags) // it has compiled before
	}
	if env.matcher != nil {
		return env.matcher.MatchString(text)
	}
	return p.regexp.MatchString(text)
}

func replace(env *Env, args []rdf.Term) rdf.Term {
	p, text := env.pattern(args[1], args[3:]), args[0].Value()
	if p == nil || !isText(args[0]) || !IsString(args[2]) || !p.afford(env, text) || p.regexp.MatchString("") {
		return none
	}
	template, references, ok := p.template(args[2].Value())
	switch {
	case !ok:
		return none
	case !p.mayMatch(text):
		return args[0]
	}
	// The groups that one reference stands for never overlap.
	most := func(matches int) int64 {
		return int64(len(text))*int64(1+references) + int64(matches)*int64(len(template))
	}
	const harmless = 1 << 16
	if most(len(text)) > harmless || len(text) > 1<<10 {
		if matches, ok := p.countMatches(env, text); !ok || !env.Fits(2*most(matches)) {
			return none
		}
	}
	return like(args[0], p.regexp.ReplaceAllString(text, template))
}

// countMatches can be cancelled, which matters because each match may take a
// search to the end of the text. A panic is the only way out of Go's loop.
func (p *pattern) countMatches(env *Env, text string) (matches int, ok bool) {
	defer func() {
		if env.Err() != nil {
			_ = recover()
		}
	}()
	p.regexp.ReplaceAllStringFunc(text, func(string) string {
		if matches++; !p.afford(env, text) {
			panic(env.Err())
		}
		return ""
	})
	return matches, true
}

// template translates the replacement of fn:replace to Go's syntax, and counts
// its references to groups.
func (p *pattern) template(replacement string) (template string, references int, ok bool) {
	if strings.Contains(p.flags, "q") || !strings.ContainsAny(replacement, `$\`) {
		return strings.ReplaceAll(replacement, "$", "$$"), 0, true
	}
	var out strings.Builder
	for rest := replacement; rest != ""; {
		size := 2
		switch {
		case strings.HasPrefix(rest, `\\`):
			out.WriteString(`\`)
		case strings.HasPrefix(rest, `\$`):
			out.WriteString("$$")
		case rest[0] == '$' && digitAt(rest, 1):
			// Further digits belong to the number as long as there is such a group.
			group := int(rest[1] - '0')
			for ; digitAt(rest, size) && 10*group+int(rest[size]-'0') <= p.regexp.NumSubexp(); size++ {
				group = 10*group + int(rest[size]-'0')
			}
			out.WriteString("${" + strconv.Itoa(group) + "}")
			references++
		case rest[0] == '$' || rest[0] == '\\':
			return "", 0, false
		default:
			out.WriteByte(rest[0])
			size = 1
		}
		rest = rest[size:]
	}
	return out.String(), references, true
}

func digitAt(text string, at int) bool { return at < len(text) && '0' <= text[at] && text[at] <= '9' }
