package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/bounds"
	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/graph/format"
	"github.com/ramseysat/ramseysat/verify"
)

// finding is what search, extend and repair have in common: their flags, their
// progress, and how they report the graph that they found.
type finding struct {
	sharedFlags
	dir   string // as given, so empty for the default workspace
	fresh bool
	store store

	cell     graph.Cell
	progress *progress
	prefix   string // of each line of the summary
	brief    bool   // leaves out the line on time and seed
	evolved  *evolvedJSON
}

type findingJSON struct {
	resultJSON
	Origin    string `json:"origin,omitempty"`
	Statement string `json:"statement,omitempty"`
	Seed      uint64 `json:"seed"`
	Steps     int64  `json:"steps"`
	*evolvedJSON
}

func (f *finding) register(cmd *cobra.Command) {
	f.sharedFlags.register(cmd, time.Minute)
	cmd.Flags().StringVar(&f.dir, "dir", "", dirUsage+"; one named here also gets a graph6 file of each new best")
}

// prepare checks the flags and the arguments R and S.
func (f *finding) prepare(cmd *cobra.Command, args []string) (err error) {
	if f.cell, err = parseCell(args[0], args[1]); err != nil {
		return err
	}
	if err := f.resolve(cmd); err != nil {
		return err
	}
	return f.prepareStore(cmd, args)
}

// onWitness stores a new best graph, and only then lets the progress announce it.
func (f *finding) onWitness(w *verify.Witness, origin string) {
	f.storeWitness(w, origin)
	if f.dir != "" {
		f.warnOnce("files", f.save(w))
	}
	f.progress.setBest(w.Order())
}

// save names the file after the graph's hash, so it never replaces another graph.
func (f *finding) save(w *verify.Witness) error {
	c := w.Certificate()
	var files outputs
	defer files.discard()
	if file := files.open("--dir", filepath.Join(f.dir, fmt.Sprintf("r%d_%d_n%d_%.8s.g6", c.R, c.S, c.Order, c.SHA256))); file != nil {
		if _, err := fmt.Fprintln(file, c.Graph6); err != nil {
			return err
		}
	}
	return files.commit()
}

func (f *finding) say(line string) { f.progress.say(f.prefix + line) }

// newJSON returns a result about w, which may be nil.
func (f *finding) newJSON(status string, w *verify.Witness) findingJSON {
	result := findingJSON{resultJSON: resultJSON{R: f.cell.R, S: f.cell.S, Status: status}, Seed: f.seed, evolvedJSON: f.evolved}
	if w != nil {
		result.Order, result.Graph6 = w.Order(), format.Graph6(w.Graph())
		result.score()
	}
	return result
}

func (f *finding) printFinding(to io.Writer, result findingJSON) (err error) {
	if f.json {
		err = printJSON(to, result)
	} else if result.Graph6 != "" {
		_, err = fmt.Fprintln(to, result.Graph6)
	}
	if err != nil {
		return fmt.Errorf("%w; the graph is %s", err, result.Graph6)
	}
	return nil
}

// report prints the best graph and the summary. The target is an order, or 0.
func (f *finding) report(w *verify.Witness, origin string, steps int64, target int) error {
	f.storeAgain()
	result, reached := f.newJSON("undecided", w), w != nil && w.Order() >= target
	if result.Steps = steps; w != nil {
		result.Origin = origin
	}
	if reached {
		result.Status = "found"
	}
	if err := f.printFinding(os.Stdout, result); err != nil {
		return err
	}

	say := f.say
	if w != nil {
		say(fmt.Sprintf("Verified: %s: %s.", proves(f.cell, w.Order()), comparison(f.cell, w.Order())))
		say("Made from: " + origin + ".")
	}
	if result.Standing == "past" {
		b, _ := bounds.Lookup(f.cell)
		say("The published bound is from " + b.Source + ". Before you claim a record, run verify --cross-check and look for newer results.")
	}
	switch {
	case w == nil:
		say("Undecided: the search ended with no witness. One may still exist.")
	case !reached:
		say(fmt.Sprintf("Undecided: the target of %s was not reached. It may still be possible.", vertices(target)))
	}
	if !f.brief {
		say(fmt.Sprintf("Took %v and %d steps, with --seed %d.", time.Since(f.progress.start).Round(time.Millisecond), steps, f.seed))
	}
	if !reached {
		return exitUndecided
	}
	return nil
}
