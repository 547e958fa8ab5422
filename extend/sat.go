package extend

import (
	"context"
	"errors"
	"fmt"

	"github.com/ramseysat/ramseysat/encode"
	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/portfolio"
	"github.com/ramseysat/ramseysat/sat"
	"github.com/ramseysat/ramseysat/symmetry"
	"github.com/ramseysat/ramseysat/verify"
)

// Method is a way to search.
type Method string

// The methods. The zero value is Auto.
const (
	// Auto is SAT for one vertex more on a frozen graph, or if an option needs it, and otherwise Local.
	Auto  Method = "auto"
	Local Method = "local" // fast on all cores, but it cannot show that no graph exists
	SAT   Method = "sat"   // exact, on one core; it changes the fewest old pairs
)

// asksForSAT reports whether the user chose SAT, by name or by an option that only it has.
func (o Options) asksForSAT() (bool, error) {
	needed := o.All != nil || o.Proof != nil || o.Solver != "" || o.Encoding != nil
	switch {
	case o.Method != "" && o.Method != Auto && o.Method != Local && o.Method != SAT:
		return false, fmt.Errorf("the method %q is not auto, local or sat", o.Method)
	case o.Method == Local && needed:
		return false, errors.New("local search has no solver, encoding, proof or list of all solutions")
	}
	return needed || o.Method == SAT, nil
}

// exactRun is one call of Grow or Repair by SAT.
type exactRun struct {
	*portfolio.Run
	options Options
	cell    graph.Cell
	g       *graph.Graph
	origin  string // of g
	result  Result
}

// upTo solves for the target order, or for each order from first on if that is 0.
func (e *exactRun) upTo(first, target int) (Result, error) {
	last := graph.MaxOrder
	if target > 0 {
		first, last = target, target
	}
	if best, origin, _, err := e.Outcome(); best != nil && best.Order() == target && e.options.All == nil {
		return Result{Witness: best, Origin: origin, Complete: true}, err
	}
	for order := first; order <= last; order++ {
		status, err := e.solve(e.Searching(), order)
		if err != nil {
			return Result{}, err
		}
		if status != encode.Found || e.options.Steps > 0 && e.result.Steps >= e.options.Steps {
			break
		}
	}
	var err error
	e.result.Witness, e.result.Origin, _, err = e.Outcome()
	return e.result, err
}

func (e *exactRun) solve(ctx context.Context, order int) (encode.Status, error) {
	o := e.options
	space, err := symmetry.Free(order)
	if err != nil {
		return encode.Undecided, err
	}
	problem := encode.Problem{Cell: e.cell, Space: space, Near: e.g, MaxFlips: o.MaxFlips}
	if o.Frozen {
		problem = encode.Problem{Cell: e.cell, Space: space, Frozen: e.g}
	}
	options := encode.Options{Encoding: encode.DefaultEncoding(o.All != nil), All: o.All, Proof: o.Proof, Seed: o.Seed}
	if o.Encoding != nil {
		options.Encoding = *o.Encoding
	}
	if o.Steps > 0 {
		options.Steps = o.Steps - e.result.Steps
	}
	if options.Solver, err = sat.New(o.Solver); err != nil {
		return encode.Undecided, err
	}
	if o.OnTask != nil {
		o.OnTask(fmt.Sprintf("solving for %d vertices", order))
	}
	solved, err := encode.Solve(ctx, problem, options)
	e.result.Steps += solved.Steps
	e.result.Complete = solved.Status != encode.Undecided
	if solved.Witness != nil {
		core := portfolio.Core{Graph: e.g, Origin: e.origin}
		e.Keep(verify.Result{Witness: solved.Witness}, core.Describe(solved.Witness.Graph())+", by SAT")
	}
	if solved.Status == encode.Impossible {
		e.result.Impossible, e.result.ImpossibleOrder = problem.Impossibility(), order
	}
	return solved.Status, err
}
