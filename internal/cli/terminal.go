package cli

import (
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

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

// progress shows how much of the input has been read, once a run has proved long.
type progress struct {
	out   io.Writer
	total func() int64
	// read is added to by the pipeline's reader.
	read atomic.Int64
	// drawing guards size and bar, and out while the bar runs.
	drawing sync.Mutex
	size    int64
	bar     *progressbar.ProgressBar
}

const (
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// start draws the bar by the clock, since RDF gives no result until all is read.
func (p *progress) start() (stop func()) {
	if p == nil {
		return func() {}
	}
	stopped := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-stopped:
				p.interrupt(func() {})
				return
			case <-time.After(wait):
				p.draw()
			}
		}
	})
	return func() {
		close(stopped)
		running.Wait()
	}
}

func (p *progress) draw() {
	p.drawing.Lock()
	defer p.drawing.Unlock()
	if p.bar == nil {
		p.size = p.total()
		p.bar = progressbar.NewOptions64(p.size, progressbar.OptionSetWriter(p.out), progressbar.OptionSetDescription("reading"),
			progressbar.OptionShowBytes(true), progressbar.OptionSetWidth(24),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	read := p.read.Load()
	if p.size > 0 && read >= p.size {
		// RDF and links are checked after the last byte, and a full bar would stop drawing.
		p.bar.Describe("checking")
		read = p.size - 1
	}
	_ = p.bar.Set64(read) // a bar that cannot be drawn is no reason to stop
}

// interrupt makes room for the message that say writes.
func (p *progress) interrupt(say func()) {
	if p != nil {
		p.drawing.Lock()
		defer p.drawing.Unlock()
		if p.bar != nil {
			_ = p.bar.Clear()
		}
	}
	say()
}
