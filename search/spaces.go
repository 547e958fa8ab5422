package search

import (
	"math"

	"github.com/ramseysat/ramseysat/graph"
	"github.com/ramseysat/ramseysat/internal/rng"
	"github.com/ramseysat/ramseysat/internal/work"
	"github.com/ramseysat/ramseysat/symmetry"
)

// How work is shared among spaces. Every space gets a short visit, and longer
// ones as the run goes on; those with few classes come first.
const (
	// farthest is how far above a cell's best order the search looks, as a share of it.
	farthest = 0.4
	// reach, divided by a space's classes, is the share at which the space gets 1/e of the work.
	reach = 2
	// Above comfortableClasses, a space's work falls with the cube of its classes.
	comfortableClasses = 20
	// staleCost is the logarithm of what a space loses each time it runs out of new graphs.
	staleCost = 1.5

	firstVisit   = 300 * work.Step
	longestVisit = 20 * work.Millisecond
	// sampled is how many spaces compete for each visit.
	sampled = 12
	// mostCached bounds the sum of the orders of the spaces in memory.
	mostCached = 2 << 20
)

// catalogue lists a family's spaces on demand.
type catalogue struct {
	family  symmetry.Family
	byOrder map[int][]*symmetry.Space
	cached  int
}

// spaceKey is a space's place in a catalogue.
type spaceKey struct{ order, index int }

func (c *catalogue) of(order int) []*symmetry.Space {
	if c.byOrder[order] == nil {
		if c.cached > mostCached {
			clear(c.byOrder)
			c.cached = 0
		}
		c.byOrder[order] = c.family.Spaces(order)
		c.cached += order * len(c.byOrder[order])
	}
	return c.byOrder[order]
}

// draw returns the most deserving of a few random spaces, at orders above best.
func (c *catalogue) draw(best int, history map[spaceKey]visits, random *rng.Source) (space *symmetry.Space, key spaceKey) {
	lowest := math.Inf(1)
	for range sampled {
		excess, k := 0.0, spaceKey{order: c.family.Order}
		if k.order == 0 {
			excess = farthest * random.Float()
			// Small orders have wide gaps between circulant witnesses.
			k.order = min(best+1+int(excess*float64(best+12)), graph.MaxOrder)
		}
		spaces := c.of(k.order)
		k.index = random.Below(len(spaces))
		if cost := history[k].cost(spaces[k.index].Classes(), excess); cost < lowest {
			space, key, lowest = spaces[k.index], k, cost
		}
	}
	return space, key
}

// visits is what one cell's searches have done in one space.
type visits struct {
	spent work.Ticks
	stale int // how many ran out of new graphs
}

func (v visits) nextBudget() work.Ticks { return min(firstVisit+v.spent/2, longestVisit) }

func (v visits) after(spent work.Ticks, stale bool) visits {
	if v.spent += spent; stale {
		v.stale++
	}
	return v
}

// cost ranks spaces for the next visit, lowest first. So in the long run a space
// gets work in proportion to exp(-x), where x is the sum of the terms after the first.
func (v visits) cost(classes int, excess float64) float64 {
	return math.Log(float64(v.spent+firstVisit)) +
		staleCost*float64(v.stale) +
		excess*float64(classes)/reach +
		3*math.Log(max(1, float64(classes)/comfortableClasses))
}
