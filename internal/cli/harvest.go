package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"
	"time"

	"golang.org/x/net/http/httpguts"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input/harvest"
	"github.com/lodpress/lodpress/internal/input/oai"
)

// These are not a store's variables, since one job may both harvest and load.
const (
	harvestPasswordVariable = "LODPRESS_HARVEST_PASSWORD"
	harvestTokenVariable    = "LODPRESS_HARVEST_TOKEN"
)

// HarvestSource is one repository and its folder.
type HarvestSource struct {
	URL, Dir string
	harvest.Options
	User, SecretVariable, SecretHeader string
	Timeout                            time.Duration
}

// Harvest is the command harvest.
type Harvest struct {
	List, Quiet    bool
	UserAgent      string
	Stdout, Stderr io.Writer

	// shown is when progress was last shown, and onLine is set while it stands on the terminal's last line.
	shown  time.Time
	onLine bool
}

// Run harvests each source. One that fails does not hold up the others.
func (h *Harvest) Run(ctx context.Context, sources []HarvestSource) error {
	folders := map[string]bool{}
	for _, s := range sources {
		dir := filepath.Clean(s.Dir)
		switch {
		case h.List:
		case s.Dir == "" || s.Dir == "-":
			return errors.New("name the folder for the records with -o DIR, or with output: in the configuration file")
		case folders[dir]:
			return fmt.Errorf("two sources have the output %s; give each a folder of its own", s.Dir)
		}
		folders[dir] = true
	}
	var outcome error
	failed := 0
	for _, s := range sources {
		err := h.one(ctx, s, len(sources) == 1)
		h.clearLine()
		switch {
		case err == nil:
		case errors.Is(err, ErrFallsShort):
			outcome = err
		case len(sources) == 1 || ctx.Err() != nil:
			return err
		default:
			failed++
			h.say("lodpress: " + err.Error())
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d sources failed", failed, len(sources))
	}
	return outcome
}

func (h *Harvest) one(ctx context.Context, s HarvestSource, alone bool) error {
	client, err := h.client(s, alone)
	if err != nil {
		return err
	}
	defer client.Close()
	if h.List {
		offer, err := harvest.List(ctx, client)
		return s.advise(cmp.Or(h.printOffer(client.Address(), offer), err))
	}
	s.Tell = func(message string) { h.tell(s.Dir + ": " + message) }
	s.Progress = func(doing string, done, total int) { h.progress(s.Dir+": "+doing, done, total) }
	h.shown = time.Now()
	summary, err := harvest.Run(ctx, client, s.Dir, s.Options)
	if err != nil {
		return s.advise(err)
	}
	h.tell(fmt.Sprintf("%s: %s added, %s changed, %s deleted, %s unchanged; it holds %s as %s", s.Dir,
		text.Number(summary.Added), text.Number(summary.Changed), text.Number(summary.Deleted),
		text.Number(summary.Records-summary.Added-summary.Changed), text.Count(summary.Records, "record"), summary.Prefix))
	if len(summary.Missed) > 0 {
		h.say(fmt.Sprintf("lodpress: %s: the repository could not send %s, which the next run will ask for again: %s",
			s.Dir, text.Count(len(summary.Missed), "record"), text.Visible(strings.Join(summary.Missed, ", "))))
		return ErrFallsShort
	}
	return nil
}

func (h *Harvest) client(s HarvestSource, alone bool) (*oai.Client, error) {
	if s.URL == "" && s.Dir != "" {
		s.URL = harvest.AddressIn(s.Dir)
	}
	client, err := oai.NewClient(s.URL)
	if err != nil {
		return nil, err
	}
	// Among several sources, a secret goes only to the one that names it.
	variable := s.SecretVariable
	if alone {
		variable = s.variable()
	}
	secret := strings.TrimRight(os.Getenv(variable), "\r\n")
	switch needed := s.User != "" || s.SecretHeader != "" || s.SecretVariable != ""; {
	case s.Timeout <= 0:
		return nil, errors.New("--timeout must be above zero")
	case s.SecretHeader != "" && !httpguts.ValidHeaderFieldName(s.SecretHeader):
		return nil, errors.New("--secret-header takes only the name of a header, such as X-API-Key")
	case needed && variable == "":
		return nil, fmt.Errorf("%s: name the variable that holds its secret with secret-env", client.Address())
	case needed && secret == "":
		return nil, fmt.Errorf("%s: the environment variable %s is not set", client.Address(), variable)
	case !httpguts.ValidHeaderFieldValue(secret):
		return nil, fmt.Errorf("the environment variable %s holds a line break or a control character", variable)
	}
	client.Credentials = oai.Credentials{User: s.User, Header: s.SecretHeader, Secret: secret}
	client.UserAgent, client.Timeout = h.UserAgent, s.Timeout
	client.Sleep = func(ctx context.Context, pause time.Duration, why error) error {
		h.tell(fmt.Sprintf("%s: %v; waiting for %s", client.Address(), why, pause.Round(time.Second)))
		return oai.Sleep(ctx, pause, why)
	}
	return client, nil
}

func (s HarvestSource) variable() string {
	if s.User != "" {
		return cmp.Or(s.SecretVariable, harvestPasswordVariable)
	}
	return cmp.Or(s.SecretVariable, harvestTokenVariable)
}

func (s HarvestSource) advise(err error) error {
	switch failure, _ := errors.AsType[*oai.Failure](err); {
	case failure == nil:
	case failure.Status == http.StatusUnauthorized:
		return fmt.Errorf("%w\n%s", err, "Check --user and the password in "+cmp.Or(s.SecretVariable, harvestPasswordVariable)+
			", or the token in "+cmp.Or(s.SecretVariable, harvestTokenVariable)+".")
	case oai.Has(err, oai.NoFormat, oai.NoSets):
		return fmt.Errorf("%w\n%s", err, "--list shows its formats and sets.")
	}
	return err
}

func (h *Harvest) printOffer(address string, offer harvest.Offer) error {
	if len(offer.Formats) == 0 {
		return nil
	}
	out := tabwriter.NewWriter(h.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "%s (%s)\n\nFormats, the richest first:\n", text.Visible(offer.Name), address)
	for _, f := range offer.Formats {
		fmt.Fprintf(out, "  %s\t%s\t%s\n", text.Visible(f.Prefix), cmp.Or(f.Title, "not known to lodpress"), text.Visible(f.Namespace))
	}
	if len(offer.Sets) > 0 {
		fmt.Fprintln(out, "\nSets:")
	}
	for _, set := range offer.Sets {
		fmt.Fprintf(out, "  %s\t%s\n", text.Visible(set.Spec), text.Visible(set.Name))
	}
	return out.Flush()
}

func (h *Harvest) tell(line string) {
	if !h.Quiet {
		h.say(line)
	}
}

func (h *Harvest) say(line string) {
	h.clearLine()
	fmt.Fprintln(h.Stderr, text.Harmless(WithFlags(line)))
}

func (h *Harvest) clearLine() {
	if h.onLine {
		fmt.Fprint(h.Stderr, "\r\x1b[K")
	}
	h.onLine = false
}

// progress redraws a line on a terminal, and gives a log one line a minute.
func (h *Harvest) progress(doing string, done, total int) {
	line := doing + ", " + text.Count(done, "record")
	if total >= done {
		line = doing + ", " + text.Number(done) + " of " + text.Count(total, "record")
	}
	switch width, _ := Terminal(h.Stderr); {
	case h.Quiet:
	case width > len(line) && time.Since(h.shown) > progressInterval:
		h.clearLine()
		fmt.Fprint(h.Stderr, text.Visible(line))
		h.shown, h.onLine = time.Now(), true
	case time.Since(h.shown) > time.Minute:
		h.say(line)
		h.shown = time.Now()
	}
}
