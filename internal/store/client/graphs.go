package client

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// Virtuoso's two ways to commit. In 7.2.5 a COPY that commits as it goes
// deletes wrong triples, of other graphs too. And a DROP of a missing graph
// leaves that way switched on for later requests, whoever sends them.
const (
	// InOneTransaction is asked for each time, in case somebody has left the other on.
	InOneTransaction = "DEFINE sql:log-enable 1 "
	// committingAsItGoes is only for CLEAR and ADD.
	committingAsItGoes = "DEFINE sql:log-enable 3 "
)

// Within puts triples or a pattern in a graph. Here and below, the zero Term is the default graph.
func Within(graph rdf.Term, triples string) string {
	if graph.IsZero() {
		return triples
	}
	return fmt.Sprintf("GRAPH %s { %s }", graph, triples)
}

// Everything returns the pattern that binds ?s, ?p and ?o to each triple of a graph.
func Everything(graph rdf.Term) string { return Within(graph, "?s ?p ?o .") }

// Drop removes a graph, if there is one.
func (c *Client) Drop(ctx context.Context, graph rdf.Term) error {
	return c.Change(ctx, dropping(graph))
}

// Add adds the triples of one graph to another.
func (c *Client) Add(ctx context.Context, source, target rdf.Term) error {
	if c.trustsCopy() {
		return c.Change(ctx, transfer("ADD", source, target))
	}
	return c.Change(ctx, inserting(source, target))
}

// Copy makes target equal to source. Unlike MOVE, it can be sent twice: a
// second MOVE finds no source, and Virtuoso then empties the target.
func (c *Client) Copy(ctx context.Context, source, target rdf.Term) error {
	if c.trustsCopy() {
		return c.Change(ctx, transfer("COPY", source, target))
	}
	return c.Change(ctx, dropping(target)+" ; "+inserting(source, target))
}

// trustsCopy is false where the store may be Jena's TDB2, whose COPY and ADD lose triples.
func (c *Client) trustsCopy() bool { return c.Store.copies || c.isVirtuoso.Load() }

func dropping(graph rdf.Term) string {
	if graph.IsZero() {
		return "DROP SILENT DEFAULT"
	}
	return "DROP SILENT GRAPH " + graph.String()
}

func inserting(source, target rdf.Term) string {
	return fmt.Sprintf("INSERT { %s } WHERE { %s }", Everything(target), Everything(source))
}

func transfer(verb string, source, target rdf.Term) string {
	name := func(graph rdf.Term) string {
		if graph.IsZero() {
			return "DEFAULT"
		}
		return graph.String()
	}
	return verb + " " + name(source) + " TO " + name(target)
}

// Change runs an update that can be repeated, in one transaction where the store has them.
func (c *Client) Change(ctx context.Context, update string) error {
	if c.isVirtuoso.Load() {
		update = InOneTransaction + update
	}
	return c.write(ctx, formRequest(c.update, "update", update, c.Store.noInference, Idempotent))
}

// TooLarge reports whether an update did not fit in one of Virtuoso's
// transactions. ClearAsItGoes and AddAsItGoes then do the work.
func TooLarge(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && strings.Contains(failure.Message, "Error SR325")
}

// ClearAsItGoes empties a named graph of Virtuoso, committing as it goes. No other write may overlap it.
func (c *Client) ClearAsItGoes(ctx context.Context, graph rdf.Term) error {
	return c.commitAsItGoes(ctx, "CLEAR GRAPH "+graph.String())
}

// AddAsItGoes is Add in the way of ClearAsItGoes.
func (c *Client) AddAsItGoes(ctx context.Context, source, target rdf.Term) error {
	return c.commitAsItGoes(ctx, transfer("ADD", source, target))
}

// commitAsItGoes repeats an update only after a deadlock. One whose answer was
// lost may still be running, and would overlap its repetition.
func (c *Client) commitAsItGoes(ctx context.Context, update string) error {
	for attempt := 1; ; attempt++ {
		err := c.Update(ctx, committingAsItGoes+update, AtMostOnce)
		failure, ok := errors.AsType[*Error](err)
		switch {
		case !ok || failure.Outcome != Unknown:
			return err
		case failure.Status != http.StatusInternalServerError:
			failure.Outcome = Pending
			return err
		case attempt == maxAttempts:
			return err
		}
	}
}
