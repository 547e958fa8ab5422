package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/bench"
)

type measurementJSON = bench.Measurement

func benchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Measure speed on this machine",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("say what to measure: bench table, bench encodings or bench kernels")
		},
	}
	cmd.AddCommand(benchTableCommand(), benchKernelsCommand(), benchEncodingsCommand())
	return cmd
}

func benchKernelsCommand() *cobra.Command {
	var f sharedFlags
	cmd := &cobra.Command{
		Use:   "kernels",
		Short: "Time the inner loops on each instruction set",
		Long: `Time the exact count, the walk and the estimate on one thread, on each instruction
set that this processor has, and check that all give the same answers.`,
		Args: exactly(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := f.resolve(cmd); err != nil {
				return err
			}
			ctx, stop := f.limit(cmd.Context())
			defer stop()
			var printing error
			if !f.json {
				_, printing = fmt.Printf("%-9s %8s  %-9s %14s %8s\n", "kernel", "vertices", "engine", "nanoseconds", "speedup")
			}
			err := bench.Kernels(ctx, f.seed, func(m bench.Measurement) { printing = errors.Join(printing, printMeasurement(m, f.json)) })
			if err != nil && ctx.Err() != nil {
				complain(errors.New("stopped before every kernel was measured"))
				return exitUndecided
			}
			return errors.Join(err, printing)
		},
	}
	cmd.Flags().DurationVar(&f.time, "time", 0, "time limit; the whole takes a few seconds")
	cmd.Flags().Uint64Var(&f.seed, "seed", 0, "seed of the random graphs (default: a new one each run)")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object a measurement")
	return cmd
}

func printMeasurement(m bench.Measurement, asJSON bool) error {
	if asJSON {
		return printJSON(os.Stdout, m)
	}
	_, err := fmt.Printf("%-9s %8d  %-9s %14.1f %7.1fx  per %s\n", m.Kernel, m.Order, m.Engine, m.Nanoseconds, m.Speedup, m.Unit)
	return err
}
