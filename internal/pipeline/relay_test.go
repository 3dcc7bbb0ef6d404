package pipeline

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// variedCMDI returns a record on one line, with size elements in an order of its own.
func variedCMDI(random *rand.Rand, number, size int) string {
	var content strings.Builder
	for i := range size {
		part := []string{`<Title>%d-%d</Title>`, `<Note kind="%d">%d</Note>`, `<Part><Note>%d</Note><Part><Genre>g%d</Genre></Part></Part>`}[random.IntN(3)]
		fmt.Fprintf(&content, part, number, i)
	}
	return fmt.Sprintf(`<CMD CMDVersion="1.1"><Header><MdSelfLink>hdl:1234/%d</MdSelfLink></Header><Components><Text>%s</Text></Components></CMD>`, number, &content)
}

// outcomes returns the statements of each record, and nil for one that cannot be read.
func outcomes(t *testing.T, records ...string) (all [][]rdf.Statement) {
	readers := map[string]io.Reader{"in.xml": strings.NewReader("<records>" + strings.Join(records, "") + "</records>")}
	p, err := New(Options{Input: input.Options{Readers: readers}, Mapping: mapper.Options{Base: "https://example.org/"}, Profile: "none"})
	require.NoError(t, err)
	require.NoError(t, p.Run(t.Context(), []string{"in.xml"}, func(r *Result) error {
		if r.Err != nil || !r.Subject.IsZero() {
			all = append(all, append([]rdf.Statement(nil), r.Statements...))
		}
		return nil
	}))
	return all
}

func TestACMDIRecordAmongManyIsStatedAsIfAloneAndInItsPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	records := make([]string, 300)
	for i := range records {
		records[i] = variedCMDI(random, i, random.IntN(150))
	}
	records[100], records[200] = `<CMD CMDVersion="1.1"/>`, variedCMDI(random, 200, 8000)
	together := outcomes(t, records...)
	require.Len(t, together, len(records))
	require.Nil(t, together[100])
	for i := 0; i < len(records); i += 8 {
		require.True(t, slices.Equal(outcomes(t, records[i])[0], together[i]), "record %d", i)
	}
}
