package codes

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

var (
	// cues show that prose grants a licence, and does not just speak of one.
	cues = []string{"©", "(c)", "copyright", "licen", "lizen", "under", "лиценз", "lisans", "derechos", "direitos", "droits", "open access"}
	// hedges show that it may be the licence of a part, of a source, or of the metadata.
	hedges = strings.Fields(`not no non nicht kein pas except excepting excluding only but some portion portions part parts partly partially
		metadata metadaten métadonnées metadatos metadados record description abstract image images figure figures photo photos photograph photographs
		illustration illustrations map maps cover icon icons logo music code data based adapted derived derivative contains includes third formerly previously
		until after if or oder ou sauf außer ausgenommen excepto salvo exceto teile bild bilder foto fotos abbildung abbildungen imagen imágenes`)
	// lateHedges are those that count after the licence too, where others are part of its usual summary.
	lateHedges = strings.Fields("only except excepting excluding applies metadata metadaten métadonnées metadatos metadados sauf außer ausgenommen excepto exceto portions images figures cover logo icons")

	// harmless are phrases that hold a hedge, but speak of the whole work.
	harmless = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(except|unless) (where |as |when )?otherwise \pL+|some rights reserved|\bthis (\pL+) (is|was)\b|` +
			`excepto si se señala otra cosa|sauf mention contraire|author or authors`)
	})
	rightsURL = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?:https?://|\b(?:www\.)?creativecommons\.org/)[^\s<>()\[\]"',;]*[^\s<>()\[\]"',;.]`)
	})
	grant = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?:\bunder (?:the terms of )?|licen[cs]e: |\. )((?:[^.]|\.\d)+)\.?$`)
	})
	stops = strings.NewReplacer(". ", " stop ", ",", " stop ", ";", " stop ", "(", " stop ", ")", " stop ", "©", " stop ")
)

// The word that stands for an address once that has been read.
const addressMark = "rightsaddress"

// FindRights finds the licence that prose grants for the whole work, as in "©
// 2021 The Authors. Licensed under CC BY 4.0". All its mentions must agree.
func FindRights(text string) (Rights, bool) {
	const maxProse = 2000
	if len(text) > maxProse {
		return Rights{}, false
	}
	// A statement of rightsstatements.org may open a note on whom to ask.
	if first, rest, found := strings.Cut(text, ". "); found && !strings.Contains(rest, "://") && !strings.Contains(rest, "CC") && !strings.Contains(rest, "ommons") {
		if rights, ok := rightsStatement(1, first); ok {
			return rights, true
		}
	}
	text = harmless().ReplaceAllString(strings.ToLower(text), "")
	var found Rights
	agree := true
	take := func(rights Rights, ok bool) {
		agree = agree && ok && (found.Name == "" || found == rights)
		found = rights
	}
	text = rightsURL().ReplaceAllStringFunc(text, func(url string) string {
		rights, ok := ParseRights(url)
		if rights.Access || !ok && !strings.Contains(url, "creativecommons.org/licen") {
			return " "
		}
		take(rights, ok)
		return "; " + addressMark + " "
	})
	byAddress := found
	words := strings.Fields(shortenPhrases().Replace(spaced(wordsOf(stops.Replace(text)))))
	first := slices.Index(words, addressMark)
	for i := 0; i < len(words); i++ {
		name := nameAt(words[i:])
		if name == nil {
			// A term that stands apart would be lost.
			agree = agree && (i < first || first < 0 || byAddress.Name != "" || !slices.Contains([]string{"nc", "nd", "sa"}, words[i]))
			continue
		}
		if first < 0 || i < first {
			first = i
		}
		i += len(name) - 1
		named, ok := rightsByName(strings.Join(name, " "), versionIn(byAddress.Name))
		switch version := versionIn(named.Name); {
		case byAddress.Name != "":
			agree = agree && ok && strings.HasPrefix(byAddress.Name, named.Name)
		case versionIn(strings.Join(name, " ")) == "" && !ok:
			// "CC BY" may repeat a fuller name.
			again, _ := rightsByName(strings.Join(name, " "), versionIn(found.Name))
			agree = agree && again.Name != "" && strings.HasPrefix(found.Name, again.Name)
		default:
			// Before version 4.0, an unknown word may be a country with a licence of its own.
			take(named, ok && (version == "4.0" || named == cc0 || i+1 == len(words) || words[i+1] == "stop"))
		}
	}
	if match := grant().FindStringSubmatchIndex(text); found.Name == "" && match != nil {
		name := text[match[2]:match[3]]
		if at := strings.LastIndex(name, "under "); at >= 0 {
			name = strings.TrimPrefix(name[at+len("under "):], "the terms of ")
		}
		// "MIT" alone after a copyright line may be the holder.
		if rights, ok := listed(name); ok && rights.Licence && strings.Contains(text, "licen") {
			found, first = rights, len(words)
		}
	}
	if found.Name == "" || !agree {
		return Rights{}, false
	}
	cued := slices.ContainsFunc(cues, func(cue string) bool { return strings.Contains(text, cue) }) ||
		!slices.ContainsFunc(words[:first], func(word string) bool { return word != "stop" })
	if !cued || holdsAny(words[:first], hedges) || holdsAny(words[first:], lateHedges) {
		return Rights{}, false
	}
	return found, true
}

func holdsAny(words, list []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
}

// nameAt returns the name of a Creative Commons tool that the shortened words start with, or nil.
func nameAt(words []string) []string {
	end := 0
	for end < len(words) && slices.Contains([]string{"cc", "by", "nc", "sa", "nd", "cc0", "pdm"}, words[end]) {
		end++
	}
	terms := words[:end]
	if !holdsAny(terms, []string{"by", "cc0", "pdm"}) {
		return nil
	}
	if end < len(words) && slices.Contains(ccVersions, words[end]) {
		if end++; end < len(words) && words[end-1] != "4.0" && isPort(words[end]) {
			end++
		}
	} else if len(terms) == 1 && terms[0] == "by" {
		return nil // the English word
	}
	return words[:end]
}

func isPort(word string) bool {
	_, listed := licencePhrases[word]
	return word == "igo" || listed && len(word) == 2 && !slices.Contains([]string{"cc", "by", "nc", "sa", "nd"}, word)
}
