package marc

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func fixed(dates, language string) string {
	return "008 240101" + dates + "xx " + strings.Repeat(" ", 17) + language + " d"
}

// Each case is fields and the values that they give, one to a line.
var crosswalkCases = [][2]string{
	{"245 14$aThe tides :$ba primer.$nPart 2,$pNeaps /$cby Ada Example.", "title: The tides : a primer. Part 2, Neaps"},
	{"245 00$a<<Die>> Flut$beine Fibel$n2$cAda", "title: Die Flut : eine Fibel. 2"},
	{"245 00$a\u0098La \u009cmarée$h[map] =$bThe tide.", "title: La marée = The tide"},
	{"245 00$kPapers,$f1900-1950.", "title: Papers, 1900-1950"},
	{"222  0$aTides\n245 00$aTides.\n246 1 $iOn spine:$aEbb", "title: Tides\nalternative: Ebb"},
	{"740 02$aNeaps.\n700 12$aExample, Bo.$tSprings.$0(DE-588)1234567", "hasPart: Neaps\nhasPart: Example, Bo. Springs"},
	{"100 1 $aExample, A. B.$q(Ada Bo),$d1950-$eeditor.", "creator: Example, A. B. (Ada Bo), 1950- (person) edt"},
	{"700 1 $aExample, Bo$d1900-1980$4aut$0(DE-588)1234567$0https://example.org/?q=1$1http://viaf.org/viaf/12$0(DE-588)7654321",
		"creator: Example, Bo, 1900-1980 <http://viaf.org/viaf/12|https://d-nb.info/gnd/1234567> (person) aut"},
	{"700 1 $aExample, Bo,$eed. and tr.\n700 1 $aExample, Bo.$4ill", "contributor: Example, Bo (person) edt trl ill"},
	{"700 1 $aRich, Cy,$edonor.\n700 1 $aGlue, Di,$ebinder.$5XX\n710 2 $aQuay$bPress Office$4pbl", "publisher: Quay. Press Office (organization) pbl"},
	{"711 2 $aTide Forum$n(2nd :$d1999 :$cBrest).$eBoard,$jsponsor.", "contributor: Tide Forum (2nd : 1999 : Brest). Board spn"},
	{"100 1 $6880-01$aPrimer, Ada.\n245 10$6880-02$aGe'ut\n880 1 $6100-01/(N$aПример, Ада.\n880 10$6245-02/(2/r\u200f$a\u200fגאות /\u200f\n880  4$6650-00$a潮汐",
		"title: Ge'ut\ntitle: גאות\ncreator: Primer, Ada (person) = Пример, Ада\nsubject: 潮汐"},
	{"260   $6880-01$aM. :$bPriliv,$cc1999.\n880   $6260-01$aМ. :$bПрилив,$c5759.", "publisher: Priliv = Прилив\nissued: 1999"},
	{"260   $a[S.l. :$bs.n.],$c[1999?]", "issued: [1999?]"},
	{"264  1$b[Quay],$c[2001]\n264  2$bVan\n264  4$c©2000", "publisher: Quay\nissued: 2001\ndateCopyrighted: 2000"},
	{fixed("s1994    ", "per") + "\n260   $bQuay ;$bDistributed by Van,$c1373 [1994]", "issued: 1994\nlanguage: per\npublisher: Quay"},
	{fixed("e199403uu", "|||") + "\n041 1 $aengfre$hger", "issued: 1994-03\nlanguage: eng\nlanguage: fre"},
	{fixed("c19949999", "iri") + "\n022   $a1234-5679$y0000-0000", "issued: 1994/..\nlanguage: gle\nidentifier: 1234-5679 ^ISSN"},
	{fixed("q19001950", "zxx") + "\n260   $c[19--]\n300   $ap. cm.", "issued: [19--]"},
	{"020   $a0-19-852663-6 (pbk.) :$c£5\n020   $z9999\n020   $a0198526636 2 v.\n024 7 $a10.1234/a$2doi",
		"identifier: 0-19-852663-6 ^ISBN\nidentifier: 0198526636 ^ISBN\nidentifier: 10.1234/a ^doi"},
	{"856 40$uhttps://example.org/a$qapplication/pdf$zDiscovery\n856 41$3Table of contents$uhttps://example.org/b$qtext/html\n856 42$uhttps://example.org/c",
		"identifier: https://example.org/a\nformat: application/pdf\nrelation: https://example.org/b\nrelation: https://example.org/c"},
	{"653   $a(Keywords)Ebbe\n653   $a(Produktform)Hardback\n653   $a(Lesealter)ab 15 Jahre\n653  5$aLeith\n653  6$aMaps\n653   $a(Re)use",
		"subject: Ebbe\naudience: ab 15 Jahre\nspatial: Leith\ntype: Maps ^genre/form\nsubject: (Re)use"},
	{"856 4 $uhttps://example.org/a$xInhaltsverzeichnis", "relation: https://example.org/a"},
	{"600 10$aLind, Oskar P.$d1959-", "subject: Lind, Oskar P., 1959-"},
	{"082 04$a551.46/4$a[Fic]\n050 00$aMicrofiche 90/1\n650  0$aTides$zWales$vMaps.$0http://id.loc.gov/authorities/subjects/sh85135282",
		"subject: Tides--Wales--Maps <http://id.loc.gov/authorities/subjects/sh85135282>\nsubject: 551.464"},
	{"650  7$aEbb.$0https://example.org/ebb\n650  0$aFlow$0http://id.loc.gov/authorities/subjects/sh85",
		"subject: Ebb <https://example.org/ebb>\nsubject: Flow\nlabel https://example.org/ebb: Ebb"},
	{"651  0$aWales$xHistory.", "subject: Wales--History\nspatial: Wales"},
	{"500   $aCover title.\n520   $aOn tides.\n541   $aBought\n561   $aAda's\n583   $aMended\n590   $aLost\n500   $aSigned.$5XX\n505 00$tEbb /$rAda --$tFlow.",
		"abstract: On tides.\ndescription: Cover title.\ntableOfContents: Ebb / Ada -- Flow."},
	{"540   $aCC BY 4.0$uhttps://creativecommons.org/licenses/by/4.0/", "rights: CC BY 4.0 <https://creativecommons.org/licenses/by/4.0/>"},
	{"003 XX\n490 1 $aSea books ;$v3\n830  0$aSea books ;$v3.\n773 0 $tTide news.$x1234-5679$w17\n785 07$tOther news",
		"isPartOf: Sea books\nisPartOf: Tide news <(XX)17>\nisPartOf: <urn:issn:1234-5679>\nrelation: Other news"},
}

func TestCrosswalk(t *testing.T) {
	for name, carrier := range carriers {
		for _, c := range crosswalkCases {
			result := readAny(carrier(bookLeader, strings.Split(c[0], "\n")...))
			require.Len(t, result.Records, 1, "%s: %s: %v", name, c[0], result.Errors)
			var got []string
			for i, line := range result.Values() {
				v := result.Records[0].Values[i]
				if line = strings.TrimSpace(line + " " + v.Roles); v.OtherNames != "" {
					line += " = " + strings.TrimSpace(v.OtherNames)
				}
				if line != "type: Text" {
					got = append(got, line)
				}
			}
			for _, s := range result.Records[0].Statements {
				got = append(got, "label "+s.Subject.Value()+": "+s.Object.Value())
			}
			assert.Equal(t, c[1], strings.Join(got, "\n"), name)
		}
	}
}

func TestEveryRowHasARule(t *testing.T) {
	for tag, rows := range crosswalk() {
		for _, r := range rows {
			require.NotNil(t, r.rule, tag)
		}
	}
}

func TestTypes(t *testing.T) {
	for codes, want := range map[string][]string{
		"em": {"type: Image"}, "jm": {"type: Sound"}, "mm": {"type: Dataset"}, "as": {"type: Text"}, "om": {}, "kc": {"type: StillImage", "type: Collection"},
	} {
		result := readAny(binary(bookLeader[:6]+codes+bookLeader[8:], "008 "+strings.Repeat(" ", 26)+"a", "245 00$aA"))
		assert.Equal(t, append(want, "title: A"), result.Values(), codes)
	}
}

// Published IRIs are made of these keys, so none may change.
func TestKeys(t *testing.T) {
	for name, carrier := range carriers {
		for fields, want := range map[string]string{
			"001    0028 |003 DLC": "(DLC)0028", "001 0028": "0028", "001 (XX)7|003 XX": "(XX)7", "003 DLC|035   $a(OCoLC)1": "",
		} {
			result := readAny(carrier(bookLeader, strings.Split(fields+"|245 00$aA", "|")...))
			require.Len(t, result.Records, 1)
			assert.Equal(t, want, result.Records[0].Key, name)
		}
	}
	inner := marcXML(bookLeader, "001 7", "003 XX", "035   $a(OCoLC)1", "245 00$aA")
	for _, inner := range []string{inner, strings.Replace(inner, "xmlns=", "id=", 1)} {
		result := readAny(`<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords><record><header><identifier>oai:example.org:7</identifier></header><metadata>` +
			inner + "</metadata></record></ListRecords></OAI-PMH>")
		require.Len(t, result.Records, 1)
		assert.Equal(t, "oai:example.org:7", result.Records[0].Key)
		assert.Equal(t, []string{"(XX)7", "(OCoLC)1"}, result.Records[0].Aliases)
	}
}

func TestAMicroformHasTheDateOfItsOriginal(t *testing.T) {
	fields := []string{"008 240101r19851946", "245 00$aA", "260   $bQuay Press,$c1946."}
	assert.Contains(t, readAny(binary(bookLeader, fields...)).Values(), "issued: 1985")
	assert.Contains(t, readAny(binary(bookLeader, append(fields, "533   $aMicrofiche.$d1985.")...)).Values(), "issued: 1946")
}
