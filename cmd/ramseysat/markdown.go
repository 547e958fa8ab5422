package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/ramseysat/ramseysat/bench"
	"github.com/ramseysat/ramseysat/bounds"
	"github.com/ramseysat/ramseysat/graph"
)

// markdown has a row for each cell. With one search it gives the details of the median run, and with several their median orders.
func (t *tabling) markdown(runs []bench.TableRun) string {
	head := []string{"cell", "paper", "record", "target", "order", "reached", "seconds", "method"}
	if len(t.searches) > 1 {
		head = slices.Concat(head[:3], t.searches)
	}
	rows := [][]string{head, slices.Repeat([]string{"---"}, len(head))}
	var cells []graph.Cell
	for _, run := range runs {
		if !slices.Contains(cells, run.Cell()) {
			cells = append(cells, run.Cell())
		}
	}
	for _, cell := range cells {
		b, _ := bounds.Lookup(cell)
		row := []string{cell.String(), orDash(b.Paper - 1), orDash(b.Lower - 1)}
		for _, name := range t.searches {
			if name == paperSearch {
				name = paperRecipe(cell)
			}
			row = append(row, summarise(runs, cell, name, len(t.searches) == 1)...)
		}
		rows = append(rows, row)
	}
	var text strings.Builder
	escape := strings.NewReplacer("|", `\|`, "<", `\<`, "[", `\[`, "*", `\*`, "`", "\\`", `\`, `\\`, "\n", " ")
	for _, row := range rows {
		for _, entry := range row {
			text.WriteString("| " + escape.Replace(entry) + " ")
		}
		text.WriteString("|\n")
	}
	return text.String()
}

func summarise(all []bench.TableRun, cell graph.Cell, search string, detailed bool) []string {
	runs := slices.DeleteFunc(slices.Clone(all), func(run bench.TableRun) bool { return run.Cell() != cell || run.Search != search })
	if len(runs) == 0 {
		return []string{orDash(0)}
	}
	slices.SortFunc(runs, func(a, b bench.TableRun) int {
		return cmp.Or(min(b.Order, b.Target)-min(a.Order, a.Target), cmp.Compare(lastGain(a), lastGain(b)))
	})
	median := runs[len(runs)/2] // of an even number, the worse one
	if !detailed {
		return []string{orDash(median.Order)}
	}
	reached := 0
	for _, run := range runs {
		if run.Order >= run.Target {
			reached++
		}
	}
	return []string{orDash(median.Target), orDash(median.Order), fmt.Sprintf("%d of %d", reached, len(runs)), seconds(lastGain(median)), median.Method}
}

func lastGain(run bench.TableRun) float64 {
	if len(run.Gains) == 0 {
		return run.Limit
	}
	return run.Gains[len(run.Gains)-1].Seconds
}

func seconds(s float64) string { return strconv.FormatFloat(s, 'f', 1, 64) }

func orDash(order int) string {
	if order < 1 {
		return "–"
	}
	return strconv.Itoa(order)
}

// writeInto replaces the marked part of a Markdown file, given as FILE#NAME. With no table it only checks that it can.
func writeInto(place string, table *string) error {
	if place == "" {
		return nil
	}
	at := strings.LastIndex(place, "#")
	if at < 0 {
		return fmt.Errorf("--into %s: write it as FILE#NAME", place)
	}
	path, start, end := place[:at], "<!-- "+place[at+1:]+" -->", "<!-- end -->"
	text, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("--into: %w", err)
	}
	before, rest, _ := strings.Cut(string(text), start)
	_, after, found := strings.Cut(rest, end)
	if !found {
		return fmt.Errorf("--into: %s has no %s followed by %s", path, start, end)
	}
	var files outputs
	defer files.discard()
	file := files.open("--into", path)
	if table == nil || file == nil {
		return files.err
	}
	if _, err := io.WriteString(file, before+start+"\n"+*table+end+after); err != nil {
		return err
	}
	return files.commit()
}
