// Package browsertest lets tests open pages in headless Chromium, use them, and
// audit their accessibility with axe-core.
//
// Starting a browser is slow: start one for a test, and a Page for each subtest.
package browsertest

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// patience bounds one step. It is long because a loaded machine is no failure.
const patience = 3 * time.Minute

// Browser is a running Chromium that can reach no host but this one.
type Browser struct {
	ctx context.Context
}

// Start starts a browser with an empty profile, and stops it when the test ends.
func Start(t testing.TB) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium")),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		// Chromium refuses to run as root with its sandbox on.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(patience),
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	require.NoError(t, attach(ctx, stop), "starting Chromium")
	return &Browser{ctx}
}

// attach runs a context for the first time. A deadline on the context itself
// would end the browser or tab when it passed.
func attach(ctx context.Context, stop context.CancelFunc) error {
	defer time.AfterFunc(patience, stop).Stop()
	return chromedp.Do(ctx)
}

// FileURL returns the URL of a local file.
func FileURL(t testing.TB, path string) string {
	t.Helper()
	absolute, err := filepath.Abs(path)
	require.NoError(t, err)
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}).String()
}
