// For each array of {"Text", "Paths"} cases on stdin, prints a line with the paths that Docker keeps in each
// case, or null if it rejects the ignore file.
package main

import (
	"encoding/json"
	"os"
	"strings"

	"github.com/moby/buildkit/frontend/dockerfile/dockerignore"
	"github.com/moby/patternmatcher"
)

type ignoreCase struct {
	Text  string
	Paths []string
}

func kept(c ignoreCase) []string {
	lines, err := dockerignore.ReadAll(strings.NewReader(c.Text))
	if err != nil {
		return nil
	}
	// A pattern is compiled only once a path needs it, so each is tried alone first.
	for _, line := range lines {
		if _, err := patternmatcher.MatchesOrParentMatches("x", []string{"**", line}); err != nil {
			return nil
		}
		if _, err := patternmatcher.MatchesOrParentMatches("x", []string{line}); err != nil {
			return nil
		}
	}
	matcher, _ := patternmatcher.New(lines)
	paths := []string{}
	for _, path := range c.Paths {
		if ignored, _ := matcher.MatchesOrParentMatches(path); !ignored {
			paths = append(paths, path)
		}
	}
	return paths
}

func main() {
	for decoder := json.NewDecoder(os.Stdin); decoder.More(); {
		var cases []ignoreCase
		if err := decoder.Decode(&cases); err != nil {
			panic(err)
		}
		results := make([][]string, len(cases))
		for i, c := range cases {
			results[i] = kept(c)
		}
		json.NewEncoder(os.Stdout).Encode(results)
	}
}
