package job

import (
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Terminal returns the width of the terminal that w is, or 0 if it is none,
// and whether colour may be used on it.
func Terminal(w io.Writer) (width int, color bool) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	if width, _, _ = term.GetSize(int(file.Fd())); width <= 0 {
		width = 80
	}
	return width, os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// Harmless replaces the control characters in a message, which may quote a
// file, so that they cannot steer a terminal.
func Harmless(message string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, message)
}

// progress shows how much of the input has been read, once a run has proved long.
type progress struct {
	out   io.Writer
	total func() int64
	// read is added to by the pipeline's reader.
	read atomic.Int64
	due  time.Time
	bar  *progressbar.ProgressBar
}

const (
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

func (p *progress) update() {
	if p == nil {
		return
	}
	now := time.Now()
	if p.due.IsZero() {
		p.due = now.Add(progressDelay)
	}
	if now.Before(p.due) {
		return
	}
	p.due = now.Add(progressInterval)
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(p.total(), progressbar.OptionSetWriter(p.out), progressbar.OptionSetDescription("reading"),
			progressbar.OptionShowBytes(true), progressbar.OptionSetWidth(24), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(p.read.Load()) // a bar that cannot be drawn is no reason to stop
}

// clear makes room for a message.
func (p *progress) clear() {
	if p != nil && p.bar != nil {
		_ = p.bar.Clear()
	}
}
