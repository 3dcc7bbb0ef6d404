package protocol

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// Drop removes a graph, if there is one.
func (c *Client) Drop(ctx context.Context, graph rdf.Term) error {
	return c.updateGraphs(ctx, drop(graph), drop(graph))
}

// Add adds the triples of one graph to another.
func (c *Client) Add(ctx context.Context, source, target rdf.Term) error {
	return c.updateGraphs(ctx, add(source, target), add(source, target))
}

// Copy makes target equal to source. Unlike MOVE, it can be sent twice: a
// second MOVE finds no source, and Virtuoso then empties the target.
func (c *Client) Copy(ctx context.Context, source, target rdf.Term) error {
	// A COPY that commits as it goes makes Virtuoso 7.2.5 delete wrong triples,
	// of other graphs too. Its two halves are safe as separate requests.
	return c.updateGraphs(ctx, fmt.Sprintf("COPY %s TO %s", source, target), drop(target), add(source, target))
}

func drop(graph rdf.Term) string { return "DROP SILENT GRAPH " + graph.String() }

func add(source, target rdf.Term) string { return fmt.Sprintf("ADD %s TO %s", source, target) }

// updateGraphs runs an idempotent update. If that is too large for one of
// Virtuoso's transactions, it runs the steps, which commit as they go.
func (c *Client) updateGraphs(ctx context.Context, update string, steps ...string) error {
	err := c.Update(ctx, update, Idempotent)
	if failure, ok := errors.AsType[*Error](err); !ok || !strings.Contains(failure.Message, "Error SR325") {
		return err
	}
	for _, step := range steps {
		if err := c.Update(ctx, "DEFINE sql:log-enable 3 "+step, Idempotent); err != nil {
			return err
		}
	}
	return nil
}
