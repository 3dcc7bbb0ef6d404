//go:build unix

package input

import (
	"os"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
)

func TestLinksOutOfAFolderAreNotFollowed(t *testing.T) {
	inFolder(t, "out/secret", "record secret\n", "p/m", "see file\nsee folder/secret\nsee pipe\n", "p/.store/x", "record inside\n")
	for link, target := range map[string]string{"p/file": "../out/secret", "p/folder": "../out", "p/inside": ".store/x", "p/loop": "."} {
		require.NoError(t, os.Symlink(target, link))
	}
	require.NoError(t, syscall.Mkfifo("p/pipe", 0o600))

	assert.Equal(t, []string{"inside"}, readAll(nil, "p").keys)
	got := readAll(nil, "p/m")
	require.Len(t, got.errors, 3)
	assert.ErrorIs(t, got.items[0].Err, ErrOutside)
	assert.ErrorIs(t, got.items[1].Err, ErrOutside)
	assert.ErrorIs(t, got.items[2].Err, errNotAFile)
	assert.Equal(t, []string{"secret"}, readAll(nil, "p/file").keys, "a link that the user names is an input")
}

func TestANamedPipeIsRead(t *testing.T) {
	inFolder(t)
	require.NoError(t, syscall.Mkfifo("pipe", 0o600))
	assert.EqualValues(t, -1, Size([]string{"pipe"}, nil))
	content := inputtest.Zip(t, "a", "record a\n")
	go func() { assert.NoError(t, os.WriteFile("pipe", []byte(content), 0o600)) }()
	assert.Equal(t, []string{"a"}, readAll(nil, "pipe").keys)
}
