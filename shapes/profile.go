package shapes

import (
	"bytes"
	"embed"
	"fmt"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

//go:embed profiles/*.ttl
var profileFiles embed.FS

// ProfileNames returns the names of the built-in shapes, such as "ap0002".
func ProfileNames() []string {
	files, _ := profileFiles.ReadDir("profiles") // an embedded folder can always be read
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".ttl")
	}
	return names
}

// ProfileTurtle returns the text of a built-in profile, which any SHACL
// processor can use.
func ProfileTurtle(name string) ([]byte, error) {
	text, err := profileFiles.ReadFile("profiles/" + name + ".ttl")
	if err != nil {
		return nil, unknownProfile(name)
	}
	return text, nil
}

func unknownProfile(name string) error {
	return fmt.Errorf("unknown profile %q: choose one of %s", name, strings.Join(ProfileNames(), ", "))
}

// Profile returns a built-in profile: "ap0002" or "ap0001" of ISO/IEC 19788-3,
// the recommendations "ap0002-advice", or another of ProfileNames. Each is
// compiled once, when it is first asked for.
func Profile(name string) (*Shapes, error) {
	compile, known := profiles()[name]
	if !known {
		return nil, unknownProfile(name)
	}
	return compile()
}

var profiles = sync.OnceValue(func() map[string]func() (*Shapes, error) {
	compilers := map[string]func() (*Shapes, error){}
	for _, name := range ProfileNames() {
		compilers[name] = sync.OnceValues(func() (*Shapes, error) { return compileProfile(name) })
	}
	return compilers
})

func compileProfile(name string) (*Shapes, error) {
	text, err := ProfileTurtle(name)
	if err != nil {
		return nil, err
	}
	var graph rdf.Graph
	options := turtle.ReadOptions{Name: name + ".ttl", BlankPrefix: name + "-"}
	if err := graph.AddAll(turtle.NewReader(bytes.NewReader(text), options)); err != nil {
		return nil, err
	}
	return Compile(&graph)
}
