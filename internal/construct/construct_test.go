package construct

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/testkit"
	"github.com/ramseysat/ramseysat/internal/work"
)

func TestDoublingAPaleyGraph(t *testing.T) {
	for name, k := range map[string]int{"paley:5": 3, "paley:17": 4} {
		g := testkit.Named(t, name)
		twice := Double(g)
		if testkit.MustBeWitness(t, graph.Cell{R: k + 1, S: k + 1}, twice); twice.Order() != 2*g.Order()+2 {
			t.Errorf("%s doubles to %d vertices", name, twice.Order())
		}
	}
}

// leastCell returns the least cell with the given r that g is a witness for, or false.
func leastCell(r int, g *graph.Graph) (cell graph.Cell, ok bool) {
	for cell = (graph.Cell{R: r, S: 2}); ; cell.S++ {
		if cliques, independent := testkit.Violations(cell, g); independent == 0 {
			return cell, cliques == 0
		}
	}
}

func TestGluingGivesAWitness(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		r, seed := rapid.IntRange(3, 5).Draw(rt, "r"), rapid.Uint64().Draw(rt, "seed")
		g, h := testkit.Random(seed, 9, 0.1*float64(r)), testkit.Random(seed+1, 7, 0.1*float64(r))
		first, okG := leastCell(r, g)
		second, okH := leastCell(r, h)
		if !okG || !okH {
			return
		}
		glued := Glue(r, g, h, 20*work.Step, work.NewMeter(context.Background(), work.Unlimited), rng.New(seed))
		if cliques, independent := testkit.Violations(graph.Cell{R: r, S: first.S + second.S - 1}, glued); cliques+independent > 0 || glued.Order() <= 16 {
			rt.Fatalf("%d vertices, with %d cliques and %d independent sets", glued.Order(), cliques, independent)
		}
	})
}
