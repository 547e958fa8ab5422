package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/testkit"
)

func TestCopiesAreIndependent(t *testing.T) {
	for _, order := range []int{2, 63, 64, 65} {
		g := testkit.Random(1, order, 0.4)
		clone, complement := g.Clone(), g.Complement()
		if !clone.Equal(g) || !complement.Complement().Equal(g) || g.Distance(complement) != order*(order-1)/2 {
			t.Fatalf("order %d: the clone or the complement is wrong", order)
		}
		if g.Degree(order-1)+complement.Degree(order-1) != order-1 {
			t.Errorf("order %d: the degrees in the graph and its complement do not add up", order)
		}
		if clone.SetEdge(0, order-1, !g.HasEdge(order-1, 0)); clone.Equal(g) || g.Distance(clone) != 1 {
			t.Errorf("order %d: a flip in the clone should differ in one pair", order)
		}
	}
}

// A Paley graph is strongly regular, in prime-power fields too.
func TestPaleyIsStronglyRegular(t *testing.T) {
	for _, q := range []int{5, 9, 17, 25, 49, 81, 101, 125} {
		g := testkit.Named(t, fmt.Sprintf("paley:%d", q))
		for v := range q {
			for u := range v {
				common, want := 0, (q-1)/4
				for w := range q {
					if g.HasEdge(u, w) && g.HasEdge(v, w) {
						common++
					}
				}
				if g.HasEdge(u, v) {
					want--
				}
				if common != want {
					t.Fatalf("paley:%d: %d and %d have %d common neighbours, want %d", q, u, v, common, want)
				}
			}
		}
	}
}

func TestNamedGraphs(t *testing.T) {
	if !testkit.Named(t, "residues:13:3").Equal(testkit.Named(t, "circulant:13:1,8")) {
		t.Error("the cubes modulo 13 are ±1 and ±5")
	}
	testkit.MustBeWitness(t, graph.Cell{R: 3, S: 6}, testkit.Named(t, "residues:16:3")) // the Clebsch graph
}

func TestBadNames(t *testing.T) {
	for name, want := range map[string]string{
		"paley:43":          "no Paley graph of order 43",
		"paley:21":          "not a prime",
		"paley:1":           "not a prime",
		"paley:2053":        "past the limit of 2048",
		"paley:x":           `"x" is not a whole number`,
		"paley:17:2":        "write it as paley:ORDER",
		"residues:127:5":    "not a positive divisor of 126",
		"residues:127:0":    "not a positive divisor",
		"residues:127:2":    "-1 is not a residue",
		"circulant:35":      "write it as circulant:ORDER:D1",
		"circulant:35:1,35": "distance 35 is not between 1 and 34",
		"circulant:-3:1":    "negative",
		"petersen":          "not a named graph",
	} {
		if _, err := graph.Named(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
