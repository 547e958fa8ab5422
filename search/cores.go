package search

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/portfolio"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
	"github.com/ramseysat/ramseysat/local"
	"github.com/ramseysat/ramseysat/symmetry"
)

// cellsBelow is how many cells (r,s-1), (r,s-2), … are searched for cores. The
// best core is often not the largest but a rare one from a cell below.
const cellsBelow = 3

// coreSearch looks for ever larger circulant witnesses in a few cells.
type coreSearch struct {
	run    *portfolio.Run
	spaces *catalogue
	cells  []*coreCell
	growth *portfolio.Growth // gets the cores, unless nil
}

type coreCell struct {
	graph.Cell
	best   int // the largest order found
	spent  work.Ticks
	visits map[spaceKey]visits
}

func newCoreSearch(run *portfolio.Run, family symmetry.Family, below int, growth *portfolio.Growth) *coreSearch {
	c := &coreSearch{run: run, spaces: &catalogue{family: family, byOrder: map[int][]*symmetry.Space{}}, growth: growth}
	cell := run.Cell()
	for s := cell.S; s >= max(cell.R, cell.S-below); s-- {
		c.cells = append(c.cells, &coreCell{Cell: graph.Cell{R: cell.R, S: s}, visits: map[spaceKey]visits{}})
	}
	return c
}

// next returns a task for the cell that has had the least work.
func (c *coreSearch) next(random *rng.Source) portfolio.Task {
	cell := c.cells[0]
	for _, other := range c.cells {
		if other.spent < cell.spent {
			cell = other
		}
	}
	space, key := c.spaces.draw(cell.best, cell.visits, random)
	budget := cell.visits[key].nextBudget()
	return portfolio.Task{
		Description: fmt.Sprintf("cores for %v in %v", c.run.OrientCell(cell.Cell), space),
		Do: func(w *portfolio.Worker) func() {
			result, err := local.Anneal(w.Searching(), cell.Cell, space, local.Options{Seed: w.Random.Uint64(), Steps: max(1, min(budget, w.Meter.Left()).Steps())})
			if err != nil {
				w.Fail(err)
			}
			w.Meter.Spend(work.Ticks(result.Steps) * work.Step)
			core := c.offer(w, cell.Cell, space, result.Candidate)
			return func() {
				cell.spent += w.Meter.Spent()
				cell.visits[key] = cell.visits[key].after(w.Meter.Spent(), result.Stale)
				if core != nil {
					c.take(cell, core)
				}
			}
		},
	}
}

// offer has a candidate verified if it would be the run's best, and returns it as a core unless that refuted it.
func (c *coreSearch) offer(w *portfolio.Worker, cell graph.Cell, space *symmetry.Space, g *graph.Graph) *portfolio.Core {
	if g == nil {
		return nil
	}
	core := &portfolio.Core{Graph: g, Label: fmt.Sprintf("a %v circulant on %d", w.OrientCell(cell), g.Order()), Origin: circulantName(w.Orient(g))}
	if !space.IsCirculant() {
		core.Label, core.Origin = fmt.Sprintf("a %v graph of %v", w.OrientCell(cell), space), fmt.Sprintf("a graph of the space %v", space)
	}
	if cell != w.Cell() {
		core.Origin += fmt.Sprintf(", a core found for %v", w.OrientCell(cell))
	}
	if w.Offer(portfolio.Candidate{Graph: g, Symmetric: true, Origin: func() string { return core.Origin }}) != nil {
		return nil
	}
	return core
}

// circulantName returns g as [graph.Named] reads it.
func circulantName(g *graph.Graph) string {
	var distances []string
	for d := 1; d <= g.Order()/2; d++ {
		if g.HasEdge(0, d) {
			distances = append(distances, strconv.Itoa(d))
		}
	}
	return fmt.Sprintf("circulant:%d:%s", g.Order(), strings.Join(distances, ","))
}

func (c *coreSearch) take(cell *coreCell, core *portfolio.Core) {
	if core.Graph.Order() <= cell.best {
		return
	}
	// A witness is one for the cells above too.
	for _, other := range c.cells {
		if other.S >= cell.S {
			other.best = max(other.best, core.Graph.Order())
		}
	}
	if c.growth != nil {
		core.Line = cell.S
		c.growth.Add(core)
	}
}
