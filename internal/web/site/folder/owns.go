package folder

import "strings"

// Owns reports whether a build made the file at a path within the site in dir,
// or a file below that path. The next build may replace or remove it.
func Owns(dir, path string) (owns bool) {
	// A manifest that cannot be read stops the build itself.
	_ = readManifest(dir, func(kind, made string) {
		owns = owns || kind == "file" && (made == path || strings.HasPrefix(made, path+"/"))
	})
	return owns
}
