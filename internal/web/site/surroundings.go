package site

import (
	"context"
	"encoding/json"
	"fmt"
	"os"

	"github.com/lodpress/lodpress/internal/web/words"
)

const (
	surroundingsFile    = "search/surroundings.json"
	surroundingsVersion = 1
)

// Surroundings let a server make a page beside the home page, in the site's look and language.
type Surroundings struct {
	Version int             `json:"version"`
	Title   string          `json:"title"`
	Frame   *Frame          `json:"frame"`
	Words   *words.Language `json:"words"`
}

func (b *builder) writeSurroundings(context.Context) error {
	frame, err := b.frame(rootFrom(""))
	if err != nil {
		return err
	}
	content, err := json.Marshal(Surroundings{surroundingsVersion, b.info.Title.Text, frame, b.words})
	if err != nil {
		return err
	}
	return b.folder.Write(surroundingsFile, content)
}

// ReadSurroundings returns those of the site in dir. A site that an early release built has none.
func ReadSurroundings(dir string) (Surroundings, error) {
	var s Surroundings
	file, err := os.OpenInRoot(dir, surroundingsFile)
	if err != nil {
		return s, err
	}
	defer file.Close()
	if err := json.NewDecoder(file).Decode(&s); err != nil || s.Version != surroundingsVersion || s.Frame == nil {
		return Surroundings{}, fmt.Errorf("%s is not in version %d of its format", surroundingsFile, surroundingsVersion)
	}
	return s, nil
}
