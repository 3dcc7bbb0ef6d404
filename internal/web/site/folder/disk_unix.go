//go:build linux || darwin || freebsd || netbsd || openbsd

package folder

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// disk does what a build does for every file, with the fewest calls to the system.
// Its paths start in the site's folder.
type disk struct{ fd int }

func newDisk(dir *os.File, _ string) disk { return disk{int(dir.Fd())} }

// stat returns the size of a plain file, and when it last changed, in nanoseconds.
func (d disk) stat(name string) (size, changed int64, ok bool) {
	var s unix.Stat_t
	err := again("stat", name, func() error { return unix.Fstatat(d.fd, name, &s, unix.AT_SYMLINK_NOFOLLOW) })
	// A program can set a file's time of modification back, but not that of its status.
	return s.Size, max(s.Mtim.Nano(), s.Ctim.Nano()), err == nil && s.Mode&unix.S_IFMT == unix.S_IFREG
}

func (d disk) mkdir(name string) error {
	return again("mkdir", name, func() error { return unix.Mkdirat(d.fd, name, 0o777) })
}

// create makes a new file.
func (d disk) create(name string, data []byte) error {
	var fd int
	err := again("create", name, func() (err error) {
		fd, err = unix.Openat(d.fd, name, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o666)
		return err
	})
	if err != nil {
		return err
	}
	for len(data) > 0 && err == nil {
		err = again("write", name, func() error {
			n, err := unix.Write(fd, data)
			data = data[max(n, 0):]
			return err
		})
	}
	return errors.Join(err, os.NewSyscallError("close", unix.Close(fd)))
}

// again repeats a call that a signal has interrupted.
func again(op, name string, call func() error) error {
	for {
		if err := call(); err == nil {
			return nil
		} else if !errors.Is(err, unix.EINTR) {
			return &fs.PathError{Op: op, Path: name, Err: err}
		}
	}
}
