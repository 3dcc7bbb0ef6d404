//go:build !(linux || darwin || freebsd || netbsd || openbsd)

package folder

import "os"

// lock only opens dir: this system has no lock for a folder.
func lock(dir string) (*os.File, error) { return os.Open(dir) }
