package codes

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// licencePhrases gives the short form of each phrase in the names of Creative
// Commons licences: their terms in many languages, and the countries that
// they were adapted to. Phrases that say nothing have none.
var licencePhrases = map[string]string{
	"cc": "creative commons, creativecommons",
	"by": "attribution, ccby, paternité, namensnennung, atribución, reconocimiento, atribuição, attribuzione, naamsvermelding, uznanie autorstwa, navngivelse, " +
		"reconeixement, αναφορά δημιουργού, nimeä, erkännande, uveďte původ, uveďte autora, atıf, nevezd meg, priznanje avtorstva, imenovanje, atribusi",
	"nc": "noncommercial, non commercial, pas d utilisation commerciale, nicht kommerziell, keine kommerzielle nutzung, " +
		"nocomercial, no comercial, nãocomercial, não comercial, non commerciale, nietcommercieel, użycie niekomercyjne, ikkekommersiell, " +
		"μη εμπορική χρήση, eikaupallinen, ickekommersiell, neužívejte komerčně, neužívejte dílo komerčně, gayriticari, ne add el, nekomercialno, nekomercijalno, nonkomersial",
	"sa": "sharealike, share alike, partage dans les mêmes conditions, partage des conditions initiales à l identique, " +
		"weitergabe unter gleichen bedingungen, compartirigual, compartir igual, compartilhaigual, condividi allo stesso modo, gelijkdelen, " +
		"na tych samych warunkach, delpåsammevilkår, παρόμοια διανομή, jaasamoin, delalika, zachovejte licenci, aynılisanslapaylaş, így add tovább, " +
		"deljenje pod enakimi pogoji, dijeli pod istim uvjetima, berbagiserupa",
	"nd": "noderivatives, no derivatives, no derivative works, noderivs, no derivs, pas de modification, keine bearbeitungen, " +
		"keine bearbeitung, sinderivadas, sin derivadas, sinobraderivada, sin obra derivada, semderivações, semderivados, " +
		"non opere derivate, geenafgeleidewerken, bez utworów zależnych, ingenbearbeidelser, sinderivar, sinderivados, senseobraderivada, sense obra derivada, " +
		"όχι παράγωγα έργα, eimuutoksia, ingabearbetningar, nezpracovávejte, türetilemez, ne változtasd, brez predelav, bez prerada, tanpaturunan",
	"cc0": "cc zero, cc 0, creative commons zero",
	"pdm": "public domain mark",
	"": "public domain dedication, license, licence, licencia, licença, lizenz, international, internacional, internazionale, " +
		"internationaal, międzynarodowe, internasjonal, version, licenza, licentie, unported, generic, universal, public, " +
		"διεθνές, kansainvälinen, internationell, mezinárodní, uluslararası, nemzetközi, mednarodna, međunarodna, internasional, lisensi, llicència",
	"us": "united states, united states of america", "uk": "uk england wales, england wales", "au": "australia", "ca": "canada",
	"nz": "new zealand", "ie": "ireland", "za": "south africa", "fr": "france", "de": "germany, deutschland",
	"at": "austria, österreich", "ch": "switzerland, schweiz", "nl": "netherlands, nederland", "it": "italy, italia",
	"es": "spain, españa", "pt": "portugal", "br": "brazil, brasil", "mx": "mexico, méxico", "ar": "argentina", "cl": "chile",
	"co": "colombia", "ec": "ecuador", "pe": "peru, perú", "cr": "costa rica", "pl": "poland, polska", "gr": "greece, ελλάδα",
	"cz": "czech republic, česko, česká republika", "ee": "estonia", "ve": "venezuela", "hr": "croatia, hrvatska",
}

// shortenPhrases takes words that each stand between two spaces of their own.
var shortenPhrases = sync.OnceValue(func() *strings.Replacer {
	var pairs [][2]string
	for short, phrases := range licencePhrases {
		for phrase := range strings.SplitSeq(phrases, ", ") {
			pairs = append(pairs, [2]string{spaced(strings.Fields(phrase)), " " + short + " "})
		}
	}
	slices.SortFunc(pairs, func(a, b [2]string) int { return cmp.Or(len(b[0])-len(a[0]), strings.Compare(a[0], b[0])) })
	var flat []string
	for _, pair := range pairs {
		flat = append(flat, pair[:]...)
	}
	return strings.NewReplacer(flat...)
})

func spaced(words []string) string { return " " + strings.Join(words, "  ") + " " }

func isDigit(word string) bool { return "1" <= word && word <= "9" }

var versionSpellings = strings.NewReplacer("_0", ".0", "2_5", "2.5", " v ", " ")

// wordsOf parts "ccby4.0" as well as "CC BY 4.0."
func wordsOf(name string) []string {
	if dot := strings.Index(name, ".0"); dot > 1 && name[dot-2] >= 'a' {
		name = name[:dot-1] + " " + name[dot-1:]
	}
	name = versionSpellings.Replace(name)
	words := strings.FieldsFunc(name, func(r rune) bool { return r != '.' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i, word := range words {
		words[i] = strings.TrimSuffix(word, ".")
	}
	return words
}

// rightsByName takes "CC BY-NC 4.0", "CC-BY-4.0", "Attribution 4.0 International"
// and their like. Implied is the version to take if the name has none.
func rightsByName(name, implied string) (Rights, bool) {
	if rights, ok := rightsStatement(1, name); ok {
		return rights, true
	}
	if implied == "" && !strings.ContainsAny(name, "05") && !strings.Contains(name, "cc") && !strings.Contains(name, "2.1") {
		return Rights{}, false
	}
	var terms []string
	version, port := "", ""
	for word := range strings.FieldsSeq(shortenPhrases().Replace(spaced(wordsOf(name)))) {
		if bare := strings.TrimPrefix(word, "v"); len(terms) > 0 && (len(bare) == 1 && isDigit(bare) || slices.Contains(ccVersions, bare)) {
			word = (bare + ".0")[:3] // as in "cc_by_4" and "CC BY v4.0"
		}
		switch {
		case word == "cc":
		case slices.Contains([]string{"by", "nc", "sa", "nd", "cc0", "pdm"}, word):
			if !slices.Contains(terms, word) {
				terms = append(terms, word)
			}
		case slices.Contains(ccVersions, word) && (version == "" || version == word):
			version = word
		case version != "" && (port == "" || port == word) && (len(word) == 2 || word == "igo"):
			port = word
		default:
			return Rights{}, false
		}
	}
	switch joined, version := strings.Join(terms, "-"), cmp.Or(version, implied); joined {
	case "cc0":
		return cc0, version == "" || version == "1.0"
	case "pdm":
		return publicDomainMark, version == "1.0"
	default:
		return ccLicence(joined, version, port)
	}
}
