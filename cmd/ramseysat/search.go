package main

import (
	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/search"
	"github.com/ramseysat/ramseysat/symmetry"
)

func searchCommand() *cobra.Command {
	var (
		f      finding
		target int
		space  string
	)
	cmd := &cobra.Command{
		Use:   "search R S",
		Short: "Find a large witness from nothing",
		Long: `Find a large witness for the cell (R,S) from nothing, and print it as graph6.

The search finds symmetric cores in this cell and the cells below it, and grows
them. It ends at the target, at the time limit, on Ctrl-C, or at an order that is
known to be the largest.`,
		Example: `  ramseysat search 4 19 --time 2m > best.g6
  ramseysat search 3 9 --target 35 --space circulant`,
		Args: exactly(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			err := f.prepare(cmd, args)
			if err == nil {
				err = checkPositive(cmd, "target", target)
			}
			var family symmetry.Family
			if err == nil && cmd.Flags().Changed("space") {
				family, err = symmetry.ParseFamily(space)
			}
			if err != nil {
				return err
			}
			f.progress = startProgress(f.cell, f.quiet)
			result, err := search.Run(cmd.Context(), f.cell, search.Options{
				Target: target, Space: family, Time: f.time, Steps: f.steps, Seed: f.seed, Threads: f.threads,
				OnWitness: f.onWitness, OnTask: f.progress.setTask,
			})
			if f.progress.stop(); err != nil {
				return err
			}
			return f.report(result.Witness, result.Origin, result.Steps, max(target, family.Order))
		},
	}
	f.register(cmd)
	cmd.Flags().IntVar(&target, "target", 0, "stop at this many vertices")
	cmd.Flags().StringVar(&space, "space", "", "search only free, circulant or multiplier graphs; details as in circulant:35 or multiplier:127:5")
	return cmd
}
