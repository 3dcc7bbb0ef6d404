//go:build !(linux || darwin || freebsd || netbsd || openbsd || windows)

package harvest

import (
	"io"
	"os"
)

// lock only opens dir: this system has no lock for a folder.
func lock(dir string) (io.Closer, error) { return os.Open(dir) }
