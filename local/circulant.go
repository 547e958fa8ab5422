package local

import (
	"math/bits"

	"github.com/ramseysat/ramseysat/internal/clique"
	"github.com/ramseysat/ramseysat/internal/work"
	"github.com/ramseysat/ramseysat/symmetry"
)

// conflictsKept is how many cliques are remembered for each class.
const conflictsKept = 24

// circulant is a graph of a circulant space, kept free of r-cliques.
type circulant struct {
	space *symmetry.Space
	order int
	r     int
	on    clique.Set // the classes that are edges
	// twice has bit d and bit order+d for each distance d that is an edge, so
	// the neighbours of v are the window that starts at bit order-v.
	twice   clique.Set
	classes []class

	meter       *work.Meter
	exact       *clique.Exact
	matrix      *clique.Matrix
	all         clique.Set
	common, row clique.Set
	found       []int
	keepClique  func([]int) bool
}

type class struct {
	distance int        // one of its distances, which stands for all
	twice    clique.Set // its bits of circulant.twice
	// conflicts are sets of other classes that made an r-clique with this one,
	// end to end. Testing them is far cheaper than finding the clique again.
	conflicts []uint64
	learnt    int
}

func newCirculant(space *symmetry.Space, r int, meter *work.Meter) *circulant {
	n := space.Order()
	c := &circulant{
		space: space, order: n, r: r, on: make(clique.Set, clique.Words(space.Classes()+1)), twice: make(clique.Set, clique.Words(2*n)+1),
		classes: make([]class, space.Classes()), meter: meter, exact: clique.NewExact(clique.Fastest(), meter), matrix: clique.NewMatrix(n),
	}
	c.all, c.common, c.row = c.matrix.Vertices(), c.matrix.Vertices(), c.matrix.Vertices()
	c.keepClique = func(set []int) bool {
		c.found = append(c.found, set...)
		return false
	}
	for i := range c.classes {
		distances := space.Distances(i)
		c.classes[i] = class{distance: distances[0], twice: make(clique.Set, len(c.twice))}
		for _, d := range distances {
			for _, bit := range [...]int{d, n - d, n + d, 2*n - d} {
				c.classes[i].twice.Add(bit)
			}
		}
	}
	return c
}

func (c *circulant) toggle(class int) {
	c.on.Flip(class)
	for i, w := range c.classes[class].twice {
		c.twice[i] ^= w
	}
}

// neighbours writes those of v to row.
func (c *circulant) neighbours(row clique.Set, v int) {
	from, shift := c.twice[(c.order-v)>>6:][:len(row)+1], uint(c.order-v)&63
	for i := range row {
		row[i] = (from[i]>>shift | from[i+1]<<1<<(63-shift)) & c.all[i]
	}
}

// rows returns the graph as a matrix, which is valid until the next call of any method.
func (c *circulant) rows() *clique.Matrix {
	for v := range c.order {
		c.neighbours(c.matrix.Row(v), v)
	}
	c.meter.Spend(work.Ticks(c.order * (2 + len(c.all))))
	return c.matrix
}

// tryAdd turns a class on unless that would make an r-clique.
func (c *circulant) tryAdd(class int) bool {
	cl := &c.classes[class]
	if c.blocked(cl) {
		return false
	}
	c.toggle(class)
	if !c.findClique(cl.distance) {
		return true
	}
	c.toggle(class)
	if cl.learnt < conflictsKept {
		cl.conflicts = append(cl.conflicts, c.on...)
	}
	conflict := clique.Set(cl.conflicts[cl.learnt%conflictsKept*len(c.on):][:len(c.on)])
	cl.learnt++
	clear(conflict)
	for i, u := range c.found {
		for _, v := range c.found[:i] {
			conflict.Add(c.space.Class(u, v))
		}
	}
	conflict.Remove(class)
	return false
}

func (c *circulant) blocked(cl *class) bool {
	c.meter.Spend(work.Ticks(10 + len(cl.conflicts)/2))
	for rest := cl.conflicts; len(rest) > 0; rest = rest[len(c.on):] {
		var missing uint64
		for i, w := range c.on {
			missing |= rest[i] &^ w
		}
		if missing == 0 {
			return true
		}
	}
	return false
}

// findClique looks for an r-clique on the edge from 0 to d, and leaves it in
// c.found. If the meter expires it reports the edge itself.
func (c *circulant) findClique(d int) bool {
	c.found = append(c.found[:0], 0, d)
	c.neighbours(c.common, 0)
	c.neighbours(c.row, d)
	c.common.And(c.common, c.row)
	c.meter.Spend(80)
	switch c.r {
	case 2:
		return true
	case 3:
		c.found = append(c.found, c.common.Min())
		return c.found[2] >= 0
	case 4:
		return c.findEdge()
	}
	for v := range c.common.All {
		gaps := c.matrix.Row(v)
		c.neighbours(gaps, v)
		gaps.AndNot(c.common, gaps)
		gaps.Remove(v)
		c.meter.Spend(work.Ticks(6 + 2*len(gaps)))
	}
	return !c.exact.Each(c.matrix, c.common, c.r-2, c.keepClique) || len(c.found) > 2
}

// findEdge adds to c.found an edge among the common neighbours, if there is one.
func (c *circulant) findEdge() bool {
	for v := range c.common.All {
		c.neighbours(c.row, v)
		c.meter.Spend(work.Ticks(4 + 2*len(c.row)))
		for i, w := range c.row {
			if w &= c.common[i]; w != 0 {
				c.found = append(c.found, v, i<<6|bits.TrailingZeros64(w))
				return true
			}
		}
	}
	return false
}
