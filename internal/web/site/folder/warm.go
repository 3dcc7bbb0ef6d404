package folder

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sync/errgroup"
)

// Warm has the system fetch the folders of an earlier build's pages, until stop is called.
// A rebuild looks at every file, and after a day none is in memory. So the disk works while the input is read.
func Warm(ctx context.Context, dir string) (stop func()) {
	const atOnce = 8
	if _, err := os.Lstat(filepath.Join(dir, CacheName, cacheIndex)); err != nil {
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	paths := make(chan string, 1024)
	var group errgroup.Group
	group.Go(func() error {
		defer close(paths)
		return readManifest(dir, func(kind, path string) {
			if kind == "file" && strings.HasSuffix(path, ".html") && ctx.Err() == nil && mayOwn(path) {
				paths <- path
			}
		})
	})
	for range atOnce {
		group.Go(func() error {
			for path := range paths {
				if ctx.Err() == nil {
					_, _ = os.Lstat(filepath.Join(dir, path))
				}
			}
			return nil
		})
	}
	return func() {
		cancel()
		_ = group.Wait() // Open reads the manifest again, and tells of a fault
	}
}
