package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/graph/format"
)

// converting is one run of the convert command.
type converting struct {
	to         formatFlag
	path       string
	complement bool
}

func convertCommand() *cobra.Command {
	c := converting{to: formatFlag{name: "graph6", choices: format.Writable()}}
	cmd := &cobra.Command{
		Use:   "convert GRAPH... --to FORMAT",
		Short: "Write graphs in another format",
		Long: `Write every graph of each GRAPH in another format, with its vertices in the same order.
Nothing is verified. DIMACS counts vertices from 1; JSON and DOT count from 0.

Exit status: 0 done, 2 bad input, 3 interrupted. A file named by --output is
written only if all went well.`,
		Example: `  ramseysat convert matrix.txt --to graph6
  ramseysat convert paley:17 --to dot | circo -Tsvg > paley17.svg
  ramseysat convert best.g6 --complement --to dimacs --output best.clq`,
		RunE: c.run,
	}
	c.to.register(cmd, "to", "what to write")
	addFormatFlag(cmd)
	cmd.Flags().StringVarP(&c.path, "output", "o", "", "write to this `file` (default: standard output)")
	cmd.Flags().BoolVar(&c.complement, "complement", false, "exchange edges and non-edges")
	return cmd
}

func (c *converting) run(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return usageError(cmd, args)
	}
	if cmd.Flags().Changed("output") && c.path == "" {
		return errors.New("--output needs the name of a file")
	}
	var files outputs
	defer files.discard()
	out := newPromptWriter()
	if c.path != "" && c.path != "-" {
		out.buffer.Reset(files.open("--output", c.path, args...))
	}
	writer, err := format.NewWriter(out, c.to.name)
	if err := cmp.Or(files.err, err); err != nil {
		return err
	}
	ctx := cmd.Context()
	switch err := cmp.Or(c.convert(ctx, args, writer), out.flush()); {
	case err != nil && ctx.Err() != nil:
		complain(errors.New("stopped before the end of the input"))
		return exitUndecided
	case err != nil:
		return err
	}
	return files.commit()
}

func (c *converting) convert(ctx context.Context, arguments []string, writer *format.Writer) error {
	for _, argument := range arguments {
		for in, err := range readInputs(ctx, argument) {
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			if c.complement {
				in.graph = in.graph.Complement()
			}
			if err := writer.Write(in.graph); err != nil {
				return fmt.Errorf("%s: %w", in.place(), err)
			}
		}
	}
	return nil
}
