package site

import (
	"context"
	"html"
	"net/url"
	"slices"
	"strconv"

	"github.com/lodpress/lodpress/internal/web/site/display"
)

// A sitemap may hold 50,000 addresses and 50 MiB.
const (
	maxInSitemap    = 50_000
	maxSitemapBytes = 45 << 20
)

func (b *builder) writeSitemaps(context.Context) error {
	base := b.info.Base
	if parsed, err := url.Parse(base); err == nil {
		base = parsed.String() // percent-encoded
	}
	addresses := []string{base}
	addresses = slices.Grow(addresses, len(b.collection.Pages)+len(b.overviews))
	for _, page := range b.collection.Pages {
		addresses = append(addresses, base+display.PathHref(page.Path))
	}
	for _, path := range b.overviews {
		addresses = append(addresses, base+display.PathHref(path))
	}
	if err := writeSitemaps(base, addresses, b.folder.Write); err != nil {
		return err
	}
	return b.folder.Write("robots.txt", []byte("User-agent: *\nAllow: /\n\nSitemap: "+base+"sitemap.xml\n"))
}

// writeSitemaps writes sitemap.xml, which is an index of further sitemaps if one cannot hold the addresses.
func writeSitemaps(base string, addresses []string, write func(name string, content []byte) error) error {
	content, rest := sitemap("urlset", "url", addresses)
	if len(rest) == 0 {
		return write("sitemap.xml", content)
	}
	var parts []string
	for {
		name := "sitemap-" + strconv.Itoa(len(parts)+1) + ".xml"
		if err := write(name, content); err != nil {
			return err
		}
		if parts = append(parts, base+name); len(rest) == 0 {
			break
		}
		content, rest = sitemap("urlset", "url", rest)
	}
	content, _ = sitemap("sitemapindex", "sitemap", parts)
	return write("sitemap.xml", content)
}

// sitemap returns a file with as many addresses as fit, and those that are left.
func sitemap(root, item string, addresses []string) (content []byte, rest []string) {
	content = []byte(`<?xml version="1.0" encoding="UTF-8"?>` + "\n<" + root + ` xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">` + "\n")
	addresses, rest = addresses[:min(len(addresses), maxInSitemap)], addresses
	start, end := "<"+item+"><loc>", "</loc></"+item+">\n"
	size := len(content)
	for _, address := range addresses {
		size += len(start) + len(address) + len(end)
	}
	content = slices.Grow(content, min(size, maxSitemapBytes))
	n := 0
	for ; n < len(addresses) && len(content) < maxSitemapBytes; n++ {
		content = append(append(append(content, start...), html.EscapeString(addresses[n])...), end...)
	}
	return append(content, "</"+root+">\n"...), rest[n:]
}
