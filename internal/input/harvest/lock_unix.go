//go:build linux || darwin || freebsd || netbsd || openbsd

package harvest

import (
	"errors"
	"io"
	"os"
	"syscall"
)

// lock keeps other runs out of dir until it is closed or the program ends.
func lock(dir string) (io.Closer, error) {
	file, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	// Any other error means that the file system has no locks.
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
		_ = file.Close()
		return nil, errLocked(dir)
	}
	return file, nil
}
