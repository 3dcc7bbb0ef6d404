package main

import "testing"

func TestTheLibraryFormatsPageIsTrue(t *testing.T) {
	t.Parallel()
	followPage(t, readPage(t, "docs/library-formats.md"), t.TempDir())
}
