package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/extend"
	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/graph/format"
	"github.com/ramseysat/ramseysat/verify"
)

func extendCommand() *cobra.Command {
	var c changing
	cmd := &cobra.Command{
		Use:   "extend R S GRAPH",
		Short: "Add vertices to a graph",
		Long: `Add vertices to GRAPH so that it stays a witness for (R,S), and print it as graph6.

The old vertices keep their numbers, but pairs among them may change unless
--frozen is given. A graph with violations is repaired first.`,
		Example: `  ramseysat extend 4 14 residues:127:3 --by 19
  ramseysat extend 4 19 best.g6 --time 10m`,
		Args: exactly(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkPositive(cmd, "by", c.options.By); err != nil {
				return err
			}
			return c.run(cmd, args, extend.Grow)
		},
	}
	c.register(cmd)
	cmd.Flags().IntVar(&c.options.By, "by", 0, "vertices to add (default: as many as time allows)")
	cmd.Flags().BoolVar(&c.options.Frozen, "frozen", false, "keep the pairs among the old vertices as they are")
	return cmd
}

// changing is what extend and repair have in common.
type changing struct {
	finding
	method  string
	as      orientationFlag
	options extend.Options
}

func (c *changing) register(cmd *cobra.Command) {
	c.finding.register(cmd)
	c.as.register(cmd)
	cmd.Flags().StringVar(&c.method, "method", "auto", "auto or local; both are local search")
}

type changeFunc func(context.Context, graph.Cell, *graph.Graph, extend.Options) (extend.Result, error)

func (c *changing) run(cmd *cobra.Command, args []string, change changeFunc) error {
	if err := c.prepare(cmd, args); err != nil {
		return err
	}
	if c.method != "auto" && c.method != "local" {
		return fmt.Errorf("--method %s is not available: use auto or local", c.method)
	}
	start := time.Now()
	reading, stop := c.limit(cmd.Context())
	defer stop()
	g, err := readOne(reading, args[2])
	if err != nil && reading.Err() != nil {
		complain(errors.New("stopped while waiting for the graph"))
		return exitUndecided
	} else if err != nil {
		return err
	}

	c.progress = startProgress(c.cell, c.quiet)
	c.progress.setTask("verifying the input")
	o := c.options
	o.As, o.Steps, o.Seed, o.Threads = c.as.Orientation, c.steps, c.seed, c.threads
	o.OnInput, o.OnWitness, o.OnTask = c.onInput, c.onWitness, c.progress.setTask
	if c.time > 0 {
		o.Time = max(c.time-time.Since(start), time.Nanosecond)
	}
	result, err := change(cmd.Context(), c.cell, g, o)
	c.progress.stop()
	switch {
	case errors.Is(err, extend.ErrFrozenViolation):
		return c.reportImpossible(g, err)
	case err != nil:
		return err
	}
	return c.report(result.Witness, result.Origin, result.Steps, g.Order()+o.By)
}

func (c *changing) onInput(input verify.Result) {
	switch {
	case input.Status == verify.Undecided:
		c.progress.say("The check of the input did not finish.")
	case input.Status == verify.Invalid && c.options.Frozen:
		c.progress.say("The input has violations: " + describeViolation(input.Violation) + ".")
	case input.Status == verify.Invalid:
		c.progress.say("The input has violations: " + describeViolation(input.Violation) + ". Repairing it first.")
	case input.Complemented && c.as.Orientation == verify.Either:
		c.progress.say("The input is stored as its complement. In the output the edges are the colour with no r-clique.")
	}
}

func (c *changing) reportImpossible(g *graph.Graph, cause error) error {
	c.progress.say("Impossible: " + cause.Error() + ". Leave out --frozen to have it repaired.")
	if c.json {
		input := resultJSON{R: c.cell.R, S: c.cell.S, Order: g.Order(), Status: "invalid", Graph6: format.Graph6(g)}
		if err := printJSON(os.Stdout, findingJSON{resultJSON: input, Seed: c.seed}); err != nil {
			return err
		}
	}
	return exitNo
}
