package main

import (
	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/workspace"
	"github.com/ramseysat/ramseysat/search"
)

// registerFresh adds --fresh to a command that resumes from the workspace.
func (f *finding) registerFresh(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.fresh, "fresh", false, "start from nothing, whatever the workspace holds; results are still stored")
}

// starts returns the stored graphs to resume from, and none under --fresh. They are
// not verified. The origin of a graph made from one must begin with the start's.
func (f *finding) starts() (starts []workspace.Start) {
	if f.fresh {
		return nil
	}
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	f.warnOnce("reading", f.reading(func(w *workspace.Workspace) (err error) {
		starts, err = w.Starts(f.cell)
		return err
	}))
	f.store.family.noteStarts(starts)
	return starts
}

// resume connects a search with the workspace, both ways.
func (f *finding) resume(options *search.Options) {
	options.OnCore = f.storeCore
	options.OnProspect = func(g *graph.Graph, origin string, violations int) { f.storeProspect(f.cell, g, origin, violations) }
	if options.Space.Kind != "" {
		return
	}
	for _, s := range f.starts() {
		options.Starts = append(options.Starts, search.Start{Graph: s.Graph, Cell: s.Cell, Violations: s.Violations, Origin: s.Origin})
	}
}

// latestEvolution returns the cell's last run with its checkpoint, or nil if there is none or under --fresh.
func (f *finding) latestEvolution() (run *workspace.Run) {
	if f.fresh {
		return nil
	}
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	f.warnOnce("reading", f.reading(func(w *workspace.Workspace) (err error) {
		run, err = w.LatestEvolution(f.cell)
		return err
	}))
	return run
}
