package bounds_test

import (
	"strings"
	"testing"

	"github.com/ramseysat/ramseysat/bounds"
	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/testkit"
)

func TestTableHoldsThePublishedFacts(t *testing.T) {
	rows := testkit.Table(t, testkit.Shared(t, "data/bounds.tsv"))
	if len(rows) != len(bounds.All()) {
		t.Errorf("%d cells, want %d", len(bounds.All()), len(rows))
	}
	for _, row := range rows {
		b, _ := bounds.Lookup(row.Cell().Swap())
		if b.Lower != row.Int("lower") || b.Upper != row.Int("upper") || b.Paper != row.Int("paper") || string(b.Standing) != row["standing"] {
			t.Errorf("got %+v, want %v", b, row)
		}
	}
}

func TestTableIsConsistent(t *testing.T) {
	for _, b := range bounds.All() {
		below, ok := bounds.Lookup(graph.Cell{R: b.Cell.R, S: b.Cell.S - 1})
		if !ok || below.Lower >= b.Lower || b.Lower > bounds.Upper(b.Cell) || b.Source == "" {
			t.Errorf("%+v does not fit above %+v and under %d", b, below, bounds.Upper(b.Cell))
		}
	}
}

func TestUpper(t *testing.T) {
	for cell, want := range map[graph.Cell]int{
		{R: 2, S: 2}: 2, {R: 9, S: 2}: 9, {R: 5, S: 4}: 25, {R: 4, S: 16}: 364 + 97, {R: 3, S: 24}: 185 + 24, {R: 2049, S: 2049}: 1<<31 - 1,
	} {
		if got := bounds.Upper(cell); got != want {
			t.Errorf("Upper%v = %d, want %d", cell, got, want)
		}
	}
}

func TestCheckTarget(t *testing.T) {
	cell := graph.Cell{R: 3, S: 10}
	if err := bounds.CheckTarget(cell, 40); err != nil {
		t.Errorf("40 vertices are open: %v", err)
	}
	if err := bounds.CheckTarget(cell, 41); err == nil || !strings.Contains(err.Error(), "R(3,10) ≤ 41") {
		t.Errorf("41 vertices: %v", err)
	}
}
