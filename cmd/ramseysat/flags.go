package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/verify"
)

const mostThreads = 1024

// sharedFlags are those of every command that computes.
type sharedFlags struct {
	time    time.Duration
	steps   int64
	seed    uint64
	threads int
	json    bool
	quiet   bool
}

func (f *sharedFlags) register(cmd *cobra.Command, defaultTime time.Duration) {
	flags := cmd.Flags()
	flags.DurationVar(&f.time, "time", defaultTime, "time limit, such as 30s or 2h; 0 for none")
	flags.Int64Var(&f.steps, "steps", 0, "limit on work, about a microsecond a step; lifts the default time limit")
	flags.Uint64Var(&f.seed, "seed", 0, "seed of the random choices (default: a new one each run)")
	flags.IntVar(&f.threads, "threads", 0, "threads to use (default: all cores)")
	flags.BoolVar(&f.json, "json", false, "print one JSON object a result")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no progress and no words, only graphs, JSON and errors")
}

// resolve checks the flags and fills in the defaults that depend on others.
func (f *sharedFlags) resolve(cmd *cobra.Command) error {
	flags := cmd.Flags()
	switch {
	case f.time < 0:
		return fmt.Errorf("--time %v is negative", f.time)
	case f.threads < 0 || f.threads > mostThreads:
		return fmt.Errorf("--threads %d is not from 1 to %d", f.threads, mostThreads)
	case flags.Changed("steps") && f.steps < 1:
		return fmt.Errorf("--steps %d is not at least 1", f.steps)
	case flags.Changed("steps") && !flags.Changed("time"):
		f.time = 0
	}
	if !flags.Changed("seed") {
		f.seed = uint64(rand.Uint32())
	}
	return nil
}

// limit returns ctx, ended by --time.
func (f *sharedFlags) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if f.time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, f.time)
}

// checkPositive refuses a counting flag that was given and is below 1.
func checkPositive(cmd *cobra.Command, name string, value int) error {
	if cmd.Flags().Changed(name) && value < 1 {
		return fmt.Errorf("--%s %d is not at least 1", name, value)
	}
	return nil
}

// orientationFlag is the value of --as.
type orientationFlag struct{ verify.Orientation }

func (o *orientationFlag) register(cmd *cobra.Command) {
	o.Orientation = verify.Either
	cmd.Flags().Var(o, "as", "which colour has no r-clique: the edges (direct) or the non-edges (complement); default: whichever works")
}

func (o *orientationFlag) Type() string { return "direct|complement" }

func (o *orientationFlag) String() string {
	return map[verify.Orientation]string{verify.Direct: "direct", verify.Complement: "complement"}[o.Orientation]
}

func (o *orientationFlag) Set(text string) error {
	switch text {
	case "direct":
		o.Orientation = verify.Direct
	case "complement":
		o.Orientation = verify.Complement
	default:
		return errors.New("write direct or complement")
	}
	return nil
}

func parseCell(r, s string) (graph.Cell, error) {
	var numbers [2]int
	for i, text := range [...]string{r, s} {
		var err error
		if numbers[i], err = strconv.Atoi(text); err != nil {
			return graph.Cell{}, fmt.Errorf("%c must be a whole number from 2 to %d, not %q", "RS"[i], graph.MaxOrder+1, text)
		}
	}
	cell := graph.Cell{R: numbers[0], S: numbers[1]}
	return cell, cell.Check()
}

// usageError says how a command is called.
func usageError(cmd *cobra.Command, args []string) error {
	return fmt.Errorf("wrong number of arguments (%d); usage: %s", len(args), cmd.UseLine())
}

func exactly(count int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != count {
			return usageError(cmd, args)
		}
		return nil
	}
}

// explainFlagError also covers a negative R or S, which the parser takes for a flag.
func explainFlagError(cmd *cobra.Command, err error) error {
	if number := regexp.MustCompile(`^unknown shorthand flag: .* in (-\d+)$`).FindStringSubmatch(err.Error()); number != nil {
		return fmt.Errorf("%s is negative: r and s must be at least 2", number[1])
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}
