package xmlrecord_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
)

// readFiles writes files into a new folder and reads one path in it.
func readFiles(t *testing.T, files map[string]string, path, from string) xmlrecordtest.Result {
	t.Helper()
	tree := fstest.MapFS{}
	for name, content := range files {
		tree[name] = &fstest.MapFile{Data: []byte(content)}
	}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, tree))
	var result xmlrecordtest.Result
	for item := range input.Read([]string{filepath.Join(dir, path)}, &input.Options{From: from}) {
		switch {
		case item.Err != nil:
			result.Errors = append(result.Errors, item.Err.Error())
		case item.Notice != nil:
			result.Notices = append(result.Notices, *item.Notice)
		default:
			result.Records = append(result.Records, item.Record)
		}
	}
	return result
}

func TestExternalMetadata(t *testing.T) {
	location := func(ref string) string { return "<metadata><adlcp:location>" + ref + "</adlcp:location></metadata>\n" }
	files := map[string]string{
		"outside.xml": lom("Outside"),
		"course/imsmanifest.xml": "<manifest>" + location("course%20data.xml") + location("absent.xml") + location("../outside.xml") +
			`<resources xml:base="units/"><resource>` + location("one.xml") + location("top.xml") + "</resource></resources></manifest>",
		"course/course data.xml": lom("Course"),
		"course/units/one.xml":   lom("Unit"),
		"course/top.xml":         lom("Top"),
	}
	for _, path := range []string{"course", "course/imsmanifest.xml"} {
		result := readFiles(t, files, path, "")
		assert.ElementsMatch(t, []string{"title: Course", "title: Unit", "title: Top"}, result.Values())
		assert.Contains(t, fmt.Sprint(result.Messages("missing-file")), `imsmanifest.xml:2: the manifest names the metadata file "absent.xml"`)
		require.Len(t, result.Errors, 1)
		assert.Contains(t, result.Errors[0], "imsmanifest.xml:3: ../outside.xml")
	}
}

func TestFolder(t *testing.T) {
	files := map[string]string{
		"lom.xml":      lom("A"),
		"dc.xml":       dc("B"),
		"quiz.xml":     "<quiz><title>Q</title><description>D</description></quiz>",
		"broken.xml":   "<settings><a>&</b>",
		"page.html":    "<!DOCTYPE html><html><title>P</title><p>x<p>y",
		"part.html":    "<section><h2>P</h2><input></section>",
		"lom.xsd":      `<schema><element name="lom"><annotation>` + dc("No") + `</annotation></element></schema>`,
		"picture.svg":  "<svg><metadata>" + dc("No") + "</metadata></svg>",
		"cut-lom.xml":  "<list xmlns='http://ltsc.ieee.org/xsd/LOM'><lom><gen",
		"cut-head.xml": declaration + "<OAI-P",
	}
	result := readFiles(t, files, ".", "")
	assert.Equal(t, []string{"title: B", "title: A"}, result.Values())
	assert.Len(t, result.Messages("skipped-file"), 6)
	assert.Len(t, result.Errors, 2)

	assert.Equal(t, []string{"title: A"}, readFiles(t, files, ".", "lom").Values())
	assert.Equal(t, []string{"title: B"}, readFiles(t, files, ".", "dc").Values())
}
