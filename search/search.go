// Package search finds large witnesses from nothing.
//
// It looks for symmetric cores in the cell and in the cells just below it, grows
// the promising ones along several paths, and verifies every graph before it
// counts. It holds no stored graph and no setting for any cell.
package search

import (
	"context"
	"fmt"
	"time"

	"github.com/ramseysat/ramseysat/bounds"
	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/portfolio"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
	"github.com/ramseysat/ramseysat/symmetry"
	"github.com/ramseysat/ramseysat/verify"
)

// coreShare of the work goes to finding cores, and the rest to growing them.
const coreShare = 0.4

// Options adjust [Run]. With the zero value it uses all cores until its context ends.
type Options struct {
	// Target is the order to stop at. Without one, a search stops early only at
	// an order that the published upper bound shows to be the largest.
	Target int
	// Space confines the search to a family of spaces. If it names an order, that is the target.
	Space symmetry.Family

	// Time limits the search. A graph found in time may take 1.5 s more to
	// verify, whereas the end of the context stops everything at once.
	Time time.Duration
	// Steps limits the work, at about a microsecond each. With one thread and no
	// other limit, the same seed and steps give the same graph.
	Steps   int64
	Seed    uint64
	Threads int // 0 for all cores

	// OnWitness gets each new best graph, and OnTask a few words on each thing
	// that is tried. They are called one at a time, and hold the search up while they run.
	OnWitness func(w *verify.Witness, origin string)
	OnTask    func(description string)
}

// Result is the outcome of a search.
type Result struct {
	Witness *verify.Witness // the largest; nil if none was verified
	Origin  string          // how it was made, in words
	Steps   int64           // the work done
}

// Run searches for a witness for cell. Running out of time or steps is no error:
// the result holds the best so far.
func Run(ctx context.Context, cell graph.Cell, options Options) (Result, error) {
	target, err := options.target(cell)
	if err != nil {
		return Result{}, err
	}
	run := portfolio.New(ctx, portfolio.Config{
		Cell: cell, Target: target, Time: options.Time, Steps: options.Steps, Seed: options.Seed, Threads: options.Threads,
		OnWitness: options.OnWitness, OnTask: options.OnTask,
	})
	defer run.Close()
	run.Work(scheduler(run, options.Space))
	var result Result
	result.Witness, result.Origin, result.Steps, err = run.Outcome()
	return result, err
}

// target checks the options, and returns the order to stop at or 0.
func (o Options) target(cell graph.Cell) (int, error) {
	if err := cell.Check(); err != nil {
		return 0, err
	}
	if o.Space.Kind != "" || o.Space.Order != 0 || o.Space.Multipliers != nil || o.Space.Details != "" {
		if err := o.Space.Check(); err != nil {
			return 0, fmt.Errorf("space: %w", err)
		}
	}
	if o.Space.Order != 0 && o.Target > o.Space.Order {
		return 0, fmt.Errorf("the target is %d vertices, but the space has only %d", o.Target, o.Space.Order)
	}
	target := o.Target
	if o.Space.Order != 0 {
		target = o.Space.Order
	}
	return target, bounds.CheckTarget(cell, target)
}

func scheduler(run *portfolio.Run, family symmetry.Family) portfolio.Scheduler {
	var growth portfolio.Growth
	growth.Add(&portfolio.Core{Graph: graph.New(1), Label: "a single vertex"})
	switch family.Kind {
	case symmetry.KindFree:
		return func(random *rng.Source, _ work.Ticks) portfolio.Task { return growth.Next(random) }
	case "":
	default:
		cores := newCoreSearch(run, family, 0, nil)
		return func(random *rng.Source, _ work.Ticks) portfolio.Task { return cores.next(random) }
	}
	cores := newCoreSearch(run, symmetry.Family{Kind: symmetry.KindMultiplier}, cellsBelow, &growth)
	return func(random *rng.Source, spent work.Ticks) portfolio.Task {
		if float64(growth.Spent()) < (1-coreShare)*float64(spent) {
			return growth.Next(random)
		}
		return cores.next(random)
	}
}
