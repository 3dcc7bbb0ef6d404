// Package charset turns text in any encoding, declared or not, into UTF-8.
//
// It guesses by itself because chardet, which looks at all the text alike,
// misreads most samples that have only a few words outside ASCII (see BenchmarkGuess).
package charset

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	vector "github.com/segmentio/asm/utf8"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Warn is told what was guessed or repaired, and at which line.
type Warn func(line int, message string)

// NewReader returns the text of source as valid UTF-8 without a byte-order
// mark. start is a copy of source's first bytes. A byte-order mark settles the
// encoding; else name does, if it is not empty; else it is detected.
func NewReader(source io.Reader, start []byte, name string, warn Warn) io.Reader {
	chosen, mark := byMark(start)
	if mark > 0 {
		// A failure here comes again with the next read.
		_, _ = io.ReadFull(source, make([]byte, mark))
	}
	if chosen == nil {
		chosen = lookup(name)
		if wide := unmarkedUTF16(start); wide != nil && (chosen == nil || strings.HasSuffix(name, "16")) {
			chosen = wide
		}
	}
	r := &reader{source: source, warn: warn, line: 1, isUTF8: chosen == unicode.UTF8, forced: mark == 0 && name != ""}
	if chosen != nil && !r.isUTF8 {
		return r.decode(source, chosen)
	}
	if label := declared(start); chosen == nil && label != "" && !strings.EqualFold(label, "utf-8") {
		r.label, r.declared = label, lookup(label)
		if r.declared == japanese.ISO2022JP {
			return r.decode(source, r.declared)
		}
	}
	return r
}

// reader passes on UTF-8 as it is, up to the first byte that is not UTF-8.
// Only then does it decide what the rest is.
type reader struct {
	source io.Reader
	warn   Warn
	// label is the encoding that the text declares, if that is not UTF-8.
	label    string
	declared encoding.Encoding
	// isUTF8 is set once a mark, the user or a character has shown the text to
	// be UTF-8, and forced if the user named the encoding.
	isUTF8, forced bool
	line           int
	// partial is the start of a character that the last read cut in two.
	partial []byte
	// recent is the ASCII that comes before the first doubtful byte.
	recent []byte
	// small holds text for a caller whose buffer may not take a whole character.
	small []byte
	// rest takes over from the first bad byte.
	rest io.Reader
}

func (r *reader) Read(p []byte) (int, error) {
	for len(r.small) == 0 {
		if r.rest != nil {
			return r.rest.Read(p)
		}
		if len(p) >= 16 {
			if n := r.pass(p); n > 0 {
				return n, nil
			}
			continue
		}
		buffer := make([]byte, 512)
		r.small = buffer[:r.pass(buffer)]
	}
	n := copy(p, r.small)
	r.small = r.small[n:]
	return n, nil
}

// pass reads into p, and returns how much of it is valid. It sets rest when
// the source ends or proves not to be UTF-8.
func (r *reader) pass(p []byte) int {
	n := copy(p, r.partial)
	got, err := r.source.Read(p[n:])
	n += got
	whole := n
	if err == nil {
		whole -= cutCharacter(p[:n])
	} else {
		r.source = ended{err}
	}
	ascii := asciiPrefix(p[:whole])
	r.recent = append(r.recent, p[max(0, ascii-context):ascii]...)
	r.recent = r.recent[max(0, len(r.recent)-context):]
	if !vector.Valid(p[ascii:whole]) {
		r.line += countLines(p[:ascii])
		r.rest = r.decide(slices.Clone(p[ascii:n]))
		return ascii
	}
	if ascii < whole && !r.isUTF8 {
		r.isUTF8 = true
		r.doubtDeclaration(r.line + countLines(p[:ascii]))
	}
	r.line += countLines(p[:whole])
	r.partial = append(r.partial[:0], p[whole:n]...)
	if err != nil {
		r.rest = r.source
	}
	return whole
}

func (r *reader) doubtDeclaration(line int) {
	if keepsASCII(r.declared) {
		r.warn(line, fmt.Sprintf("the file declares the encoding %s but is in UTF-8, and was read so; Options.Encoding overrides this", r.label))
		r.declared = nil
	}
}

// context is how much text before the first doubtful byte is given to the guess.
const context = 16

// decide returns the reader for text that starts with window and is not all UTF-8.
func (r *reader) decide(window []byte) io.Reader {
	window = r.lookAhead(window)
	rest := io.MultiReader(bytes.NewReader(window), r.source)
	sample := slices.Concat(r.recent, window)
	good, bad := countRuns(sample)
	mostlyUTF8 := good > 0 && 3*good >= bad
	if r.forced || mostlyUTF8 || r.isUTF8 && bad < 8 {
		r.doubtDeclaration(r.line)
		return r.repair(rest, charmap.Windows1252, false)
	}
	if keepsASCII(r.declared) && !contradicts(sample, r.declared) {
		return r.decode(rest, r.declared)
	}
	best := guess(sample)
	table, singleByte := best.encoding.(*charmap.Charmap)
	if r.isUTF8 && singleByte {
		return r.repair(rest, table, false)
	}
	cause := "the file is not in UTF-8"
	if r.label != "" {
		cause = fmt.Sprintf("the file is not in the encoding %s that it declares", r.label)
	}
	r.warn(r.line, fmt.Sprintf("%s; it was read as %s, which is a guess and gives %q; if that is wrong, name the encoding with Options.Encoding",
		cause, best.name, example(sample, best.encoding)))
	if table == charmap.Windows1252 {
		return r.repair(rest, table, true)
	}
	return r.decode(rest, best.encoding)
}

// lookAhead extends window until it has enough bytes outside ASCII to judge by.
func (r *reader) lookAhead(window []byte) []byte {
	const enough, furthest = 2048, 1 << 20
	for high, counted := 0, 0; len(window) < furthest; {
		for _, b := range window[counted:] {
			high += int(b >> 7)
		}
		if counted = len(window); high >= enough {
			break
		}
		window = slices.Grow(window, 512)
		n, err := r.source.Read(window[len(window):cap(window)])
		if window = window[:len(window)+n]; err != nil {
			r.source = ended{err}
			break
		}
	}
	return window
}

// countRuns counts the stretches outside ASCII that are UTF-8 and those that
// are not. One that is UTF-8 but for its last character was cut short, and is both.
func countRuns(text []byte) (good, bad int) {
	for {
		start := asciiPrefix(text)
		if start == len(text) {
			return good, bad
		}
		afterLetter := start > 0 && text[start-1] >= 'A'
		text = text[start:]
		end := slices.IndexFunc(text, func(b byte) bool { return b < utf8.RuneSelf })
		if end < 0 {
			end = len(text)
		}
		run := text[:end]
		if text = text[end:]; utf8.Valid(run) {
			if !afterLetter || surelyUTF8(run) {
				good++
			}
			continue
		}
		bad++
		if len(run)-len(bytes.ToValidUTF8(run, nil)) <= len(run)/4 && len(run) > 6 {
			good++
		}
	}
}

// example returns the first words of sample that are not ASCII, decoded.
func example(sample []byte, e encoding.Encoding) string {
	const breaks = " ,;\t\r\n\"<>|"
	first := asciiPrefix(sample)
	start := bytes.LastIndexAny(sample[:first], breaks) + 1
	decoded, _ := e.NewDecoder().Bytes(sample[start:min(len(sample), first+60)])
	if end := bytes.IndexAny(decoded, breaks[1:]); end > 0 {
		decoded = decoded[:end]
	}
	return fmt.Sprintf("%.30s", decoded)
}

func (r *reader) decode(source io.Reader, e encoding.Encoding) io.Reader {
	return transform.NewReader(source, &checker{Transformer: e.NewDecoder(), line: r.line, warn: r.warn})
}

func (r *reader) repair(source io.Reader, table *charmap.Charmap, mostlyLegacy bool) io.Reader {
	return transform.NewReader(source, &mixedDecoder{table: table, mostlyLegacy: mostlyLegacy, line: r.line, warn: r.warn})
}

// ended is a source that has returned its last error.
type ended struct{ err error }

func (e ended) Read([]byte) (int, error) { return 0, e.err }

func asciiPrefix(b []byte) int { return text.BeyondASCII.NextIn(b, 0) }

// cutCharacter returns the length of the incomplete character that text ends in.
func cutCharacter(text []byte) int {
	for n := 1; n < utf8.UTFMax && n <= len(text); n++ {
		if tail := text[len(text)-n:]; utf8.RuneStart(tail[0]) {
			if utf8.FullRune(tail) {
				return 0
			}
			return n
		}
	}
	return 0
}

func countLines(text []byte) int {
	if n := bytes.Count(text, []byte{'\n'}); n > 0 || bytes.HasSuffix(text, []byte{'\r'}) {
		return n
	}
	return bytes.Count(text, []byte{'\r'})
}
