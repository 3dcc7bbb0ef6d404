package client

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"html"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/icholy/digest"
)

// credentials answer a store's challenges. A password waits for the first
// challenge, so that a store that wants Digest never sees it in the clear.
type credentials struct {
	user, password, token string
	// inURLs are the secrets that came within URLs.
	inURLs []string

	mutex      sync.Mutex
	challenges map[string]*challenge
}

// challenge is how one service wants the password: as Digest, or else as Basic.
type challenge struct {
	digest *digest.Challenge
	uses   int
}

// takeFrom moves a user and password out of a URL, and notes the secrets in its query.
func (c *credentials) takeFrom(u *url.URL) {
	password, _ := u.User.Password()
	c.user, c.password = cmp.Or(c.user, u.User.Username()), cmp.Or(c.password, password)
	c.inURLs = append(c.inURLs, password)
	u.User = nil
	for name, values := range u.Query() {
		isSecret := func(word string) bool { return strings.Contains(strings.ToLower(name), word) }
		if slices.ContainsFunc([]string{"token", "key", "pass", "secret"}, isSecret) {
			c.inURLs = append(c.inURLs, values...)
		}
	}
}

func (c *credentials) exist() bool {
	return c.user != "" || c.token != "" || slices.ContainsFunc(c.inURLs, func(secret string) bool { return secret != "" })
}

func (c *credentials) sign(r *http.Request) error {
	if c.user == "" {
		if c.token != "" {
			r.Header.Set("Authorization", "Bearer "+c.token)
		}
		return nil
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch known := cmp.Or(c.challenges[display(r.URL)], c.challenges[origin(r.URL)]); {
	case known == nil:
	case known.digest == nil:
		r.SetBasicAuth(c.user, c.password)
	default:
		known.uses++
		answer, err := digest.Digest(known.digest, digest.Options{
			Method: r.Method, URI: r.URL.RequestURI(), GetBody: r.GetBody,
			Count: known.uses, Username: c.user, Password: c.password,
		})
		if err != nil {
			return fmt.Errorf("answering the store's Digest challenge: %w", err)
		}
		r.Header.Set("Authorization", answer.String())
	}
	return nil
}

// learn reports whether a refusal shows a way of signing that is worth a try.
func (c *credentials) learn(r *http.Request, refusal *http.Response) bool {
	signed := r.Header.Get("Authorization")
	// A store that lets anyone read may forbid an unsigned write without a challenge.
	challenged := refusal.StatusCode == http.StatusUnauthorized || refusal.StatusCode == http.StatusForbidden && signed == ""
	if c.user == "" || !challenged {
		return false
	}
	offered, err := digest.FindChallenge(refusal.Header)
	if err != nil && (strings.HasPrefix(signed, "Basic ") || !allowsBasic(refusal.Header)) {
		return false
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.challenges == nil {
		c.challenges = map[string]*challenge{}
	}
	// The host's other services probably want the same, which saves sending a batch twice.
	learnt := &challenge{digest: offered}
	c.challenges[display(r.URL)], c.challenges[origin(r.URL)] = learnt, learnt
	return true
}

// allowsBasic is false if all that the store asks for is a kind of Digest that we lack.
func allowsBasic(header http.Header) bool {
	offers := strings.ToLower(strings.Join(header.Values("WWW-Authenticate"), ","))
	return strings.Contains(offers, "basic") || !strings.Contains(offers, "digest")
}

// redact hides the secrets in text from a store, in the forms that an echo may take.
func (c *credentials) redact(text string) string {
	secrets := append([]string{c.password, c.token}, c.inURLs...)
	if c.user != "" {
		secrets = append(secrets, base64.RawStdEncoding.EncodeToString([]byte(c.user+":"+c.password)))
	}
	slices.SortFunc(secrets, func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, secret := range secrets {
		if secret == "" {
			continue
		}
		quoted := strconv.Quote(secret)
		for _, form := range []string{secret, url.QueryEscape(secret), url.PathEscape(secret), html.EscapeString(secret), quoted[1 : len(quoted)-1]} {
			pairs = append(pairs, form, "***")
		}
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func origin(u *url.URL) string { return u.Scheme + "://" + strings.ToLower(u.Host) }
