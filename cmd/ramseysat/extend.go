package main

import (
	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/extend"
)

func extendCommand() *cobra.Command {
	c := changing{change: extend.Grow}
	cmd := &cobra.Command{
		Use:   "extend R S GRAPH",
		Short: "Add vertices to a graph",
		Long: `Add vertices to GRAPH so that it stays a witness for (R,S), and print it as graph6.

The old vertices keep their numbers, but pairs among them may change unless
--frozen is given. A graph with violations is repaired first. With --by, GRAPH
may hold several graphs.

SAT can show that no extension exists, prove that, or list them all.`,
		Example: `  ramseysat extend 4 14 residues:127:3 --by 19
  ramseysat extend 4 19 best.g6 --time 10m
  ramseysat extend 4 12 residues:127:3 --by 1 --frozen --proof none.proof`,
		Args: exactly(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkPositive(cmd, "by", c.options.By); err != nil {
				return err
			}
			return c.run(cmd, args)
		},
	}
	c.register(cmd)
	cmd.Flags().IntVar(&c.options.By, "by", 0, "vertices to add (default: as many as time allows)")
	cmd.Flags().BoolVar(&c.options.Frozen, "frozen", false, "keep the pairs among the old vertices as they are")
	return cmd
}
