// For each JSON pair of patterns and names, prints a line with the names that filepath.Match accepts
// for each pattern, or null if the pattern is malformed.
package main

import (
	"encoding/json"
	"log"
	"os"
	"path"
	"path/filepath"
)

func matches(input [2][]string) [][]string {
	answers := make([][]string, len(input[0]))
	for index, pattern := range input[0] {
		// Unlike filepath.Match, path.Match checks the whole pattern even after a mismatch.
		if _, err := path.Match(pattern, ""); err != nil {
			continue
		}
		answers[index] = []string{}
		for _, name := range input[1] {
			if matched, _ := filepath.Match(pattern, name); matched {
				answers[index] = append(answers[index], name)
			}
		}
	}
	return answers
}

func main() {
	for decoder := json.NewDecoder(os.Stdin); decoder.More(); {
		var input [2][]string
		if err := decoder.Decode(&input); err != nil {
			log.Fatal(err)
		}
		if err := json.NewEncoder(os.Stdout).Encode(matches(input)); err != nil {
			log.Fatal(err)
		}
	}
}
