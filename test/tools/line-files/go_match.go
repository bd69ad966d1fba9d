// Reads a JSON pair of patterns and names, and prints for each pattern the names that filepath.Match
// accepts, or null if the pattern is malformed.
package main

import (
	"encoding/json"
	"log"
	"os"
	"path"
	"path/filepath"
)

func main() {
	var input [2][]string
	if err := json.NewDecoder(os.Stdin).Decode(&input); err != nil {
		log.Fatal(err)
	}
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
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}
