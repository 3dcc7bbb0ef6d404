package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// Widths of a window, in CSS pixels.
const (
	Desktop = 1280
	Phone   = 360
)

// Options say how a page is shown. The zero value is a light desktop window.
type Options struct {
	Width    int
	Dark     bool
	NoScript bool
}

// Page is a tab. Its methods fail the test if a step cannot be done.
type Page struct {
	t   testing.TB
	ctx context.Context

	mutex              sync.Mutex
	problems, requests []string
}

// Open loads an address in a new tab, which is closed when the test ends.
func (b *Browser) Open(t testing.TB, address string, options Options) *Page {
	t.Helper()
	p := &Page{t: t}
	ctx, stop := chromedp.NewContext(b.ctx, chromedp.WithListener(p.observe))
	t.Cleanup(stop)
	require.NoError(t, attach(ctx, stop), "opening a tab")
	p.ctx = ctx

	scheme, width := "light", Desktop
	if options.Dark {
		scheme = "dark"
	}
	if options.Width > 0 {
		width = options.Width
	}
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	call(p, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: options.NoScript})
	Run(p, chromedp.EmulateViewport(int64(width), 900))
	p.Go(address)
	return p
}

func (p *Page) observe(event any) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		problem := e.ExceptionDetails.Text
		if thrown := e.ExceptionDetails.Exception; thrown != nil {
			problem += " " + thrown.Description
		}
		p.problems = append(p.problems, problem)
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" {
			p.problems = append(p.problems, e.Entry.Text+" "+e.Entry.URL)
		}
	case *network.EventRequestWillBeSent:
		p.requests = append(p.requests, e.Request.URL)
	}
}

// Run runs any action of chromedp on the page.
func Run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	require.NoError(p.t, err)
	return value
}

func call[P, R any](p *Page, command cdp.Command[P, R], params P) {
	p.t.Helper()
	Run(p, func(ctx context.Context, _ *chromedp.Target) (R, error) { return chromedp.Call(ctx, command, params) })
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return Run(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

func (p *Page) quote(text string) []byte {
	quoted, err := json.Marshal(text)
	require.NoError(p.t, err)
	return quoted
}

// Go loads another address.
func (p *Page) Go(address string) {
	p.t.Helper()
	Run(p, chromedp.Navigate(address))
}

// Click clicks the first element that a CSS selector matches.
func (p *Page) Click(selector string) {
	p.t.Helper()
	Run(p, chromedp.Click(chromedp.CSS(selector)))
}

// Type presses keys in a field.
func (p *Page) Type(selector, keys string) {
	p.t.Helper()
	Run(p, chromedp.SendKeys(chromedp.CSS(selector), keys))
}

// Set gives a field or a drop-down list a value, as if the user had.
func (p *Page) Set(selector, value string) {
	p.t.Helper()
	Eval[chromedp.Void](p, fmt.Sprintf(`{
		const field = document.querySelector(%s);
		field.value = %s;
		for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, {bubbles: true}));
	}`, p.quote(selector), p.quote(value)))
}

// Wait waits until a JavaScript expression is true, also in the next page if a click is leaving this one.
func (p *Page) Wait(expression string) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	for {
		_, err := chromedp.Run(ctx, chromedp.Poll[chromedp.Void](expression, chromedp.WithPollingTimeout(patience)))
		// The browser gives this code for a page that has gone.
		if err == nil || ctx.Err() != nil || !strings.Contains(err.Error(), "(-32000)") {
			require.NoError(p.t, err)
			return
		}
	}
}

// Texts returns the text of each element that matches and is not hidden.
func (p *Page) Texts(selector string) []string {
	p.t.Helper()
	return Eval[[]string](p, fmt.Sprintf(`[...document.querySelectorAll(%s)]
		.filter(e => e.checkVisibility()).map(e => e.textContent.replace(/\s+/g, " ").trim())`, p.quote(selector)))
}

// Overflows reports whether the page is wider than its window.
func (p *Page) Overflows() bool {
	p.t.Helper()
	return Eval[bool](p, `document.documentElement.scrollWidth > document.documentElement.clientWidth`)
}

// Problems returns the uncaught exceptions, failed loads and breaches of the
// content security policy so far.
func (p *Page) Problems() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.problems)
}

// Requests returns every URL that the page has asked for, its own first.
func (p *Page) Requests() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.requests)
}

// Axe audits the page as it stands, and returns a line for each violation.
func (p *Page) Axe() []string {
	p.t.Helper()
	source, err := os.ReadFile(testenv.NodeModule(p.t, "axe-core/axe.min.js"))
	require.NoError(p.t, err)
	Eval[chromedp.Void](p, string(source))
	return Eval[[]string](p, `axe.run({resultTypes: ["violations"]}).then(result => result.violations.map(v =>
		v.id + ": " + v.help + " at " + v.nodes[0].target + ": " + v.nodes[0].failureSummary))`)
}

// Screenshot saves the whole page as a PNG file.
func (p *Page) Screenshot(path string) {
	p.t.Helper()
	require.NoError(p.t, os.WriteFile(path, Run(p, chromedp.FullScreenshot(100)), 0o644))
}
