package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/evolve"
)

// evolving is the flags and the state of the evolve command.
type evolving struct {
	finding
	model   modelFlags
	options evolve.Options
	from    []string
	out     string
	resume  bool
}

func evolveCommand() *cobra.Command {
	var e evolving
	cmd := &cobra.Command{
		Use:   "evolve R S",
		Short: "Evolve search programs for a cell",
		Long: `Evolve recipes for the cell (R,S): select one, mutate it, run it and score its graph.

It prints the best graph as graph6, and writes the best recipe, with its ancestry,
to a file that search --recipe and evolve --from can read.`,
		Example: `  ramseysat evolve 4 13 --time 4m --out champion.star
  ramseysat evolve 4 14 --from champion.star --from paper/4-14
  ramseysat evolve 4 13 --resume --mutator openai --model MODEL --max-calls 200`,
		Args: exactly(2),
		RunE: e.run,
	}
	e.register(cmd)
	e.model.register(cmd)
	flags := cmd.Flags()
	flags.IntVar(&e.options.Target, "target", 0, "stop at this many vertices")
	flags.IntVar(&e.options.Recipes, "recipes", 0, "stop after this many recipes")
	flags.Int64Var(&e.options.Budget, "budget", 0, fmt.Sprintf("steps for one run of a recipe (default %d)", evolve.DefaultBudget))
	flags.IntVar(&e.options.Memory, "memory", 0, memoryUsage)
	flags.BoolVar(&e.options.Unselected, "unselected", false, "draw every recipe at random, as a control")
	flags.StringArrayVar(&e.from, "from", nil, "add a recipe to the first population; may be repeated")
	flags.StringVar(&e.out, "out", "", "file for the best recipe (default: one in the workspace)")
	flags.BoolVar(&e.resume, "resume", false, "go on with the workspace's latest run of this cell")
	return cmd
}

func (e *evolving) run(cmd *cobra.Command, args []string) error {
	if err := e.configure(cmd, args); err != nil {
		return err
	}
	e.progress = startProgress(e.cell, e.quiet)
	o := e.options
	o.Time, o.Steps, o.Seed, o.Threads = e.time, e.steps, e.seed, e.threads
	o.OnWitness, o.OnTask = e.onWitness, e.progress.setTask
	o.OnProgress = func(result evolve.Result) { _ = e.saveRecipe(result) } // the last save reports a failure
	result, err := evolve.Run(cmd.Context(), e.cell, o)
	if e.progress.stop(); result.Ancestry == nil && result.Witness == nil && err != nil {
		return err
	}
	if result.Ended != "" {
		e.say("Stopped: " + result.Ended + ".")
	}
	if result.Ancestry != nil {
		champion := result.Ancestry[len(result.Ancestry)-1]
		e.say(fmt.Sprintf("Of %d recipes the best is number %d, with a score of %.3f. The interpreter and the loop took %.1f%% of the time.",
			result.Recipes, champion.Number, champion.Score, 100*result.Overhead))
		if failure := e.saveRecipe(result); failure != nil {
			e.progress.warn(fmt.Sprintf("ramseysat: warning: %v. The recipe is:\n%s", failure, result.Champion.Source))
		} else {
			e.say("It is in " + e.out + ".")
		}
	}
	return cmp.Or(err, e.report(result.Witness, result.Origin, result.Steps, o.Target))
}

func (e *evolving) configure(cmd *cobra.Command, args []string) (err error) {
	o := &e.options
	if err := errors.Join(e.prepare(cmd, args), checkPositive(cmd, "target", o.Target), checkPositive(cmd, "recipes", o.Recipes),
		checkPositive(cmd, "budget", int(min(o.Budget, 1))), checkPositive(cmd, "memory", o.Memory)); err != nil {
		return err
	}
	if o.Recipes > 0 && !cmd.Flags().Changed("time") {
		e.time = 0
	}
	for _, name := range e.from {
		r, err := evolve.Load(name)
		if err != nil {
			return fmt.Errorf("--from: %w", err)
		}
		o.From = append(o.From, r)
	}
	if o.Model, err = e.model.open(cmd); err != nil {
		return err
	}
	var probe outputs // so that a bad path costs no time
	defer probe.discard()
	probe.open("--out", e.out, e.from...)
	return probe.err
}

func (e *evolving) saveRecipe(result evolve.Result) error {
	var files outputs
	defer files.discard()
	if file := files.open("--out", e.out); file != nil {
		if _, err := io.WriteString(file, result.Champion.Source); err != nil {
			return err
		}
	}
	return files.commit()
}
