package cli

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/sparql"
)

// Secrets come from the environment, since a command line is there for every user to see.
const (
	passwordVariable = "LODPRESS_PASSWORD"
	tokenVariable    = "LODPRESS_TOKEN"
)

// Connection is how the flags say to reach a store.
type Connection struct {
	Endpoint string
	sparql.ClientOptions
}

func (c Connection) withSecrets() sparql.ClientOptions {
	c.Password, c.Token = os.Getenv(passwordVariable), os.Getenv(tokenVariable)
	return c.ClientOptions
}

// advise adds what the user can do about an error, where that is known.
func (c Connection) advise(err error) error {
	if advice := c.advice(err); advice != "" {
		return fmt.Errorf("%w\n%s", err, advice)
	}
	return err
}

func (c Connection) advice(err error) string {
	failure, fromStore := errors.AsType[*client.Error](err)
	switch {
	case errors.Is(err, sparql.ErrEmptyInput):
		return "Pass --allow-empty if that is in order."
	case errors.Is(err, sparql.ErrNamedGraph):
		return "Pass --merge-graphs to put all of the input into --graph."
	case errors.Is(err, load.ErrLargeDeletion):
		return "See that the input is whole and that --base is as before. Pass --allow-large-deletion if that is in order."
	case errors.Is(err, load.ErrUnion):
		return "Give --graph an IRI. Queries will find that graph without naming it."
	case !fromStore:
		return ""
	case failure.Status == http.StatusUnauthorized, failure.Status == http.StatusForbidden:
		return "Check --user and the password in " + passwordVariable + ", or the token in " + tokenVariable + "."
	case failure.Status == http.StatusRequestEntityTooLarge:
		return "The request is too large for the store; when loading, pass a smaller --batch-size."
	case failure.Status == http.StatusNotFound, failure.Status == http.StatusMethodNotAllowed:
		return "Check --endpoint and --store."
	case strings.Contains(failure.Message, "Error SR171"):
		return "Virtuoso needs more time than MaxQueryExecutionTime in its virtuoso.ini allows."
	case failure.RanOutOfTime():
		return "The store stopped at its own time limit, which is set in its configuration."
	case failure.Status == 0 && failure.Outcome == client.Pending:
		return "Pass a longer --timeout if the store is only slow."
	}
	return ""
}
