package site

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/search"
	"github.com/lodpress/lodpress/internal/web/site/theme"
)

// The files under search/ are scripts that hand over one JSON object each.
// Unlike JSON files, they also load when the site is opened from a disk.

// searchFile is that object. Byte slices are base64.
type searchFile struct {
	// Count to Facets are in index.js, which the first search loads.
	Count     int               `json:"count,omitempty"`
	PerFile   int               `json:"perFile,omitempty"`
	Spellings map[string]string `json:"spellings,omitempty"`
	// Ranks has a varint for each entry: its place in the order of titles.
	Ranks []byte `json:"ranks,omitempty"`
	// Shards has each shard's first term and file name.
	Shards [][2]string              `json:"shards,omitempty"`
	Facets map[string][]searchValue `json:"facets,omitempty"`

	Terms map[string][]byte `json:"terms,omitempty"`
	Cards []string          `json:"cards,omitempty"`
	// Files names the files for looking up an ISLI code, by the two digits before
	// the check digit. In each, Links gives the addresses of the codes' pages.
	Files []string          `json:"files,omitempty"`
	Links map[string]string `json:"links,omitempty"`
}

type searchValue struct {
	Key     string `json:"key"`
	Text    string `json:"text"`
	Lang    string `json:"lang"`
	Entries []byte `json:"entries"`
}

const (
	cardsPerFile = 25
	maxHeldCards = 48 << 20
	// maxCounted is how many values of a facet are counted in the results. The others can only be chosen.
	maxCounted = 500
)

func (b *builder) writeSearchFile(name string, content searchFile) error {
	_, err := b.makeSearchFile(name, content)
	return err
}

func (b *builder) makeSearchFile(name string, content searchFile) ([]folder.Made, error) {
	buffers := pageBuffers.Get().(*[3]bytes.Buffer)
	defer pageBuffers.Put(buffers)
	out := &buffers[0]
	out.Reset()
	out.WriteString("lodpress.receive(")
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(content); err != nil {
		return nil, err
	}
	out.WriteString(");\n")
	file := folder.File{Name: name + ".js", Data: out.Bytes()}
	return folder.MadeIn("search", file), b.folder.WriteIn("search", file)
}

func (b *builder) writeSearch(ctx context.Context) error {
	c := &b.catalogue
	index := searchFile{Count: len(c.entries), PerFile: cardsPerFile, Spellings: map[string]string{}, Facets: map[string][]searchValue{}}
	for letter, spelling := range search.Spellings {
		index.Spellings[string(letter)] = spelling
	}
	for _, page := range c.entries {
		index.Ranks = binary.AppendUvarint(index.Ranks, uint64(c.ranks[page.Number]))
	}
	for _, f := range c.facets {
		for i, v := range f.values {
			if i < maxCounted {
				index.Facets[f.name] = append(index.Facets[f.name], searchValue{v.key, v.text, v.lang, v.entries.Bytes})
			} else {
				c.index.Set("="+f.name+"="+v.key, &v.entries) // no word starts with "="
			}
		}
	}
	err := c.index.Shards(func(shard search.Shard) error {
		name := "terms-" + strconv.FormatUint(xxh3.HashString(shard.First), 36)
		index.Shards = append(index.Shards, [2]string{shard.First, name})
		return b.writeSearchFile(name, searchFile{Terms: shard.Terms})
	})
	if c.index = (search.Index{}); err != nil {
		return err
	}
	// Each card stands in several lists, and most lists are made anew if most pages were.
	if 2*int(b.rendered.Load()) > len(c.entries) {
		if err := c.cards.Hold(maxHeldCards); err != nil {
			return err
		}
	}
	files := slices.Collect(slices.Chunk(c.entries, cardsPerFile))
	err = inOrder(ctx, b.writers(), len(files), func(i int) (folder.Note, error) {
		name := "cards-" + strconv.Itoa(i)
		return b.unlessKept(workKey("search", name), c.sumCards(0, files[i]), func() ([]folder.Made, error) {
			cards := make([]string, len(files[i]))
			for j, page := range files[i] {
				var err error
				if cards[j], err = c.readCards(page); err != nil {
					return nil, err
				}
			}
			return b.makeSearchFile(name, searchFile{Cards: cards})
		})
	}, b.remember)
	if err != nil {
		return err
	}
	return b.writeSearchFile("index", index)
}

// ISLI is for isli.html.
type ISLI struct {
	Example         display.Value
	Links           display.More
	Services, Types []FacetValue
}

func (b *builder) writeISLI(context.Context) error {
	if !b.info.HasISLI {
		return nil
	}
	namer := b.namer("../")
	shown := ISLI{Links: display.More{Href: namer.Root + listHref(isliList, 1), Count: len(b.collection.Links)}}
	files := map[string]map[string]string{}
	for _, page := range b.collection.Pages {
		switch page.Kind {
		case collection.Service:
			shown.Services = append(shown.Services, FacetValue{Value: namer.Page(page), Count: incomingLinks(page)})
		case collection.LinkType:
			shown.Types = append(shown.Types, FacetValue{Value: namer.Page(page), Count: incomingLinks(page)})
		case collection.Link:
			code := page.Links[0].Code
			name := code[max(len(code)-3, 0):max(len(code)-1, 0)]
			if _, err := strconv.ParseUint(name, 10, 8); err != nil {
				continue // RDF input may call anything a code
			}
			if files[name] == nil {
				files[name] = map[string]string{}
			}
			if files[name][code] = display.PathHref(page.Path); shown.Example.Text == "" {
				shown.Example = namer.Page(page)
			}
		}
	}
	if err := b.writeSearchFile("isli", searchFile{Files: slices.Sorted(maps.Keys(files))}); err != nil {
		return err
	}
	for name, links := range files {
		if err := b.writeSearchFile("isli-"+name, searchFile{Links: links}); err != nil {
			return err
		}
	}
	return b.writeOverview("isli", theme.ISLI, nil, Page{Title: b.say("ISLI links"), ISLI: &shown})
}

func incomingLinks(page *collection.Page) int {
	n := 0
	for _, reference := range page.Incoming {
		if reference.From.Kind == collection.Link {
			n++
		}
	}
	return n
}
