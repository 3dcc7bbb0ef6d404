// Package jena runs Debian's Apache Jena, a second opinion for tests and benchmarks.
package jena

import (
	"archive/zip"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const jars = "/usr/share/java/"

// libraries are what Jena's jars need besides each other. Debian gives them no class path.
var libraries = strings.Fields(`slf4j-api slf4j-nop jcl-over-slf4j commons-cli commons-codec commons-compress commons-csv
	commons-io commons-lang3 dexx.collection gson guava httpclient httpclient-cache httpcore jackson-annotations
	jackson-core jackson-databind jakarta.json-api jsonld-java protobuf thrift titanium-json-ld`)

// Command returns a command that runs a class such as shacl.shacl. It unpacks
// a few files into the empty folder scratch.
func Command(ctx context.Context, scratch, class string, args ...string) (*exec.Cmd, error) {
	core, err := zip.OpenReader(jars + "jena-core.jar")
	if err != nil {
		return nil, fmt.Errorf("libapache-jena-java from Debian: %w", err)
	}
	defer core.Close()
	// This build looks for its Xerces messages at the top of the class path, where its jar lacks them.
	xerces, err := fs.Sub(core, "org/apache/jena/ext/xerces")
	if err == nil {
		err = os.CopyFS(filepath.Join(scratch, "xerces"), xerces)
	}
	if err != nil {
		return nil, err
	}
	own, _ := filepath.Glob(jars + "jena-*.jar") // the pattern is well formed
	path := append([]string{scratch}, own...)
	for _, name := range libraries {
		path = append(path, jars+name+".jar")
	}
	cmd := exec.CommandContext(ctx, "java", append([]string{"-cp", strings.Join(path, ":"), class}, args...)...)
	return cmd, cmd.Err
}
