package protocol

import (
	"context"
	"errors"
	"fmt"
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

// Drop removes a graph, if there is one.
func (c *Client) Drop(ctx context.Context, graph rdf.Term) error {
	return c.updateGraphs(ctx, "DROP SILENT GRAPH "+graph.String(), clearing(graph))
}

// Add adds the triples of one graph to another.
func (c *Client) Add(ctx context.Context, source, target rdf.Term) error {
	return c.updateGraphs(ctx, adding(source, target), adding(source, target))
}

// Copy makes target equal to source. Unlike MOVE, it can be sent twice: a
// second MOVE finds no source, and Virtuoso then empties the target.
func (c *Client) Copy(ctx context.Context, source, target rdf.Term) error {
	return c.updateGraphs(ctx, fmt.Sprintf("COPY %s TO %s", source, target), clearing(target), adding(source, target))
}

func clearing(graph rdf.Term) string { return "CLEAR GRAPH " + graph.String() }

func adding(source, target rdf.Term) string { return fmt.Sprintf("ADD %s TO %s", source, target) }

// updateGraphs runs an idempotent update, or the steps that amount to it if
// it is too large for one of Virtuoso's transactions.
func (c *Client) updateGraphs(ctx context.Context, update string, steps ...string) error {
	err := c.Update(ctx, c.Store.graphPragma+update, Idempotent)
	if failure, ok := errors.AsType[*Error](err); !ok || !strings.Contains(failure.Message, "Error SR325") {
		return err
	}
	for _, step := range steps {
		if err := c.Update(ctx, committingAsItGoes+step, Idempotent); err != nil {
			return err
		}
	}
	return nil
}
