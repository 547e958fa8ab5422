// Package graph holds simple undirected graphs, the cells of the Ramsey table
// and the classical named constructions. File formats are in graph/format.
package graph

import (
	"fmt"
	"slices"

	"github.com/bits-and-blooms/bitset"
)

// MaxOrder is the most vertices that are read, verified or searched for.
const MaxOrder = 2048

// CheckOrder returns an error for an order that is negative or above [MaxOrder].
func CheckOrder(order int) error {
	switch {
	case order < 0:
		return fmt.Errorf("order %d is negative", order)
	case order > MaxOrder:
		return fmt.Errorf("order %d is past the limit of %d vertices", order, MaxOrder)
	}
	return nil
}

// Graph is a simple undirected graph on the vertices 0 … Order()-1. As with a
// slice, a vertex out of range is a programming error and panics.
type Graph struct{ rows []*bitset.BitSet }

// New returns a graph with no edges.
func New(order int) *Graph {
	g := &Graph{rows: make([]*bitset.BitSet, order)}
	for v := range g.rows {
		g.rows[v] = bitset.New(uint(order))
	}
	return g
}

// FromFunc returns the graph whose edges are the pairs u < v that adjacent accepts.
func FromFunc(order int, adjacent func(u, v int) bool) *Graph {
	g := New(order)
	for v := range order {
		for u := range v {
			if adjacent(u, v) {
				g.SetEdge(u, v, true)
			}
		}
	}
	return g
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return len(g.rows) }

// HasEdge reports whether u and v are adjacent.
func (g *Graph) HasEdge(u, v int) bool {
	_ = g.rows[v]
	return g.rows[u].Test(uint(v))
}

// SetEdge joins or separates u and v. It panics if they are the same vertex.
func (g *Graph) SetEdge(u, v int, present bool) {
	if u == v {
		panic(fmt.Sprintf("graph: loop at vertex %d", v))
	}
	rowU, rowV := g.rows[u], g.rows[v]
	rowU.SetTo(uint(v), present)
	rowV.SetTo(uint(u), present)
}

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return int(g.rows[v].Count()) }

// Clone returns a copy.
func (g *Graph) Clone() *Graph {
	c := &Graph{rows: make([]*bitset.BitSet, len(g.rows))}
	for v, row := range g.rows {
		c.rows[v] = row.Clone()
	}
	return c
}

// Complement returns a new graph with edges and non-edges exchanged.
func (g *Graph) Complement() *Graph {
	c := &Graph{rows: make([]*bitset.BitSet, len(g.rows))}
	for v, row := range g.rows {
		c.rows[v] = row.Complement().Clear(uint(v))
	}
	return c
}

// Equal reports whether g and h have the same vertices and edges, as labelled.
func (g *Graph) Equal(h *Graph) bool { return slices.EqualFunc(g.rows, h.rows, (*bitset.BitSet).Equal) }

// Distance returns the number of pairs that differ, among the vertices that g and h both have.
func (g *Graph) Distance(h *Graph) int {
	pairs := 0
	for v := range min(g.Order(), h.Order()) {
		for u := range v {
			if g.HasEdge(u, v) != h.HasEdge(u, v) {
				pairs++
			}
		}
	}
	return pairs
}
