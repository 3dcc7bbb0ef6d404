// Provider serves invented Dublin Core records by OAI-PMH, on loopback, for
// benchmarks. It prints its address, and runs until it is stopped. A POST to
// that address with ?change=N&delete=M plays one day's cataloguing. The records
// and the changes are the same every time.
//
//	go run ./bench/provider [-real] [-records N] [-page N] [-deletions persistent|transient|no]
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/lodpress/lodpress/bench/internal/realdata"
	"github.com/lodpress/lodpress/internal/input/oai/oaitest"
)

func main() {
	records := flag.Int("records", 100_000, "how many records to serve")
	page := flag.Int("page", 100, "how many records a page holds")
	deletions := flag.String("deletions", "persistent", "whether deletions are reported: persistent, transient or no")
	useReal := flag.Bool("real", false, "repeat the real records of the corpus")
	flag.Parse()
	c := newCatalogue(*records)
	if *useReal {
		var err error
		if c.corpus, err = realdata.DublinCore(); err != nil {
			log.Fatal(err)
		}
	}
	for i := range c.Records {
		c.Records[i].Fields = c.fields(c.Records[i].ID, false)
	}
	c.PageSize, c.Deletions = *page, *deletions
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s/oai\n", listener.Addr())
	log.Fatal(http.Serve(listener, c))
}

type catalogue struct {
	*oaitest.Repository
	mutex  sync.Mutex
	random *rand.Rand
	zipf   *rand.Zipf
	words  []string
	corpus realdata.Records
}

func newCatalogue(records int) *catalogue {
	const vocabulary = 50_000
	c := &catalogue{Repository: oaitest.New(records), random: rand.New(rand.NewPCG(1, 2))}
	c.zipf = rand.NewZipf(c.random, 1.1, 4, vocabulary-1)
	letters := [2][]rune{[]rune("bcdfghklmnprstvw"), []rune("aeiouaeioué")}
	for range vocabulary {
		word := make([]rune, 3+c.random.IntN(7))
		for i := range word {
			word[i] = letters[i%2][c.random.IntN(len(letters[i%2]))]
		}
		c.words = append(c.words, string(word))
	}
	return c
}

func (c *catalogue) fields(id string, edited bool) string {
	number := id[strings.LastIndexByte(id, ':')+1:]
	if c.corpus.Originals() > 0 {
		n, _ := strconv.Atoi(number) // oaitest made it
		return c.corpus.XML(n, edited)
	}
	var out strings.Builder
	text := func(element string, times, length int) {
		for range times {
			words := make([]string, length)
			for i := range words {
				words[i] = c.words[c.zipf.Uint64()]
			}
			fmt.Fprintf(&out, "<dc:%s xml:lang=\"en\">%s</dc:%[1]s>\n", element, strings.Join(words, " "))
		}
	}
	text("title", 1, 3+c.random.IntN(7))
	text("creator", 1+c.random.IntN(3), 2)
	text("subject", 3, 1)
	text("description", 1, 20+c.random.IntN(60))
	text("publisher", 1, 3)
	fmt.Fprintf(&out, "<dc:date>%d-%02d-%02d</dc:date><dc:type>Text</dc:type><dc:format>application/pdf</dc:format><dc:language>en</dc:language>\n"+
		"<dc:identifier>doi:10.5072/%s</dc:identifier><dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>",
		1990+c.random.IntN(35), 1+c.random.IntN(12), 1+c.random.IntN(28), number)
	return out.String()
}

func (c *catalogue) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if r.Method != http.MethodPost || r.FormValue("verb") != "" {
		c.Repository.ServeHTTP(w, r)
		return
	}
	changed, _ := strconv.Atoi(r.FormValue("change")) // none if it is absent
	deleted, _ := strconv.Atoi(r.FormValue("delete"))
	var ids []string
	for _, i := range c.random.Perm(len(c.Records)) {
		if !c.Records[i].Deleted && len(ids) < changed+deleted {
			ids = append(ids, c.Records[i].ID)
		}
	}
	c.Now = c.Now.Add(12 * time.Hour)
	for i, id := range ids {
		if i < changed {
			c.Put(oaitest.Record{ID: id, Fields: c.fields(id, true)})
		} else {
			c.Delete(id)
		}
	}
	c.Now = c.Now.Add(12 * time.Hour)
}
