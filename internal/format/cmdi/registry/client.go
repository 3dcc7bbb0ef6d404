// Package registry downloads profiles and components from a Component Registry.
package registry

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
)

// CLARIN is the address of CLARIN's Component Registry.
const CLARIN = "https://catalog.clarin.eu/ds/ComponentRegistry/rest/registry/1.x"

const maxRedirects = 5

// Client asks one registry, and no other host.
type Client struct {
	base *url.URL
	http http.Client
}

// NewClient returns a client that gives each download up after the timeout.
func NewClient(address string, timeout time.Duration) (*Client, error) {
	base, err := url.Parse(address)
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Host == "" || base.RawQuery != "" || base.Fragment != "" {
		return nil, errors.New("Options.Registry must be an http or https URL without a query, to which profiles/ID/xml can be added")
	}
	if timeout <= 0 {
		return nil, errors.New("Options.Timeout must be above zero")
	}
	c := &Client{base: base}
	c.http = http.Client{Timeout: timeout, CheckRedirect: c.checkRedirect}
	return c, nil
}

// checkRedirect allows the registry's own host and port, and the step from http to https.
func (c *Client) checkRedirect(next *http.Request, earlier []*http.Request) error {
	to := next.URL
	switch {
	case !strings.EqualFold(to.Host, c.base.Host) || to.Scheme != "https" && to.Scheme != c.base.Scheme:
		return fmt.Errorf("the registry redirects to %s://%s, which is not followed; pass that address with Options.Registry if you trust it", to.Scheme, to.Host)
	case len(earlier) > maxRedirects:
		return errors.New("the registry redirects too many times")
	}
	return nil
}

// get returns the specification with a registry id, as it came and parsed.
func (c *Client) get(ctx context.Context, id string) ([]byte, *profile.Source, error) {
	if !profile.IsRegistryID(id) {
		return nil, nil, errors.New("it is no id of the Component Registry, so it is not asked for")
	}
	kind := "profiles"
	if strings.Contains(id, ":c_") {
		kind = "components"
	}
	content, err := c.download(ctx, c.base.JoinPath(kind, id, "xml"))
	if err != nil {
		return nil, nil, err
	}
	source, err := profile.Parse(bytes.NewReader(content), "the registry's answer")
	if err != nil {
		return nil, nil, err
	}
	if source.ID() != id {
		return nil, nil, fmt.Errorf("the registry sent %.80q instead", source.ID())
	}
	return content, source, source.Check()
}

func (c *Client) download(ctx context.Context, address *url.URL) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Accept", "application/xml, text/xml")
	request.Header.Set("User-Agent", "lodpress")
	response, err := c.http.Do(request)
	if err != nil {
		return nil, c.explain(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answers %d %s", address.Redacted(), response.StatusCode, http.StatusText(response.StatusCode))
	}
	content, err := io.ReadAll(io.LimitReader(response.Body, limit.RecordSize.Max+1))
	if err != nil {
		return nil, c.explain(err)
	}
	if int64(len(content)) > limit.RecordSize.Max {
		return nil, errors.New(limit.RecordSize.Exceeded("the registry's answer"))
	}
	return content, nil
}

func (c *Client) explain(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("the registry did not answer within %s; Options.Timeout allows more", c.http.Timeout)
	}
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return failed.Err
	}
	return err
}
