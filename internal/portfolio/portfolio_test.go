package portfolio

import (
	"testing"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/clique"
	"github.com/ramseysat/ramseysat/internal/repair"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/testkit"
	"github.com/ramseysat/ramseysat/internal/work"
)

func worker(t *testing.T, config Config) *Worker {
	run := New(t.Context(), config)
	t.Cleanup(run.Close)
	return &Worker{Run: run, Meter: work.NewMeter(run.searching, work.Second), Random: rng.New(1)}
}

func TestAFalseCandidateIsRefusedWithItsViolation(t *testing.T) {
	for _, cell := range []graph.Cell{{R: 3, S: 5}, {R: 5, S: 3}} {
		w := worker(t, Config{Cell: cell})
		violation := w.Offer(Candidate{Graph: testkit.Named(t, "circulant:13:1"), Origin: func() string { return "a cycle" }})
		if best, _, _, _ := w.Outcome(); best != nil || violation == nil || violation.Clique || len(violation.Vertices) != 5 {
			t.Errorf("%v: kept %v, with the violation %+v", cell, best, violation)
		}
	}
}

// This is what happens when the walk has missed a set.
func TestAFalseRungGoesBackIntoRepair(t *testing.T) {
	cell, g := graph.Cell{R: 3, S: 5}, testkit.Named(t, "circulant:13:1,5")
	g.SetEdge(0, 1, false)
	w := worker(t, Config{Cell: cell, Target: 13})
	c := &climb{core: &Core{Graph: g}, ladder: []*clique.Matrix{clique.MatrixOf(g)}, patience: work.Second, effort: repair.DefaultEffort()}
	c.run(w)
	best, _, _, _ := w.Outcome()
	if !c.refuted || best == nil || best.Order() != 13 {
		t.Fatalf("refuted: %v, best: %v", c.refuted, best)
	}
	testkit.MustBeWitness(t, cell, best.Graph())
}

func TestGrowthKeepsABoundedNumberOfGraphs(t *testing.T) {
	run := New(t.Context(), Config{Cell: graph.Cell{R: 3, S: 10}, Steps: 400_000, Threads: 2})
	defer run.Close()
	var growth Growth
	tasks := 0
	run.Work(func(random *rng.Source, _ work.Ticks) Task {
		if tasks++; tasks <= 3*mostCores {
			growth.Add(&Core{Graph: graph.New(1), Line: tasks, Record: true})
		}
		return growth.Next(random)
	})
	if len(growth.cores) != mostCores || len(growth.paths) != mostPaths {
		t.Errorf("after %d tasks: %d cores and %d paths", tasks, len(growth.cores), len(growth.paths))
	}
}
