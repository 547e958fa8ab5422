package search

import (
	"fmt"
	"math"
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
var cellsBelow = 3

var (
	// farthest is how far above a cell's best order the search looks, as a share of it.
	farthest = float64(.4)
	// reach, divided by a space's classes, is the mean of that share for the space.
	reach = float64(3)
	// mostCached bounds the sum of the orders of the spaces in memory.
	mostCached = 2 << 20
	// comfortableClasses is the size above which a space is drawn ever more rarely.
	comfortableClasses = float64(30)
	longest            = float64(3000)
	base               = float64(1.3)
	debug              = 0
)

// coreSearch looks for ever larger circulant witnesses in a few cells.
type coreSearch struct {
	family symmetry.Family
	cells  []*coreCell
	spaces map[int][]*symmetry.Space // by order
	cached int
	growth *portfolio.Growth // gets the cores, unless nil
}

// spaceKey is a space's place in coreSearch.spaces.
type spaceKey struct{ order, index int }

type coreCell struct {
	graph.Cell
	best  int // the largest order found
	spent work.Ticks
	stale map[spaceKey]int // how often a search ran out of new graphs there
}

func newCoreSearch(run *portfolio.Run, family symmetry.Family, below int, growth *portfolio.Growth) *coreSearch {
	c := &coreSearch{family: family, spaces: map[int][]*symmetry.Space{}, growth: growth}
	cell := run.Cell()
	for s := cell.S; s >= max(cell.R, cell.S-below); s-- {
		c.cells = append(c.cells, &coreCell{Cell: graph.Cell{R: cell.R, S: s}, stale: map[spaceKey]int{}})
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
	space, key := c.drawSpace(cell, random)
	moves := min(math.Pow(base, float64(space.Classes()))+20, longest)
	budget := work.Ticks(moves) * work.Ticks(2000+space.Order()*cell.S)
	return portfolio.Task{
		Description: fmt.Sprintf("cores for %v in %v", cell.Cell, space),
		Do: func(w *portfolio.Worker) func() {
			result, err := local.Anneal(w.Context, cell.Cell, space, local.Options{Seed: w.Random.Uint64(), Steps: max(1, min(budget, w.Meter.Left()).Steps())})
			if err != nil {
				w.Fail(err)
			}
			w.Meter.Spend(work.Ticks(result.Steps) * work.Step)
			core := c.offer(w, cell.Cell, result.Candidate)
			return func() {
				cell.spent += w.Meter.Spent()
				if result.Stale {
					cell.stale[key]++
				}
				if core != nil {
					if debug > 0 {
						fmt.Println("core", cell.Cell, space, space.Classes(), cell.spent/1e6, result.Energy)
					}
					c.take(cell, core)
				}
			}
		},
	}
}

// offer has a candidate verified if it would be the run's best, and returns it as a core unless that refuted it.
func (c *coreSearch) offer(w *portfolio.Worker, cell graph.Cell, g *graph.Graph) *portfolio.Core {
	if g == nil {
		return nil
	}
	core := &portfolio.Core{Graph: g, Label: fmt.Sprintf("a %v circulant on %d", cell, g.Order()), Origin: circulantName(w.Orient(g))}
	if cell != w.Cell() {
		core.Origin += fmt.Sprintf(", a core found for %v", cell)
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

// drawSpace draws an order above the cell's best, and a group of multipliers.
// Spaces of few classes are cheap and hold the rare graphs far above the rest, so
// the fewer classes, the further up it looks.
func (c *coreSearch) drawSpace(cell *coreCell, random *rng.Source) (space *symmetry.Space, key spaceKey) {
	scale := float64(cell.best + 12)
	for range 200 {
		excess := farthest * random.Float()
		if key.order = c.family.Order; key.order == 0 {
			key.order = min(cell.best+1+int(excess*scale), graph.MaxOrder)
		}
		spaces := c.spacesOf(key.order)
		key.index = random.Below(len(spaces))
		space = spaces[key.index]
		classes := float64(space.Classes())
		cost := excess*classes/reach + 4*max(0, math.Log(classes/comfortableClasses)) + 2*float64(cell.stale[key])
		if random.Exp() >= cost {
			break
		}
	}
	return space, key
}

func (c *coreSearch) spacesOf(order int) []*symmetry.Space {
	if c.spaces[order] == nil {
		if c.cached > mostCached {
			clear(c.spaces)
			c.cached = 0
		}
		c.spaces[order] = c.family.Spaces(order)
		c.cached += order * len(c.spaces[order])
	}
	return c.spaces[order]
}
