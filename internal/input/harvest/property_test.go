package harvest_test

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/input/harvest"
	"github.com/lodpress/lodpress/internal/input/oai/oaitest"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/mapper"
)

func convert(ctx context.Context, dir string) (string, error) {
	job, err := pipeline.NewJob([]string{dir}, pipeline.Options{Profile: "none", Jobs: 1, Mapping: mapper.Options{Base: "https://data.example.org/"}})
	if err != nil {
		return "", err
	}
	var out bytes.Buffer
	err = job.Publish(ctx, func(r *pipeline.Result) error {
		for _, s := range r.Statements {
			fmt.Fprintln(&out, s.Subject, s.Predicate, s.Object)
		}
		return nil
	})
	return out.String(), err
}

func TestAnySeriesOfRunsConvertsAsOneFullHarvest(t *testing.T) {
	s := newStandIn(t, 0)
	ctx, scratch := t.Context(), t.TempDir()
	proptest.Check(t, func(t *rapid.T) {
		require.NoError(t, os.RemoveAll(scratch))
		dir, copied := filepath.Join(scratch, "series"), filepath.Join(scratch, "killed")
		s.Repository = oaitest.New(rapid.IntRange(0, 12).Draw(t, "records"))
		s.PageSize, s.Days, s.Sizeless = rapid.IntRange(2, 5).Draw(t, "page"), rapid.Bool().Draw(t, "days"), rapid.Bool().Draw(t, "sizeless")
		s.Deletions = rapid.SampledFrom([]string{"persistent", "transient", "no"}).Draw(t, "deletions")
		options := harvest.Options{Prefix: "oai_dc", AllowRemoval: true}
		published := ""
		for step := range rapid.IntRange(3, 8).Draw(t, "nights") {
			for edit := range rapid.IntRange(0, 5).Draw(t, "edits") {
				s.Now = s.Now.Add(rapid.SampledFrom([]time.Duration{0, time.Second, 50 * time.Hour}).Draw(t, "pause"))
				switch n, kind := rapid.IntRange(1, 15).Draw(t, "record"), rapid.IntRange(0, 3).Draw(t, "kind"); {
				case kind < 2:
					s.put(n, fmt.Sprint("Edit ", step, edit))
				case kind == 2 && s.Deletions == "transient":
					s.Forget(oaitest.ID(n))
				default:
					s.Delete(oaitest.ID(n))
				}
			}
			// A kill leaves the folder as it is at that request, with nothing tidied.
			killAt, killed := rapid.IntRange(1, 8).Draw(t, "kill"), false
			var copyErr error
			s.fault = func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
				if killed = len(s.requests) == killAt; killed {
					copyErr = os.CopyFS(copied, os.DirFS(dir))
				}
				return killed && status(403)(s, w, r)
			}
			options.Full = rapid.IntRange(0, 7).Draw(t, "full") == 7
			_, err := s.run(ctx, dir, options)
			if killed {
				require.NoError(t, copyErr)
				require.NoError(t, os.RemoveAll(dir))
				require.NoError(t, os.Rename(copied, dir))
				if after, err := convert(ctx, dir); published != "" || err == nil {
					require.Equal(t, published, after)
				}
				continue
			}
			require.NoError(t, err)
			published, err = convert(ctx, dir)
			require.NoError(t, err)
			records, _ := read(dir)
			require.Equal(t, s.live(), records)
		}
		s.fault, options.Full = nil, false
		var outputs []string
		for _, dir := range []string{dir, filepath.Join(scratch, "full")} {
			_, err := s.run(ctx, dir, options)
			require.NoError(t, err)
			output, err := convert(ctx, dir)
			require.NoError(t, err)
			outputs = append(outputs, output)
		}
		require.Equal(t, outputs[1], outputs[0])
	})
}
