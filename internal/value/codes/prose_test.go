package codes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRightsInOtherSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"https://creativecommons.org/licences/by/4.0/":      "CC BY 4.0",
		"http://creativecommons.org/license/by-nc-nd/4/":    "CC BY-NC-ND 4.0",
		"https://creativecommons.org/licenses/by-nd-nc/3.0": "CC BY-NC-ND 3.0",
		"https:/creativecommons.org/lisenses/by-ncnd/4.0/":  "CC BY-NC-ND 4.0", "http://creativecommons.org/licenses/by/4.0/es/": "CC BY 4.0",
		"https://licensebuttons.net/l/by-sa/3.0/de/88x31.png": "CC BY-SA 3.0 DE", "https://creativecommons.org/licenses/cc0/1.0/": "CC0 1.0",
		"Uznanie autorstwa 4.0 Międzynarodowe": "CC BY 4.0", "No Copyright – United States": "No Copyright - United States",
		"Reconeixement-NoComercial-SenseObraDerivada 4.0 Internacional": "CC BY-NC-ND 4.0", "Nimeä-JaaSamoin 4.0 Kansainvälinen": "CC BY-SA 4.0",
		"Αναφορά Δημιουργού-Μη Εμπορική Χρήση 3.0 Ελλάδα": "CC BY-NC 3.0 GR", "Erkännande-Okänt 4.0 Internationell": "",
		"cc_by_nc_4": "CC BY-NC 4.0", "cc_by_sa_3_0": "CC BY-SA 3.0", "CC BY v4.0": "CC BY 4.0", "Creative Commons Zero v1.0 Universal": "CC0 1.0",
		"MIT": "MIT License", "The MIT Licence (MIT)": "MIT License", "https://opensource.org/licenses/MIT": "MIT License",
		"Apache License, Version 2.0": "Apache License 2.0", "GPLv3": "GNU GPL 3.0", "GPL-3.0+": "GNU GPL 3.0 or later",
		"info:eu-repo/semantics/openAccess": "open access", "Acceso abierto": "open access", "http://purl.org/coar/access_right/c_16ec": "restricted access",
		"info:eu-repo/semantics/closedAccess": "metadata only access",
		"GPL":                                 "", "BSD": "", "Copyright MIT": "", "Licence": "", "": "", "cc_by": "",
	} {
		rights, ok := ParseRights(text)
		assert.Equal(t, want != "", ok, text)
		assert.Equal(t, want, rights.Name, text)
		assert.Equal(t, strings.HasSuffix(want, "access"), rights.Access, text)
	}
}

func TestFindRights(t *testing.T) {
	const by = "https://creativecommons.org/licenses/by/4.0/"
	for want, texts := range map[string][]string{
		"CC BY 4.0": {
			"© 2021 The Authors. " + by,
			"Copyright 2021 by Ada Okonedo. This work is licensed under a Creative Commons Attribution 4.0 International License.",
			"This is an open access article under the CC BY license (" + by + ").",
			"Distributed under the terms of the Creative Commons Attribution 4.0 License (CC BY), which permits any use or copying of the original.",
			"Except where otherwise noted, this item's license is described as Attribution 4.0 International",
			"Dieses Werk ist lizenziert unter einer Creative Commons Namensnennung 4.0 International Lizenz.",
			"Esta obra está bajo una licencia internacional Creative Commons Atribución 4.0.",
			"['http://spdx.org/licenses/CC-BY-4.0.html']",
		},
		"CC BY-NC 3.0 DE": {"(c) Hafenschule, CC BY-NC 3.0 DE", "Lizenz: CC BY-NC 3.0 https://creativecommons.org/licenses/by-nc/3.0/de/"},
		"MIT License":     {"Copyright 2020 Ada. Released under the MIT License."},
		"In Copyright":    {"In Copyright. For more information, write to the archive."},
		"": {
			"© Ada. See " + by + " for the licence of the logo", "In copyright until 2040. Ask us.",
			"Metadata is under " + by, "Cover image licensed under CC BY 4.0", "Not licensed under CC BY 4.0", "Licensed under CC BY 4.0, except for the maps",
			"Licensed under CC BY 4.0 or CC BY-SA 3.0", "Licensed under CC BY-SA 4.0 " + by, "Licensed under CC BY", "Licensed under CC BY 3.0 Romania",
			"Adapted from a work licensed under CC BY 4.0", "A talk on CC BY 4.0", "Copyright 2020. MIT", "© 2020 https://example.org/" + by[8:],
			"Licensed under Creative Commons Attribution 4.0 NonCommercial", "Licensed under CC BY 4.0 for the slides only",
		},
	} {
		for _, text := range texts {
			rights, _ := FindRights(text)
			assert.Equal(t, want, rights.Name, text)
		}
	}
}

func TestParseLanguages(t *testing.T) {
	for text, want := range map[string]string{
		"eng, fre": "eng fra", "en fr": "eng fra", "English and French": "eng fra", "de/en": "deu eng", "Ottoman Turkish": "ota", "Greek, Ancient": "grc",
		"łaciński": "lat", "Czech, Old": "", "pt br": "", "fr CA": "", "not set": "", "Swiss French": "", "n/a": "", "eng, other": "",
	} {
		var got []string
		for _, language := range ParseLanguages(text) {
			got = append(got, language.Code)
		}
		assert.Equal(t, want, strings.Join(got, " "), text)
	}
}

func FuzzFindRights(f *testing.F) {
	f.Add("© Ada. Licensed under CC BY 3.0 de (https://creativecommons.org/licenses/by/3.0/de/). MIT")
	f.Fuzz(func(t *testing.T, text string) {
		rights, ok := FindRights(text)
		assert.Equal(t, ok, !rights.IRI.IsZero())
	})
}
