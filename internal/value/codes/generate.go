//go:build ignore

// This program writes the code lists from Debian's iso-codes and media-types
// packages, which follow the ISO 639 and IANA registries.
package main

import (
	"encoding/json"
	"log"
	"os"
	"slices"
	"strings"
)

type language struct {
	Part1         string `json:"alpha_2"`
	Code          string `json:"alpha_3"`
	Bibliographic string `json:"bibliographic"`
	Name          string `json:"name"`
	Inverted      string `json:"inverted_name"`
	Common        string `json:"common_name"`
}

func main() {
	part2, part3 := languages("639-2"), languages("639-3")
	var lines2, lines3 []string
	for code, l := range part2 {
		if len(code) == 3 {
			lines2 = append(lines2, line(l, part3[code]))
		}
	}
	for code, l := range part3 {
		if _, inPart2 := part2[code]; !inPart2 {
			lines3 = append(lines3, line(l, l))
		}
	}
	write("iso639-2.tsv", lines2)
	write("iso639-3.tsv", lines3)

	var types []string
	for line := range strings.Lines(string(read("/etc/mime.types"))) {
		if fields := strings.Fields(line); len(fields) > 0 && registered(fields[0]) {
			types = append(types, fields[0])
		}
	}
	write("media-types.txt", types)
}

func registered(name string) bool {
	top, sub, _ := strings.Cut(name, "/")
	tops := []string{"application", "audio", "font", "image", "message", "model", "multipart", "text", "video"}
	return slices.Contains(tops, top) && !strings.HasPrefix(sub, "x-")
}

func languages(part string) map[string]language {
	var file map[string][]language
	if err := json.Unmarshal(read("/usr/share/iso-codes/json/iso_"+part+".json"), &file); err != nil {
		log.Fatal(err)
	}
	byCode := map[string]language{}
	for _, l := range file[part] {
		byCode[l.Code] = l
	}
	return byCode
}

func line(l, inPart3 language) string {
	var names []string
	for _, name := range append(strings.Split(l.Name, "; "), l.Common, inPart3.Name, inPart3.Inverted, inPart3.Common) {
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join([]string{l.Code, l.Part1, l.Bibliographic, strings.Join(names, ";")}, "\t")
}

func read(path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	return data
}

func write(path string, lines []string) {
	slices.SortStableFunc(lines, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	if err := os.WriteFile(path, []byte(strings.Join(slices.CompactFunc(lines, strings.EqualFold), "\n")+"\n"), 0o644); err != nil {
		log.Fatal(err)
	}
}
