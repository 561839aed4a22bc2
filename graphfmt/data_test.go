package graphfmt

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const sharedData = "../../shared/data"

func TestEverySharedFileReads(t *testing.T) {
	if _, err := os.Stat(sharedData); err != nil {
		t.Skip("the collection of real files is absent")
	}
	filepath.WalkDir(sharedData, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(path, ".md") || entry.Name() == "LICENSE" {
			return err
		}
		r, err := Open(path, Options{})
		if err != nil {
			t.Error(err)
			return nil
		}
		defer r.Close()
		for g, err := range r.All() {
			if err != nil {
				t.Error(err)
			} else if g.Size() == 0 && r.Format() != Graph6 {
				t.Errorf("%s: no edges", path)
			}
		}
		return nil
	})
}
