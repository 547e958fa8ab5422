package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/workspace"
	"github.com/ramseysat/ramseysat/verify"
)

const dirUsage = "the workspace's `folder` (default: ramseysat in the user's data folder)"

// workspaceDir returns the folder that --dir names, or else the default.
func workspaceDir(flag string) (string, error) {
	if flag != "" {
		return flag, nil
	}
	return workspace.DefaultDir()
}

// store is a finding's side of the workspace. It opens the workspace when it is first
// needed. A failure is a warning and never ends the run, and the next call tries again.
type store struct {
	ctx context.Context // ends with the run's time

	lock     sync.Mutex
	open     *workspace.Workspace
	failure  error // of the last try to open it, which holds until retryAt
	retryAt  time.Time
	family   family
	unstored *unstored

	warned sync.Map // the subjects of the warnings so far
}

// unstored is the latest best witness, while the workspace has failed to take it.
type unstored struct {
	witness *verify.Witness
	workspace.Provenance
}

// prepareStore refuses, before any work is done, a --dir that is no folder and a workspace from a newer version.
func (f *finding) prepareStore(cmd *cobra.Command, args []string) error {
	ctx, stop := f.limit(cmd.Context())
	f.store.ctx = ctx
	cobra.OnFinalize(stop, f.storeAgain, f.closeStore)
	if cmd.Name() == "extend" || cmd.Name() == "repair" {
		f.store.family.argument = args[2]
	}
	if f.dir != "" {
		// If the folder is read-only or the disk is full, the first graph brings the warning.
		if err := os.MkdirAll(f.dir, 0o755); errors.Is(err, syscall.ENOTDIR) || errors.Is(err, fs.ErrExist) {
			return fmt.Errorf("--dir: %w", err)
		}
	}
	if dir, err := workspaceDir(f.dir); err == nil {
		return workspace.Check(dir)
	}
	return nil
}

// writing runs do on the workspace, which is made if need be. The caller holds the lock.
func (f *finding) writing(do func(*workspace.Workspace) error) error {
	if s, start := &f.store, time.Now(); s.open == nil {
		if start.Before(s.retryAt) {
			return s.failure
		}
		dir, err := workspaceDir(f.dir)
		if err == nil {
			s.open, err = workspace.Open(s.ctx, dir)
		}
		if err != nil {
			// A workspace that stays locked must not take the search's time.
			s.failure, s.retryAt = err, time.Now().Add(20*time.Since(start))
			return err
		}
	}
	return do(f.store.open)
}

// reading is writing for a call that changes nothing, and does nothing if there is no workspace yet.
func (f *finding) reading(do func(*workspace.Workspace) error) error {
	if f.store.open != nil {
		return do(f.store.open)
	}
	dir, err := workspaceDir(f.dir)
	if err != nil {
		return err
	}
	w, err := workspace.OpenToRead(f.store.ctx, dir)
	if errors.Is(err, workspace.ErrAbsent) {
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(do(w), w.Close())
}

func (f *finding) closeStore() {
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	f.warnOnce("writing", f.store.close())
}

// close leaves the store as it was before its first use of the workspace.
func (s *store) close() (err error) {
	if s.open != nil {
		err = s.open.Close()
	}
	s.open, s.retryAt = nil, time.Time{}
	return err
}

// warnOnce prints the first error on a subject, as a full disk fails every graph of a run in the same way.
func (f *finding) warnOnce(subject string, err error) {
	if err == nil {
		return
	}
	if _, repeated := f.store.warned.LoadOrStore(subject, true); repeated {
		return
	}
	if _, repeated := f.store.warned.LoadOrStore(err.Error(), true); repeated {
		return // reading and writing can fail in the same words
	}
	if line := "ramseysat: warning: " + err.Error(); f.progress != nil {
		f.progress.warn(line)
	} else {
		fmt.Fprintln(os.Stderr, line)
	}
}

func (f *finding) storeWitness(w *verify.Witness, origin string) {
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	given := origin == theInput || origin == theInput+"'s complement"
	if given {
		f.noteInput(w.Graph())
	}
	p := f.provenance(w.Cell(), w.Graph(), origin)
	err := f.writing(func(ws *workspace.Workspace) error {
		record, _, err := ws.AddWitness(w, p)
		if given {
			f.store.family.input.ID = record.ID
		}
		return err
	})
	if last := f.store.unstored; last == nil || w.Order() >= last.witness.Order() {
		if f.store.unstored = nil; err != nil {
			f.store.unstored = &unstored{w, p}
		}
	}
	f.warnOnce("writing", err)
}

// storeAgain gives a best graph that could not be stored a last chance, before it is printed.
func (f *finding) storeAgain() {
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	last := f.store.unstored
	if f.store.unstored = nil; last == nil {
		return
	}
	_ = f.store.close() // its failure has been reported, and a new connection waits for a lock again
	if f.writing(func(w *workspace.Workspace) error {
		_, _, err := w.AddWitness(last.witness, last.Provenance)
		return err
	}) != nil {
		f.warnOnce("result", errors.New("the result is not in the workspace, so keep what is printed"))
	}
}

// storeCore keeps a core of this or a neighbouring cell. A graph whose origin
// later begins with the core's has it as its parent.
func (f *finding) storeCore(cell graph.Cell, g *graph.Graph, origin string) {
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	core := workspace.Record{Cell: cell, Graph: g.Clone(), Provenance: f.provenance(cell, g, origin)}
	f.warnOnce("writing", f.writing(func(w *workspace.Workspace) (err error) {
		core, _, err = w.AddCore(cell, g, core.Provenance)
		return err
	}))
	f.store.family.noteCore(core, origin)
}

// storeProspect keeps a graph with so many known violations.
func (f *finding) storeProspect(cell graph.Cell, g *graph.Graph, origin string, violations int) {
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	f.warnOnce("writing", f.writing(func(w *workspace.Workspace) error {
		_, _, err := w.AddProspect(cell, g, violations, f.provenance(cell, g, origin))
		return err
	}))
}

// storeEvolution adds or replaces a run, with its best witness, which may be nil, and that graph's origin.
func (f *finding) storeEvolution(run workspace.Evolution, best *verify.Witness, origin string) {
	f.store.lock.Lock()
	defer f.store.lock.Unlock()
	var p workspace.Provenance
	if best != nil {
		p = f.provenance(best.Cell(), best.Graph(), origin)
	}
	f.warnOnce("evolution", f.writing(func(w *workspace.Workspace) error { return w.SaveEvolution(run, best, p) }))
}
