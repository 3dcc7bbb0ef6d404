//go:build deps

// Package deps pins the modules that the project is being built on.
package deps

import (
	_ "github.com/chromedp/chromedp"
	_ "github.com/cockroachdb/apd/v3"
	_ "github.com/emersion/go-vcard"
	_ "github.com/google/uuid"
	_ "github.com/icholy/digest"
	_ "github.com/klauspost/compress/zstd"
	_ "github.com/munnerz/goautoneg"
	_ "github.com/piprate/json-gold/ld"
	_ "github.com/rogpeppe/go-internal/testscript"
	_ "github.com/saintfish/chardet"
	_ "github.com/schollz/progressbar/v3"
	_ "github.com/spf13/cobra"
	_ "github.com/stretchr/testify/require"
	_ "github.com/xuri/excelize/v2"
	_ "github.com/zeebo/xxh3"
	_ "go.yaml.in/yaml/v3"
	_ "golang.org/x/net/html"
	_ "golang.org/x/sync/errgroup"
	_ "golang.org/x/term"
	_ "golang.org/x/text/language"
	_ "pgregory.net/rapid"
)
