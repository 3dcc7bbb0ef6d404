package codes

import (
	"slices"
	"strings"
	"sync"
)

// moreNames are like otherNames, but LanguageTag does not know them, since keys depend on it.
var moreNames = map[string]string{
	"ara": "árabe;arabisch;arabo;arapça", "ces": "tschechisch;czeski;tchèque", "ell": "grec;griechisch;griego;greco",
	"deu": "niemiecki;almanca;tyska;tysk;saksa;alemany;němčina;німецька;آلمانی", "eus": "euskara;euskera", "glg": "galego;gallego",
	"eng": "angielski;i̇ngilizce;ingilizce;engelska;engelsk;englanti;anglès;angličtina;англійська;английский язык",
	"fra": "francuski;fransızca;franska;fransk;ranska;francès;فرانسوی", "ind": "bahasa indonesia", "ita": "italienisch;włoski;italiaans",
	"lat": "latein;lateinisch;latín;latim;latino;latijn;łacina;łaciński;латинский", "nld": "niederländisch;neerlandés;olandese",
	"ota": "osmanlıca;osmanlı türkçesi", "pol": "polnisch;polonais;polaco;польский", "por": "portugiesisch;portoghese", "ron": "română",
	"rus": "russisch;ruso;russo;rosyjski;rusça;русский язык", "spa": "hiszpański;spaans;castellà", "ukr": "украинский",
}

// spokenNames also has "Ottoman Turkish" for "Turkish, Ottoman (1500-1928)".
var spokenNames = sync.OnceValue(func() map[string]Language {
	index := map[string]Language{}
	for line := range strings.Lines(part2List) {
		_, names := fieldsOf(line)
		for name := range strings.SplitSeq(strings.ToLower(names), ";") {
			if short, period, found := strings.Cut(name, " ("); found && strings.ContainsAny(period, "0123456789") {
				index[short], _ = part2Languages().find(name)
			}
		}
	}
	for code, names := range moreNames {
		for name := range strings.SplitSeq(names, ";") {
			index[name], _ = part2Languages().find(code)
		}
	}
	return index
})

var conjunctions = strings.NewReplacer(" and ", ",", " et ", ",", " und ", ",", " y ", ",", " e ", ",", " и ", ",", "&", ",", "+", ",", "/", ",")

// regions are country codes that are language codes too, as in "pt br".
var regions = []string{"pt br", "fr ca", "en ca", "fr be", "nl be", "de ch", "fr ch", "it ch", "es ar", "es co", "en uk", "sv se"}

// ParseLanguages reads one language, or a list such as "eng, fre" or "en fr".
// It returns nil unless it knows every member.
func ParseLanguages(text string) []Language {
	const maxList = 300
	if language, ok := spokenLanguage(text); ok {
		return []Language{language}
	}
	if len(text) > maxList {
		return nil
	}
	members := strings.Split(conjunctions.Replace(text), ",")
	if len(members) == 1 {
		members = strings.Fields(text)
		if text != strings.ToLower(text) || slices.Contains(regions, text) || slices.ContainsFunc(members, func(code string) bool { return len(code) > 3 }) {
			return nil
		}
	}
	var languages []Language
	for _, member := range members {
		if member = strings.Trim(member, " .[]'\""); member == "" {
			continue
		}
		// Almost any three letters are a code of ISO 639-3, as "old" is in "Czech, Old".
		language, ok := spokenLanguage(member)
		if _, inPart2 := part2Languages().find(language.Code); !ok || len(member) <= 3 && !inPart2 {
			return nil
		}
		languages = append(languages, language)
	}
	return languages
}

func spokenLanguage(text string) (Language, bool) {
	if language, ok := ParseLanguage(text); ok {
		return language, true
	}
	language := spokenNames()[strings.ToLower(text)]
	return language, language.Code != ""
}
