//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ramseysat/ramseysat/internal/testkit"
)

// codeBlocks returns a page's fenced blocks in one language.
func codeBlocks(t *testing.T, page, language string) (blocks []string) {
	text, err := os.ReadFile(filepath.Join(testkit.Root(), page))
	check(t, err)
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		blocks = append(blocks, match[1])
	}
	if len(blocks) == 0 {
		t.Fatalf("%s has no %s block", page, language)
	}
	return blocks
}

// Each command must succeed and print the lines under it, in order. An ellipsis stands for any text.
func TestTheReadmesCommands(t *testing.T) {
	dir := t.TempDir()
	for _, example := range strings.Split("\n"+strings.Join(codeBlocks(t, "README.md", "console"), ""), "\n$ ")[1:] {
		line, shown, _ := strings.Cut(example, "\n")
		cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "XDG_DATA_HOME="+dir)
		output, err := cmd.CombinedOutput()
		pattern := strings.NewReplacer("…", "[^\n]*", "\n", "\n(?:.*\n)*?").Replace(regexp.QuoteMeta(strings.TrimSpace(shown)))
		if err != nil || !regexp.MustCompile(pattern).Match(output) {
			t.Errorf("%s: %v, and it printed\n%s\nwhere the README has\n%s", line, err, output, shown)
		}
	}
}

func TestTheLibraryFromAnotherModule(t *testing.T) {
	dir, program := t.TempDir(), codeBlocks(t, "docs/development.md", "go")[0]
	sums, err := os.ReadFile(filepath.Join(testkit.Root(), "go.sum"))
	check(t, err)
	requirements, err := os.ReadFile(filepath.Join(testkit.Root(), "go.mod")) // with these it needs no network
	check(t, err)
	const module = "github.com/ramseysat/ramseysat"
	own := strings.Replace(string(requirements), module, "example", 1) + "require " + module + " v0.0.0\nreplace " + module + " => " + strconv.Quote(testkit.Root()) + "\n"
	for name, text := range map[string]string{"main.go": program, "go.sum": string(sums), "go.mod": own} {
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	cmd := exec.CommandContext(t.Context(), "go", "run", ".")
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil || !strings.HasSuffix(string(output), "valid 132 <nil>\n") || strings.Count(program, "\n") > 20 {
		t.Errorf("%v: %s", err, output)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range rootCommand().Commands() {
		if cmd.Example == "" && !cmd.HasSubCommands() {
			t.Errorf("%s has none", cmd.Name())
		}
	}
}
