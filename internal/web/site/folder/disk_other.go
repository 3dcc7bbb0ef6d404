//go:build !(linux || darwin || freebsd || netbsd || openbsd)

package folder

import (
	"errors"
	"os"
	"path/filepath"
)

// disk does what a build does for every file. Its paths start in the site's folder.
type disk struct{ dir string }

func newDisk(_ *os.File, dir string) disk { return disk{dir} }

// stat returns the size of a plain file, and when it last changed, in nanoseconds.
func (d disk) stat(name string) (size, changed int64, ok bool) {
	info, err := os.Lstat(filepath.Join(d.dir, name))
	if err != nil {
		return 0, 0, false
	}
	return info.Size(), info.ModTime().UnixNano(), info.Mode().IsRegular()
}

func (d disk) mkdir(name string) error { return os.Mkdir(filepath.Join(d.dir, name), 0o777) }

// create makes a new file.
func (d disk) create(name string, data []byte) error {
	file, err := os.OpenFile(filepath.Join(d.dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}
