package main

import (
	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/extend"
)

func repairCommand() *cobra.Command {
	c := changing{change: extend.Repair}
	cmd := &cobra.Command{
		Use:   "repair R S GRAPH",
		Short: "Remove a graph's violations",
		Long: `Flip pairs of GRAPH until it is a witness for (R,S), and print it as graph6.

If the budget ends first, nothing is printed and the exit status is 3.
SAT changes the fewest pairs, and can show that --max-flips are too few.`,
		Example: `  ramseysat repair 3 6 circulant:17:1,4
  ramseysat repair 4 13 damaged.g6 --max-flips 5`,
		Args: exactly(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkPositive(cmd, "max-flips", c.options.MaxFlips); err != nil {
				return err
			}
			return c.run(cmd, args)
		},
	}
	c.register(cmd)
	cmd.Flags().IntVar(&c.options.MaxFlips, "max-flips", 0, "change at most this many pairs (default: any number)")
	return cmd
}
